import { describe, expect, test } from '@jest/globals';
import { IntegrationFlows, MemoryStore, MessageChannels } from '@millrace/dsl';
import { VirtualClock } from '@millrace/testing';
import { drain, started } from '#test/context';
import { from, recorder, rest, sendAll, timed } from './fixtures.js';

const { executor, queue } = MessageChannels;

describe('a flow', () => {
  test('that is written as a function starts at a channel named after it', async () => {
    const context = await started({
      double: IntegrationFlows.define((f) => f.transform((n) => n * 2)),
    });
    expect(await context.sendAndReceive('double.input', 2)).toBe(4);
    expect(await context.getRegistration('double').sendAndReceive(3)).toBe(6);
  });

  test('names its source and steps after itself', async () => {
    const seen = recorder();
    const context = await started(
      { shop: from([1]).transform(String).transform(Number).handle(seen) },
      { messageHistory: true },
    );
    await context.idle();
    expect(seen.headers[0].history.map(({ name }) => name)).toEqual([
      'shop.source',
      'shop.channel#0',
      'shop.transform#0',
      'shop.channel#1',
      'shop.transform#1',
      'shop.channel#2',
      'shop.handle#0',
    ]);
  });

  test('bridges neighbouring channels', async () => {
    const context = await started({
      flow: from('a')
        .channel((c) => c.queue('b'))
        .channel(executor())
        .channel(queue('c')),
    });
    await context.send('a', 1);
    await context.idle();
    expect(await drain(context, 'c')).toEqual([1]);
  });

  test('connects to another by a name, whichever of them defines the channel', async () => {
    const context = await started({
      first: from('in').channel('link'),
      second: from(queue('link')).transform((n) => n + 1),
    });
    expect(await context.sendAndReceive('in', 1)).toBe(2);
  });

  test('connects to another by a shared spec without a name', async () => {
    const link = executor();
    const context = await started({
      first: from('in').channel(link),
      second: from(link).transform((n) => n + 1),
    });
    expect(await context.sendAndReceive('in', 1)).toBe(2);
  });

  test('can be entered at a fixed-subscriber channel', async () => {
    const context = await started({
      flow: from('in')
        .transform(() => 0)
        .fixedSubscriberChannel('middle')
        .transform((n) => n + 1),
    });
    expect([
      await context.sendAndReceive('in', 5),
      await context.sendAndReceive('middle', 5),
    ]).toEqual([1, 6]);
  });

  test('holds no state, so two contexts do not share its queue', async () => {
    const flow = from('in').channel(queue('q')).get();
    const [first, second] = [await started({ flow }), await started({ flow })];
    await first.send('in', 1);
    expect([await drain(second, 'q'), await drain(first, 'q')]).toEqual([[], [1]]);
  });

  test('can be continued in several ways while it is half built', async () => {
    const half = from('in').transform((n) => n + 1);
    const [double, negate] = [half.transform((n) => n * 2), half.transform((n) => -n)];
    const replies = [];
    for (const flow of [double, negate, half])
      replies.push(await (await started({ flow })).sendAndReceive('in', 1));
    expect(replies).toEqual([4, -2, 2]);
  });

  test('takes a fragment any number of times, also in a sub-flow', async () => {
    const plus = (n) => (f) => f.channel(executor()).transform((value) => value + n);
    const plusOne = plus(1);
    const context = await started({
      flow: from('in').pipe(plusOne).pipe(plusOne).gateway(plus(10)),
    });
    expect(await context.sendAndReceive('in', 0)).toBe(12);
  });
});

describe("a router's sub-flow", () => {
  test('rejoins if it ends in a result, and not if it ends in a channel', async () => {
    const routes = (r) =>
      r
        .subFlowMapping('back', (f) => f.transform(() => 'rejoined'))
        .subFlowMapping('away', (f) => f.channel(queue('side')))
        .channelMapping('mapped', 'other');
    const seen = recorder();
    const context = await started({
      flow: from('in')
        .route((key) => key, routes)
        .handle(seen),
      other: from('other').transform(() => 'elsewhere'),
    });
    await sendAll(context, 'in', ['back', 'away', 'mapped']);
    expect([seen.payloads, await drain(context, 'side')]).toEqual([['rejoined'], ['away']]);
  });

  test('replies to the caller if the router is last', async () => {
    const context = await started({
      flow: from('in').route(
        () => 'a',
        (r) => r.subFlowMapping('a', (f) => f.transform((n) => n + 1)),
      ),
    });
    expect(await context.sendAndReceive('in', 1)).toBe(2);
  });
});

test("a discard flow's result does not rejoin", async () => {
  const seen = recorder();
  const context = await started({
    flow: from('in')
      .filter(
        (n) => n > 1,
        (e) => e.discardFlow((f) => f.transform(() => 'discarded')),
      )
      .handle(seen),
  });
  await sendAll(context, 'in', [1, 2]);
  expect(seen.payloads).toEqual([2]);
});

describe('a role', () => {
  const member = (channel, role) =>
    from(queue(channel)).handle(recorder(), (e) => e.id(channel).role(role).autoStartup(false));
  const flows = { a: member('a', 'night'), b: member('b', 'night'), c: member('c', 'day') };
  const running = (context) => ['a', 'b', 'c'].filter((id) => context.endpoint(id).running);

  test('starts and stops its endpoints together', async () => {
    const context = await started(flows);
    await context.roles.start('night');
    expect([running(context), context.roles.isRunning('night')]).toEqual([['a', 'b'], true]);
    await context.roles.stop('night');
    expect([running(context), context.roles.isRunning('night')]).toEqual([[], false]);
  });

  test('starts its steps before its source', async () => {
    const seen = recorder();
    const inRole = (e) => e.role('night').autoStartup(false);
    const context = await started({ flow: from([1, 2], inRole).handle(seen, inRole) });
    await context.roles.start('night');
    await context.idle();
    expect([seen.payloads, context.logged]).toEqual([[1, 2], []]);
  });

  test('that no endpoint has is an error', async () => {
    const context = await started(flows);
    await expect(context.roles.start('nigth')).rejects.toThrow("Did you mean 'night'?");
  });

  test('runs only in its leader, and moves when that one resigns', async () => {
    const shared = { store: new MemoryStore(), clock: new VirtualClock() };
    const [first, second] = [await timed(flows, shared), await timed(flows, shared)];
    const leader = first.roles.elect('night', { ttl: '4s' });
    await rest();
    const follower = second.roles.elect('night', { ttl: '4s' });
    await shared.clock.advance('10s');
    expect([running(first), running(second), follower.isLeader]).toEqual([['a', 'b'], [], false]);
    const { token } = leader;
    await leader.resign();
    await shared.clock.advance('1s');
    expect([running(first), running(second)]).toEqual([[], ['a', 'b']]);
    expect(follower.token).toBeGreaterThan(token);
  });

  test('cannot be elected without a store, or with an endpoint that starts by itself', async () => {
    const context = await started({ ...flows, eager: from('d').bridge((e) => e.role('day')) });
    expect(() => context.roles.elect('night')).toThrow('needs a store');
    expect(() => context.roles.elect('day', { store: new MemoryStore() })).toThrow(
      'autoStartup(false)',
    );
  });
});
