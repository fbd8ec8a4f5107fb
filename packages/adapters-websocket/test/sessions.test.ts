import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { connect } from 'node:net';
import { describe, expect, test } from '@jest/globals';
import { Http, ResponseStatusError } from '@millrace/adapters-http';
import { WebSockets } from '@millrace/adapters-websocket';
import { ChannelSecurity, parseJson } from '@millrace/core';
import { MessageChannels } from '@millrace/dsl';
import { VirtualClock } from '@millrace/testing';
import { z } from 'zod';
import { deferred, until } from '#test/waiting';
import {
  broadcasting,
  certificate,
  collecting,
  defer,
  dial,
  echoing,
  from,
  HOST,
  run,
  sending,
  serve,
  startPeer,
} from './rig.js';

const MIB = 1024 * 1024;
const numbered = (count) => Array.from({ length: count }, (_, n) => String(n));
const byName = ({ requestParams: { name } }) => name && { name: name[0], roles: name };
const as = (name) => ({ path: `/ws?name=${name}` });
const parked = async (context, count) => {
  await until(async () => (await context.deadLetters.size()) >= count);
  return (await context.deadLetters.list()).map(({ message }) => String(message.payload));
};

describe('an inbound adapter', () => {
  test('gives text, with the session, its attributes and its user', async () => {
    const { dial, arrival, seen, server, context } = await serve(collecting, {
      path: ['/ws', '/rooms/{room}'],
      subProtocols: ['v2', 'v1'],
      authenticate: byName,
      attributes: ({ cookies }) => ({ language: cookies.language }),
    });
    const headers = { cookie: 'language=fr' };
    const ws = await dial({ path: '/rooms/caf%C3%A9?name=ann', headers, protocols: ['v1', 'v2'] });
    ws.send('é€😀');
    ws.send('');
    expect(await arrival(2)).toEqual(['é€😀', '']);
    const [user, attributes] = [
      { name: 'ann', roles: ['ann'] },
      { room: 'café', language: 'fr' },
    ];
    const { sessionId: id, session } = await context.event('opened');
    expect(session).toEqual({ id, user, attributes, protocol: 'v2', remoteAddress: HOST });
    expect(server.sessions).toEqual([session]);
    expect(seen[0].headers).toEqual({
      id: expect.any(String),
      timestamp: expect.any(Number),
      simpSessionId: id,
      simpSessionAttributes: attributes,
      simpUser: user,
    });
    ws.close(4000, 'bye');
    expect(await context.event('closed')).toMatchObject({ session, code: 4000, reason: 'bye' });
    expect(server.sessions).toEqual([]);
  });

  test.each([
    ['text', ['"a"', '1']],
    ['json', ['a', 1]],
    ['bytes', [Buffer.from('"a"'), Buffer.from('1')]],
    ['auto', ['"a"', Buffer.from('1')]],
  ])('reads a text and a binary message as %s', async (type, payloads) => {
    const { dial, arrival } = await serve((server, keep) =>
      from(WebSockets.inboundAdapter(server).payloadType(type)).handle(keep),
    );
    const ws = await dial();
    ws.send('"a"');
    ws.send(Buffer.from('1'));
    expect(await arrival(2)).toEqual(payloads);
  });

  test('parks bytes that are no text as they came, and goes on', async () => {
    const { dial, arrival, context } = await serve(collecting);
    const ws = await dial();
    ws.send(Buffer.of(0xff));
    ws.send('next');
    expect(await arrival(1)).toEqual(['next']);
    await parked(context, 1);
    expect((await context.deadLetters.list())[0].message.payload).toEqual(Buffer.of(0xff));
  });

  test('joins fragments, also where they cut a character', async () => {
    const { dial, arrival } = await serve(collecting);
    const ws = await dial();
    for (const [at, byte] of [...Buffer.from('é€😀')].entries())
      ws.send(Buffer.of(byte), { binary: false, fin: at === 8 });
    expect(await arrival(1)).toEqual(['é€😀']);
  });

  test('leaves data with the peer while its flow is full, and does not call that silence', async () => {
    const [clock, gate] = [new VirtualClock(), deferred()];
    const { dial, arrival, server } = await serve(
      (server, keep) =>
        from(WebSockets.inboundAdapter(server), (e) => e.maxUnsettled(1)).handle(
          (text) => (keep(text.trim()), gate.promise),
        ),
      { clock },
    );
    const ws = await dial();
    const paused = ws.roundTrip();
    for (const text of ['a', 'b']) ws.send(text);
    for (const text of numbered(40)) ws.send(text.padEnd(MIB));
    await Promise.all([paused, arrival(1)]);
    await clock.advance('5m');
    expect([server.sessions.length, ws.bufferedAmount > MIB]).toEqual([1, true]);
    gate.resolve();
    expect(await arrival(42)).toEqual(['a', 'b', ...numbered(40)]);
  });

  test('parks what its flow had no room for when it stops, and says that it goes away', async () => {
    const gate = deferred();
    const { dial, arrival, context } = await serve((server, keep) =>
      from(WebSockets.inboundAdapter(server), (e) => e.maxUnsettled(1)).handle(
        (text) => (keep(text), gate.promise),
      ),
    );
    const ws = await dial();
    const left = [];
    context.events.on('parked', ({ message }) => left.push(String(message.payload)));
    await Promise.all(['a', 'b', 'c'].map(ws.put));
    await arrival(1);
    const stopped = context.stop();
    await until(() => !context.endpoint('flow0.source').running);
    gate.resolve();
    await stopped;
    expect(left).toEqual(['b', 'c']);
    expect((await ws.over).code).toBe(1001);
  });

  test('keeps its sessions and loses nothing when its flow is replaced', async () => {
    const { dial, arrival, context, server, seen } = await serve(collecting);
    const ws = await dial();
    const sent = (async () => {
      for (const text of numbered(200)) await ws.put(text).then(ws.roundTrip);
    })();
    for (const count of [1, 50, 100]) {
      await arrival(count);
      const next = collecting(server, (payload) => void seen.push({ payload }));
      await context.getRegistration('flow0').replace(next.get());
    }
    await sent;
    expect(await arrival(200)).toEqual(numbered(200));
  });

  test('that is stopped gets, once it starts again, what an open session sent meanwhile', async () => {
    const { dial, arrival, context } = await serve((s, keep) => [collecting(s, keep), sending(s)]);
    await context.getRegistration('flow0').stop();
    const [staying, leaving] = [await dial(), await dial()];
    await staying.put('later');
    leaving.send('orphan');
    leaving.close();
    expect(await parked(context, 1)).toEqual(['orphan']);
    await context.getRegistration('flow0').start();
    expect(await arrival(1)).toEqual(['later']);
  });

  test('is the only one of its server', async () => {
    const twice = serve((s, keep) => [collecting(s, keep), echoing(s, keep)]);
    await expect(twice).rejects.toThrow('can have only one inbound endpoint');
  });

  test("runs each message as its own user, also behind another's and when it is redelivered", async () => {
    const [gate, ran] = [deferred(), []];
    const { dial, context } = await serve(
      (server) =>
        from(WebSockets.inboundAdapter(server), (e) =>
          e.concurrency(1).redelivery((r) => r.fixedBackoff(1)),
        ).handle(async (text, { deliveryAttempt }) => {
          ran.push(`${text} as ${context.identity?.name}`);
          await gate.promise;
          if (text === 'bob' && !deliveryAttempt) throw new Error('Not yet.');
        }),
      { authenticate: byName },
    );
    for (const name of ['ann', 'bob']) {
      const ws = await dial(as(name));
      await ws.put(name).then(ws.roundTrip);
    }
    gate.resolve();
    await until(() => ran.length === 3);
    expect(ran).toEqual(['ann as ann', 'bob as bob', 'bob as bob']);
  });
});

