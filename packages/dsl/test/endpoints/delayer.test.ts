import { describe, expect, test } from '@jest/globals';
import {
  Advices,
  ContentError,
  MemoryStore,
  MessageBuilder,
  MessageHandlingError,
} from '@millrace/dsl';
import { VirtualClock } from '@millrace/testing';
import { from, parked, recorder, rest, sendAll, throwing, timed, watch } from './fixtures.js';

const START = Date.UTC(2030, 0, 1);

/** A delayer before a step that notes when each message comes, in milliseconds from the start. */
async function delaying(configure, work?, options?, flows?) {
  const times = [];
  const arrive = (payload, headers) => {
    times.push(context.clock.now() - START);
    return work?.(payload, headers);
  };
  const context = await timed(
    { flow: from('in').delay('later', configure).handle(arrive), ...flows },
    options,
  );
  return { context, times, clock: context.clock };
}

describe.each([
  ['in memory', () => ({})],
  ['in a store', () => ({ store: new MemoryStore() })],
])('a delayer %s', (_, options) => {
  test('frees the sender, and later sends the message on unchanged', async () => {
    const [seen, message] = [recorder(), MessageBuilder.withPayload(1).setHeader('a', 1).build()];
    const { context, clock, times } = await delaying((d) => d.defaultDelay('5s'), seen, options());
    await context.send('in', message);
    await clock.advance(4999);
    expect([times, await context.delayer('later').getDelayedMessageCount()]).toEqual([[], 1]);
    await clock.advance(1);
    expect([seen.headers, await context.delayer('later').getDelayedMessageCount()]).toEqual([
      [message.headers],
      0,
    ]);
  });

  test('sends messages on as they fall due, not as they came', async () => {
    const { context, clock, times } = await delaying(
      (d) => d.delayFunction((n) => n),
      undefined,
      options(),
    );
    await sendAll(context, 'in', [300, 100, 200]);
    await clock.advance('1s');
    expect(times).toEqual([100, 200, 300]);
  });

  test('makes five attempts a second apart, and then parks the message', async () => {
    const { context, clock, times } = await delaying(
      (d) => d.defaultDelay(10),
      throwing(),
      options(),
    );
    await context.send('in', 1);
    await clock.advance('10s');
    expect([times, await parked(context)]).toEqual([[10, 1010, 2010, 3010, 4010], [1]]);
  });

  test('does not try again after a permanent error', async () => {
    const { context, clock, times } = await delaying(
      (d) => d.defaultDelay(10),
      () => Promise.reject(new ContentError('bad')),
      options(),
    );
    await context.send('in', 1);
    await clock.advance('3s');
    expect([times, await parked(context)]).toEqual([[10], [1]]);
  });

  test('tells its error channel of each attempt, and stops once that flow succeeds', async () => {
    const attempts = [];
    const errors = from('errors').handle((_error, { deliveryAttempt }) => {
      if (attempts.push(deliveryAttempt) < 3) throw new Error('not yet');
    });
    const { context, clock, times } = await delaying(
      (d) => d.defaultDelay(10).retryDelay(50).maxAttempts(9).delayedMessageErrorChannel('errors'),
      throwing(),
      options(),
      { errors },
    );
    await context.send('in', 1);
    await clock.advance('1s');
    expect([attempts, times, await parked(context)]).toEqual([[1, 2, 3], [10, 60, 110], []]);
  });

  test('answers a caller after the delay', async () => {
    const { context, clock } = await delaying(
      (d) => d.defaultDelay('1s'),
      (n) => n + 1,
      options(),
    );
    const call = watch(context.sendAndReceive('in', 1));
    await clock.advance('1s');
    expect(call.value).toBe(2);
  });
});

describe('a delay function', () => {
  test.each([
    [250, 250],
    ['250', 250],
    ['2s', 2000],
    [new Date(START + 300), 300],
    [undefined, 40],
    [null, 40],
    ['soon', 40],
    [NaN, 40],
    [new Date(NaN), 40],
  ])('that gives %p delays by %d ms', async (value, expected) => {
    const { context, clock, times } = await delaying((d) =>
      d.defaultDelay(40).delayFunction(async () => value),
    );
    await context.send('in', 1);
    await clock.advance('1m');
    expect(times).toEqual([expected]);
  });

  test.each([[0], [-5], ['-5'], [new Date(START - 1)]])(
    'that gives %p sends on inline, whatever the default',
    async (value) => {
      const { context } = await delaying(
        (d) => d.defaultDelay(40).delayFunction(() => value),
        throwing(),
      );
      await expect(context.send('in', 1)).rejects.toThrow('boom');
    },
  );

  test('that throws selects the default', async () => {
    const { context, clock, times } = await delaying((d) =>
      d.defaultDelay(40).delayFunction(throwing()),
    );
    await context.send('in', 1);
    await clock.advance('1s');
    expect(times).toEqual([40]);
  });

  test.each([
    ['throws', throwing()],
    ['gives no delay', () => 'soon'],
  ])('that %s fails the message unless failures are ignored', async (_, compute) => {
    const { context } = await delaying((d) =>
      d.delayFunction(compute).ignoreExpressionFailures(false),
    );
    await expect(context.send('in', 1)).rejects.toBeInstanceOf(MessageHandlingError);
  });
});

describe('a delayer', () => {
  test('makes senders wait at its capacity', async () => {
    const { context, clock, times } = await delaying((d) => d.defaultDelay(100).capacity(1));
    const sends = [1, 2, 3].map((n) => watch(context.send('in', n)));
    await rest();
    expect(sends.map(({ state }) => state)).toEqual(['resolved', 'pending', 'pending']);
    await clock.advance('1s');
    expect(times).toHaveLength(3);
  });

  test('wraps the sending of a due message in its delayed advice', async () => {
    const { context, clock, times } = await delaying(
      (d) =>
        d
          .defaultDelay(10)
          .maxAttempts(1)
          .delayedAdvice(Advices.retry().maxAttempts(2).fixedBackoff(5)),
      throwing(),
    );
    await context.send('in', 1);
    await clock.advance('1s');
    expect(times).toEqual([10, 15]);
  });

  test('with a store goes on after a restart from when each message came, and sends none twice', async () => {
    const [store, clock] = [new MemoryStore(), new VirtualClock()];
    const run = () =>
      delaying((d) => d.delayFunction((n) => n).messageStore(store), undefined, { clock });
    const first = await run();
    await sendAll(first.context, 'in', [100, 900]);
    await first.context.stop();
    await clock.advance(500);
    const second = await run();
    for (let round = 0; round < 3; round++)
      second.context.delayer('later').reschedulePersistedMessages();
    await clock.advance('2s');
    expect([first.times, second.times]).toEqual([[], [500, 900]]);
  });
});
