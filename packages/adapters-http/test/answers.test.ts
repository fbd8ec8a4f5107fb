import { describe, expect, test } from '@jest/globals';
import { Http, ResponseStatusError } from '@millrace/adapters-http';
import { annotate, ChannelSecurity, MessageChannels } from '@millrace/dsl';
import { VirtualClock } from '@millrace/testing';
import { deferred, until } from '#test/waiting';
import { z } from 'zod';
import { answering, asItIs, from, gateway, serve, startPeer } from './rig.js';

const JSON_TYPE = 'application/json';
const TEXT = 'text/plain; charset=utf-8';

function fail() {
  throw new Error('The table secret_orders is locked');
}

describe('a reply', () => {
  test.each([
    ['an object', { a: 'é' }, '*/*', JSON_TYPE, '{"a":"é"}'],
    ['null', null, '*/*', JSON_TYPE, 'null'],
    ['a number', 0, '*/*', JSON_TYPE, '0'],
    ['text', '<b>é', 'text/html, */*;q=0.8', TEXT, '<b>é'],
    ['text', 'é', JSON_TYPE, JSON_TYPE, '"é"'],
    ['bytes', Buffer.from('é'), '*/*', 'application/octet-stream', 'é'],
    ['an object', [1], 'application/msgpack', 'application/msgpack', Buffer.of(0x91, 1).toString()],
    ['an object', [1], 'image/png', JSON_TYPE, '[1]'],
    [
      'typed text',
      annotate('a,b', { contentType: 'text/csv' }),
      '*/*',
      'text/csv; charset=utf-8',
      'a,b',
    ],
  ])(
    'that is %s (%j), for a caller who accepts %s, is %s',
    async (_, reply, accept, type, text) => {
      const { call } = await gateway(asItIs, () => reply);
      expect(await call('/', { headers: { accept } })).toMatchObject({
        status: 200,
        text,
        headers: { 'content-type': type },
      });
    },
  );

  test('is not written in the charset or as the form that the request was', async () => {
    const { call } = await gateway(asItIs, () => '€');
    for (const type of ['text/plain; charset=ISO-8859-1', 'application/x-www-form-urlencoded'])
      expect(await call('/', { body: 'a', type })).toMatchObject({
        text: '€',
        headers: { 'content-type': TEXT },
      });
  });

  test('has the type among those produced that the caller likes best', async () => {
    const { call } = await gateway(
      (g) => g.produces(JSON_TYPE, 'text/csv'),
      (_, headers) => (headers.http_responseType === 'text/csv' ? 'a\n1' : { a: 1 }),
    );
    expect((await call('/')).json).toEqual({ a: 1 });
    expect(
      await call('/', { headers: { accept: 'application/json;q=0.5, text/*' } }),
    ).toMatchObject({
      text: 'a\n1',
      headers: { 'content-type': 'text/csv; charset=utf-8', vary: 'Accept' },
    });
  });

  test('takes its status from a header', async () => {
    const { call } = await gateway(asItIs, () => annotate('made', { http_statusCode: 201 }));
    expect(await call('/')).toMatchObject({ status: 201, text: 'made' });
  });

  test('can be a whole response, or only a status', async () => {
    const headers = {
      Location: '/orders/1',
      'set-cookie': ['a=1', 'b=2'],
      'content-length': '999',
    };
    const { call } = await gateway(asItIs, ({ bare }) =>
      bare ? Http.response(204) : annotate(Http.response(201, { id: 1 }, headers), { etag: '"1"' }),
    );
    expect(await call('/')).toMatchObject({
      status: 201,
      json: { id: 1 },
      headers: {
        location: '/orders/1',
        'set-cookie': ['a=1', 'b=2'],
        etag: '"1"',
        'content-length': '8',
      },
    });
    expect(await call('/?bare')).toMatchObject({ status: 204, text: '' });
  });

  test('keeps its body after a call that was answered with 204', async () => {
    const peer = await startPeer(answering(204));
    const { call } = await serve((server) =>
      from(Http.inboundGateway(server, '/'))
        .handle(Http.outboundGateway(peer.url))
        .transform(() => 'stored'),
    );
    expect(await call('/')).toMatchObject({ status: 200, text: 'stored' });
  });

  test.each([
    ['a header with a line break', () => annotate('a', { location: '/a\r\nx-added: 1' })],
    ['a status that is none', () => Http.response(42)],
    ['a body that contains itself', (payload) => Object.assign(payload, { payload })],
  ])('with %s gives 500, and is logged', async (_, reply) => {
    const { call, context } = await gateway(asItIs, reply);
    const { status, headers } = await call('/');
    expect([status, headers['x-added']]).toEqual([500, undefined]);
    expect(context.logged).toContainEqual(
      expect.objectContaining({ text: expect.stringContaining('GET / failed') }),
    );
  });
});

