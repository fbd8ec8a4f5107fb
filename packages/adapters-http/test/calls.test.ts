import { Agent } from 'node:http';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from '@jest/globals';
import { Http, HttpResponseError, ResponseEntity } from '@millrace/adapters-http';
import { Advices } from '@millrace/dsl';
import { VirtualClock } from '@millrace/testing';
import { started } from '#test/context';
import { until } from '#test/waiting';
import { z } from 'zod';
import { answering, caller, defer, from, serve, startPeer } from './rig.js';

const FORM = 'application/x-www-form-urlencoded';
const AS_JSON = { 'content-type': 'application/json' };
const failureOf = (promise) =>
  promise.then(
    () => expect('a success').toBe('a failure'),
    (error) => error,
  );

/** The request that a server gets from an adapter. */
async function sentBy(configure, payload, headers, path = '/') {
  const peer = await startPeer();
  const { send } = await caller(configure(Http.outboundAdapter(peer.url + path)));
  await send(payload, headers);
  return peer.requests[0];
}

/** A gateway to a server that answers as it is told. */
async function gatewayTo(answer, configure = (g) => g, options = undefined) {
  const peer = await startPeer(answer);
  return {
    ...peer,
    ...(await caller(configure(Http.outboundGateway(`${peer.url}/a?key=sesame`)), options)),
  };
}

