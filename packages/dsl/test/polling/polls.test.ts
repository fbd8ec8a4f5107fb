import { describe, expect, test } from '@jest/globals';
import { annotate, MessageBuilder, MessageChannels, Pollers } from '@millrace/dsl';
import { drain } from '#test/context';
import { fakeConnection, fakeOutbound } from '#test/stand-ins';
import {
  from,
  holder,
  logged,
  parked,
  recorder,
  rest,
  sendAll,
  throwing,
  timed,
} from '../endpoints/fixtures.js';

const { queue } = MessageChannels;
const everySecond = Pollers.fixedDelay('1s');

/** Polls a function that gives these items, one each time. */
async function polling(items, poller, handler, flows = {}) {
  const context = await timed({
    flow: from(
      () => items.shift(),
      (e) => e.poller(poller),
    ).handle(handler),
    ...flows,
  });
  await rest();
  return context;
}

/** Polls a queue that holds these payloads when the first poll comes. */
async function consuming(payloads, poller, handler, flows = {}) {
  const flow = from(queue('q'))
    .bridge((e) => e.id('poll').poller(poller.initialDelay(1)))
    .handle(handler);
  const context = await timed({ flow, ...flows });
  await sendAll(context, 'q', payloads);
  await context.clock.advance(1);
  return context;
}

const failingOn = (bad, seen) => (payload) => {
  seen.push(payload);
  if (payload === bad) throw new Error('boom');
};

describe('a polled function', () => {
  test('gives no message with undefined or null, and one with any other value', async () => {
    const seen = recorder();
    const context = await polling(
      [undefined, null, 0, false, '', Promise.resolve([1])],
      everySecond,
      seen,
    );
    await context.clock.advance('10s');
    expect(seen.payloads).toEqual([0, false, '', [1]]);
  });

  test('may give a message, which is sent as it is, or a payload with headers', async () => {
    const [seen, message] = [recorder(), MessageBuilder.withPayload(1).setHeader('a', 1).build()];
    await polling([message, annotate(2, { b: 2 })], everySecond.maxMessagesPerPoll(2), seen);
    expect(seen.payloads).toEqual([1, 2]);
    expect(seen.headers).toEqual([message.headers, expect.objectContaining({ b: 2 })]);
  });

  test("may be a source's receive method", async () => {
    const seen = recorder();
    const source = {
      next: 7,
      receive() {
        return this.next++;
      },
    };
    const context = await timed({ flow: from(source).handle(seen) });
    await context.clock.advance('1s');
    expect(seen.payloads).toEqual([7, 8]);
  });

  test.each([
    ['once a poll by default', everySecond, [1]],
    ['up to maxMessagesPerPoll', everySecond.maxMessagesPerPoll(2), [1, 2]],
    ['until it has nothing, when there is no limit', everySecond.maxMessagesPerPoll(-1), [1, 2, 3]],
    ['never with a limit of zero', everySecond.maxMessagesPerPoll(0), []],
  ])('is asked %s', async (_, poller, expected) => {
    const seen = recorder();
    await polling([1, 2, 3, undefined, 4], poller, seen);
    expect(seen.payloads).toEqual(expected);
  });

  test('is not asked while as many of its messages are unsettled as may be', async () => {
    let asked = 0;
    const context = await timed({
      flow: from(
        () => ++asked,
        (e) => e.maxUnsettled(2),
      ).channel(queue('q')),
    });
    await context.clock.advance('1m');
    expect(asked).toBe(2);
    await context.receive('q');
    await rest();
    expect(asked).toBe(3);
    await context.stop({ grace: 0 });
  });

  test('that throws is reported, and asked again at the next poll', async () => {
    const [seen, results] = [recorder(), [throwing(), () => 1]];
    const context = await timed({ flow: from(() => results.shift()()).handle(seen) });
    await context.clock.advance('1s');
    expect([logged(context, 'error'), seen.payloads]).toEqual([['[flow.source] boom'], [1]]);
  });

  test('has a failed message delivered twice more and parked, while later polls go on', async () => {
    const seen = [];
    const context = await polling(['bad', 'good'], everySecond, failingOn('bad', seen));
    await context.clock.advance('1m');
    expect([seen, await parked(context)]).toEqual([['bad', 'bad', 'bad', 'good'], ['bad']]);
  });
});