describe('an inbound gateway', () => {
  const answering = (work, configure = (spec) => spec, options = {}) =>
    serve((s) => from(configure(WebSockets.inboundGateway(s))).handle(work), options);

  test('answers one message at a time on a session, and sessions side by side', async () => {
    const gate = deferred();
    const { dial } = await answering(async (text) => {
      if (text === 'slow') await gate.promise;
      return text === 'silent' ? undefined : text.toUpperCase();
    });
    const [first, second] = [await dial(), await dial()];
    for (const text of ['slow', 'silent', 'quick']) first.send(text);
    second.send('other');
    expect(await second.heard(1)).toEqual(['OTHER']);
    gate.resolve();
    expect(await first.heard(2)).toEqual(['SLOW', 'QUICK']);
  });

  test.each([
    ['fails', '{"n":1}', 1011, 'The message could not be handled.'],
    ['is denied', '{"n":2}', 1008, 'Access is denied.'],
    ['cannot read the message', '{', 1007, expect.stringContaining('JSON')],
    ['finds the message invalid', '{"n":"é"}', 1007, expect.stringMatching(/^n: é+$/)],
  ])('closes the session when its flow %s', async (_, text, code, reason) => {
    const guarded = MessageChannels.direct().interceptor(ChannelSecurity.policies({ send: ['x'] }));
    const { dial, context, seen } = await serve((server, keep) =>
      from(WebSockets.inboundGateway(server).payloadType('json'))
        .validate(z.object({ n: z.number('é'.repeat(100)) }))
        .handle((order) => (order.n === 1 ? Promise.reject(new Error('secret_table')) : order))
        .channel(guarded)
        .handle(keep),
    );
    const ws = await dial();
    ws.send(text);
    ws.send('{"n":1}');
    expect(await ws.over).toEqual({ code, reason });
    expect([ws.received, seen, context.eventsOf('error').length]).toEqual([[], [], 1]);
  });

  test('does not tell the peer of something else that cannot be read', async () => {
    const { dial } = await answering(() => parseJson('{', { what: 'secret.json' }));
    const ws = await dial();
    ws.send('a');
    expect(await ws.over).toEqual({ code: 1011, reason: 'The message could not be handled.' });
  });

  test("answers a failure with its error flow's reply, and goes on", async () => {
    const { dial } = await serve((server) => [
      from(WebSockets.inboundGateway(server).payloadType('json').errorChannel('errors')).handle(
        (value) => value,
      ),
      from('errors').handle(({ code }) => ({ code })),
    ]);
    const ws = await dial();
    for (const text of ['{', '[1]']) ws.send(text);
    expect(await ws.heard(2)).toEqual(['{"code":"INVALID_JSON"}', '[1]']);
  });

  test('closes the session when the reply is late', async () => {
    const [clock, begun] = [new VirtualClock(), deferred()];
    const never = () => (begun.resolve(), new Promise(() => {}));
    const { dial, context } = await answering(never, (g) => g.replyTimeout('2s'), { clock });
    const ws = await dial();
    ws.send('a');
    await begun.promise;
    await clock.advance('2s');
    expect((await ws.over).code).toBe(1011);
    expect((await context.event('error')).error.code).toBe('REPLY_TIMEOUT');
    await context.stop({ grace: 0 });
  });

  test('does not hold up a stop with a request that never ends', async () => {
    const begun = deferred();
    const never = () => (begun.resolve(), new Promise(() => {}));
    const { dial, context } = await answering(never, (g) => g.replyTimeout(-1));
    const ws = await dial();
    for (const text of ['a', 'b']) ws.send(text);
    await begun.promise;
    expect((await context.stop({ grace: 0 })).drained).toBe(false);
    expect(ws.received).toEqual([]);
    await ws.over;
  });

  test('still handles the messages of a peer that has left', async () => {
    const { dial, arrival } = await serve(echoing);
    const ws = await dial();
    for (const text of numbered(3)) ws.send(text);
    ws.close();
    expect(await arrival(3)).toEqual(numbered(3));
  });
});

