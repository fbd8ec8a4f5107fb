import { describe, expect, test } from '@jest/globals';
import {
  AggregateMessageDeliveryError,
  MessageBuilder,
  MessageChannels,
  MessageDeliveryError,
} from '@millrace/dsl';
import { started } from '#test/context';
import {
  failureOf,
  from,
  holder,
  logged,
  parked,
  recorder,
  rest,
  sendAll,
  throwing,
  timed,
  watch,
} from '../endpoints/fixtures.js';

const { direct, executor, partitioned, publishSubscribe } = MessageChannels;

/** One flow per handler, all of which consume a channel. */
const consuming = (channel, ...handlers) =>
  Object.fromEntries(handlers.map((handler, n) => [`flow${n}`, from(channel).handle(handler)]));

describe('a direct channel', () => {
  test('runs its subscriber inline, however short the send timeout', async () => {
    const work = holder();
    const context = await timed(consuming('in', work));
    const send = watch(context.send('in', 1, {}, { timeout: 10 }));
    expect(work.payloads).toEqual([1]);
    await context.clock.advance('1m');
    expect(send.state).toBe('pending');
    work.calls[0].resolve();
    await rest();
    expect(send).toMatchObject({ state: 'resolved', value: undefined });
  });

  test('ranks subscribers by order, and then by arrival', async () => {
    const tried = [];
    const subscriber = (name, order) =>
      from(direct('in').loadBalancing(false)).handle(
        () => {
          tried.push(name);
          throw new Error(name);
        },
        (e) => e.order(order),
      );
    const context = await started({
      a: subscriber('a', 2),
      b: subscriber('b', 1),
      c: subscriber('c', 2),
    });
    await failureOf(context.send('in', 1));
    expect(tried).toEqual(['b', 'a', 'c']);
  });

  test.each([
    ['direct', direct],
    ['executor', executor],
  ])('%s: fails a send while no subscriber runs', async (_, kind) => {
    const context = await started({
      flow: from(kind('in')).handle(recorder(), (e) => e.autoStartup(false)),
    });
    const error = await failureOf(context.send('in', 1));
    expect(error).toBeInstanceOf(MessageDeliveryError);
    expect(error).toMatchObject({
      code: 'NO_SUBSCRIBER',
      endpointId: 'in',
      failedMessage: { payload: 1 },
    });
  });

  test('bundles the errors when every subscriber fails', async () => {
    const context = await started(consuming('in', throwing('one'), throwing('two')));
    const error = await failureOf(context.send('in', 1));
    expect(error).toBeInstanceOf(AggregateMessageDeliveryError);
    expect(error.errors.map(({ cause }) => cause.message)).toEqual(['one', 'two']);
  });

  test('stays with the first error when failover is off', async () => {
    const spare = recorder();
    const context = await started(consuming(direct('in').failover(false), throwing(), spare));
    await expect(context.send('in', 1)).rejects.toMatchObject({ code: 'HANDLING_FAILED' });
    expect(spare.payloads).toEqual([]);
  });
});

describe.each([
  ['direct', direct],
  ['executor', executor],
])('the subscribers of a %s channel', (_, kind) => {
  const shares = async (channel) => {
    const [a, b] = [recorder(), recorder()];
    const context = await started(consuming(channel, a, b));
    await sendAll(context, 'in', [1, 2, 3, 4]);
    await context.idle();
    return [a.payloads, b.payloads];
  };

  test('take turns', async () => {
    expect(await shares(kind('in'))).toEqual([
      [1, 3],
      [2, 4],
    ]);
  });

  test('leave all to the first without load balancing', async () => {
    expect(await shares(kind('in').loadBalancing(false))).toEqual([[1, 2, 3, 4], []]);
  });

  test('stand in for one whose flow fails far downstream', async () => {
    const spare = recorder();
    const context = await started({
      a: from(kind('in'))
        .transform(async (p) => p)
        .channel('far'),
      b: from('in').handle(spare),
      far: from('far').handle(throwing()),
    });
    await context.send('in', 1);
    await context.idle();
    expect(spare.payloads).toEqual([1]);
    expect(await parked(context)).toEqual([]);
  });
});

describe('an executor channel', () => {
  test('frees the sender, and runs ten messages at once', async () => {
    const work = holder();
    const context = await started(consuming(executor('in'), work));
    await sendAll(context, 'in', Array(12).keys());
    await rest();
    expect(work.calls).toHaveLength(10);
    work.calls[4].resolve();
    await rest();
    expect(work.calls).toHaveLength(11);
    await context.stop({ grace: 0 });
  });

  test('makes senders wait once its workers and its capacity are taken', async () => {
    const work = holder();
    const context = await started(consuming(executor('in').concurrency(1).capacity(1), work));
    await sendAll(context, 'in', [1, 2]);
    const third = watch(context.send('in', 3));
    await rest();
    expect([work.payloads, third.state]).toEqual([[1], 'pending']);
    work.calls[0].resolve();
    await rest();
    expect([work.payloads, third.state]).toEqual([[1, 2], 'resolved']);
    await context.stop({ grace: 0 });
  });

  test('starts no more messages than its rate limit allows', async () => {
    const seen = recorder();
    const context = await timed(consuming(executor('in').rateLimit(2, '1s'), seen));
    await sendAll(context, 'in', [1, 2, 3, 4, 5]);
    await context.clock.advance(999);
    expect(seen.payloads).toEqual([1, 2]);
    await context.clock.advance(1);
    expect(seen.payloads).toEqual([1, 2, 3, 4]);
    await context.clock.advance('1s');
    expect(seen.payloads).toHaveLength(5);
  });
});

