import { once } from 'node:events';
import { createServer } from 'node:http';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { describe, expect, test } from '@jest/globals';
import { Http } from '@millrace/adapters-http';
import { Advices } from '@millrace/dsl';
import { VirtualClock } from '@millrace/testing';
import { started } from '#test/context';
import { deferred, until } from '#test/waiting';
import fc from 'fast-check';
import {
  answering,
  asItIs,
  begin,
  caller,
  from,
  gateway,
  listen,
  serve,
  startPeer,
} from './rig.js';

const EVENTS = 'text/event-stream';
const LINES = 'application/x-ndjson';
const CHUNK = Buffer.alloc(256 * 1024);
/** Far more chunks than the buffers of a connection hold. */
const PLENTY = 1000;

async function* each(...values) {
  for (const value of values) {
    if (value instanceof Error) throw value;
    yield value;
  }
}

async function all(values) {
  const read = [];
  for await (const value of values) read.push(value);
  return read;
}

/** A source of many chunks, which tells how far it has been read. */
function plenty() {
  const source = {
    count: 0,
    isClosed: false,
    async *[Symbol.asyncIterator]() {
      try {
        for (; source.count < PLENTY; source.count++) yield CHUNK;
      } finally {
        source.isClosed = true;
      }
    },
  };
  return source;
}

/** Resolves to a count once it has begun and then stopped rising. */
async function standstill(count) {
  let last;
  return until(() => last === (last = count()) && last, { every: 50 });
}

/** Gives one value, and then waits until nobody listens. */
function quietAfter(value) {
  const closed = deferred();
  const stream = Http.stream(async function* (signal) {
    signal.addEventListener('abort', closed.resolve);
    yield value;
    await closed.promise;
  });
  return { stream, closed: closed.promise };
}

function opened(url, options) {
  const { request, response } = begin(url, options);
  request.end();
  return response;
}

describe('a streamed reply', () => {
  test.each([
    ['objects', () => each({ a: 1 }, 'b'), '*/*', LINES, '{"a":1}\n"b"\n'],
    ['objects', () => each({ a: 1 }, 2), 'application/json', 'application/json', '[{"a":1},2]'],
    ['nothing', () => each(), 'application/json', 'application/json', '[]'],
    ['text', () => each('é', '€'), '*/*', 'text/plain; charset=utf-8', 'é€'],
    [
      'a Node stream',
      () => Readable.from([Buffer.from('a')]),
      '*/*',
      'application/octet-stream',
      'a',
    ],
    ['a web stream', () => new Response('a').body, '*/*', 'application/octet-stream', 'a'],
    ['a Blob', () => new Blob(['a']), '*/*', 'application/octet-stream', 'a'],
    [
      'events',
      () => each('a\r\nb', Http.event({ n: 1 }, { event: 'tick', id: '7', retry: 500 })),
      EVENTS,
      EVENTS,
      'data: a\ndata: b\n\nevent: tick\nid: 7\nretry: 500\ndata: {"n":1}\n\n',
    ],
  ])('of %s is written as it should be (%#)', async (_, reply, accept, type, text) => {
    const { call } = await gateway(asItIs, reply);
    expect(await call('/', { headers: { accept } })).toMatchObject({
      text,
      headers: { 'content-type': type, 'transfer-encoding': 'chunked' },
    });
  });

  test('of text that the flow has written as JSON Lines goes as it is', async () => {
    const { call } = await gateway(
      (g) => g.produces(LINES),
      () => each('{"a":', '1}\n'),
    );
    expect((await call('/')).text).toBe('{"a":1}\n');
  });

  test('is read only as fast as the caller takes it, and closed when the caller leaves', async () => {
    const source = plenty();
    const { url, context } = await gateway(asItIs, () => source);
    const response = await opened(url);
    const held = await standstill(() => source.count);
    expect(held).toBeLessThan(PLENTY / 4);
    response.on('data', () => source.count > held && response.destroy());
    await until(() => source.isClosed);
    expect(source.count).toBeLessThan(PLENTY);
    expect(context.logged.filter(({ level }) => level === 'error')).toEqual([]);
  });

  test('is closed when the caller stalls', async () => {
    const source = plenty();
    await opened((await gateway(asItIs, () => source, { server: { idleTimeout: 50 } })).url);
    await until(() => source.isClosed);
    expect(source.count).toBeLessThan(PLENTY);
  });

  test('is closed if its caller left before it began, or asked only for the head', async () => {
    const [ready, sources] = [deferred(), []];
    const { url, call, seen } = await gateway(asItIs, async () => {
      await ready.promise;
      return sources[sources.push(Readable.from(plenty())) - 1];
    });
    const { request } = begin(url);
    request.end();
    await until(() => seen.length);
    request.destroy();
    ready.resolve();
    expect((await call('/', { method: 'HEAD' })).status).toBe(200);
    await until(() => sources.filter(({ destroyed }) => destroyed).length === 2);
  });

  test('that fails gives 500 before its first value, and a cut connection after it', async () => {
    const failure = new Error('The disk is gone');
    const { call, context } = await gateway(asItIs, ({ late }) =>
      late ? each('a', failure) : each(failure),
    );
    expect((await call('/')).status).toBe(500);
    await expect(call('/?late')).rejects.toMatchObject({ code: 'ECONNRESET' });
    expect(context.logged.filter(({ text }) => /GET \/ failed.*disk/.test(text))).toHaveLength(2);
  });
});