describe("a server's outbound adapter", () => {
  test('sends text, JSON and bytes to the session that is named, and to no other', async () => {
    const { dial, context, server } = await serve(sending);
    const [first, second] = [await dial(), await dial()];
    const [{ id: simpSessionId }] = server.sessions;
    for (const payload of ['é', { n: 1 }, null, Buffer.of(0xff)])
      await context.send('out', payload, {
        simpSessionId,
        contentType: 'text/plain;charset=latin1',
      });
    expect(server.closeSession(simpSessionId, 4001, 'done')).toBe(true);
    expect(await first.over).toEqual({ code: 4001, reason: 'done' });
    expect(first.received).toEqual(['é', '{"n":1}', 'null', Buffer.of(0xff)]);
    await second.roundTrip();
    expect([second.received, server.closeSession(simpSessionId)]).toEqual([[], false]);
    expect(() => server.closeSession(simpSessionId, 1006)).toThrow('1006 is no close code');
  });

  test.each([
    [{}, 'use broadcast()'],
    [{ simpSessionId: 'gone' }, "no open session 'gone'"],
  ])('fails a message with the headers %j', async (headers, reason) => {
    const { context } = await serve(sending);
    await expect(context.send('out', 'a', headers)).rejects.toMatchObject({
      code: 'UNKNOWN_SESSION',
      message: expect.stringContaining(reason),
    });
  });

  test('broadcasts to all sessions, or to those that a function selects', async () => {
    const to = (server, audience) => WebSockets.outboundAdapter(server).broadcast(audience);
    const { dial, context } = await serve(
      (server) => [
        broadcasting(server),
        from('one').handle(to(server, ({ user }, note) => user.name === note.to)),
        from('late').handle(to(server, async () => false)),
      ],
      { authenticate: byName },
    );
    await context.send('all', 'to nobody');
    const [ann, bob] = [await dial(as('ann')), await dial(as('bob'))];
    await context.send('one', { to: 'bob' });
    await context.send('late', 'secret');
    await context.send('all', 'news');
    expect(await ann.heard(1)).toEqual(['news']);
    expect(await bob.heard(2)).toEqual(['{"to":"bob"}', 'news']);
  });

  test('without an inbound one reports what peers send, and goes on hearing them', async () => {
    const { dial, context } = await serve(sending);
    const ws = await dial();
    await ws.put('hello').then(ws.roundTrip);
    expect(String((await context.event('dropped')).payload)).toBe('hello');
  });
});

