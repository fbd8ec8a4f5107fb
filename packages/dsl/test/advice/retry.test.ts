import { describe, expect, it } from '@jest/globals';
import { Advices, ContentError } from '@millrace/dsl';
import { expectRefused, failedWith, failingAtFirst, states, throwing } from '../routing/rig.js';
import { advised, raising } from './advised.js';

const retry = Advices.retry();
const down = throwing('down');

async function attemptTimes(advice, handler = down) {
  const rig = await advised(advice, handler);
  await rig.emit(1);
  await rig.clock.advance('1h');
  return rig.times;
}

const attemptsFor = async (advice, error) =>
  (await attemptTimes(advice, () => raising(error))).length;

describe('retry advice', () => {
  it('makes three attempts without a pause, and then throws the last error', async () => {
    const rig = await advised(retry, failingAtFirst(9));
    expect(await rig.emit(1)).toMatchObject(
      failedWith('MessageHandlingError', { cause: { message: 'failure 3' } }),
    );
    expect(rig.times).toEqual([0, 0, 0]);
  });

  it('sends the first success on, once', async () => {
    const rig = await advised(retry, failingAtFirst(1));
    expect([(await rig.emit(1)).state, rig.calls, rig.payloads()]).toEqual([
      'acknowledged',
      [1, 1],
      [1],
    ]);
  });

  it('does not repeat its step when the next one fails', async () => {
    const rig = await advised(retry);
    rig.react(down);
    expect([(await rig.emit(1)).state, rig.calls]).toEqual(['failed', [1]]);
  });

  it('runs the advice inside it again for each attempt', async () => {
    let runs = 0;
    await attemptTimes([retry, Advices.custom((call) => (runs++, call.proceed()))]);
    expect(runs).toBe(3);
  });

  describe('pausing', () => {
    it.each([
      ['for a fixed time', retry.fixedBackoff('1s'), [0, 1000, 2000]],
      ['twice as long each time', retry.maxAttempts(4).exponentialBackoff(10), [0, 10, 30, 70]],
      ['up to a ceiling', retry.maxAttempts(5).exponentialBackoff(10, 3, 50), [0, 10, 40, 90, 140]],
    ])('waits %s', async (_, advice, times) => {
      expect(await attemptTimes(advice)).toEqual(times);
    });

    it('lets chance take a share off each pause', async () => {
      const times = await attemptTimes(retry.maxAttempts(30).fixedBackoff(1000).jitter(0.25));
      const pauses = times.slice(1).map((time, index) => time - times[index]);
      expect(pauses.filter((pause) => pause < 750 || pause > 1000)).toEqual([]);
      expect(new Set(pauses).size).toBeGreaterThan(1);
    });

    it.each([
      [5000, 5000],
      [9e9, 60_000],
    ])('given a retryAfter of %i, waits %i ms', async (retryAfter, pause) => {
      const busy = () => raising(Object.assign(new Error('busy'), { retryAfter }));
      expect(await attemptTimes(retry.maxAttempts(2).fixedBackoff(10), busy)).toEqual([0, pause]);
    });

    it('gives up at a stop, without recovering, and leaves no timer', async () => {
      const recovered = [];
      const rig = await advised(
        retry.fixedBackoff('1h').recoverer((error) => void recovered.push(error)),
        down,
      );
      const receipt = await rig.emit(1);
      await rig.context.stop({ grace: 0 });
      await rig.settle();
      expect([receipt.state, rig.calls, recovered, rig.clock.pendingTimers]).toEqual([
        'failed',
        [1],
        [],
        0,
      ]);
    });
  });

  describe('choosing errors', () => {
    class Busy extends Error {}
    class VeryBusy extends Busy {}
    const wrapped = new Error('query failed', { cause: new Busy() });

    it.each([
      ['retries a listed class and its heirs', retry.retryOn(Busy), new VeryBusy(), 3],
      ['does not retry another class', retry.retryOn(Busy), new TypeError(), 1],
      ['does not look at causes', retry.retryOn(Busy), wrapped, 1],
      ['looks at causes if told to', retry.retryOn(Busy).traverseCauses(), wrapped, 3],
      ['retries what a function accepts', retry.retryIf(({ cause }) => !!cause), wrapped, 3],
      [
        'needs both the class and the function to agree',
        retry.retryOn(Busy).retryIf(() => false),
        new Busy(),
        1,
      ],
      ['does not retry a permanent error', retry, new ContentError('not JSON'), 1],
      [
        'retries a permanent error that is listed',
        retry.retryOn(ContentError),
        new ContentError(''),
        3,
      ],
    ])('%s', async (_, advice, error, attempts) => {
      expect(await attemptsFor(advice, error)).toBe(attempts);
    });
  });

  describe('recovering', () => {
    it("goes on with a recoverer's result", async () => {
      const rig = await advised(
        retry.recoverer(async (error, { payload }) => [error.cause.message, payload]),
        failingAtFirst(9),
      );
      await rig.emit(1);
      expect(rig.payloads()).toEqual([['failure 3', 1]]);
    });

    it.each([
      ['acknowledges the message when a recoverer gives nothing', () => undefined, 'acknowledged'],
      ['fails the message when a recoverer throws', throwing('no fallback'), 'failed'],
    ])('%s', async (_, recoverer, state) => {
      const rig = await advised(retry.recoverer(recoverer), down);
      expect([(await rig.emit(1)).state, rig.payloads()]).toEqual([state, []]);
    });

    it('sends the last error to a channel, once, and goes on with other messages', async () => {
      const rig = await advised(
        retry.fixedBackoff(100).recoveryChannel('dead'),
        (text) => (text === 'bad' ? down() : text),
        { channels: ['dead'] },
      );
      const receipts = await rig.emitAll('bad', 'good');
      await rig.clock.advance('1m');
      expect(rig.payloads('dead')).toMatchObject([
        { cause: { message: 'down' }, failedMessage: { payload: 'bad' } },
      ]);
      expect([rig.payloads(), states(receipts)]).toEqual([
        ['good'],
        ['acknowledged', 'acknowledged'],
      ]);
    });

    it.each(['dead', 'errorChannel'])(
      'fails the message when the channel %s does not handle the error',
      async (channel) => {
        const rig = await advised(retry.recoveryChannel(channel), down, { channels: ['dead'] });
        rig.react(throwing('disk full'), 'dead');
        expect((await rig.emit(1)).state).toBe('failed');
      },
    );
  });

  describe('with state', () => {
    const stateful = retry
      .maxAttempts(2)
      .stateful((key) => key)
      .recoverer(() => 'recovered');

    it('makes one attempt per delivery, and recovers on the delivery after the last', async () => {
      const rig = await advised(stateful, down);
      expect(states(await rig.emitAll('a', 'b', 'a', 'a'))).toEqual([
        'failed',
        'failed',
        'failed',
        'acknowledged',
      ]);
      expect([rig.calls, rig.payloads()]).toEqual([['a', 'b', 'a'], ['recovered']]);
    });

    it('counts anew after a success or a recovery', async () => {
      const rig = await advised(stateful, (_, { works }) => works ?? down());
      for (const works of [undefined, 'done', undefined, undefined, 'skipped', 'again'])
        await rig.emit('a', { works });
      expect(rig.payloads()).toEqual(['done', 'recovered', 'again']);
    });

    it("counts a source's redeliveries", async () => {
      const rig = await advised(stateful, down, {
        source: (e) => e.redelivery((r) => r.fixedBackoff(10)),
      });
      const receipt = await rig.emit('a');
      await rig.clock.advance(20);
      expect([receipt.state, rig.times, rig.payloads()]).toEqual([
        'acknowledged',
        [0, 10],
        ['recovered'],
      ]);
    });

    it('fails a message without a key', async () => {
      const rig = await advised(stateful);
      expect((await rig.emit(null)).error.message).toContain('retry key');
    });
  });

  it.each([
    [/maxAttempts/, retry.maxAttempts(0)],
    [/jitter/, retry.jitter(0.5)],
    [/longest pause/, retry.exponentialBackoff('1m', 2, '1s')],
    [/traverseCauses/, retry.traverseCauses()],
    [/not both/, retry.recoverer(String).recoveryChannel('nullChannel')],
  ])('is refused before start for its options: %s', (reason, advice) =>
    expectRefused((f) => f.handle(String, (e) => e.id('culprit').advice(advice)), reason),
  );
});