describe('a request', () => {
  test.each([
    ['an object', { a: 'é' }, undefined, 'application/json', '{"a":"é"}'],
    ['null', null, undefined, 'application/json', 'null'],
    ['text', 'é', undefined, 'text/plain; charset=utf-8', 'é'],
    ['bytes', Buffer.from('é'), undefined, 'application/octet-stream', 'é'],
    ['text of a type', '<a/>', 'application/xml', 'application/xml', '<a/>'],
    ['search parameters', new URLSearchParams({ a: 'x y' }), undefined, FORM, 'a=x+y'],
    ['an object as a form', { a: ['1', 2], b: 'é&' }, FORM, FORM, 'a=1&a=2&b=%C3%A9%26'],
    ['an object that no form can hold', { a: { b: 1 } }, FORM, 'application/json', '{"a":{"b":1}}'],
  ])('posts %s', async (_, payload, contentType, type, text) => {
    expect(await sentBy((a) => a, payload, { contentType })).toMatchObject({
      method: 'POST',
      text,
      headers: { 'content-type': type },
    });
  });

  test('writes text in the charset that is asked for, or fails if it cannot', async () => {
    const latin = (a) => a.contentType('text/csv').charset('ISO-8859-1');
    expect(await sentBy(latin, 'é')).toMatchObject({
      bytes: Buffer.of(0xe9),
      headers: { 'content-type': 'text/csv; charset=ISO-8859-1' },
    });
    await expect(sentBy(latin, '😀')).rejects.toThrow(/ISO-8859-1/i);
  });

  test('posts a form with files as multipart', async () => {
    const scan = { filename: 'reçu.png', contentType: 'image/png', content: Buffer.of(0, 255) };
    const { bytes, headers } = await sentBy((a) => a.contentType('multipart/form-data'), {
      note: 'é',
      scan,
    });
    const form = await new Response(bytes, { headers }).formData();
    expect([form.get('note'), form.get('scan').name, form.get('scan').type]).toEqual([
      'é',
      'reçu.png',
      'image/png',
    ]);
    expect(Buffer.from(await form.get('scan').arrayBuffer())).toEqual(scan.content);
  });

  test('takes its URI, method and headers from the message', async () => {
    const peer = await startPeer();
    const { send } = await caller(
      Http.outboundAdapter(async ({ id }) => `${peer.url}/orders/${id}`)
        .httpMethod((_, { verb }) => verb)
        .header('X-Order', ({ id }) => id)
        .header('x-absent', () => undefined),
    );
    await send({ id: 7 }, { verb: 'PUT' });
    expect(peer.requests).toMatchObject([
      { method: 'PUT', url: '/orders/7', headers: { 'x-order': '7' } },
    ]);
    expect(peer.requests[0].headers).not.toHaveProperty('x-absent');
    await expect(send({ id: 7 }, { verb: 'no verb' })).rejects.toMatchObject({ permanent: true });
    await expect(send({ id: '7\r\nx-added: 1' }, { verb: 'PUT' })).rejects.toMatchObject({
      code: 'INVALID_HEADER',
    });
  });

  test('keeps the values of URI variables from changing the URL, unless encoding is off', async () => {
    const fill = (a) => a.uriVariable('id', (id) => id).uriVariable('q', ['a&b', 2]);
    const path = '/my orders/{id}?q={q}';
    expect((await sentBy(fill, "a/b?é#'", {}, path)).url).toBe(
      '/my%20orders/a%2Fb%3F%C3%A9%23%27?q=a%26b,2',
    );
    expect((await sentBy((a) => fill(a).encodingMode('NONE'), 'a/b', {}, path)).url).toBe(
      '/my%20orders/a/b?q=a&b,2',
    );
    expect((await sentBy((a) => a.uriVariables((p) => p), { id: 1, q: '' }, {}, path)).url).toBe(
      '/my%20orders/1?q=',
    );
  });

  test.each([['..'], [''], [undefined], [{}], [NaN]])(
    'is not sent with %j for a variable in its path',
    async (id) => {
      await expect(
        sentBy((a) => a.uriVariables((p) => p), { id }, {}, '/orders/{id}'),
      ).rejects.toMatchObject({ code: 'INVALID_URI', message: expect.stringContaining("'id'") });
    },
  );

  test('has its template checked before the start', async () => {
    await expect(sentBy((a) => a.uriVariable('number', 1), '', {}, '/{id}')).rejects.toThrow(
      /needs uriVariable\('id'\).*has no \{number\}/s,
    );
  });

  test('carries standard headers, and credentials and others only by name', async () => {
    const headers = {
      'Accept-Language': 'fr',
      authorization: 'Bearer k',
      cookie: 'a=1',
      'x-note': 'hi',
    };
    const names = async (configure) =>
      Object.keys((await sentBy(configure, '', headers)).headers).filter(
        (name) => !/^(host|con)/.test(name),
      );
    expect(await names((a) => a)).toEqual(['accept-language']);
    expect(await names((a) => a.mappedRequestHeaders('*'))).toEqual(['accept-language', 'x-note']);
    expect(await names((a) => a.mappedRequestHeaders('Authorization'))).toEqual(['authorization']);
  });

  test('sends the credentials in its URL as a header, and keeps them out of errors', async () => {
    const peer = await startPeer(answering(500));
    const { send } = await caller(Http.outboundAdapter(peer.url.replace('//', '//ann:ses%40me@')));
    expect((await failureOf(send(''))).message).not.toContain('ses');
    expect(peer.requests[0].headers.authorization).toBe(`Basic ${btoa('ann:ses@me')}`);
  });

  test('never inherits the framing or host of an earlier one, on connections that are kept', async () => {
    const twenty = 'x'.repeat(20);
    const [first, second] = [await startPeer(answering(200, {}, 'found')), await startPeer()];
    const { call } = await serve((server) =>
      from(Http.inboundGateway(server, '/').mappedRequestHeaders('*'))
        .handle(
          Http.outboundGateway(first.url)
            .httpMethod('GET')
            .mappedRequestHeaders('*')
            .mappedResponseHeaders('*'),
        )
        .transform(() => twenty)
        .handle(Http.outboundGateway(second.url).mappedRequestHeaders('*'))
        .transform(() => 'ok'),
    );
    const agent = new Agent({ keepAlive: true });
    defer(() => agent.destroy());
    for (let round = 0; round < 6; round++) {
      const headers = {
        connection: 'keep-alive, x-hop',
        ...(round % 2 && { 'transfer-encoding': 'chunked' }),
      };
      expect((await call('/', { body: 'y'.repeat(300), headers, agent })).text).toBe('ok');
      const [get, post] = [first.requests[round], second.requests[round]];
      expect(Object.keys(get.headers).join()).not.toMatch(/content-|transfer-/);
      expect(get.headers).toMatchObject({
        host: `127.0.0.1:${first.port}`,
        connection: 'keep-alive',
      });
      expect(post).toMatchObject({
        text: twenty,
        headers: { host: `127.0.0.1:${second.port}`, 'content-length': '20' },
      });
      expect(post.headers).not.toHaveProperty('transfer-encoding');
    }
    expect(new Set(second.requests.map(({ socket }) => socket)).size).toBeLessThan(3);
  });
});