describe('a partitioned channel', () => {
  const byLetter = partitioned('in').partitionKey((p) => p[0]);

  test('keeps the order of one key, runs keys side by side, and goes on after a failure', async () => {
    const work = holder();
    const context = await started(consuming(byLetter, work));
    await sendAll(context, 'in', ['a1', 'a2', 'b1', 'b2']);
    await rest();
    expect(work.payloads).toEqual(['a1', 'b1']);
    work.calls[1].resolve();
    await rest();
    work.calls[0].reject(new Error('boom'));
    await rest();
    expect(work.payloads).toEqual(['a1', 'b1', 'b2', 'a2']);
    expect(await parked(context)).toEqual(['a1']);
    await context.stop({ grace: 0 });
  });

  test('keeps every key in order under load, within its concurrency', async () => {
    const seen = [];
    let [running, most] = [0, 0];
    const work = async (payload) => {
      most = Math.max(most, ++running);
      for (let tick = (payload[1] * 7) % 11; tick >= 0; tick--) await Promise.resolve();
      running--;
      seen.push(payload);
    };
    const items = Array.from({ length: 300 }, (_, n) => [(n * n) % 7, n]);
    const context = await started(consuming(byLetter.concurrency(3).capacity(20), work));
    await Promise.all(items.map((item) => context.send('in', item)));
    await context.idle();
    const byKey = (list) => list.toSorted((a, b) => a[0] - b[0]);
    expect(byKey(seen)).toEqual(byKey(items));
    expect(most).toBe(3);
  });

  test('partitions by correlation id by default, and refuses a message without a key', async () => {
    const work = holder();
    const context = await started(consuming(partitioned('in'), work));
    for (const correlationId of [1, 1, 2])
      await context.send('in', correlationId, { correlationId });
    await expect(context.send('in', 'x')).rejects.toThrow('partition key');
    await rest();
    expect(work.payloads).toEqual([1, 2]);
    await context.stop({ grace: 0 });
  });
});

describe('a publish-subscribe channel', () => {
  const topic = publishSubscribe('in');

  test('gives the same message to each subscriber, finishing one before the next', async () => {
    const [first, second, message] = [holder(), recorder(), MessageBuilder.withPayload(1).build()];
    const context = await started(consuming(topic, first, second));
    const sent = context.send('in', message);
    await rest();
    expect(second.payloads).toEqual([]);
    first.calls[0].resolve();
    await sent;
    expect(second.headers).toEqual([message.headers]);
  });

  test('stops at the first error, which reaches the sender', async () => {
    const second = recorder();
    const context = await started(consuming(topic, throwing(), second));
    await expect(context.send('in', 1)).rejects.toThrow('boom');
    expect(second.payloads).toEqual([]);
  });

  test('logs an error and goes on with ignoreFailures', async () => {
    const second = recorder();
    const context = await started(consuming(topic.ignoreFailures(), throwing(), second));
    await context.send('in', 1);
    expect(second.payloads).toEqual([1]);
    expect(logged(context, 'error')).toEqual([expect.stringContaining('boom')]);
  });

  test('makes each delivery a hand-off of its own when it has a concurrency', async () => {
    const [slow, quick] = [holder(), recorder()];
    const context = await started(consuming(topic.concurrency(1), slow, quick));
    await sendAll(context, 'in', [1, 2]);
    await rest();
    expect([slow.payloads, quick.payloads]).toEqual([[1], [1, 2]]);
    await context.stop({ grace: 0 });
  });

  test('needs no subscriber', async () => {
    const context = await started({ flow: from('start').channel(topic) });
    await expect(context.send('start', 1)).resolves.toBeUndefined();
  });

  test('fails a send that fewer than minSubscribers took with success', async () => {
    const picky = (p) => (p === 'bad' ? throwing()() : undefined);
    const context = await started(
      consuming(topic.minSubscribers(2).ignoreFailures(), picky, recorder()),
    );
    await context.send('in', 'good');
    await expect(context.send('in', 'bad')).rejects.toThrow('needs 2');
  });

  test('numbers its copies with applySequence', async () => {
    const [seen, message] = [recorder(), MessageBuilder.withPayload(1).build()];
    const context = await started(consuming(topic.applySequence(), seen, seen));
    await context.send('in', message);
    expect(seen.headers).toMatchObject(
      [1, 2].map((sequenceNumber) => ({
        correlationId: message.headers.id,
        sequenceNumber,
        sequenceSize: 2,
      })),
    );
  });

  test('runs sub-flows in their order and the rest of the flow last, without their results', async () => {
    const seen = [];
    const note = (name) => (payload) => seen.push(`${name} ${payload}`);
    const context = await started({
      flow: from('in')
        .publishSubscribeChannel('named', (s) =>
          s.subscribe((f) => f.handle(note('a'))).subscribe((f) => f.handle(note('b'))),
        )
        .handle(note('rest')),
    });
    await context.send('in', 'x');
    expect(seen).toEqual(['a x', 'b x', 'rest x']);
    expect(context.channel('named').subscriberCount).toBe(3);
  });
});

test('the null channel accepts and drops everything', async () => {
  const context = await started({ flow: from('in').nullChannel() });
  await context.send('nullChannel', 1);
  await expect(context.sendAndReceive('in', 1)).rejects.toMatchObject({
    code: 'NO_REPLY',
    endpointId: 'nullChannel',
  });
});
