import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { connect } from 'node:net';
import { promisify } from 'node:util';
import { beforeAll, describe, expect, test } from '@jest/globals';
import { Http } from '@millrace/adapters-http';
import { until } from '#test/waiting';
import { certificateFor, describeWithProgram } from './certificates.js';
import { answering, asItIs, caller, defer, gateway, listen, startPeer } from './rig.js';

/** Writes to a server. `closed` gives all that it said, once it has hung up. */
async function say(port, text) {
  const socket = connect(port, '127.0.0.1').on('error', () => {});
  defer(() => void socket.destroy());
  let said = '';
  socket.on('data', (chunk) => (said += chunk));
  const closed = new Promise((resolve) => socket.on('close', () => resolve(said)));
  await once(socket, 'connect');
  socket.write(text);
  return { socket, closed };
}

/** A stand-in for a forward proxy. It notes what it is asked, and passes all on to one local port. */
async function startForwardProxy(port) {
  const asked = [];
  const note = ({ method, url, headers }) =>
    asked.push([method, url, headers['proxy-authorization']]);
  const server = createServer((incoming, response) => {
    note(incoming);
    const { method, headers, url } = incoming;
    const forwarded = request({
      host: '127.0.0.1',
      port,
      method,
      headers,
      path: new URL(url).pathname,
      agent: false,
    });
    incoming
      .pipe(forwarded)
      .on('response', (answer) =>
        answer.pipe(response.writeHead(answer.statusCode, answer.headers)),
      );
  }).on('connect', (incoming, socket) => {
    note(incoming);
    const upstream = connect(port, '127.0.0.1', () => socket.write('HTTP/1.1 200 OK\r\n\r\n'));
    for (const end of [socket, upstream]) defer(() => void end.on('error', () => {}).destroy());
    socket.pipe(upstream).pipe(socket);
  });
  const url = await listen(server);
  return { url, asked };
}

const HELLO = answering(200, { 'content-type': 'text/plain' }, 'hello');
const askThrough = async (options, url) =>
  (await caller(Http.outboundGateway(Http.client(options), url))).ask();

describe('a server', () => {
  test('is for this machine only unless told otherwise, and refuses wrong options', async () => {
    expect((await gateway(asItIs)).url).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
    expect(() => Http.server({ prot: 1 })).toThrow('prot');
    expect(() => Http.server({ tls: {} })).toThrow('a key and a cert');
  });

  test.each([
    ['is not HTTP', 400, 'hello\r\n\r\n', {}],
    [
      'has two lengths',
      400,
      'POST / HTTP/1.1\r\nHost: a\r\nContent-Length: 1\r\nContent-Length: 2\r\n\r\nab',
      {},
    ],
    [
      'has oversized headers',
      431,
      `GET / HTTP/1.1\r\nHost: a\r\nX: ${'x'.repeat(17_000)}\r\n\r\n`,
      {},
    ],
    ['stalls in its headers', 408, 'GET / HTTP/1.1\r\n', { headersTimeout: 400 }],
    [
      'stalls in its body',
      408,
      'POST / HTTP/1.1\r\nHost: a\r\nContent-Length: 9\r\n\r\nhalf',
      { receiveTimeout: 400 },
    ],
  ])('refuses a request that %s with %i, and serves others', async (_, status, text, options) => {
    const { server, call, seen } = await gateway(asItIs, undefined, { server: options });
    expect(await (await say(server.port, text)).closed).toContain(`HTTP/1.1 ${status}`);
    expect(seen).toEqual([]);
    await until(async () => (await call('/', { json: 1 })).json === 1);
  });

  test('closes a connection that is left unused, before or after a request', async () => {
    const { server } = await gateway(asItIs, undefined, {
      server: { idleTimeout: 50, headersTimeout: 1000 },
    });
    const [used, unused] = [
      await say(server.port, 'GET / HTTP/1.1\r\nHost: a\r\n\r\n'),
      await say(server.port, ''),
    ];
    expect(await used.closed).toContain('200 OK');
    expect(await unused.closed).not.toContain('200');
  });

  test('closes connections above its limit, until there is room again', async () => {
    const { server, call } = await gateway(asItIs, undefined, { server: { maxConnections: 1 } });
    const { socket } = await say(server.port, 'GET / HTTP/1.1\r\nHost: a\r\n\r\n');
    await once(socket, 'data');
    await expect(call('/')).rejects.toMatchObject({
      code: expect.stringMatching(/ECONNRESET|EPIPE/),
    });
    socket.destroy();
    await until(async () => (await call('/')).status === 200);
  });

  test('gives a slow flow all its time, however short the limits for callers are', async () => {
    let finish;
    const { server, call } = await gateway(
      asItIs,
      ({ slow }) => (slow ? new Promise((resolve) => (finish = resolve)) : Buffer.alloc(20_000)),
      { server: { idleTimeout: 20 } },
    );
    const answer = call('/?slow');
    await until(() => finish);
    await (
      await say(server.port, 'GET / HTTP/1.1\r\nHost: a\r\n\r\n')
    ).closed;
    finish('done');
    expect((await answer).text).toBe('done');
  });

  test('answers pipelined requests in their order', async () => {
    const { server } = await gateway(asItIs, ({ n }) => `<${n}>`);
    const get = (n, more = '') => `GET /?n=${n} HTTP/1.1\r\nHost: a\r\n${more}\r\n`;
    const { closed } = await say(server.port, get(1) + get(2) + get(3, 'Connection: close\r\n'));
    expect((await closed).match(/<\d>/g)).toEqual(['<1>', '<2>', '<3>']);
  });
});

