import { describe, expect, it } from '@jest/globals';
import { Advices, MessageBuilder } from '@millrace/dsl';
import { deferred } from '#test/waiting';
import { failingAtFirst, running, serving, states } from '../routing/rig.js';
import { advised } from './advised.js';

describe('cache advice', () => {
  it('reuses the result for a payload of equal value, under the new headers', async () => {
    const rig = await advised(Advices.cache(), ({ a }) => a);
    await rig.emit({ a: 1, b: 2 }, { n: 1 });
    await rig.emit({ b: 2, a: 1 }, { n: 2 });
    await rig.emit({ a: '1', b: 2 }, { n: 3 });
    expect([rig.calls.length, rig.payloads(), rig.headers().map(({ n }) => n)]).toEqual([
      2,
      [1, 1, '1'],
      [1, 2, 3],
    ]);
  });

  it('takes its key from a function, and keeps nothing without one', async () => {
    const rig = await advised(Advices.cache((_, { sku }) => sku));
    await rig.emit(1, { sku: 'a' });
    await rig.emit(2, { sku: 'a' });
    await rig.emitAll(3, 4);
    expect(rig.payloads()).toEqual([1, 1, 3, 4]);
  });

  it('asks again once a result has lived its time', async () => {
    const rig = await advised(Advices.cache().timeToLive(100));
    for (const pause of [0, 99, 1]) await rig.clock.advance(pause).then(() => rig.emit('a'));
    expect(rig.times).toEqual([0, 100]);
  });

  it('keeps the latest results, and lets go of old ones', async () => {
    const rig = await advised(Advices.cache().maxSize(2));
    await rig.emitAll(1, 2, 3, 4, 5, 4, 5, 1);
    expect(rig.calls).toEqual([1, 2, 3, 4, 5, 1]);
  });

  it('has calls that overlap share one', async () => {
    const price = deferred();
    const rig = await advised(Advices.cache(), () => price.promise);
    await rig.emitAll('a', 'a');
    price.resolve(5);
    await rig.settle();
    expect([rig.calls, rig.payloads()]).toEqual([['a'], [5, 5]]);
  });

  it('keeps no error', async () => {
    const rig = await advised(Advices.cache(), failingAtFirst(1));
    expect(states(await rig.emitAll('a', 'a'))).toEqual(['failed', 'acknowledged']);
  });

  it('does not take a recovery for a result', async () => {
    const rig = await advised(
      [Advices.cache(), Advices.retry().recoveryChannel('nullChannel')],
      failingAtFirst(3),
    );
    await rig.emitAll('a', 'a');
    expect(rig.payloads()).toEqual(['a']);
  });

  it('answers each caller from a reply that was made for another', async () => {
    let calls = 0;
    const { exchange } = await serving((f) =>
      f.gateway(
        (s) => s.handle(() => ++calls),
        (g) => g.advice(Advices.cache()),
      ),
    );
    await exchange('a', { customer: 1 });
    expect(await exchange('a', { customer: 2 })).toMatchObject({
      payload: 1,
      headers: { customer: 2 },
    });
  });

  it("does not give one request's headers to another through a list of messages", async () => {
    const offers = (_, headers) => [
      MessageBuilder.withPayload('offer').copyHeaders(headers).build(),
    ];
    const rig = await running((f) => f.handle(offers, (e) => e.advice(Advices.cache())));
    for (const customer of [1, 2]) await rig.emit('a', { customer });
    expect(rig.headers().map(({ customer }) => customer)).toEqual([1, 2]);
  });

  it('does not reuse an iterator, which the first message has used up', async () => {
    const rig = await running((f) =>
      f.split(
        (text) => [...text].values(),
        (s) => s.advice(Advices.cache()),
      ),
    );
    await rig.emitAll('ab', 'ab');
    expect(rig.payloads()).toEqual([...'abab']);
  });
});
