import { describe, expect, it } from '@jest/globals';
import { Advices } from '@millrace/dsl';
import { deferred } from '#test/waiting';
import { containing, failedWith, running, states } from '../routing/rig.js';
import { advised, raising } from './advised.js';

const down = new Error('down');

describe('a circuit breaker', () => {
  const open = failedWith('CircuitBreakerOpenError', {
    endpointId: 'step',
    message: containing('down'),
  });
  const breaker = Advices.circuitBreaker().threshold(2).halfOpenAfter(100);

  it('opens after five failures in a row, for a second after the last real one', async () => {
    const rig = await advised(Advices.circuitBreaker(), raising);
    await rig.emitAll(...Array(5).fill(down));
    await rig.clock.advance(999);
    expect(await rig.emit('early')).toMatchObject(open);
    await rig.clock.advance(1);
    await rig.emit('in time');
    expect(rig.calls).toEqual([...Array(5).fill(down), 'in time']);
  });

  it('counts anew after any success', async () => {
    const rig = await advised(breaker, raising);
    await rig.emitAll(down, 1, down, 2, down, down);
    await rig.clock.advance(100);
    await rig.emitAll(3, down, 4);
    expect(rig.payloads()).toEqual([1, 2, 3, 4]);
  });

  it('opens again at the first failure after its pause', async () => {
    const rig = await advised(breaker, raising);
    await rig.emitAll(down, down);
    await rig.clock.advance(100);
    expect(await rig.emitAll(down, 1)).toMatchObject([failedWith('MessageHandlingError'), open]);
  });

  it('keeps a count for each step that shares it', async () => {
    const guarded = (f) => f.handle(raising, (e) => e.advice(breaker));
    const rig = await running((f) =>
      f.routeByHeader('bank', (r) => r.subFlowMapping('a', guarded).subFlowMapping('b', guarded)),
    );
    for (const payload of [down, down, 'to a']) await rig.emit(payload, { bank: 'a' });
    await rig.emit('to b', { bank: 'b' });
    expect(rig.payloads()).toEqual(['to b']);
  });
});

describe('timeout advice', () => {
  it('fails work that takes too long, aborts its signal, and drops its late result', async () => {
    const work = deferred();
    let signal;
    const rig = await advised(
      Advices.timeout(100),
      (_, __, scope) => ((signal = scope.signal), work.promise),
    );
    const receipt = await rig.emit(1);
    await rig.clock.advance(99);
    expect([receipt.state, signal.aborted]).toEqual(['open', false]);
    await rig.clock.advance(1);
    expect([receipt, signal.aborted]).toMatchObject([
      failedWith('MessageTimeoutError', { endpointId: 'step' }),
      true,
    ]);
    work.resolve('late');
    await rig.settle();
    expect(rig.payloads()).toEqual([]);
  });

  it('leaves no timer after work that ends in time, and does not time the next step', async () => {
    const rig = await advised(Advices.timeout(100));
    const next = rig.hold();
    const receipt = await rig.emit(1);
    expect(rig.clock.pendingTimers).toBe(0);
    await next.resolve();
    expect(receipt.state).toBe('acknowledged');
  });

  it.each([
    ['each attempt inside a retry', (limit, retry) => [retry, limit], [0, 110, 220]],
    ['all attempts outside a retry', (limit, retry) => [limit, retry], [0]],
  ])('limits %s', async (_, order, times) => {
    const untilAborted = (_, __, { signal }) =>
      new Promise((_, reject) => signal.addEventListener('abort', () => reject(signal.reason)));
    const rig = await advised(
      order(Advices.timeout(100), Advices.retry().fixedBackoff(10)),
      untilAborted,
    );
    const receipt = await rig.emit(1);
    await rig.clock.advance('1s');
    expect([rig.times, receipt.error.name]).toEqual([times, 'MessageTimeoutError']);
  });
});

describe('a rate limit', () => {
  it('starts no more calls than its count in any stretch, in their order', async () => {
    const rig = await advised(Advices.rateLimit(2));
    await rig.emit(1);
    await rig.clock.advance(900);
    await rig.emitAll(2, 3, 4, 5);
    await rig.clock.advance('1m');
    expect([rig.calls, rig.times]).toEqual([
      [1, 2, 3, 4, 5],
      [0, 900, 1000, 1900, 2000],
    ]);
  });

  it('fails a call that would wait too long, which then uses no turn', async () => {
    const rig = await advised(Advices.rateLimit(1, 100).maxWait(100));
    const receipts = await rig.emitAll(1, 2, 3);
    expect(receipts[2].error).toMatchObject({ code: 'RATE_LIMITED', endpointId: 'step' });
    await rig.clock.advance(100);
    await rig.emit(4);
    await rig.clock.advance(100);
    expect([rig.calls, rig.times]).toEqual([
      [1, 2, 4],
      [0, 100, 200],
    ]);
  });

  it('leaves waiting calls unacknowledged at a stop', async () => {
    const rig = await advised(Advices.rateLimit(1, '1h'));
    const receipts = await rig.emitAll(1, 2);
    await rig.context.stop({ grace: 0 });
    await rig.settle();
    expect([states(receipts), rig.calls, rig.clock.pendingTimers]).toEqual([
      ['acknowledged', 'failed'],
      [1],
      0,
    ]);
  });
});