describe('a slow peer', () => {
  test('is cut off once too much waits for it, and another misses nothing', async () => {
    const { dial, context, server } = await serve(broadcasting, { sendTimeLimit: -1 });
    const [slow, quick] = [await dial(), await dial()];
    slow.pause();
    let count = 0;
    while (server.sessions.length > 1) {
      await context.send('all', Buffer.alloc(200_000));
      await quick.heard(++count);
    }
    expect((await context.event('error')).error.message).toContain('524288 bytes');
    await context.send('all', 'last');
    expect((await quick.heard(count + 1)).at(-1)).toBe('last');
  });

  test('is cut off when it leaves a message unread, and that send fails', async () => {
    const clock = new VirtualClock();
    const { dial, context, server } = await serve(sending, { clock });
    (await dial()).pause();
    const [{ id: simpSessionId }] = server.sessions;
    const sent = context.send('out', Buffer.alloc(48 * MIB), { simpSessionId }).catch((e) => e);
    await clock.advance(9999);
    expect(server.sessions).toHaveLength(1);
    await clock.advance(1);
    expect((await sent).message).toContain('unread for 10000 ms (sendTimeLimit)');
  });

  test.each(['ws', 'wss'])(
    'is not one that gets a burst, or a large message, over %s',
    async (scheme) => {
      const tls = scheme === 'wss' ? certificate() : undefined;
      const { dial, context } = await serve(broadcasting, { tls, sendBufferSizeLimit: 1000 });
      const ws = await dial({ ca: tls?.cert });
      await Promise.all(numbered(20).map((text) => context.send('all', text.padEnd(500))));
      await ws.heard(20);
      await context.send('all', Buffer.alloc(8 * MIB));
      await context.send('all', 'last');
      expect((await ws.heard(22)).at(-1)).toBe('last');
    },
  );
});