describe('headers', () => {
  const headers = {
    authorization: 'Bearer k',
    cookie: 'a=1',
    'X-Note': 'hi',
    'Cache-Control': 'no-cache',
    'accept-language': 'fr',
  };
  const withKey = () => annotate('ok', { dbKey: 7, expires: new Date(0) });

  test('of the request, and those of the flow, do not come back out', async () => {
    const { call, seen } = await gateway(asItIs, withKey);
    const answer = await call('/', { headers });
    expect(Object.keys(answer.headers).sort()).toEqual([
      'connection',
      'content-length',
      'content-type',
      'date',
      'expires',
    ]);
    expect(answer.headers.expires).toBe('Thu, 01 Jan 1970 00:00:00 GMT');
    expect(seen[0].headers).toMatchObject({ 'accept-language': 'fr', authorization: 'Bearer k' });
    expect(Object.keys(seen[0].headers).join()).not.toMatch(/note/i);
  });

  test('cross when they are mapped, under the name as it was spelled', async () => {
    const { call, seen } = await gateway(
      (g) =>
        g
          .mappedRequestHeaders('X-Note')
          .mappedResponseHeaders('HTTP_RESPONSE_HEADERS', 'x-*', '!expires'),
      withKey,
    );
    const answer = await call('/', { headers });
    expect([answer.headers['x-note'], answer.headers.expires]).toEqual(['hi', undefined]);
    expect(seen[0].headers['X-Note']).toBe('hi');
    expect(seen[0].headers).not.toHaveProperty('accept-language');
  });

  test('that steer the flow or hold credentials are not carried by a wildcard', async () => {
    const { call, seen } = await gateway(
      (g) => g.mappedRequestHeaders('*').mappedResponseHeaders('*'),
      withKey,
    );
    const steering = { file_name: 'a.txt', http_statusCode: '500', replyChannel: 'other', id: '1' };
    const answer = await call('/', { body: 'a longer body', headers: { ...headers, ...steering } });
    expect(answer).toMatchObject({
      status: 200,
      text: 'ok',
      headers: { dbkey: '7', 'x-note': 'hi' },
    });
    expect(Object.keys(answer.headers).join()).not.toMatch(
      /authorization|cookie|channel|host|http_/,
    );
    expect(Object.keys(seen[0].headers).join()).not.toMatch(
      /file_name|http_statuscode|replychannel/,
    );
    expect(seen[0].headers.id).not.toBe('1');
  });
});