describe('a client', () => {
  test('keeps to its number of connections', async () => {
    const { url, requests } = await startPeer(HELLO);
    const { ask } = await caller(Http.outboundGateway(Http.client({ maxConnections: 2 }), url));
    await Promise.all(Array.from({ length: 10 }, () => ask()));
    expect(new Set(requests.map(({ socket }) => socket)).size).toBe(2);
  });

  test('gives up on a server that falls silent in the middle of a body', async () => {
    const { url } = await startPeer((response) => response.write('half'));
    await expect(askThrough({ idleTimeout: 50 }, url)).rejects.toThrow(/Body Timeout/);
  });

  test('calls through a proxy, with its credentials', async () => {
    const { url, port } = await startPeer(HELLO);
    const proxy = await startForwardProxy(port);
    expect(await askThrough({ proxy: proxy.url.replace('//', '//ann:sesame@') }, `${url}/a`)).toBe(
      'hello',
    );
    expect(proxy.asked).toEqual([['POST', `${url}/a`, `Basic ${btoa('ann:sesame')}`]]);
  });

  test("follows the environment's proxy only when told to, and its exceptions", async () => {
    const { url, port } = await startPeer(HELLO);
    const proxy = await startForwardProxy(port);
    const { env } = process;
    defer(() => void (process.env = env));
    process.env = { HTTP_PROXY: proxy.url };
    await askThrough({}, `${url}/untold`);
    await askThrough({ proxy: 'env' }, `${url}/told`);
    process.env.NO_PROXY = '127.0.0.1';
    await askThrough({ proxy: 'env' }, `${url}/excepted`);
    expect(proxy.asked).toEqual([['POST', `${url}/told`, undefined]]);
  });
});

