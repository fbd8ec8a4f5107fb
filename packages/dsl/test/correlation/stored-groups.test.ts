import { describe, expect, it } from '@jest/globals';
import { MemoryStore } from '@millrace/dsl';
import { VirtualClock } from '@millrace/testing';
import { failedWith, failingAtFirst, running, states, throwing } from '../routing/rig.js';
import { correlating, part } from './groups.js';

/** Returns a function that starts one more instance of a step, on the same store and clock. */
function instancesOf(operator, configure = (spec) => spec, options) {
  const [store, clock] = [new MemoryStore(), new VirtualClock()];
  const start = () =>
    correlating(operator, (spec) => configure(spec.messageStore(store)), { clock, ...options });
  return Object.assign(start, { store });
}

const partially = (a) => a.groupTimeout('2s').sendPartialResultOnExpiry();

describe('a group in a store', () => {
  it('has its members acknowledged as soon as they are stored', async () => {
    const rig = await instancesOf('aggregate')();
    expect(states(await rig.emitParts([1, 2], 3))).toEqual(['acknowledged', 'acknowledged']);
  });

  it('fails a part that cannot be stored, and says what is in the way', async () => {
    const rig = await instancesOf('aggregate')();
    expect(await rig.emit({ callback() {} }, part(1, 2))).toMatchObject(
      failedWith('ContentError', { message: expect.stringContaining('callback') }),
    );
    expect(await rig.groups.getMessageGroupCount()).toBe(0);
  });

  it('holds a payload as it was when it arrived', async () => {
    const rig = await instancesOf('aggregate')();
    const payload = { at: new Date(1), count: 1n };
    await rig.emit(payload, part(1, 2));
    payload.count = 2n;
    await rig.emit(null, part(2, 2));
    expect(rig.payloads()).toEqual([[{ at: new Date(1), count: 1n }, null]]);
  });

  it('is completed after a restart', async () => {
    const start = instancesOf('aggregate');
    const before = await start();
    await before.emitParts([3, 1], 3);
    expect(await before.context.stop()).toMatchObject({ drained: true, unacknowledged: 0 });
    const after = await start();
    await after.emitParts([1, 2], 3);
    expect(after.payloads()).toEqual([['a1', 'a2', 'a3']]);
  });

  it('times out after a restart, once and on time', async () => {
    const start = instancesOf('aggregate', partially);
    const before = await start();
    await before.emitParts([1, 2], 3);
    await before.context.stop();
    const after = await start();
    await after.clock.advance(1999);
    expect(after.payloads()).toEqual([]);
    await after.clock.advance(1);
    expect(after.payloads()).toEqual([['a1', 'a2']]);
    await after.clock.advance('10s');
    expect([before.payloads(), after.payloads()]).toEqual([[], [['a1', 'a2']]]);
    expect(await after.groups.getMessageGroupCount()).toBe(0);
  });

  it('times out at the start if its time passed while nothing ran', async () => {
    const start = instancesOf('aggregate', partially);
    const before = await start();
    await before.emitParts([1], 3);
    await before.context.stop();
    await before.clock.advance('1h');
    const after = await start();
    await after.settle();
    expect(after.payloads()).toEqual([['a1']]);
  });

  it('is still remembered after a restart', async () => {
    const start = instancesOf('aggregate', (a) => a.rememberCompletedFor('1m'));
    const before = await start();
    await before.emitParts([1], 1);
    await before.context.stop();
    const after = await start();
    await after.emitParts([1], 1);
    expect(after.payloads()).toEqual([]);
  });

  it('is released again until that succeeds', async () => {
    const rig = await instancesOf('aggregate')();
    rig.react(failingAtFirst(1));
    await rig.emitParts([1], 1);
    await rig.clock.advance('1m');
    expect(rig.payloads()).toEqual([['a1'], ['a1']]);
  });

  it('is released after a restart if its release was cut short', async () => {
    const start = instancesOf('aggregate');
    const before = await start();
    before.hold();
    await before.emitParts([1, 2], 2);
    expect(await before.context.stop({ grace: 0 })).toMatchObject({ drained: false });
    const after = await start();
    await after.clock.advance('1m');
    expect(after.payloads()).toEqual([['a1', 'a2']]);
  });

  it('is parked if its release keeps failing, and can be replayed', async () => {
    const start = instancesOf('aggregate');
    const rig = await start();
    const letters = rig.context.deadLettersIn(start.store);
    rig.react(throwing('disk full'));
    await rig.emitParts([1, 2], 2);
    await rig.clock.advance('10s');
    const parked = await letters.list();
    expect(parked).toMatchObject([{ message: { payload: ['a1', 'a2'] } }]);

    rig.react(undefined);
    await letters.replay(parked[0].id);
    expect(rig.payloads()).toHaveLength(4);
  });

  it('has its members parked when it times out with nowhere to go', async () => {
    const start = instancesOf('aggregate', (a) => a.groupTimeout(100));
    const rig = await start();
    await rig.emitParts([1, 2], 3);
    await rig.clock.advance(100);
    expect(await rig.context.deadLettersIn(start.store).list()).toMatchObject([
      { message: { payload: 'a1' }, error: { code: 'GROUP_EXPIRED' } },
      { message: { payload: 'a2' }, error: { code: 'GROUP_EXPIRED' } },
    ]);
  });

  it('keeps its members when the processor throws, so that the last can come again', async () => {
    const sum = failingAtFirst(1);
    const rig = await instancesOf('aggregate', (a) => a.outputProcessor((g) => sum(g.payloads)))();
    expect(states(await rig.emitParts([1, 2, 2], 2))).toEqual([
      'acknowledged',
      'failed',
      'acknowledged',
    ]);
    expect(rig.payloads()).toEqual([['a1', 'a2']]);
  });

  it("has its members sent to the step's error flow when it times out with nowhere to go", async () => {
    const rig = await instancesOf('aggregate', (a) => a.groupTimeout(100).errorChannel('errors'), {
      channels: ['errors'],
    })();
    await rig.emitParts([1], 3);
    await rig.clock.advance(100);
    expect(rig.payloads('errors')).toMatchObject([
      { name: 'GroupExpiredError', failedMessage: { payload: 'a1' } },
    ]);
  });

  it("is parked after a failed release, since the flow's error channel ends at the store", async () => {
    const rig = await running((f) => f.errorChannel('errors').aggregate((a) => a.id('step')), {
      store: new MemoryStore(),
      channels: ['errors'],
    });
    rig.react(throwing('disk full'));
    await rig.emit('x', part(1, 1));
    await rig.clock.advance('10s');
    expect(rig.payloads('errors')).toEqual([]);
    expect(await rig.context.deadLetters.list()).toHaveLength(1);
  });

  it("is not touched by another step's group with the same key", async () => {
    const options = { store: new MemoryStore(), clock: new VirtualClock() };
    const [one, other] = [
      await running((f) => f.aggregate((a) => partially(a.id('one'))), options),
      await running((f) => f.aggregate((a) => a.id('other')), options),
    ];
    await one.emit('x', part(1, 2));
    await other.emit('y', part(2, 2));
    await one.clock.advance('2s');
    expect([one.payloads(), other.payloads()]).toEqual([[['x']], []]);
    expect(await other.context.groups('other').list()).toMatchObject([{ payloads: ['y'] }]);
  });

  it('goes on in sequence after a restart', async () => {
    const start = instancesOf('resequence', (r) => r.releasePartialSequences());
    const before = await start();
    await before.emitParts([1, 3], 0);
    await before.context.stop();
    const after = await start();
    await after.emitParts([1, 2], 0);
    expect([before.payloads(), after.payloads()]).toEqual([['a1'], ['a2', 'a3']]);
  });
});