describe('a flow that fails', () => {
  test('gives 500 with nothing of the error, which goes to the log and an event', async () => {
    const { call, context } = await gateway(asItIs, fail);
    const events = [];
    context.events.on('adapter', (event) => events.push(event));
    expect((await call('/?key=k')).json).toEqual({
      status: 500,
      title: 'Internal Server Error',
      detail: 'The request could not be handled.',
    });
    expect(context.logged.map(({ text }) => text).join()).toMatch(/GET \/ failed.*secret_orders/);
    expect(events).toMatchObject([{ type: 'http:failed', method: 'GET', path: '/' }]);
  });

  test.each([
    ['a payload function', (g) => g.payloadFunction(fail)],
    ['authentication', (g) => g.authenticate(fail)],
  ])('in %s gives 500 with nothing of the error', async (_, configure) => {
    const { status, text } = await (await gateway(configure)).call('/');
    expect(status).toBe(500);
    expect(text).not.toContain('secret');
  });

  test('with a ResponseStatusError gives its status, text and headers, also past a hand-off', async () => {
    const { call } = await serve((server) =>
      from(Http.inboundGateway(server, '/'))
        .channel(MessageChannels.executor())
        .handle(() => {
          throw new ResponseStatusError(429, 'Slow down.', { headers: { 'Retry-After': '3' } });
        }),
    );
    expect(await call('/')).toMatchObject({
      status: 429,
      json: { detail: 'Slow down.' },
      headers: { 'retry-after': '3' },
    });
  });

  test("answers with its error flow's result", async () => {
    const { call } = await serve((server) => [
      from(Http.inboundGateway(server, '/').errorChannel('errors')).handle(fail),
      from('errors').handle(() => Http.response(409, { busy: true })),
    ]);
    expect(await call('/')).toMatchObject({ status: 409, json: { busy: true } });
  });

  test("does not blame the caller for another server's answer", async () => {
    const peer = await startPeer((response, { json }) =>
      answering(json, { 'content-type': JSON_TYPE }, '{}')(response),
    );
    const { call } = await serve((server) =>
      from(Http.inboundGateway(server, '/'))
        .handle(Http.outboundGateway(peer.url))
        .validate(z.object({ price: z.number() })),
    );
    expect((await call('/', { json: 200 })).status).toBe(500);
    expect((await call('/', { json: 404 })).status).toBe(500);
  });
});

describe('a gateway without a reply', () => {
  test.each([
    [500, asItIs],
    [202, (g) => g.statusCode(202)],
    [404, (g) => g.statusCodeFunction(({ body }) => (body === 0 ? 404 : 500))],
  ])(
    'answers %i at once when a filter drops the request, and serves the next',
    async (status, configure) => {
      const clock = new VirtualClock();
      const { call } = await serve(
        (server) =>
          from(configure(Http.inboundGateway(server, '/').replyTimeout(200)))
            .filter((n) => n > 0)
            .transform((n) => n * 2),
        { clock },
      );
      expect((await call('/', { json: 0 })).status).toBe(status);
      expect(clock.pendingTimers).toBe(0);
      expect((await call('/', { json: 2 })).json).toBe(4);
    },
  );

  test.each([
    [200, 500, (g) => g.replyTimeout(200)],
    [200, 504, (g) => g.replyTimeout(200).statusCode(504)],
    [30_000, 500, asItIs],
  ])('gives up after %i ms with %i', async (timeout, status, configure) => {
    const [clock, work] = [new VirtualClock(), deferred()];
    const { call, seen } = await gateway(configure, () => work.promise, { clock });
    const answer = call('/');
    await until(() => seen.length);
    await clock.advance(timeout - 1);
    expect(clock.pendingTimers).toBe(1);
    await clock.advance(1);
    expect((await answer).status).toBe(status);
    work.resolve('late');
  });
});

describe('an adapter', () => {
  test.each([
    [200, asItIs],
    [202, (a) => a.statusCode(202)],
  ])('answers %i with no body', async (status, configure) => {
    const { call } = await serve((server) =>
      from(configure(Http.inboundAdapter(server, '/'))).handle(() => 'unused'),
    );
    expect(await call('/', { json: 1 })).toMatchObject({ status, text: '' });
  });

  test('answers early if the flow acknowledges early', async () => {
    const work = deferred();
    const { call } = await serve((server) =>
      from(Http.inboundAdapter(server, '/'))
        .acknowledge()
        .channel(MessageChannels.executor())
        .handle(() => work.promise),
    );
    expect((await call('/', { json: 1 })).status).toBe(200);
    work.resolve();
  });

  test('answers success for an error that its error flow has handled', async () => {
    const kept = [];
    const { call } = await serve((server) => [
      from(Http.inboundAdapter(server, '/').errorChannel('errors')).handle(fail),
      from('errors').handle((error) => void kept.push(error.failedMessage.payload)),
    ]);
    expect((await call('/', { json: 1 })).status).toBe(200);
    expect(kept).toEqual([1]);
  });
});