describe('a handshake', () => {
  test.each([
    [[], undefined, true],
    [[], 'http://shop.test', true],
    [[], 'http://shop.test:81', false],
    [[], 'http://other.test', false],
    [[], 'null', false],
    [[], '', false],
    [['https://*.example.com'], 'https://a.example.com', true],
    [['https://*.example.com'], 'https://a.example.com.test', false],
    [['https://*.example.com'], 'http://a.example.com', false],
    [['*'], 'http://other.test', true],
  ])('with %j allowed, from the origin %j, succeeds: %s', async (allowedOrigins, origin, isIn) => {
    const { dial } = await serve(collecting, { allowedOrigins });
    const headers = { host: 'shop.test', ...(origin !== undefined && { origin }) };
    const status = await dial({ headers }).then(
      () => 101,
      (error) => error.status,
    );
    expect(status).toBe(isIn ? 101 : 403);
  });

  test.each([
    [401, () => undefined, 'Unauthorized'],
    [429, () => Promise.reject(new ResponseStatusError(429, 'Later.')), 'Later.'],
    [500, () => Promise.reject(new Error('secret_table')), 'The request could not be handled.'],
  ])('that is not authenticated gets %i', async (status, authenticate, detail) => {
    const { dial, context } = await serve(collecting, { authenticate });
    await expect(dial()).rejects.toMatchObject({ status, detail });
    expect((await context.event('refused')).address).toBe(HOST);
  });

  test('has only so long, and counts as a session meanwhile', async () => {
    const [clock, asked] = [new VirtualClock(), deferred()];
    const authenticate = (request) => byName(request) ?? (asked.resolve(), new Promise(() => {}));
    const { dial } = await serve(collecting, { clock, authenticate, maxSessions: 1 });
    const stalled = dial().catch((error) => error);
    await asked.promise;
    await expect(dial(as('ann'))).rejects.toThrow('limit of 1 sessions');
    await clock.advance('30s');
    expect((await stalled).detail).toContain('handshakeTimeout');
    await dial(as('ann'));
    await expect(dial(as('bob'))).rejects.toMatchObject({ status: 503 });
  });

  test('may be given up by a peer while it is authenticated', async () => {
    const [asked, user] = [deferred(), deferred()];
    const authenticate = ({ native }) => (asked.resolve(native.socket), user.promise);
    const { dial, http, server } = await serve(collecting, { authenticate });
    const socket = connect(http.port, HOST);
    socket.write(
      'GET /ws HTTP/1.1\r\nhost: a\r\nconnection: upgrade\r\nupgrade: websocket\r\n\r\n',
    );
    await asked.promise;
    socket.resetAndDestroy();
    user.resolve({ name: 'ann' });
    await dial();
    expect(server.sessions).toHaveLength(1);
  });
});

describe('a session', () => {
  test.each([
    ['a message over the limit', (ws) => ws.send(Buffer.alloc(MIB + 1)), 1009, '1048576 bytes'],
    [
      'the length of 2 GiB',
      (ws) => ws._socket.write(Buffer.from('82ff000000008000000000000000', 'hex')),
      1009,
      'maxMessageSize',
    ],
    ['text that is not UTF-8', (ws) => ws.send(Buffer.of(0xff), { binary: false }), 1007, 'UTF-8'],
    ['no frame', (ws) => ws._socket.write('GET / HTTP/1.1\r\n'), 1002, 'Invalid WebSocket frame'],
  ])('that sends %s is closed, and no other', async (_, misbehave, code, reason) => {
    const { dial, context, arrival } = await serve(collecting);
    const [bad, good] = [await dial(), await dial()];
    misbehave(bad);
    expect((await bad.over).code).toBe(code);
    expect((await context.event('error')).error.message).toContain(reason);
    good.send('a'.repeat(MIB));
    expect((await arrival(1)).map(({ length }) => length)).toEqual([MIB]);
  });

  test('is cut off after two silent heartbeats, unless it answers the pings', async () => {
    const clock = new VirtualClock();
    const { dial, context, server } = await serve(collecting, { clock });
    const [dead, alive] = [await dial({ autoPong: false }), await dial()];
    for (const open of [2, 2, 1, 1, 1]) {
      await Promise.all([once(alive, 'ping'), clock.advance('30s')]);
      await alive.roundTrip();
      expect(server.sessions).toHaveLength(open);
    }
    expect((await dead.over).code).toBe(1006);
    expect((await context.event('error')).error.message).toContain('silent for 60000 ms');
  });
});

