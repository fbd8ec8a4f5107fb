import { brotliCompressSync, deflateSync, gzipSync } from 'node:zlib';
import { describe, expect, test } from '@jest/globals';
import { Http } from '@millrace/adapters-http';
import { createContext } from '#test/context';
import { z } from 'zod';
import { asItIs, begin, from, gateway, serve } from './rig.js';

const FORM = 'application/x-www-form-urlencoded';
const named = (spec, name) => from(spec).handle(() => name);
const partOf = (head, content) =>
  `--b\r\nContent-Disposition: form-data; ${head}\r\n\r\n${content}\r\n`;
const multipart = (parts, end = '--b--\r\n') => ({
  body: Buffer.from(parts + end, 'latin1'),
  type: 'multipart/form-data; boundary=b',
});

describe('request mapping', () => {
  test('takes GET, HEAD and POST by default, and tells others what is allowed', async () => {
    const { call } = await gateway(asItIs, () => 'hello');
    expect(await call('/')).toMatchObject({ status: 200, text: 'hello' });
    expect(await call('/', { body: 'x' })).toMatchObject({ status: 200, text: 'hello' });
    expect(await call('/', { method: 'HEAD' })).toMatchObject({
      text: '',
      headers: { 'content-length': '5' },
    });
    const allowed = { allow: 'GET, POST, HEAD' };
    expect(await call('/', { method: 'PUT' })).toMatchObject({ status: 405, headers: allowed });
    expect(await call('/', { method: 'OPTIONS' })).toMatchObject({ status: 204, headers: allowed });
    expect((await call('/other')).status).toBe(404);
  });

  test.each([
    ['/orders/{id}', '/orders/a%20%C3%A9%2Fb', { id: 'a é/b' }],
    ['/orders/{id}', '/orders/100%2525', { id: '100%25' }],
    ['/orders/{id}/items/{n}', '/orders/7;v=2/items/3?x=1', { id: '7', n: '3' }],
    ['/orders/{id:\\d{2}}', '/orders/42', { id: '42' }],
    ['/{kind:(hot|iced)}/{id}', '/iced/1', { kind: 'iced', id: '1' }],
    ['/files/{name}.json', '/files/a.b.json', { name: 'a.b' }],
    ['/files/{*rest}', '/files/a/b%20c.txt', { rest: 'a/b c.txt' }],
    ['/files/**', '/files/a/b', {}],
    ['/orders:batch', '/orders:batch', {}],
    ['/orders/{id}:cancel', '/orders/7:cancel', { id: '7' }],
    ['/café', '/caf%C3%A9', {}],
  ])('%s matches %s', async (path, target, variables) => {
    const { call } = await gateway(asItIs, (_, headers) => headers.http_pathVariables, { path });
    expect((await call(target)).json).toEqual(variables);
  });

  test.each([
    ['/orders/{id}', '/orders/', 404],
    ['/orders/{id}', '/orders/1/2', 404],
    ['/orders/{id:\\d+}', '/orders/1a', 404],
    ['/{kind:hot|iced}', '/hotter', 404],
    ['/orders/{id}', '/orders/%E9', 400],
  ])('%s refuses %s', async (path, target, status) => {
    const { call } = await gateway(asItIs, () => 'served', { path });
    expect((await call(target)).status).toBe(status);
  });

  test('converts path variables by a schema, and names the one that does not fit', async () => {
    const { call } = await gateway(
      (g) => g.pathVariables(z.object({ id: z.coerce.number() })),
      (_, headers) => headers.http_pathVariables,
      { path: '/{id}' },
    );
    expect((await call('/7')).json).toEqual({ id: 7 });
    expect(await call('/seven')).toMatchObject({
      status: 400,
      json: { issues: [{ field: 'id' }] },
    });
  });

  test('gives a shared path to the endpoint that asks most of the request', async () => {
    const { call } = await serve((server) => {
      const orders = Http.inboundGateway(server, '/orders/{id}');
      return [
        named(orders, 'any'),
        named(orders.methods('DELETE'), 'delete'),
        named(orders.params('view=full', '!draft'), 'full'),
        named(orders.headers('X-Version=2'), 'second'),
        named(orders.methods('POST').consumes('text/*', '!text/html'), 'text'),
        named(Http.inboundGateway(server, '/orders/new', '/new'), 'literal'),
      ];
    });
    const who = async (path, request) => (await call(path, request)).text;
    expect(await who('/orders/1')).toBe('any');
    expect(await who('/orders/1', { method: 'DELETE' })).toBe('delete');
    expect(await who('/orders/1?view=full')).toBe('full');
    expect(await who('/orders/1?view=full&draft')).toBe('any');
    expect(await who('/orders/1', { headers: { 'x-version': '2' } })).toBe('second');
    expect(await who('/orders/1', { body: 'a', type: 'Text/CSV; charset=utf-8' })).toBe('text');
    expect(await who('/orders/1', { body: 'a', type: 'text/html' })).toBe('any');
    expect([await who('/orders/new'), await who('/new')]).toEqual(['literal', 'literal']);
  });

  test.each([
    [415, (g) => g.consumes('application/json'), { body: 'a', type: 'text/plain' }],
    [406, (g) => g.produces('text/csv'), { headers: { accept: 'application/json' } }],
    [400, (g) => g.params('id'), {}],
    [404, (g) => g.headers('x-key=sesame'), {}],
  ])('answers %i when a condition is not met', async (status, configure, request) => {
    const { call, seen } = await gateway(configure);
    const answer = await call('/', request);
    expect(answer).toMatchObject({ status, json: { status } });
    expect(answer.text).not.toContain('sesame');
    expect(seen).toEqual([]);
  });

  test('reports all wrong options together, before it listens', async () => {
    const server = Http.server({ port: 0 });
    const context = createContext();
    const specs = [
      Http.inboundGateway(server, 'orders'),
      Http.inboundGateway(server, '/orders/:id'),
      Http.inboundGateway(server, '/{id}/{id}'),
      Http.inboundGateway(server, '/a').methods('post'),
      Http.inboundGateway(server, '/b').methods('GET').requestPayloadType('json'),
      Http.inboundGateway(server, '/c').consumes('json'),
    ];
    for (const [n, spec] of specs.entries()) await context.register(`f${n}`, named(spec, '').get());
    const { message } = await context.start().catch((error) => error);
    for (const mend of [
      'start with a slash',
      '{name}',
      'two variables',
      'upper case',
      'have a body',
      'media type',
    ])
      expect(message).toContain(mend);
    expect(() => server.url).toThrow('no address until');
  });
});

