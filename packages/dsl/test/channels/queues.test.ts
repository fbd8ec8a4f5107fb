import { describe, expect, test } from '@jest/globals';
import { MemoryStore, MessageChannels } from '@millrace/dsl';
import { drain, started } from '#test/context';
import { until } from '#test/waiting';
import {
  from,
  holder,
  producer,
  recorder,
  rest,
  sendAll,
  timed,
  watch,
} from '../endpoints/fixtures.js';

const { executor, priority, queue, rendezvous, requestScoped } = MessageChannels;
const into = (channel) => timed({ flow: from('in').channel(channel) });
const payloadsOf = (messages) => messages.map(({ payload }) => payload);

describe('a queue', () => {
  test('is first in, first out', async () => {
    const context = await into(queue('q'));
    await sendAll(context, 'q', [1, 2, 3]);
    expect(await context.channel('q').size()).toBe(3);
    expect(await drain(context, 'q')).toEqual([1, 2, 3]);
  });

  test('gives each message to one receiver', async () => {
    const context = await into(queue('q'));
    const receivers = Promise.all([context.receive('q'), context.receive('q', -1)]);
    await context.clock.advance('1d');
    await sendAll(context, 'q', [1, 2]);
    expect(payloadsOf(await receivers)).toEqual([1, 2]);
  });

  test('gives nothing when a receive times out, and keeps what comes later', async () => {
    const context = await into(queue('q'));
    const receive = watch(context.receive('q', '1s'));
    await context.clock.advance(999);
    expect(receive.state).toBe('pending');
    await context.clock.advance(1);
    expect(receive).toMatchObject({ state: 'resolved', value: undefined });
    await context.send('q', 1);
    expect(await drain(context, 'q')).toEqual([1]);
  });

  test('holds 10,000 messages by default', async () => {
    const context = await into(queue('q'));
    await sendAll(context, 'q', Array(10_000).keys());
    await expect(context.send('q', 1, {}, { timeout: 0 })).rejects.toMatchObject({
      code: 'CHANNEL_FULL',
    });
  });

  test('makes senders wait in line while it is full, each up to its timeout', async () => {
    const context = await into(queue('q').capacity(1));
    await context.send('q', 1);
    const sends = [
      context.send('q', 2),
      context.send('q', 3, {}, { timeout: '1s' }),
      context.send('q', 4),
    ].map(watch);
    await context.clock.advance('1h');
    expect(sends.map(({ state }) => state)).toEqual(['pending', 'rejected', 'pending']);
    expect(sends[1].error).toMatchObject({ code: 'CHANNEL_FULL', failedMessage: { payload: 3 } });
    expect(await drain(context, 'q')).toEqual([1, 2, 4]);
  });

  test('wakes a consumer that has no poller, for one message at a time', async () => {
    const work = holder();
    const context = await timed({ flow: from(queue('q')).handle(work) });
    await sendAll(context, 'q', [1, 2]);
    await rest();
    expect(work.payloads).toEqual([1]);
    work.calls[0].resolve();
    await rest();
    expect(work.payloads).toEqual([1, 2]);
    work.calls[1].resolve();
  });

  test('is shared by its consumers', async () => {
    const [slow, quick] = [holder(), recorder()];
    const context = await timed({ a: from(queue('q')).handle(slow), b: from('q').handle(quick) });
    await sendAll(context, 'q', [1, 2, 3]);
    await rest();
    expect([slow.payloads, quick.payloads]).toEqual([[1], [2, 3]]);
    slow.calls[0].resolve();
  });

  test('returns what purge and clear take out, and purge keeps what it accepts', async () => {
    const context = await into(queue('q'));
    await sendAll(context, 'q', [1, 2, 3, 4]);
    expect(payloadsOf(context.channel('q').purge((n) => n % 2 === 0))).toEqual([1, 3]);
    expect(payloadsOf(context.channel('q').clear())).toEqual([2, 4]);
    expect(await drain(context, 'q')).toEqual([]);
  });

  test('in a store hands its messages to another context, which runs several at once', async () => {
    const [stored, work] = [queue('q').messageStore(new MemoryStore()), holder()];
    const first = await into(stored);
    await sendAll(first, 'q', [1, 2, 3]);
    await first.stop();
    const second = await timed({ flow: from(stored.concurrency(2)).handle(work) });
    await until(() => work.calls.length > 0);
    await rest();
    expect(work.payloads).toEqual([1, 2]);
    await second.stop({ grace: 0 });
  });

  test('needs no name when its spec is at hand', async () => {
    const [input, output] = [queue(), queue()];
    const context = await started({
      flow: from(input)
        .transform((n) => n + 1)
        .channel(output),
    });
    await context.send(input, 1);
    expect((await context.receive(output)).payload).toBe(2);
  });

  test('is the only kind of channel to receive from', async () => {
    const context = await into(queue('q'));
    await expect(context.receive('in', 0)).rejects.toThrow('Only a queue');
  });
});