describe('an HTTP server', () => {
  const withPage = (server, keep, http) => [
    echoing(server, keep),
    from(Http.inboundGateway(http, '/page')).handle((body) => `page ${body}`),
  ];

  test('serves requests beside WebSockets, also those that offer HTTP/2', async () => {
    const { dial, http } = await serve(withPage);
    const ws = await dial();
    const headers = { connection: 'upgrade', upgrade: 'h2c', 'content-type': 'text/plain' };
    const call = request(`${http.url}/page`, { method: 'POST', headers, agent: false }).end('1');
    const [response] = await once(call, 'response');
    expect((await response.toArray()).join('')).toBe('page 1');
    expect((await fetch(`${http.url}/ws`)).status).toBe(426);
    await expect(dial({ path: '/page' })).rejects.toMatchObject({ status: 404 });
    ws.send('still here');
    expect(await ws.heard(1)).toEqual(['still here']);
  });

  test('has a WebSocket path only while a flow uses it', async () => {
    const { dial, context, http } = await serve(withPage);
    const rival = from(WebSockets.inboundAdapter(WebSockets.server(http, '/ws'))).handle(() => {});
    await expect(context.register('rival', rival.get())).rejects.toThrow('has the path /ws');
    const ws = await dial();
    await context.getRegistration('flow0').stop();
    expect((await ws.over).code).toBe(1001);
    await expect(dial()).rejects.toMatchObject({ status: 404 });
    await context.getRegistration('flow0').start();
    await dial();
  });

  test("of an application passes its handshakes to a mount, and keeps the application's own", async () => {
    const mount = Http.mount();
    await run(echoing(WebSockets.server(mount, '/ws'), (text) => text));
    const own = [];
    const application = createServer().on('upgrade', (request, socket, head) =>
      mount.upgrade(request, socket, head, () => (own.push(request.url), socket.destroy())),
    );
    await once(application.listen(0, HOST), 'listening');
    defer(() => void application.close());
    const url = `ws://${HOST}:${application.address().port}`;
    const ws = await dial(`${url}/ws`);
    ws.send('hello');
    expect(await ws.heard(1)).toEqual(['hello']);
    await expect(dial(`${url}/own`)).rejects.toThrow();
    expect(own).toEqual(['/own']);
  });
});