describe('the payload', () => {
  test.each([
    ['JSON', 'application/json', '{"name":"Zoë"}', { name: 'Zoë' }],
    ['JSON null', 'application/json', 'null', null],
    ['a JSON dialect', 'application/ld+json', '[1]', [1]],
    ['JSON with a byte order mark', 'application/json', '\ufeff[1]', [1]],
    ['JSON in UTF-16', 'application/json', Buffer.from('\ufeff["é"]', 'utf16le'), ['é']],
    ['text', 'text/plain', 'é€😀', 'é€😀'],
    ['text in its charset', 'text/csv; charset=ISO-8859-1', Buffer.from('Zoë', 'latin1'), 'Zoë'],
    ['XML', 'application/xml', '<a/>', '<a/>'],
    ['a form', FORM, 'a=1&a=2&b=x+y%26%C3%A9&c', { a: ['1', '2'], b: ['x y&é'], c: [''] }],
    ['a form in its charset', `${FORM}; charset=windows-1252`, 'a=%80', { a: ['€'] }],
    ['bytes', 'image/png', Buffer.of(0, 255), Buffer.of(0, 255)],
    ['bytes if there is no type', undefined, '{}', Buffer.from('{}')],
  ])('is %s', async (_, type, body, payload) => {
    const { call, seen } = await gateway(asItIs, () => 'ok');
    await call('/', { body, type });
    expect(seen[0].payload).toEqual(payload);
    expect(seen[0].headers.contentType).toBe(type);
  });

  test('is the query when there is no body, or it is that of a GET', async () => {
    const { call } = await gateway(asItIs);
    expect((await call('/?a=1&a=2&b=%C3%A9')).json).toEqual({ a: ['1', '2'], b: ['é'] });
    expect((await call('/?a=1', { body: '' })).json).toEqual({ a: ['1'] });
    const withBody = { method: 'GET', body: 'abc', headers: { 'content-length': 3 } };
    expect((await call('/?a=1', withBody)).json).toEqual({ a: ['1'] });
    expect((await call('/?__proto__=1&constructor=2')).text).toBe(
      '{"__proto__":["1"],"constructor":["2"]}',
    );
  });

  test('is the fields and files of a multipart form', async () => {
    const { url, seen } = await gateway(asItIs, () => 'ok');
    const content = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
    const body = new FormData();
    body.append('note', 'Zoë');
    body.append('note', '');
    body.append('scan', new Blob([content], { type: 'image/png' }), '../reçu.png');
    await (await fetch(url, { method: 'POST', body })).text();
    expect(seen[0].payload).toEqual({
      note: ['Zoë', ''],
      scan: [{ filename: 'reçu.png', contentType: 'image/png', content }],
    });
  });

  test.each([
    ['name="a"\r\nContent-Type: text/plain; charset=ISO-8859-2', '\xb1', 'ą'],
    ["name=a; filename=b.txt; filename*=utf-8''%C4%85.txt", '', { filename: 'ą.txt' }],
    ['name="a"; filename="C:\\My files\\b.txt"', '', { filename: 'b.txt' }],
    ['name="a"; filename=".."', '', { filename: '' }],
  ])('is read from a part with %j', async (head, content, value) => {
    const { call } = await gateway(asItIs);
    expect((await call('/', multipart(partOf(head, content)))).json).toMatchObject({ a: [value] });
  });

  test.each([
    ['json', { a: 1 }, 'application/json'],
    ['text', '{"a":1}', FORM],
    ['bytes', Buffer.from('{"a":1}'), FORM],
  ])('is read as %s if asked, whatever its label', async (type, payload, contentType) => {
    const { call, seen } = await gateway(
      (g) => g.requestPayloadType(type),
      () => 'ok',
    );
    await call('/', { body: '{"a":1}', type: FORM });
    expect(seen).toMatchObject([{ payload, headers: { contentType } }]);
  });

  test.each([
    ['gzip', gzipSync],
    ['deflate', deflateSync],
    ['br', brotliCompressSync],
  ])('is decompressed from %s', async (encoding, compress) => {
    const { call } = await gateway(asItIs);
    const headers = { 'content-encoding': encoding };
    expect(
      (await call('/', { body: compress('[1]'), type: 'application/json', headers })).json,
    ).toEqual([1]);
    expect((await call('/', { body: 'not compressed', headers })).status).toBe(400);
  });

  test('and headers come from functions that see the whole request', async () => {
    const { call, seen, url } = await gateway(
      (g) =>
        g
          .payloadFunction(async ({ body, pathVariables }) => body && { ...body, ...pathVariables })
          .headerFunction('colour', (request) => request.matrixVariables.colour)
          .headerFunction('session', (request) => request.cookies.session)
          .headerFunction('page', (request) => request.requestParams.page?.[0])
          .headerFunction('note', (request) => request.requestHeaders['x-note'])
          .headerFunction('address', (request) => request.remoteAddress)
          .headerFunction('nothing', () => null),
      () => 'ok',
      { path: '/cars/{id}' },
    );
    const headers = { cookie: 'a=1; session=s%201', 'x-note': 'hi' };
    await call('/cars;colour=red/7?page=2', { json: { doors: 3 }, headers });
    await call('/cars/7?page=3');
    expect(seen.map(({ payload }) => payload)).toEqual([{ doors: 3, id: '7' }, { page: ['3'] }]);
    expect(seen[0].headers).toMatchObject({
      colour: ['red'],
      session: 's 1',
      page: '2',
      note: 'hi',
      address: '127.0.0.1',
      http_requestMethod: 'POST',
      http_requestUrl: `${url}/cars;colour=red/7?page=2`,
    });
    expect(seen[0].headers).not.toHaveProperty('nothing');
  });
});