describe('a poller on a queue', () => {
  test('takes all that waits, by default', async () => {
    const seen = recorder();
    await consuming([1, 2, 3], everySecond, seen);
    expect(seen.payloads).toEqual([1, 2, 3]);
  });

  test('works it off at a controlled rate', async () => {
    const seen = recorder();
    const context = await consuming([1, 2, 3, 4, 5], everySecond.maxMessagesPerPoll(2), seen);
    await context.clock.advance(999);
    expect(seen.payloads).toEqual([1, 2]);
    await context.clock.advance(1);
    expect(seen.payloads).toEqual([1, 2, 3, 4]);
  });

  test.each([
    ['a second by default', Pollers.fixedDelay('1h'), 1000],
    ['its receiveTimeout', Pollers.fixedDelay('1h').receiveTimeout(50), 50],
  ])('waits for each message for %s', async (_, poller, timeout) => {
    const seen = recorder();
    const context = await consuming([], poller, seen);
    for (const wait of [timeout - 1, timeout - 1, timeout]) {
      await context.clock.advance(wait);
      await context.send('q', wait);
    }
    await rest();
    expect(seen.payloads).toEqual([timeout - 1, timeout - 1]);
  });

  test('never has two polls at once, unless it has a concurrency', async () => {
    const [alone, together] = [holder(), holder()];
    for (const [poller, hold] of [
      [Pollers.fixedRate(10), alone],
      [Pollers.fixedRate(10).concurrency(2), together],
    ]) {
      const context = await consuming([1, 2, 3], poller, hold);
      await context.clock.advance('1s');
      await context.stop({ grace: 0 });
    }
    expect([alone.payloads, together.payloads]).toEqual([[1], [1, 2]]);
  });

  test('leaves the queue alone once it is stopped, even in mid-wait', async () => {
    const seen = recorder();
    const context = await consuming([], everySecond, seen);
    await context.endpoint('poll').stop();
    await context.send('q', 1);
    await context.clock.advance('1m');
    expect([seen.payloads, await drain(context, 'q')]).toEqual([[], [1]]);
  });

  test('ends its poll at an error, parks that message, and goes on at the next poll', async () => {
    const seen = [];
    const context = await consuming([1, 2, 3], everySecond, failingOn(2, seen));
    expect(seen).toEqual([1, 2]);
    await context.clock.advance('1m');
    expect([seen, await parked(context)]).toEqual([[1, 2, 3], [2]]);
  });
});

describe.each([
  ['a function', polling],
  [
    'a queue',
    (payloads, poller, ...rest) => consuming(payloads, poller.receiveTimeout(0), ...rest),
  ],
])('the poller of %s', (_, start) => {
  const draining = Pollers.fixedDelay('1h').maxMessagesPerPoll(-1);

  test('has its errorHandler handle a failure', async () => {
    const errors = recorder();
    const context = await start([1], draining.errorHandler(errors), throwing());
    await context.clock.advance('1m');
    expect(errors.payloads).toMatchObject([
      { cause: { message: 'boom' }, failedMessage: { payload: 1 } },
    ]);
    expect([await parked(context), context.logged]).toEqual([[], []]);
  });

  test('parks the message if its errorHandler fails too', async () => {
    const context = await start([1], draining.errorHandler(throwing('worse')), throwing());
    await context.clock.advance('1m');
    expect(await parked(context)).toEqual([1]);
  });

  test('has its errorChannel handle a failure', async () => {
    const errors = recorder();
    const context = await start([1], draining.errorChannel('errors'), throwing(), {
      errors: from('errors').handle(errors),
    });
    await context.clock.advance('1m');
    expect([errors.headers[0].originalMessage.payload, await parked(context)]).toEqual([1, []]);
  });

  test('wraps each receive and its flow in advice, with receive advice innermost', async () => {
    const calls = [];
    const around = (name) => async (proceed) => {
      calls.push(name);
      calls.push(`${name} ${await proceed()}`);
    };
    const hooks = {
      beforeReceive: () => calls.push('before') > 0,
      afterReceive: (message) => (calls.push(`after ${message?.payload}`), message),
    };
    await start(
      [1],
      draining.receiveAdvice(hooks).advice(around('a'), around('b')),
      () => void calls.push('flow'),
    );
    expect(calls.join(', ')).toBe(
      'a, b, before, after 1, flow, b true, a true, a, b, before, after undefined, b false, a false',
    );
  });

  test.each([
    ['advice does not proceed', (poller, open) => poller.advice((proceed) => open() && proceed())],
    ['beforeReceive says no', (poller, open) => poller.receiveAdvice({ beforeReceive: open })],
  ])('receives nothing while %s', async (_, advised) => {
    const seen = recorder();
    let open = false;
    const context = await start(
      [1],
      advised(everySecond, () => open),
      seen,
    );
    await context.clock.advance('10s');
    expect(seen.payloads).toEqual([]);
    open = true;
    await context.clock.advance('1s');
    expect(seen.payloads).toEqual([1]);
  });

  test('sends what afterReceive puts in place of a message, or of nothing', async () => {
    const seen = recorder();
    const afterReceive = (message) => MessageBuilder.withPayload(`for ${message?.payload}`).build();
    await start([1], draining.maxMessagesPerPoll(2).receiveAdvice({ afterReceive }), seen);
    expect(seen.payloads).toEqual(['for 1', 'for undefined']);
  });

  test('does not lose a message whose error its advice swallows', async () => {
    const context = await start(
      [1],
      draining.advice((proceed) => proceed().catch(() => false)),
      throwing(),
    );
    await context.clock.advance('1m');
    expect(await parked(context)).toEqual([1]);
  });

  test('does not lose a message when afterReceive throws', async () => {
    const seen = recorder();
    const context = await start([1], draining.receiveAdvice({ afterReceive: throwing() }), seen);
    await context.clock.advance('1m');
    expect([...seen.payloads, ...(await parked(context))]).toEqual([1]);
  });
});

test('an outbound adapter consumes a message, and never replies', async () => {
  const sent = [];
  const context = await timed({
    flow: from('in').handle(
      fakeOutbound(fakeConnection(), (p) => sent.push(p)),
      (e) => e.id('out'),
    ),
  });
  await expect(context.sendAndReceive('in', 1)).rejects.toMatchObject({
    code: 'NO_REPLY',
    endpointId: 'out',
  });
  expect(sent).toEqual([1]);
});