describe('authentication', () => {
  const callers = { ann: { name: 'ann', roles: ['clerk'] }, bob: { name: 'bob' } };
  const identify = async ({ requestHeaders }) => callers[requestHeaders.authorization];
  const as = (authorization) => ({ headers: { authorization } });

  test('refuses a stranger with the challenge, before the body is looked at', async () => {
    const { call, seen } = await gateway((g) => g.authenticate(identify, 'Basic realm="shop"'));
    expect(await call('/', { body: '{', type: JSON_TYPE })).toMatchObject({
      status: 401,
      headers: { 'www-authenticate': 'Basic realm="shop"' },
    });
    expect(seen).toEqual([]);
  });

  test('runs the flow as the caller, whom a channel can refuse', async () => {
    const guarded = MessageChannels.direct('guarded').interceptor(
      ChannelSecurity.policies({ send: ['clerk'] }),
    );
    const { call } = await serve((server) =>
      from(Http.inboundGateway(server, '/').authenticate(identify))
        .channel(guarded)
        .handle((_, headers) => headers.http_userPrincipal),
    );
    expect((await call('/', as('ann'))).json).toEqual(callers.ann);
    expect((await call('/', as('bob'))).json).toEqual({ status: 403, title: 'Forbidden' });
  });
});

describe('cross-origin requests', () => {
  const origin = 'https://shop.example.com';
  const preflight = (more) => ({
    method: 'OPTIONS',
    headers: { origin, 'access-control-request-method': 'POST', ...more },
  });
  const allowing = (configure, reply) => gateway((g) => g.crossOrigin(configure), reply);

  test('are not permitted by default', async () => {
    const { call } = await gateway(asItIs);
    expect((await call('/', preflight())).status).toBe(403);
    expect((await call('/', { headers: { origin } })).headers).not.toHaveProperty(
      'access-control-allow-origin',
    );
  });

  test('are permitted for the origins, methods and headers that are listed', async () => {
    const { call, seen } = await allowing((c) =>
      c.origin(origin).method('POST').allowedHeaders('X-Note'),
    );
    const { status, headers } = await call(
      '/',
      preflight({ 'access-control-request-headers': 'content-type,x-note' }),
    );
    expect(status).toBe(204);
    expect(headers).toMatchObject({
      'access-control-allow-origin': origin,
      'access-control-allow-methods': 'POST',
      'access-control-allow-headers': 'content-type, x-note',
      'access-control-max-age': '1800',
    });
    expect(headers).not.toHaveProperty('access-control-allow-credentials');
    for (const other of [
      { origin: 'https://shopxexample.com' },
      { 'access-control-request-method': 'GET' },
      { 'access-control-request-headers': 'x-other' },
    ])
      expect((await call('/', preflight(other))).status).toBe(403);
    expect(seen).toEqual([]);
  });

  test("from other origins never reach the flow, and those from the server's own do", async () => {
    const { call, url } = await allowing((c) => c.originPatterns('https://*.example.com'));
    const statusFrom = async (origin) => (await call('/', { json: 1, headers: { origin } })).status;
    expect(await statusFrom(origin)).toBe(200);
    expect(await statusFrom(url)).toBe(200);
    expect(await statusFrom('https://shop.example.com.example.org')).toBe(403);
  });

  test('can read a failure too', async () => {
    const { call } = await allowing(
      (c) => c.origin(origin).allowCredentials().exposedHeaders('etag'),
      fail,
    );
    expect(await call('/', { headers: { origin } })).toMatchObject({
      status: 500,
      headers: {
        vary: 'Origin',
        'access-control-allow-origin': origin,
        'access-control-allow-credentials': 'true',
        'access-control-expose-headers': 'etag',
      },
    });
  });

  test('cannot carry credentials from every origin', async () => {
    await expect(allowing((c) => c.origin('*').allowCredentials())).rejects.toThrow('every origin');
  });
});