describe('a priority channel', () => {
  test('serves the highest priority first, absent as 0, and ties in their order', async () => {
    const context = await into(priority('q'));
    for (const [payload, rank] of Object.entries({ a: -1, b: undefined, c: 5, d: 0, e: 5, f: 10 }))
      await context.send('q', payload, { priority: rank });
    expect((await drain(context, 'q')).join('')).toBe('fcebda');
  });

  test('sorts by a comparator, with ties in their order', async () => {
    const context = await into(
      priority('q').comparator((a, b) => a.payload.length - b.payload.length),
    );
    await sendAll(context, 'q', ['ccc', 'b', 'dd', 'a']);
    expect(await drain(context, 'q')).toEqual(['b', 'a', 'dd', 'ccc']);
  });
});

describe('a rendezvous channel', () => {
  test('ends a send only when a receiver takes the message', async () => {
    const context = await into(rendezvous('q'));
    const send = watch(context.send('q', 1));
    await rest();
    expect([send.state, await context.channel('q').size()]).toEqual(['pending', 0]);
    expect(await drain(context, 'q')).toEqual([1]);
    await rest();
    expect(send.state).toBe('resolved');
  });

  test('takes a send that cannot wait only while a receiver is waiting', async () => {
    const context = await into(rendezvous('q'));
    await expect(context.send('q', 1, {}, { timeout: 0 })).rejects.toMatchObject({
      code: 'CHANNEL_FULL',
    });
    const received = context.receive('q');
    await context.send('q', 2, {}, { timeout: 0 });
    expect((await received).payload).toBe(2);
  });
});

describe('a request-scoped channel', () => {
  test('shows each request only its own messages', async () => {
    const context = await into(requestScoped('notes'));
    const request = (name) =>
      context.withRequestScope(async () => {
        await sendAll(context, 'in', [`${name}1`, `${name}2`]);
        return drain(context, 'notes');
      });
    expect(await Promise.all([request('a'), request('b')])).toEqual([
      ['a1', 'a2'],
      ['b1', 'b2'],
    ]);
  });

  test('takes each message from a source as a request', async () => {
    const [source, seen] = [producer(), recorder()];
    const context = await started({
      flow: from(source)
        .wireTap(requestScoped('notes'))
        .handle(() => drain(context, 'notes'))
        .handle(seen),
    });
    await Promise.all([source.emit(1), source.emit(2)]);
    expect(seen.payloads).toEqual([[1], [2]]);
  });

  test('cannot be used outside a request, or past a hand-off', async () => {
    const context = await started({ flow: from(executor('in')).channel(requestScoped('notes')) });
    await expect(context.receive('notes', 0)).rejects.toThrow('no request');
    await expect(context.sendAndReceive('in', 1)).rejects.toThrow('no request');
  });

  test('refuses more than its capacity', async () => {
    const context = await into(requestScoped('notes', 1));
    await expect(context.withRequestScope(() => sendAll(context, 'in', [1, 2]))).rejects.toThrow(
      '1 places',
    );
  });
});