describe('a reply', () => {
  test('is the decoded body, with the status, standard headers and those of the request', async () => {
    const headers = { ...AS_JSON, etag: '"1"', 'x-other': '1', 'content-encoding': 'gzip' };
    const { exchange } = await gatewayTo(answering(201, headers, gzipSync('{"a":1}')));
    const reply = await exchange('', { tenant: 'acme', contentType: 'text/plain' });
    expect(reply).toMatchObject({
      payload: { a: 1 },
      headers: {
        http_statusCode: 201,
        contentType: 'application/json',
        etag: '"1"',
        tenant: 'acme',
      },
    });
    expect(reply.headers).not.toHaveProperty('x-other');
  });

  test('has the headers that are mapped, but none that steers the flow', async () => {
    const { exchange } = await gatewayTo(
      answering(200, { 'x-rate': '5', file_name: 'a' }, 'a'),
      (g) => g.mappedResponseHeaders('X-Rate', '*'),
    );
    const { headers } = await exchange();
    expect([headers['X-Rate'], headers.file_name]).toEqual(['5', undefined]);
  });

  test.each([
    ['json', [1], 'application/json'],
    ['text', '[1]', 'text/html'],
    ['bytes', Buffer.from('[1]'), 'text/html'],
    [z.array(z.coerce.string()), ['1'], 'application/json'],
  ])('is read as the type that is expected (%#)', async (type, payload, contentType) => {
    const { exchange } = await gatewayTo(
      answering(200, { 'content-type': 'text/html' }, '[1]'),
      (g) => g.expectedResponseType(type),
    );
    expect(await exchange()).toMatchObject({ payload, headers: { contentType } });
  });

  test.each([
    ['there is no body', 204, undefined, (g) => g],
    ['that is asked for', 200, [1], (g) => g.extractResponseBody(false)],
    [
      'its status is an accepted one',
      404,
      [1],
      (g) => g.expectedResponseType(z.string()).acceptStatus(404),
    ],
  ])('is the whole response if %s', async (_, status, body, configure) => {
    const reply = await (await gatewayTo(answering(status, AS_JSON, '[1]'), configure)).ask();
    expect(reply).toBeInstanceOf(ResponseEntity);
    expect(reply).toMatchObject({ status, body, headers: AS_JSON });
  });

  test.each([
    ['is not JSON', '{', (g) => g, 'not valid JSON'],
    [
      'does not fit the schema',
      '{}',
      (g) => g.expectedResponseType(z.object({ price: z.number() })),
      'price',
    ],
    ['is too large', '[1,2,3]', (g) => g.maxResponseBytes(6), 'limit of 6'],
  ])('that %s is an error', async (_, body, configure, cause) => {
    const { ask } = await gatewayTo(answering(200, AS_JSON, body), configure);
    await expect(ask()).rejects.toMatchObject({
      code: 'HTTP_INVALID_RESPONSE',
      message: expect.stringContaining(cause),
    });
  });

  test('that is cut short is an error', async () => {
    const { ask } = await gatewayTo((response) =>
      response.writeHead(200).write('half', () => response.destroy()),
    );
    await expect(ask()).rejects.toMatchObject({ name: 'ConnectionError', permanent: false });
  });

  test('passes its cookies to later calls of its message, to that server only', async () => {
    const shop = await startPeer((response, { url }) =>
      answering(
        200,
        { 'set-cookie': url === '/in' ? ['s=1; HttpOnly', 't=2'] : 't=; Max-Age=0' },
        'a',
      )(response),
    );
    const other = await startPeer(answering(200, {}, 'a'));
    const to = (url) => Http.outboundGateway(url).transferCookies();
    const context = await started({
      flow: from('in')
        .handle(to(`${shop.url}/in`))
        .handle(to(other.url))
        .handle(to(shop.url))
        .handle(to(shop.url)),
    });
    await context.sendAndReceive('in', '');
    await context.sendAndReceive('in', '');
    const cookies = ({ requests }) => requests.map(({ headers }) => headers.cookie);
    expect(cookies(shop).slice(0, 4)).toEqual([undefined, 's=1; t=2', 's=1', undefined]);
    expect(cookies(other)).toEqual([undefined, undefined]);
  });
});

