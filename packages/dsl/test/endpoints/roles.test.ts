import { describe, expect, test } from '@jest/globals';
import { MemoryStore, MessageChannels } from '@millrace/dsl';
import { VirtualClock } from '@millrace/testing';
import { started } from '#test/context';
import { from, holder, logged, recorder, rest, timed, watch } from './fixtures.js';

const { queue } = MessageChannels;
const inRole = (role) => (e) => e.role(role).autoStartup(false);
const member = (id, role) => from(queue(id)).handle(recorder(), (e) => inRole(role)(e.id(id)));
const flows = { a: member('a', 'night'), b: member('b', 'night'), c: member('c', 'day') };
const running = (context) => ['a', 'b', 'c'].filter((id) => context.endpoint(id).running);

describe('a role', () => {
  test('starts and stops its endpoints together', async () => {
    const context = await started(flows);
    await context.roles.start('night');
    expect([running(context), context.roles.isRunning('night')]).toEqual([['a', 'b'], true]);
    await context.roles.stop('night');
    expect([running(context), context.roles.isRunning('night')]).toEqual([[], false]);
  });

  test('starts its steps before its source', async () => {
    const seen = recorder();
    const context = await started({
      flow: from([1, 2], inRole('night')).handle(seen, inRole('night')),
    });
    await context.roles.start('night');
    await context.idle();
    expect([seen.payloads, context.logged]).toEqual([[1, 2], []]);
  });

  test('lets its source drain before its steps stop', async () => {
    const [hold, seen] = [holder(), recorder()];
    const context = await started({
      flow: from([1], inRole('night')).handle(hold).handle(seen, inRole('night')),
    });
    await context.roles.start('night');
    await rest();
    const stopped = context.roles.stop('night');
    await rest();
    hold.calls[0].resolve(1);
    await stopped;
    expect(seen.payloads).toEqual([1]);
  });

  test('that no endpoint has is an error', async () => {
    const context = await started(flows);
    await expect(context.roles.start('nigth')).rejects.toThrow("Did you mean 'night'?");
  });
});

describe('an election', () => {
  /** Two instances on one store, of which the first leads. `events` has the changes of both. */
  async function election(given = flows) {
    const shared = { store: new MemoryStore(), clock: new VirtualClock() };
    const [events, instances] = [[], []];
    for (const name of ['first', 'second']) {
      const context = await timed(given, shared);
      context.events.on('leadershipGranted', ({ role }) => events.push(`${name} won ${role}`));
      context.events.on('leadershipRevoked', ({ role }) => events.push(`${name} lost ${role}`));
      instances.push({ context, candidacy: context.roles.elect('night', { ttl: '4s' }) });
      await rest();
    }
    return { ...shared, events, first: instances[0], second: instances[1] };
  }

  test('runs the role in one instance alone, for as long as that one lives', async () => {
    const { clock, first, second, events } = await election();
    await clock.advance('1m');
    expect([running(first.context), running(second.context)]).toEqual([['a', 'b'], []]);
    expect([first.candidacy.isLeader, second.candidacy.isLeader]).toEqual([true, false]);
    expect(events).toEqual(['first won night']);
  });

  test.each([
    ['resigns', ({ candidacy }) => candidacy.resign()],
    ['stops', ({ context }) => context.stop()],
  ])('moves the role, with a higher token, when its leader %s', async (_, leave) => {
    const { clock, first, second, events } = await election();
    const { token } = first.candidacy;
    await leave(first);
    await clock.advance('1s');
    expect([running(first.context), running(second.context)]).toEqual([[], ['a', 'b']]);
    expect(events).toEqual(['first won night', 'first lost night', 'second won night']);
    expect(second.candidacy.token).toBeGreaterThan(token);
    expect(first.candidacy.token).toBeUndefined();
  });

  test.each([
    ['resigns', ({ candidacy }) => candidacy.resign()],
    ['stops', ({ context }) => context.stop()],
  ])('has no new leader until the work of one that %s has ended', async (_, leave) => {
    const hold = holder();
    const { clock, first, second } = await election({
      job: from([1], inRole('night')).handle(hold),
    });
    const left = watch(leave(first));
    await clock.advance('5s');
    expect([left.state, second.candidacy.isLeader]).toEqual(['pending', false]);
    hold.calls[0].resolve();
    await clock.advance('1s');
    expect([left.state, second.candidacy.isLeader]).toEqual(['resolved', true]);
    hold.calls[1].resolve();
  });

  test('stops the role in a leader that was frozen past its term', async () => {
    const [clock, frozen] = [new VirtualClock(), new VirtualClock()];
    const store = new MemoryStore();
    const [first, second] = [
      await timed(flows, { store, clock: frozen }),
      await timed(flows, { store, clock }),
    ];
    const old = first.roles.elect('night', { ttl: '4s' });
    await rest();
    second.roles.elect('night', { ttl: '4s' });
    await clock.advance('5s');
    expect(running(second)).toEqual(['a', 'b']);
    await frozen.advance('5s');
    expect([running(first), old.isLeader]).toEqual([[], false]);
  });

  test('gives the role up when it cannot start, and tries again', async () => {
    let starts = 0;
    const source = {
      start: () => (++starts === 1 ? Promise.reject(new Error('boom')) : undefined),
    };
    const { clock, first, second } = await election({
      job: from(source, inRole('night')).nullChannel(),
    });
    await clock.advance('10s');
    expect(logged(first.context, 'error')).toEqual([expect.stringContaining('boom')]);
    expect([first, second].map(({ context }) => context.roles.isRunning('night'))).toEqual([
      false,
      true,
    ]);
  });

  test('needs a store, and endpoints that do not start by themselves', async () => {
    const context = await started({ ...flows, eager: from('d').bridge((e) => e.role('day')) });
    expect(() => context.roles.elect('night')).toThrow('needs a store');
    expect(() => context.roles.elect('day', { store: new MemoryStore() })).toThrow(
      'autoStartup(false)',
    );
  });
});
