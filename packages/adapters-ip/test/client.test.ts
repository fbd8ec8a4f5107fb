import { describe, expect, test } from '@jest/globals';
import { Tcp, TcpCodecs, TcpMappers } from '@millrace/adapters-ip';
import { Advices } from '@millrace/dsl';
import { VirtualClock } from '@millrace/testing';
import { startProxy } from '#test/servers/proxy';
import { until } from '#test/waiting';
import {
  deadPort,
  dial,
  from,
  HOST,
  recorder,
  run,
  sender,
  serve,
  shouting,
  startPeer,
} from './rig.js';

const heard = (peer, text, index = 0) => until(() => peer.sockets[index].text().includes(text));

describe('an outbound gateway', () => {
  test('gives each caller on a shared connection its own reply, in order', async () => {
    const peer = await startPeer({ onLine: shouting });
    const { ask } = await sender(Tcp.outboundGateway(peer.client()));
    expect(await Promise.all([...'abcd'].map((each) => ask(each)))).toEqual([...'ABCD']);
    expect(peer.sockets.map((socket) => socket.text())).toEqual(['a\r\nb\r\nc\r\nd\r\n']);
  });

  test("gives a reply the request's headers, its own, and those of its connection", async () => {
    const mapper = TcpMappers.json('tenant');
    const { server } = await serve('inboundGateway', { mapper }, (n, { tenant }) => [n, tenant]);
    const { context } = await sender(
      Tcp.outboundGateway(Tcp.netClient(HOST, server.port, { mapper })),
    );
    const { payload, headers } = await context.exchange('in', 1, { tenant: 'north', dbKey: 4 });
    expect(payload).toEqual([1, 'north']);
    expect(headers).toMatchObject({ tenant: 'north', dbKey: 4, ip_tcp_remotePort: server.port });
    expect(headers.ip_actualConnectionId).toBe(headers.ip_connectionId);
  });

  test('lets a message that came over TCP find its way back', async () => {
    const [peer, server] = [await startPeer({ onLine: shouting }), Tcp.netServer(0)];
    await run(
      from(Tcp.inboundAdapter(server))
        .handle(Tcp.outboundGateway(peer.client()))
        .handle(Tcp.outboundAdapter(server)),
    );
    expect(await (await dial(server.port)).end('a\r\n').over).toBe('A\r\n');
  });

  test('closes the connection when the reply is late, so that nobody else gets it', async () => {
    const clock = new VirtualClock();
    const peer = await startPeer({ onLine: (line, s) => line === 'slow' || shouting(line, s) });
    const gateway = Tcp.outboundGateway(peer.client()).remoteTimeout((_, { wait }) => wait ?? '1m');
    const { ask } = await sender(gateway, { clock });
    const late = expect(ask('slow', { wait: '2s' })).rejects.toMatchObject({
      code: 'REPLY_TIMEOUT',
      message: expect.stringContaining(`127.0.0.1:${peer.port} within 2000 ms (remoteTimeout)`),
    });
    await heard(peer, 'slow');
    await clock.advance('2s');
    await late;
    await peer.sockets[0].over;
    expect(await ask('next')).toBe('NEXT');
  });

  test('closes the connection when advice gives the call up', async () => {
    const [clock, peer] = [new VirtualClock(), await startPeer()];
    const endpoint = (e) => e.advice(Advices.timeout('1s'));
    const { ask } = await sender(Tcp.outboundGateway(peer.client()), { clock, endpoint });
    const givenUp = expect(ask('a')).rejects.toMatchObject({ code: 'TIMEOUT' });
    await heard(peer, 'a');
    await clock.advance('1s');
    await givenUp;
    expect(await peer.sockets[0].over).toBe('a\r\n');
  });

  test('fails a caller that waits too long for the connection, and sends nothing for it', async () => {
    const [clock, peer] = [new VirtualClock(), await startPeer()];
    const { ask } = await sender(Tcp.outboundGateway(peer.client()).requestTimeout('1s'), {
      clock,
    });
    const first = ask('a');
    const second = expect(ask('b')).rejects.toThrow('free within 1000 ms (requestTimeout)');
    await heard(peer, 'a');
    await clock.advance('1s');
    await second;
    peer.sockets[0].end('A\r\n');
    expect([await first, await peer.sockets[0].over]).toEqual(['A', 'a\r\n']);
  });

  test.each([
    ['closes', (socket) => socket.end(), 'The connection is closed'],
    ['sends half a frame', (socket) => socket.end('HA'), 'ended 2 bytes into a frame'],
    ['sends too much', (socket) => socket.write('123456789'), 'limit of 8 bytes'],
  ])('fails at once if the server %s, and then connects anew', async (_, misbehave, reason) => {
    const peer = await startPeer({ onLine: (l, s) => (l === 'a' ? misbehave(s) : shouting(l, s)) });
    const { ask } = await sender(Tcp.outboundGateway(peer.client({ maxMessageSize: 8 })));
    await expect(ask('a')).rejects.toThrow(reason);
    expect(await ask('b')).toBe('B');
  });

  test('takes no frame for the reply that began before the request', async () => {
    const answers = { a: 'A\r\nextra\r\nbegun', b: ' early\r\nB\r\n' };
    const peer = await startPeer({ onLine: (line, socket) => socket.write(answers[line]) });
    const { ask, context } = await sender(Tcp.outboundGateway(peer.client()));
    expect([await ask('a'), await ask('b')]).toEqual(['A', 'B']);
    const strays = context.eventsOf('tcp:correlationFailed');
    expect(strays.map(({ payload }) => String(payload))).toEqual(['extra', 'begun early']);
  });

  test('leaves frames that answer nothing to an inbound adapter of its client', async () => {
    const peer = await startPeer({ onLine: (_, socket) => socket.write('A\r\nnews\r\n') });
    const [client, seen] = [peer.client(), recorder()];
    const others = [from(Tcp.inboundAdapter(client)).handle(seen.step)];
    const { ask } = await sender(Tcp.outboundGateway(client), { others });
    expect([await ask('a'), await seen.arrival(1)]).toEqual(['A', ['news']]);
  });

  test('makes as many exchanges at once as its pool has connections, and reuses them', async () => {
    const held = [];
    const onLine = (...request) => {
      if (held.push(request) === 3) for (const each of held.splice(0)) shouting(...each);
    };
    const peer = await startPeer({ onLine });
    const { ask } = await sender(Tcp.outboundGateway(peer.client({ poolSize: 3 })));
    expect(await Promise.all([...'abcdef'].map((each) => ask(each)))).toEqual([...'ABCDEF']);
    expect(peer.sockets).toHaveLength(3);
  });

  test('gives each exchange a connection of its own if it is single-use', async () => {
    const peer = await startPeer({ onLine: shouting });
    const { ask } = await sender(Tcp.outboundGateway(peer.client({ singleUse: true })));
    expect([await ask('a'), await ask('b')]).toEqual(['A', 'B']);
    expect(await Promise.all(peer.sockets.map(({ over }) => over))).toEqual(['a\r\n', 'b\r\n']);
  });

  test('ends its side after a raw request, and reads the reply to its end', async () => {
    const onOpen = (socket) => socket.on('end', () => socket.end(socket.text().toUpperCase()));
    const peer = await startPeer({ onOpen, allowHalfOpen: true });
    const { ask } = await sender(Tcp.outboundGateway(peer.client({ codec: TcpCodecs.raw() })));
    expect([await ask('a\r\nb'), await ask('c')]).toEqual(['A\r\nB', 'C']);
  });
});