describe('a call that fails', () => {
  const retry = (e) => e.advice(Advices.retry().maxAttempts(3).exponentialBackoff(100, 2, '1m'));

  test.each(['outboundGateway', 'outboundAdapter'])(
    'in an %s gives the status, the body and the message, but not the query',
    async (kind) => {
      const peer = await startPeer(answering(422, {}, 'No such item'));
      const { send } = await caller(Http[kind](`${peer.url}/a?key=sesame`));
      const error = await failureOf(send('tea'));
      expect(error).toBeInstanceOf(HttpResponseError);
      expect(error).toMatchObject({
        status: 422,
        body: 'No such item',
        failedMessage: { payload: 'tea' },
      });
      expect(error.message).toContain(`POST ${peer.url}/a was answered with 422`);
    },
  );

  test.each([
    [400, 1],
    [404, 1],
    [429, 3],
    [503, 3],
  ])('with %i is made %i times by retry advice', async (status, attempts) => {
    const endpoint = (e) => e.advice(Advices.retry().maxAttempts(3).fixedBackoff(1));
    const { ask, requests } = await gatewayTo(answering(status), undefined, { endpoint });
    await failureOf(ask());
    expect(requests).toHaveLength(attempts);
  });

  test.each([['7'], ['Tue, 01 Jan 2030 00:00:07 GMT']])(
    'is retried after the pause in Retry-After: %s',
    async (pause) => {
      const clock = new VirtualClock();
      const delays = [];
      const schedule = clock.schedule.bind(clock);
      clock.schedule = (delay, run) => (delays.push(delay), schedule(delay, run));
      const answer = (response, _, count) =>
        answering(count > 1 ? 200 : 503, { 'retry-after': pause }, 'ok')(response);
      const { ask } = await gatewayTo(answer, undefined, { clock, endpoint: retry });
      const reply = ask();
      await until(() => delays.includes(7000));
      await clock.advance(7000);
      expect(String(await reply)).toBe('ok');
    },
  );

  test.each([
    ['never answers', () => {}],
    ['never finishes its answer', (response) => response.write('half')],
  ])('because the server %s ends at its timeout, and hangs up', async (_, answer) => {
    const clock = new VirtualClock();
    const { ask, requests } = await gatewayTo(answer, (g) => g.timeout('2s'), { clock });
    const failure = failureOf(ask());
    await until(() => requests.length);
    await clock.advance('2s');
    expect(await failure).toMatchObject({
      name: 'MessageTimeoutError',
      message: expect.stringContaining('/a was not answered within 2000 ms'),
    });
    await until(() => requests[0].socket.destroyed);
  });
});

describe('a redirect', () => {
  const moved =
    (status, location = '/b') =>
    (response, { url }) =>
      url === '/b' ? response.end('there') : answering(status, { location })(response);

  test.each([
    [307, 'POST', 'POST', 'tea'],
    [308, 'PUT', 'PUT', 'tea'],
    [303, 'POST', 'GET', ''],
    [302, 'GET', 'GET', ''],
  ])('with %i of a %s is followed with %s', async (status, first, method, text) => {
    const { ask, requests } = await gatewayTo(moved(status), (g) => g.httpMethod(first));
    expect(String(await ask('tea'))).toBe('there');
    expect(requests[1]).toMatchObject({ method, text });
  });

  test.each([301, 302])(
    'with %i of a POST is an error, since following it would drop the body',
    async (status) => {
      await expect((await gatewayTo(moved(status))).ask()).rejects.toMatchObject({ status });
    },
  );

  test('to another server takes no credentials along', async () => {
    const other = await startPeer();
    const { ask } = await gatewayTo(moved(307, other.url), (g) =>
      g.header('authorization', 'k').header('x-key', 'k'),
    );
    await ask('tea');
    expect(other.requests[0].text).toBe('tea');
    expect(Object.keys(other.requests[0].headers).join()).not.toMatch(/authorization|x-key/);
  });

  test('is followed only so often', async () => {
    const { ask, requests } = await gatewayTo(moved(307, '/a'), (g) => g.maxRedirects(2));
    await expect(ask()).rejects.toThrow('a redirect that cannot be followed');
    expect(requests).toHaveLength(3);
  });
});
