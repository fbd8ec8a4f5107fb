import { Readable } from 'node:stream';
import { ReadableStream } from 'node:stream/web';
import { describe, expect, test } from '@jest/globals';
import { MessageBuilder, MessageChannels } from '@millrace/dsl';
import { drain, started } from '#test/context';
import {
  from,
  holder,
  logged,
  parked,
  recorder,
  rest,
  sendAll,
  timed,
  watch,
} from '../endpoints/fixtures.js';

const { queue } = MessageChannels;
const into = (channel) => timed({ flow: from('in').channel(channel) });

/** Counts from 1 without end, and notes how far it got and whether it was closed. */
function counter() {
  const state = { read: 0, closed: false, items: count() };
  function* count() {
    try {
      for (;;) yield ++state.read;
    } finally {
      state.closed = true;
    }
  }
  return state;
}

describe.each([
  ['an iterable', (items) => items],
  [
    'an async iterable',
    async function* (items) {
      yield* items;
    },
  ],
  ['a web stream', (items) => ReadableStream.from(items)],
])('a flow from %s', (_, streamOf) => {
  test('gets each payload or message in order, and then the context is idle', async () => {
    const [seen, message] = [recorder(), MessageBuilder.withPayload(2).setHeader('a', 1).build()];
    const context = await started({
      flow: from(streamOf([1, message, null]))
        .transform(async (p) => p)
        .handle(seen),
    });
    await context.idle();
    expect([seen.payloads, seen.headers[1]]).toEqual([[1, 2, null], message.headers]);
  });

  test.each([
    [1, (e) => e],
    [3, (e) => e.concurrency(3)],
  ])('runs %i at a time, and reads no further than the next', async (running, configure) => {
    const [source, hold] = [counter(), holder()];
    const context = await timed({ flow: from(streamOf(source.items), configure).handle(hold) });
    await rest();
    expect(hold.payloads).toHaveLength(running);
    expect(source.read).toBeLessThanOrEqual(running + 1);
    hold.calls[0].resolve();
    await rest();
    expect(hold.payloads).toHaveLength(running + 1);
    await context.stop({ grace: 0 });
  });

  test('closes it when the context stops', async () => {
    const source = counter();
    const context = await timed({
      flow: from(streamOf(source.items), (e) => e.maxUnsettled(2)).channel(queue('q')),
    });
    await rest();
    await context.stop({ grace: 0 });
    await rest();
    expect(source).toMatchObject({ read: 2, closed: true });
  });

  test('parks an item that keeps failing, and goes on with the others', async () => {
    const seen = recorder();
    const context = await timed({
      flow: from(streamOf(['1', '{', '3']))
        .transform((text) => JSON.parse(text))
        .handle(seen),
    });
    await context.clock.advance('1m');
    expect([seen.payloads, await parked(context)]).toEqual([[1, 3], ['{']]);
  });

  test('reports it when it breaks, and keeps what came before', async () => {
    function* broken() {
      yield 1;
      throw new Error('boom');
    }
    const seen = recorder();
    const context = await started({ flow: from(streamOf(broken())).handle(seen) });
    await context.idle();
    expect([seen.payloads, logged(context, 'error')]).toEqual([[1], ['[flow.source] boom']]);
  });

  test("gives its source's error flow the error with which it breaks", async () => {
    const errors = recorder();
    const broken = { [Symbol.iterator]: () => ({ next: () => JSON.parse('{') }) };
    const context = await started({
      flow: from(streamOf(broken), (e) => e.errorFlow((f) => f.handle(errors))).nullChannel(),
    });
    await context.idle();
    expect(errors.payloads).toHaveLength(1);
  });
});

test('a flow from a Node stream gets its chunks', async () => {
  const seen = recorder();
  const context = await started({ flow: from(Readable.from(['a', 'b'])).handle(seen) });
  await context.idle();
  expect(seen.payloads).toEqual(['a', 'b']);
});

describe('out of a queue, or into a channel,', () => {
  test('an async iterable takes messages only as they are asked for', async () => {
    const context = await into(queue('q'));
    await sendAll(context, 'q', [1, 2, 3]);
    for await (const { payload } of context.messages('q')) if (payload === 2) break;
    expect(await drain(context, 'q')).toEqual([3]);
  });

  test('an async iterable ends with its signal, and with the context', async () => {
    const [context, controller] = [await into(queue('q')), new AbortController()];
    const [aborted, stopped] = [
      context.messages('q', controller.signal).next(),
      context.messages('q').next(),
    ];
    controller.abort();
    expect((await aborted).done).toBe(true);
    await context.stop();
    expect((await stopped).done).toBe(true);
  });

  test('a slow reader holds back the stream that the flow starts from', async () => {
    let pulled = 0;
    const source = new ReadableStream(
      { pull: (controller) => controller.enqueue(++pulled) },
      { highWaterMark: 0 },
    );
    const context = await started({ flow: from(source).channel(queue('q', 2)) });
    const reader = context.readable('q').getReader();
    await rest();
    expect(pulled).toBe(3);
    expect((await reader.read()).value).toBe(1);
    await rest();
    expect(pulled).toBe(4);
    await context.stop({ grace: 0 });
  });

  test('a readable stream that is cancelled in mid-read takes nothing more', async () => {
    const context = await into(queue('q'));
    const reader = context.readable('q').getReader();
    const read = reader.read();
    await rest();
    await reader.cancel();
    await context.send('q', 1);
    expect((await read).done).toBe(true);
    expect(await drain(context, 'q')).toEqual([1]);
  });

  test('a writable stream waits for room, and fails with its send', async () => {
    const context = await into(queue('q', 1).datatype(Number));
    const piped = watch(ReadableStream.from([1, 2, 'three']).pipeTo(context.writable('in')));
    await rest();
    expect(piped.state).toBe('pending');
    expect(await drain(context, 'q')).toEqual([1, 2]);
    await rest();
    expect(piped.error).toMatchObject({ code: 'WRONG_DATATYPE' });
  });
});