describe('failover', () => {
  test('tries the servers in order, and stays with one for as long as it works', async () => {
    const named = async (name) =>
      startProxy((await startPeer({ onLine: (_, socket) => socket.write(`${name}\r\n`) })).port);
    const [first, second] = [await named('first'), await named('second')];
    const failover = [first, second].map(({ port }) => ({ host: HOST, port }));
    const interceptors = [(c) => ({ handshake: (receive) => (c.send('hello'), receive()) })];
    const client = Tcp.netClient(HOST, await deadPort(), {
      failover,
      interceptors,
      singleUse: true,
    });
    const { ask, context } = await sender(Tcp.outboundGateway(client));
    try {
      expect(await ask('?')).toBe('first');
      first.refuse();
      expect(await ask('?')).toBe('second');
      first.restore();
      expect(await ask('?')).toBe('second');
      second.refuse();
      expect(await ask('?')).toBe('first');
      expect(context.eventsOf('tcp:connectFailed')).toHaveLength(5);
    } finally {
      await Promise.all([first.close(), second.close()]);
    }
  });

  test('names every server when none can be reached', async () => {
    const [port, other] = [await deadPort(), await deadPort()];
    const client = Tcp.netClient(HOST, port, { failover: [{ host: HOST, port: other }] });
    await expect((await sender(Tcp.outboundAdapter(client))).send('a')).rejects.toThrow(
      new RegExp(`Cannot connect to ${HOST}:${port}: .*ECONNREFUSED.*; nor to ${HOST}:${other}`),
    );
  });
});