describe('two contexts on one store', () => {
  const twice = async (start) => [await start(), await start()];
  const outputOf = (rigs) => rigs.flatMap((rig) => rig.payloads());

  it('release each group once, whichever of them gets its parts', async () => {
    const rigs = await twice(instancesOf('aggregate'));
    const keys = [...'abcdefghij'];
    await Promise.all(
      keys.flatMap((key) => [1, 2, 3, 4].map((n) => rigs[n % 2].emitParts([n], 4, key))),
    );
    await rigs[0].clock.advance('1m');
    expect(outputOf(rigs).sort()).toEqual(keys.map((key) => [1, 2, 3, 4].map((n) => key + n)));
  });

  it('time a group out once', async () => {
    const rigs = await twice(instancesOf('aggregate', partially));
    await rigs[0].emitParts([1], 3);
    await rigs[1].emitParts([2], 3);
    await rigs[0].clock.advance('1m');
    expect(outputOf(rigs)).toEqual([['a1', 'a2']]);
  });

  it('time out the groups of the one that has stopped', async () => {
    const [one, other] = await twice(instancesOf('aggregate', partially));
    await one.emitParts([1], 3);
    await one.context.stop();
    await other.clock.advance('2s');
    expect(other.payloads()).toEqual([['a1']]);
  });

  it('see that the other has made room in a full group', async () => {
    const [one, other] = await twice(
      instancesOf('aggregate', (a) => partially(a).groupCapacity(1)),
    );
    await one.emitParts([1], 3);
    await other.groups.expireMessageGroups(0);
    expect(states(await one.emitParts([2], 3))).toEqual(['acknowledged']);
  });

  it('put each message in exactly one batch', async () => {
    const rigs = await twice(instancesOf('aggregate', (a) => a.batch(5)));
    const numbers = Array.from({ length: 40 }, (_, n) => n);
    await Promise.all(numbers.map((n) => rigs[n % 2].emit(n)));
    await rigs[0].settle();
    expect(outputOf(rigs).map((batch) => batch.length)).toEqual(Array(8).fill(5));
    expect(new Set(outputOf(rigs).flat())).toEqual(new Set(numbers));
  });

  it('resequence parts that are spread over both', async () => {
    const rigs = await twice(instancesOf('resequence'));
    await rigs[0].emitParts([3, 1], 4);
    await rigs[1].emitParts([4, 2], 4);
    expect(outputOf(rigs)).toEqual(['a1', 'a2', 'a3', 'a4']);
  });
});