describeWithProgram('openssl', 'version')('TLS', () => {
  let shop, ann;
  beforeAll(() => void ([shop, ann] = ['shop', 'ann'].map(certificateFor)));

  test('is served, and a client trusts only what it is told to', async () => {
    const { url } = await gateway(asItIs, (_, headers) => headers.http_requestUrl, {
      server: { tls: shop },
    });
    expect(await askThrough({ tls: { ca: shop.cert } }, url)).toMatch(/^https:\/\/127/);
    await expect(askThrough({}, url)).rejects.toThrow(/self.signed certificate/);
  });

  test('tells who calls by a certificate that the server trusts, and by no other', async () => {
    const { url } = await gateway(
      (g) => g.authenticate(({ certificate }) => certificate && { name: certificate.subject }),
      (_, headers) => headers.http_userPrincipal.name,
      { server: { tls: { ...shop, ca: ann.cert, requestCert: true, rejectUnauthorized: false } } },
    );
    const as = (identity) => askThrough({ tls: { ca: shop.cert, ...identity } }, url);
    expect(await as(ann)).toBe('CN=ann');
    await expect(as(certificateFor('ann'))).rejects.toMatchObject({ status: 401 });
    await expect(as({})).rejects.toMatchObject({ status: 401 });
  });

  test('is tunnelled through a proxy, and still verified', async () => {
    const { url, port } = await startPeer(HELLO, shop);
    const proxy = await startForwardProxy(port);
    expect(await askThrough({ proxy: proxy.url, tls: { ca: shop.cert } }, url)).toBe('hello');
    expect(proxy.asked).toEqual([['CONNECT', `127.0.0.1:${port}`, undefined]]);
    await expect(askThrough({ proxy: proxy.url }, url)).rejects.toThrow(/self.signed certificate/);
  });

  test('is not left for plain HTTP by a redirect', async () => {
    const plain = await startPeer();
    const { url } = await startPeer(answering(307, { location: plain.url }), shop);
    await expect(askThrough({ tls: { ca: shop.cert } }, url)).rejects.toMatchObject({
      status: 307,
    });
    expect(plain.requests).toEqual([]);
  });
});

describeWithProgram('curl', '--version')('curl', () => {
  async function curl(args, input = '') {
    const running = promisify(execFile)('curl', [
      '-q',
      '-sS',
      '--noproxy',
      '*',
      '-w',
      ' %{http_code}',
      ...args,
    ]);
    running.child.stdin.on('error', () => {}).end(input);
    return (await running).stdout;
  }

  test.each([
    ['JSON', ['-H', 'Content-Type: application/json', '-d', '{"a":"é"}'], '{"a":"é"} 200'],
    ['a form', ['--data-urlencode', 'a=é &', '-d', 'a=2'], '{"a":["é &","2"]} 200'],
    ['a query', ['-G', '--data-urlencode', 'a=é &'], '{"a":["é &"]} 200'],
    ['a chunked upload', ['-X', 'POST', '-T', '-'], 'input 200'],
  ])('sends %s', async (_, args, output) => {
    const { url } = await gateway(asItIs, undefined, { path: '/in' });
    expect(await curl([...args, `${url}/in`], 'input')).toBe(output);
  });

  test('sends a large file in a form once it is invited, and is spared one that is too large', async () => {
    const { url, seen } = await gateway(
      (g) => g.maxBodyBytes(3_000_000),
      () => 'ok',
    );
    const args = [
      '--expect100-timeout',
      '60',
      '-F',
      'note=é',
      '-F',
      'scan=@-;filename=reçu.bin;type=image/png',
      url,
    ];
    const content = Buffer.alloc(2_000_000, '\r\n--\0');
    expect(await curl(args, content)).toBe('ok 200');
    expect(seen[0].payload).toMatchObject({
      note: ['é'],
      scan: [{ filename: 'reçu.bin', contentType: 'image/png' }],
    });
    expect(seen[0].payload.scan[0].content.equals(content)).toBe(true);
    expect(await curl(args, Buffer.concat([content, content]))).toMatch(
      /limit of 3000000 bytes.* 413$/,
    );
  });

  test('reads events', async () => {
    const { url } = await gateway(asItIs, async function* () {
      yield Http.event({ a: 1 }, { id: '1' });
    });
    expect(await curl(['-N', '-H', 'Accept: text/event-stream', url])).toBe(
      'id: 1\ndata: {"a":1}\n\n 200',
    );
  });
});