describe('a bad request', () => {
  const Order = z.object({ id: z.string(), items: z.array(z.object({ count: z.number() })) });

  test.each(['inboundGateway', 'inboundAdapter'])(
    'to an %s gets 400 with each field at fault',
    async (kind) => {
      const { call } = await serve((server) =>
        from(Http[kind](server, '/'))
          .validate(Order)
          .handle(() => 'ok'),
      );
      const answer = await call('/', { json: { items: [{ count: 1 }, { count: 'two' }] } });
      expect(answer).toMatchObject({
        status: 400,
        headers: { 'content-type': 'application/problem+json' },
      });
      expect(answer.json.issues.map(({ field }) => field)).toEqual(['id', 'items[1].count']);
      expect(answer.text).not.toMatch(/\.ts|flow0/);
      expect((await call('/', { json: { id: 'a', items: [] } })).status).toBe(200);
    },
  );

  test.each([
    [
      'malformed JSON',
      400,
      /not valid JSON.*line 2/,
      { body: '{\n"a": }', type: 'application/json' },
    ],
    [
      'JSON nested without end',
      400,
      /nest/i,
      { body: '['.repeat(5e4) + ']'.repeat(5e4), type: 'application/json' },
    ],
    [
      'text in an unnamed code page',
      400,
      /ambiguous/,
      { body: Buffer.of(0xcf, 0xf0, 0xe8, 0xe2), type: 'text/plain' },
    ],
    ['a form in an unnamed code page', 400, /ambiguous/, { body: 'a=%CF%F0%E8%E2', type: FORM }],
    ['an unknown charset', 415, /klingon/, { body: 'a', type: 'text/plain; charset=klingon' }],
    ['an unknown compression', 415, /lzma/, { body: 'a', headers: { 'content-encoding': 'lzma' } }],
    ['too many fields', 400, /limit of 10000 fields/, { body: 'a=1&'.repeat(10_001), type: FORM }],
    ['a form without a boundary', 400, /multipart/, { body: 'a', type: 'multipart/form-data' }],
    ['half a form', 400, /multipart/, multipart(partOf('name=a', '1'), '')],
    ['a form without any part', 400, /multipart/, multipart('text', '')],
    ['a part without a name', 400, /no name/, multipart('--b\r\nX-Note: 1\r\n\r\n1\r\n')],
    [
      'an encoded part',
      400,
      /base64/,
      multipart(partOf('name=a\r\nContent-Transfer-Encoding: base64', 'YQ==')),
    ],
    ['too many parts', 400, /limit of 10000/, multipart(partOf('name=a', '1').repeat(10_001))],
  ])('with %s gets %i and the cause', async (_, status, cause, request) => {
    const { call, seen, context } = await gateway(asItIs);
    expect(await call('/', request)).toMatchObject({
      status,
      json: { detail: expect.stringMatching(cause) },
    });
    expect(seen).toEqual([]);
    expect(context.logged.filter(({ level }) => level === 'error')).toEqual([]);
  });

  test('gets 413 above the limit, however the body travels, and passes at the limit', async () => {
    const { call, seen } = await gateway(
      (g) => g.maxBodyBytes(1000),
      () => 'ok',
    );
    const ways = [
      (body) => ({ body }),
      (body) => ({ body, headers: { 'transfer-encoding': 'chunked' } }),
      (body) => ({ body: gzipSync(body), headers: { 'content-encoding': 'gzip' } }),
    ];
    for (const way of ways) {
      expect(await call('/', way('x'.repeat(1001)))).toMatchObject({
        status: 413,
        json: { detail: 'The body is larger than the limit of 1000 bytes.' },
      });
      expect((await call('/', way('x'.repeat(1000)))).status).toBe(200);
    }
    expect(seen).toHaveLength(3);
  });

  test('that announces more than 10 MiB is refused before it sends any', async () => {
    const { url } = await gateway(asItIs);
    const headers = { 'content-length': 10 * 1024 * 1024 + 1, expect: '100-continue' };
    const { request, answer } = begin(url, { method: 'POST', headers });
    let wasInvited = false;
    request.on('continue', () => (wasInvited = true));
    expect((await answer()).status).toBe(413);
    expect(wasInvited).toBe(false);
  });

  test('that is still sending a large body gets to read its 413', async () => {
    const { call } = await gateway(asItIs, undefined, { server: { maxBodyBytes: 1000 } });
    const headers = { connection: 'keep-alive' };
    expect((await call('/', { body: Buffer.alloc(8_000_000), headers })).status).toBe(413);
  });
});