describe('an event stream', () => {
  const ofEvents = (g) => g.produces(EVENTS);

  test('sends each event at once, fills silences, and tells its source when the caller leaves', async () => {
    const clock = new VirtualClock();
    const { stream, closed } = quietAfter('first');
    const { url, seen } = await gateway(ofEvents, () => stream, { clock });
    const response = await opened(url, { headers: { 'last-event-id': '6' } });
    let received = '';
    response.on('data', (chunk) => (received += chunk));
    await until(() => received);
    await clock.advance('15s');
    await until(() => received === 'data: first\n\n:\n\n');
    expect([response.headers['cache-control'], seen[0].headers['last-event-id']]).toEqual([
      'no-cache',
      '6',
    ]);
    response.destroy();
    await closed;
    await until(() => clock.pendingTimers === 0);
  });

  test('ends cleanly when its flow stops', async () => {
    const { stream, closed } = quietAfter('first');
    const { url, context } = await gateway(ofEvents, () => stream, {
      server: { closeTimeout: '1h' },
    });
    const response = await opened(url);
    await once(response, 'readable');
    const received = text(response);
    expect(await context.stop()).toMatchObject({ drained: true });
    expect(await received).toBe('data: first\n\n');
    await closed;
  });

  test('is cut at an id that would break out of its line', async () => {
    const { call } = await gateway(ofEvents, () => each(Http.event('a', { id: '1\ndata: b' })));
    await expect(call('/')).rejects.toMatchObject({ code: 'ECONNRESET' });
  });

  test('carries any text from one flow to another', async () => {
    const unit = fc.oneof(
      fc.constantFrom('\n', ' ', ':', 'data:', '\n\n'),
      fc.string({ unit: 'grapheme', maxLength: 2 }),
    );
    const texts = fc.sample(fc.string({ unit }), { seed: 1, numRuns: 300 });
    const { url } = await gateway(ofEvents, () => each(...texts));
    const { ask } = await caller(Http.outboundGateway(url).expectedResponseType('events'));
    expect((await all(await ask())).map(({ data }) => data)).toEqual(texts);
  });
});

describe('a streamed upload', () => {
  const streamed = (g) => g.requestPayloadType('stream');

  test('is taken only as fast as the flow reads it', async () => {
    const [source, { url, seen }] = [
      plenty(),
      await gateway(
        (g) => streamed(g).maxBodyBytes(Infinity),
        () => done.promise,
      ),
    ];
    const done = deferred();
    const { request, answer } = begin(url, { method: 'POST' });
    Readable.from(source).pipe(request);
    await until(() => seen.length);
    expect(await standstill(() => source.count)).toBeLessThan(PLENTY / 4);
    let size = 0;
    for await (const chunk of seen[0].payload) size += chunk.length;
    done.resolve(size);
    expect((await answer()).json).toBe(PLENTY * CHUNK.length);
  });

  test('can be what the reply streams', async () => {
    const { call } = await gateway(streamed);
    expect((await call('/', { body: 'echo' })).text).toBe('echo');
  });

  test('above the limit gets 413', async () => {
    const { call } = await gateway((g) => streamed(g).maxBodyBytes(3), text);
    expect(
      (await call('/', { body: 'four', headers: { 'transfer-encoding': 'chunked' } })).status,
    ).toBe(413);
  });

  test('fails its reader if it is cut short, or read twice', async () => {
    const readings = [];
    const { url, call } = await gateway(streamed, (body) => {
      readings.push(
        text(body)
          .then(() => text(body))
          .catch(({ message }) => message),
      );
      return readings.at(-1);
    });
    const { request } = begin(url, { method: 'POST' });
    request.write('half');
    await until(() => readings.length);
    request.destroy();
    expect(await readings[0]).toContain('cut short');
    expect((await call('/', { body: 'whole' })).text).toContain('read once');
  });
});

