import { describe, expect, test } from '@jest/globals';
import { IntegrationFlows, MessageChannels } from '@millrace/dsl';
import { drain, started } from '#test/context';
import { from, recorder, sendAll } from './fixtures.js';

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
