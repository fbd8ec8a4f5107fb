import { describe, expect, it } from '@jest/globals';
import { Advices, MemoryStore, MessageChannels } from '@millrace/dsl';
import {
  containing,
  expectRefused,
  failedWith,
  failingAtFirst,
  running,
  states,
} from '../routing/rig.js';
import { advised } from './advised.js';

const byPayload = Advices.idempotentReceiver((payload) => payload);

describe.each([
  ['in memory', () => byPayload],
  ['in a store', () => byPayload.metadataStore(new MemoryStore())],
])('an idempotent receiver with its keys %s', (_, receiver) => {
  const receiving = (configure = (r) => r) =>
    advised(configure(receiver()), undefined, { channels: ['again'] });
  const handingOff = () =>
    running((f) =>
      f
        .bridge((e) => e.id('step').advice(receiver()))
        .channel(MessageChannels.executor().concurrency(2)),
    );

  it('drops and acknowledges a duplicate, comparing keys by value', async () => {
    const rig = await receiving();
    const receipts = await rig.emitAll({ order: 1 }, { order: 1 }, { order: '1' });
    expect(rig.calls).toEqual([{ order: 1 }, { order: '1' }]);
    expect(states(receipts)).toEqual(Array(3).fill('acknowledged'));
  });

  it('fails a message without a key', async () => {
    expect(await (await receiving()).emit(null)).toMatchObject(
      failedWith('MessageHandlingError', { message: containing('idempotency key') }),
    );
  });

  it.each([
    ['inline', receiving],
    ['past a hand-off', handingOff],
  ])('counts a key only once the steps after it have succeeded %s', async (_, start) => {
    const rig = await start();
    rig.react(failingAtFirst(1));
    expect(states(await rig.emitAll('a', 'a', 'a'))).toEqual([
      'failed',
      'acknowledged',
      'acknowledged',
    ]);
    expect(rig.payloads()).toEqual(['a', 'a']);
  });

  it.each([
    ['inline', receiving],
    ['past a hand-off', handingOff],
  ])('acknowledges no duplicate while the first is at work %s', async (_, start) => {
    const rig = await start();
    const work = rig.hold();
    const receipts = await rig.emitAll('a', 'a');
    expect(states(receipts)).toEqual(['open', 'open']);
    await work.resolve();
    expect([rig.payloads(), states(receipts)]).toEqual([['a'], ['acknowledged', 'acknowledged']]);
  });

  it.each([
    ['handles a waiting duplicate when the first fails inline', receiving, 'acknowledged'],
    ['fails a waiting duplicate when the first fails past a hand-off', handingOff, 'failed'],
  ])('%s', async (_, start, state) => {
    const rig = await start();
    const work = rig.hold();
    const receipts = await rig.emitAll('a', 'a');
    rig.react(undefined);
    await work.reject(new Error('down'));
    expect(states(receipts)).toEqual(['failed', state]);
  });

  it('does not count the key of a part that was let go with its failed sibling', async () => {
    const flaky = failingAtFirst(1);
    const rig = await running(
      (f) =>
        f
          .split()
          .transform(
            (n) => (n === 2 ? flaky(n) : n),
            (e) => e.id('step').advice(receiver()),
          )
          .aggregate(),
      { source: (e) => e.redelivery((r) => r.fixedBackoff(10)) },
    );
    const receipt = await rig.emit([1, 2]);
    await rig.clock.advance('1s');
    expect([rig.payloads(), receipt.state]).toEqual([[[1, 2]], 'acknowledged']);
  });

  it('can handle duplicates too, with a mark', async () => {
    const rig = await receiving((r) => r.markDuplicates());
    await rig.emitAll('a', 'a');
    expect(rig.headers().map((h) => h.duplicateMessage)).toEqual([undefined, true]);
  });

  it.each([
    ['diverts duplicates', (r) => r, { state: 'acknowledged' }],
    [
      'can fail them too',
      (r) => r.throwExceptionOnRejection(),
      failedWith('MessageRejectedError', { code: 'DUPLICATE' }),
    ],
  ])('with a discard channel %s', async (_, configure, outcome) => {
    const rig = await receiving((r) => configure(r.discardChannel('again')));
    expect((await rig.emitAll('a', 'a'))[1]).toMatchObject(outcome);
    expect([rig.calls, rig.headers('again')]).toMatchObject([['a'], [{ duplicateMessage: true }]]);
  });

  it('sits outside other advice, wherever it is listed', async () => {
    let runs = 0;
    const rig = await advised([Advices.custom((call) => (runs++, call.proceed())), receiver()]);
    await rig.emitAll('a', 'a');
    expect(runs).toBe(1);
  });

  it('keeps the keys of each step apart', async () => {
    const shared = receiver();
    const rig = await running((f) =>
      f.bridge((e) => e.id('one').advice(shared)).bridge((e) => e.id('other').advice(shared)),
    );
    await rig.emit('a');
    expect(rig.payloads()).toEqual(['a']);
  });
});

describe('an idempotent receiver on a store', () => {
  it('knows a duplicate after a restart', async () => {
    const store = new MemoryStore();
    const before = await advised(byPayload, undefined, { store });
    await before.emit('a');
    await before.context.stop();
    const after = await advised(byPayload, undefined, { store });
    await after.emitAll('a', 'b');
    expect(after.calls).toEqual(['b']);
  });

  it('does not count a key whose work was abandoned at a stop', async () => {
    const store = new MemoryStore();
    const before = await running(
      (f) =>
        f.bridge((e) => e.id('step').advice(byPayload)).channel(MessageChannels.queue('waiting')),
      { store, ends: true },
    );
    await before.emit('a');
    await before.context.stop();
    const after = await advised(byPayload, undefined, { store });
    await after.emit('a');
    expect(after.calls).toEqual(['a']);
  });

  it.each([
    ["the message's timestamp", byPayload, (clock) => String(clock.now())],
    ["a function's value", byPayload.value((text) => `saw ${text}`), () => 'saw a'],
  ])('keeps %s with a key', async (_, advice, expected) => {
    const store = new MemoryStore();
    const rig = await advised(advice.metadataStore(store));
    await rig.emit('a');
    // Stores hold keys of this form, so it must never change.
    expect(await (await store.open()).metadata.get("idempotent:step:'a")).toBe(expected(rig.clock));
  });

  it('is refused before start a step without an id', async () => {
    const advice = byPayload.metadataStore(new MemoryStore());
    await expect(running((f) => f.handle(String, (e) => e.advice(advice)))).rejects.toThrow(
      /\bid\b/,
    );
  });

  it('is refused before start both a mark and a discard', () =>
    expectRefused(
      (f) =>
        f.handle(String, (e) =>
          e.id('culprit').advice(byPayload.markDuplicates().discardChannel('nullChannel')),
        ),
      /marked/,
    ));
});