describe('a streamed call', () => {
  const retried = { endpoint: (e) => e.advice(Advices.retry().maxAttempts(2).fixedBackoff(1)) };
  const failingOnce = (response, _, count) => answering(count > 1 ? 200 : 503)(response);

  test('is sent only as fast as the server reads, and closed at its timeout', async () => {
    const [source, clock] = [plenty(), new VirtualClock()];
    const url = await listen(createServer(() => {}));
    const { send } = await caller(Http.outboundAdapter(url).timeout('1s'), { clock });
    const outcome = send(source).catch(({ name }) => name);
    expect(await standstill(() => source.count)).toBeLessThan(PLENTY / 4);
    await clock.advance('1s');
    expect(await outcome).toBe('MessageTimeoutError');
    await until(() => source.isClosed);
  });

  test('is sent whole again by a retry if it can be opened again, and never as empty', async () => {
    const [first, second] = [await startPeer(failingOnce), await startPeer(failingOnce)];
    await (
      await caller(Http.outboundAdapter(first.url), retried)
    ).send(Http.stream(() => each({ a: 1 })));
    expect(first.requests.map(({ text }) => text)).toEqual(['{"a":1}\n', '{"a":1}\n']);
    const { send } = await caller(Http.outboundAdapter(second.url), retried);
    await expect(send(each('a'))).rejects.toThrow('an earlier call has read');
    expect(second.requests).toHaveLength(1);
  });

  test('whose source fails is not taken for whole by the server', async () => {
    const { url, requests } = await startPeer();
    const { send } = await caller(Http.outboundAdapter(url));
    await expect(send(each('half', new Error('The disk is gone')))).rejects.toThrow('disk');
    await send('next');
    expect(requests.map(({ text }) => text)).toEqual(['next']);
  });

  test('is not a success until it has all been sent, even if the server answers early', async () => {
    const url = await listen(createServer((_, response) => response.end()));
    const { stream, closed } = quietAfter('half');
    const { send } = await caller(Http.outboundAdapter(url));
    await expect(send(stream)).rejects.toThrow('before the whole body was sent');
    await closed;
  });
});

describe('a streamed response', () => {
  const reading = async (type, url, limit = 100) =>
    (
      await caller(Http.outboundGateway(url).expectedResponseType(type).maxResponseBytes(limit))
    ).ask();
  const byteByByte = (body) => async (response) => {
    for (const byte of Buffer.from(body))
      await new Promise((resolve) => response.write(Buffer.of(byte), () => setImmediate(resolve)));
    response.end();
  };

  test.each([
    ['ndjson', '"é€😀"\r\n\n{"a":1}', ['é€😀', { a: 1 }]],
    [
      'events',
      ': hi\r\nevent: a\r\nid: 1\r\ndata: é\r\ndata: 😀\r\n\r\n',
      [{ event: 'a', id: '1', data: 'é\n😀' }],
    ],
  ])('is read as %s, wherever its chunks end', async (type, body, values) => {
    const { url } = await startPeer(byteByByte(body));
    expect(await all(await reading(type, url))).toMatchObject(values);
  });

  test.each([
    ['ndjson', '1\n{\n', /Line 2/],
    ['ndjson', '1'.repeat(200), /100/],
    ['events', `data: ${'1'.repeat(200)}`, /limit of 100/],
  ])('of damaged %s fails its reader (%#)', async (type, body, cause) => {
    const { url } = await startPeer(answering(200, {}, body));
    await expect(all(await reading(type, url))).rejects.toThrow(cause);
  });

  test('that is cut short fails its reader, naming the call', async () => {
    const { url, requests } = await startPeer((response) => response.write('1\n'));
    const values = await reading('ndjson', url);
    requests[0].socket.destroy();
    await expect(all(values)).rejects.toMatchObject({
      name: 'ConnectionError',
      message: expect.stringContaining(url),
    });
  });

  test('fails a second reader, to whom it would seem empty', async () => {
    const values = await reading('ndjson', (await startPeer(answering(200, {}, '1\n'))).url);
    expect(await all(values)).toEqual([1]);
    await expect(all(values)).rejects.toThrow('read once');
  });

  test('can be split as it arrives, and does not hold up a stop for longer than its grace', async () => {
    const { url, requests } = await startPeer((response) => response.write('data: a\n\n'));
    const handled = [];
    const context = await started({
      flow: from('in')
        .handle(Http.outboundGateway(url).expectedResponseType('events'))
        .split(
          (events) => events,
          (s) => s.applySequence(false),
        )
        .handle(({ data }) => void handled.push(data)),
    });
    const outcome = context.send('in', '').catch(() => 'failed');
    await until(() => handled.length);
    await context.stop({ grace: 0 });
    await until(() => requests[0].socket.destroyed);
    expect([handled, await outcome]).toEqual([['a'], 'failed']);
  });

  test('carries backpressure and a hang-up through a flow, back to its source', async () => {
    const source = plenty();
    const origin = await gateway(asItIs, () => source);
    const { url } = await serve((server) =>
      from(Http.inboundGateway(server, '/')).handle(
        Http.outboundGateway(origin.url).expectedResponseType('stream'),
      ),
    );
    const response = await opened(url);
    expect(await standstill(() => source.count)).toBeLessThan(PLENTY / 2);
    response.destroy();
    await until(() => source.isClosed);
    expect(source.count).toBeLessThan(PLENTY);
  });
});