describe("a client's outbound adapter", () => {
  test('keeps the order of sends that do not wait for each other', async () => {
    const peer = await startPeer();
    const { send, context } = await sender(Tcp.outboundAdapter(peer.client()));
    const lines = Array.from({ length: 500 }, (_, n) => `${n}`);
    await Promise.all(lines.map((line) => send(line)));
    await context.stop();
    expect(await peer.sockets[0].over).toBe(`${lines.join('\r\n')}\r\n`);
  });

  test('has the answers go to an inbound adapter, also on single-use connections', async () => {
    const peer = await startPeer({ onLine: shouting });
    const [client, seen] = [peer.client({ singleUse: true }), recorder()];
    const others = [from(Tcp.inboundAdapter(client)).handle(seen.step)];
    await (await sender(Tcp.outboundAdapter(client), { others })).send('a');
    expect([await seen.arrival(1), await peer.sockets[0].over]).toEqual([['A'], 'a\r\n']);
  });

  test('fails a message that the server does not read, and does not pass half of it off as whole', async () => {
    const clock = new VirtualClock();
    const peer = await startPeer({ onOpen: (socket) => socket.pause(), allowHalfOpen: true });
    const client = peer.client({ codec: TcpCodecs.raw(), soTimeout: -1 });
    const { send, context } = await sender(Tcp.outboundAdapter(client), { clock });
    const failed = expect(send(Buffer.alloc(32 << 20))).rejects.toThrow('(sendTimeout)');
    await context.event('tcp:opened');
    await clock.advance('30s');
    await failed;
    const socket = await until(() => peer.sockets[0]);
    await socket.on('end', () => socket.write('', () => socket.end())).resume().over;
    expect(socket.errored).toMatchObject({ code: 'ECONNRESET' });
  });

  test('leaves no connection behind when its flow is removed, again and again', async () => {
    const [peer, context] = [await startPeer(), await run([])];
    for (let n = 0; n < 30; n++) {
      const flow = from(`in${n}`).handle(Tcp.outboundAdapter(peer.client())).get();
      const registration = await context.register(`flow${n}`, flow);
      await registration.send('a');
      await registration.destroy();
    }
    expect(await Promise.all(peer.sockets.map(({ over }) => over))).toEqual(
      Array(30).fill('a\r\n'),
    );
  });
});

describe('client mode', () => {
  test('has a gateway connect, answer the server, and connect again after a loss', async () => {
    const peer = await startPeer({ onOpen: (socket) => socket.end('ping\r\n') });
    await run(
      from(Tcp.inboundGateway(peer.client({ reconnect: { initialDelay: 5 } }))).transform(
        () => 'pong',
      ),
    );
    await until(() => peer.sockets.length > 1);
    expect([await peer.sockets[0].over, await peer.sockets[1].over]).toEqual([
      'pong\r\n',
      'pong\r\n',
    ]);
  });

  test('starts although the server is down, and pauses ever longer between attempts', async () => {
    const clock = new VirtualClock();
    const client = Tcp.netClient(HOST, await deadPort(), { reconnect: { initialDelay: '1s' } });
    const { context } = await sender(Tcp.outboundAdapter(client).clientMode(), { clock });
    const failures = (count) =>
      until(() => context.logged.filter((e) => e.level === 'warn').length === count);
    await failures(1);
    await clock.advance('1s');
    await failures(2);
    await clock.advance('1s');
    expect(context.eventsOf('tcp:connectFailed')).toHaveLength(2);
    await clock.advance('1s');
    await failures(3);
    await context.stop();
    expect(clock.pendingTimers).toBe(0);
  });
});