describe('a client', () => {
  const reconnect = { initialDelay: 1 };

  test('shares one session, and misses no message that comes before its inbound flow is ready', async () => {
    const [peer, other] = [await startPeer((ws) => ws.send('welcome')), await startPeer()];
    const [client, seen] = [WebSockets.client(peer.url), []];
    // Another connection takes some turns of the event loop to open.
    const between = from('other').handle(WebSockets.outboundAdapter(WebSockets.client(other.url)));
    const inbound = collecting(client, (text) => void seen.push(text));
    const context = await run([sending(client), between, inbound]);
    await until(() => seen.length > 0);
    await context.send('out', { n: 1 });
    expect(await peer.sockets[0].heard(1)).toEqual(['{"n":1}']);
    expect([seen, peer.sockets.length]).toEqual([['welcome'], 1]);
    await context.stop();
    expect((await peer.sockets[0].over).code).toBe(1001);
  });

  test('connects again after a loss, with fresh headers and its greeting', async () => {
    const peer = await startPeer();
    let token = 0;
    const client = WebSockets.client(peer.url, {
      reconnect,
      subProtocols: ['v1'],
      headers: async () => ({ authorization: `Bearer ${++token}` }),
      greeting: () => ({ subscribe: 'prices' }),
    });
    await run(echoing(client, (text) => text.toUpperCase()));
    await peer.sockets[0].heard(1);
    peer.sockets[0].terminate();
    const again = await until(() => peer.sockets[1]);
    again.send('ping');
    expect(await again.heard(2)).toEqual(['{"subscribe":"prices"}', 'PING']);
    expect([again.request.headers.authorization, again.protocol]).toEqual(['Bearer 2', 'v1']);
  });

  test('gives up on a silent server, and connects again', async () => {
    const [clock, peer] = [new VirtualClock(), await startPeer(undefined, { autoPong: false })];
    const context = await run(sending(WebSockets.client(peer.url, { heartbeat: '1s' })), { clock });
    await clock.advance('3s');
    expect((await context.event('error')).error.message).toContain('silent for 2000 ms');
    await until(async () => (await clock.advance(50), peer.sockets[1]));
  });

  test('delivers what it had read from a lost session when its flow has room again', async () => {
    const [gate, seen] = [deferred(), []];
    const peer = await startPeer((ws) => {
      if (peer.sockets.length > 1) return;
      for (const text of numbered(5)) ws.send(text);
      ws.close();
    });
    const source = WebSockets.inboundAdapter(WebSockets.client(peer.url, { reconnect }));
    await run(from(source, (e) => e.maxUnsettled(1)).handle((n) => (seen.push(n), gate.promise)));
    await until(() => seen.length > 0);
    gate.resolve();
    await until(() => seen.length === 5 && peer.sockets[1]);
    expect(seen).toEqual(numbered(5));
  });

  test('that is refused fails the start, and shows no secret', async () => {
    const peer = await startPeer(undefined, { verifyClient: () => false });
    const url = `ws://ann:hunter2@${HOST}:${peer.port}/hunter2?key=hunter2`;
    const { message } = await run(sending(WebSockets.client(url))).catch((error) => error);
    expect(message).toMatch(new RegExp(`${peer.url}.*401`));
    expect(message).not.toContain('hunter2');
  });

  test('talks over TLS to a server that it trusts, and to no other', async () => {
    const tls = certificate();
    const { url, arrival } = await serve(collecting, { tls });
    await expect(run(sending(WebSockets.client(`${url}/ws`)))).rejects.toThrow('self-signed');
    const context = await run(sending(WebSockets.client(`${url}/ws`, { tls: { ca: tls.cert } })));
    await context.send('out', 'hello');
    expect(await arrival(1)).toEqual(['hello']);
  });
});

describe('a mistake', () => {
  const http = Http.server();

  test.each([
    [() => WebSockets.server(8080, '/ws'), 'host: expected a server from Http.server'],
    [() => WebSockets.server(http, 'ws'), 'must start with a slash'],
    [() => WebSockets.server(http, '/', { allowedOrigins: ['https://a.test/'] }), 'with no path'],
    [() => WebSockets.server(http, '/', { stomp: true, subProtocols: ['a'] }), 'nothing else'],
    [() => WebSockets.server(http, '/', { maxPayload: 1 }), 'maxPayload'],
    [() => WebSockets.client('http://a.test'), 'ws:// or wss://'],
    [() => WebSockets.client('ws://a.test', { tls: {} }), 'needs a wss:// URL'],
  ])('in a server or client is refused at once (%#)', (make, reason) => {
    expect(make).toThrow(reason);
  });

  test('in an endpoint is listed before the start', async () => {
    const client = WebSockets.client(`ws://${HOST}:1`);
    const flows = [
      from('a').handle(WebSockets.outboundAdapter(client).broadcast().destination('/a')),
      from(WebSockets.inboundAdapter(http).payloadType('xml')).handle(() => {}),
    ];
    const { message } = await run(flows).catch((error) => error);
    for (const text of ['only one session', 'speaks STOMP', 'WebSockets.server', 'payloadType'])
      expect(message).toContain(text);
  });
});
