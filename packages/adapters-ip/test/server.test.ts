import { describe, expect, test } from '@jest/globals';
import { Tcp, TcpCodecs } from '@millrace/adapters-ip';
import { VirtualClock } from '@millrace/testing';
import { deferred, until } from '#test/waiting';
import { dial, from, hex, HOST, recorder, run, serve, withLength } from './rig.js';

const shout = (payload) => String(payload).toUpperCase();
const MIB = 1024 * 1024;

describe('an inbound adapter', () => {
  test('gives bytes, with headers that say where they came from', async () => {
    const { server, dial, arrival, messages } = await serve('inboundAdapter');
    const socket = await dial();
    socket.write('hello\r\n');
    await arrival(1);
    expect(messages[0].payload).toEqual(Buffer.from('hello'));
    expect(messages[0].headers).toEqual({
      id: expect.any(String),
      timestamp: expect.any(Number),
      ip_address: HOST,
      ip_hostname: HOST,
      ip_localInetAddress: HOST,
      ip_tcp_remotePort: socket.localPort,
      ip_connectionId: expect.stringMatching(`^${HOST}:${socket.localPort}:${server.port}:.{36}$`),
    });
  });

  test('can look up the name of its peer, and number the messages of each connection', async () => {
    const options = { lookupHost: true, applySequence: true };
    const { dial, arrival, messages } = await serve('inboundAdapter', options);
    (await dial()).write('a\r\nb\r\n');
    await arrival(2);
    (await dial()).write('c\r\n');
    await arrival(3);
    expect(messages.map(({ headers }) => headers.sequenceNumber)).toEqual([1, 2, 1]);
    for (const { headers } of messages) {
      expect(headers.correlationId).toBe(headers.ip_connectionId);
      expect(headers.ip_hostname).toMatch(/^localhost/);
    }
  });

  test('leaves data with the sender while its flow is full, and then takes it all in order', async () => {
    const gate = deferred();
    const { dial, arrival, messages } = await serve('inboundAdapter', {}, () => gate.promise, {
      source: (s) => s.maxUnsettled(2),
    });
    const socket = await dial();
    for (let n = 0; n < 64; n++) socket.write(`${n}`.padEnd(MIB / 2) + '\r\n');
    await arrival(2);
    for (let turn = 0; turn < 500; turn++) await new Promise(setImmediate);
    expect(socket.writableLength).toBeGreaterThan(8 * MIB);
    gate.resolve();
    await until(() => messages.length === 64);
    expect(messages.map(({ payload }) => Number(payload))).toEqual([...Array(64).keys()]);
  });

  test('delivers the whole frames of a peer that has reset the connection', async () => {
    const { dial, arrival, context, server } = await serve('inboundAdapter');
    const socket = await dial();
    await context.flow.pause();
    await socket.put('a\r\nb\r\n');
    await until(() => server.connectionIds.length === 1);
    for (let turn = 0; turn < 20; turn++) await new Promise(setImmediate);
    socket.resetAndDestroy();
    await context.flow.resume();
    expect(await arrival(2)).toEqual(['a', 'b']);
  });

  test('makes no message of a raw stream that is reset', async () => {
    const { dial, context, messages } = await serve('inboundAdapter', { codec: TcpCodecs.raw() });
    const socket = await dial();
    await context.event('tcp:opened');
    socket.write('half');
    socket.resetAndDestroy();
    await context.event('tcp:closed');
    expect(messages).toEqual([]);
  });

  test('parks the frames that its flow had no room for when it stops', async () => {
    const gate = deferred();
    const { dial, arrival, context } = await serve('inboundAdapter', {}, () => gate.promise, {
      source: (s) => s.maxUnsettled(1),
    });
    const socket = await dial();
    socket.write('a\r\nb\r\n');
    await arrival(1);
    await socket.put('c\r\n');
    const stopped = context.stop();
    await until(() => !context.endpoint('flow0.source').running);
    gate.resolve();
    await stopped;
    const letters = await context.deadLetters.list();
    expect(letters.map(({ message }) => String(message.payload))).toEqual(['b', 'c']);
  });

  test('keeps its connections and loses nothing when its flow is replaced', async () => {
    const { server, context, dial, messages } = await serve('inboundAdapter');
    const next = recorder();
    const socket = await dial();
    const lines = Array.from({ length: 200 }, (_, n) => String(n));
    const sending = (async () => {
      for (const line of lines)
        await socket.put(`${line}\r\n`).then(() => new Promise(setImmediate));
    })();
    await until(() => messages.length > 0);
    await context.flow.replace(from(Tcp.inboundAdapter(server).id('new')).handle(next.step).get());
    await sending;
    socket.write('last\r\n');
    await until(() => next.texts().includes('last'));
    expect([...messages, ...next.messages].map((m) => String(m.payload))).toEqual([
      ...lines,
      'last',
    ]);
  });

  test('is the only one of its server', async () => {
    const { server, context } = await serve('inboundAdapter');
    const rival = from(Tcp.inboundGateway(server)).handle(shout).get();
    await expect(context.register('rival', rival)).rejects.toThrow('only one inbound endpoint');
  });
});

describe('an inbound gateway', () => {
  test('serves one request at a time on a connection, and connections side by side', async () => {
    const gate = deferred();
    const work = async (payload) => (
      String(payload) === 'slow' && (await gate.promise),
      shout(payload)
    );
    const { dial, texts } = await serve('inboundGateway', {}, work);
    const [first, second] = [await dial(), await dial()];
    await first.put('slow\r\nnext\r\n');
    second.write('other\r\n');
    await second.heard('OTHER\r\n');
    expect(texts()).not.toContain('next');
    gate.resolve();
    expect(await first.end().over).toBe('SLOW\r\nNEXT\r\n');
  });

  test('writes objects as JSON, and text in its charset and with its own framing', async () => {
    const options = { charset: 'latin1', serializer: TcpCodecs.stxetx() };
    const { dial } = await serve('inboundGateway', options, () => ({ a: 'é' }));
    const socket = await dial();
    await socket.end('?\r\n').over;
    expect(socket.bytes()).toEqual(hex('02 7b2261223a22 e9 227d 03'));
  });

  test('answers a raw request, which ends with the stream', async () => {
    const { dial } = await serve('inboundGateway', { codec: TcpCodecs.raw() }, shout);
    expect(await (await dial()).end('two\r\nlines').over).toBe('TWO\r\nLINES');
  });

  test('closes a single-use connection after one answer', async () => {
    const { dial, texts } = await serve('inboundGateway', { singleUse: true }, shout);
    const socket = await dial();
    socket.write('a\r\nb\r\n');
    expect(await socket.over).toBe('A\r\n');
    expect(texts()).toEqual(['a']);
  });

  test('says nothing to a request that the flow has no reply for', async () => {
    const { dial } = await serve('inboundGateway', {}, (p) =>
      p.length > 0 ? shout(p) : undefined,
    );
    expect(await (await dial()).end('\r\na\r\n').over).toBe('A\r\n');
  });

  test.each([
    ['fails', () => Promise.reject(new Error('no stock')), 'HANDLING_FAILED'],
    ['replies with a terminator', () => 'a\r\nb', 'INVALID_CONTENT'],
  ])('closes when the flow %s, so that no answer is taken for another', async (_, work, code) => {
    const options = { refusal: (error) => `ERR ${error.code}` };
    const { dial, texts, context } = await serve('inboundGateway', options, work);
    const socket = await dial();
    socket.write('first\r\nsecond\r\n');
    expect(await socket.over).toBe(`ERR ${code}\r\n`);
    expect(texts()).toEqual(['first']);
    expect(context.eventsOf('tcp:error')).toMatchObject([{ error: { code } }]);
  });

  test("answers a failure with its error flow's reply, and goes on", async () => {
    const server = Tcp.netServer(0);
    await run([
      from(Tcp.inboundGateway(server).errorChannel('errors')).handle((p) => JSON.parse(p)),
      from('errors').transform(() => 'ERR'),
    ]);
    expect(await (await dial(server.port)).end('{\r\n7\r\n').over).toBe('ERR\r\n7\r\n');
  });

  test('closes when the reply is late, and a stop does not wait for that work', async () => {
    const [server, clock, seen] = [
      Tcp.netServer(0),
      new VirtualClock(),
      recorder(() => deferred().promise),
    ];
    const flow = from(Tcp.inboundGateway(server).replyTimeout('2s')).handle(seen.step);
    const context = await run(flow, { clock });
    const socket = await dial(server.port);
    socket.write('a\r\n');
    await seen.arrival(1);
    await clock.advance('2s');
    expect(await socket.over).toBe('');
    expect(context.eventsOf('tcp:error')).toMatchObject([{ error: { code: 'REPLY_TIMEOUT' } }]);
    await context.stop({ grace: 0 });
  });

  test('stops in time although a request never ends and another waits behind it', async () => {
    const never = () => deferred().promise;
    const { dial, arrival, context } = await serve('inboundGateway', { closeTimeout: 20 }, never);
    const socket = await dial({ allowHalfOpen: true });
    socket.write('a\r\nb\r\n');
    await arrival(1);
    expect(await context.stop({ grace: 0 })).toMatchObject({ unacknowledged: 1 });
  });
});

describe("a server's outbound adapter", () => {
  async function collaborating(work = shout) {
    const server = Tcp.netServer(0);
    const context = await run([
      from(Tcp.inboundAdapter(server)).handle(work).channel('out'),
      from('out').handle(Tcp.outboundAdapter(server)),
    ]);
    return { server, context };
  }

  test('answers on the connection that a message came on, even if the peer has ended its side', async () => {
    const { server } = await collaborating((p) => new Promise((go) => setImmediate(go, shout(p))));
    const [a, b] = [await dial(server.port), await dial(server.port)];
    expect(await Promise.all([a.end('a\r\n').over, b.end('b\r\n').over])).toEqual([
      'A\r\n',
      'B\r\n',
    ]);
  });

  test('sends unasked to a connection that it has heard of, until that is closed', async () => {
    const { server, context } = await collaborating();
    const socket = await dial(server.port);
    const { connectionId } = await context.event('tcp:opened');
    expect(server.connectionIds).toEqual([connectionId]);
    await context.send('out', 'welcome', { ip_connectionId: connectionId });
    expect(server.closeConnection(connectionId)).toBe(true);
    expect(await socket.over).toBe('welcome\r\n');
    expect(await context.event('tcp:closed')).toMatchObject({ connectionId });
    expect(server.closeConnection(connectionId)).toBe(false);
    expect(context.eventsOf('tcp:listening')).toMatchObject([{ port: server.port }]);
  });

  test.each([
    [{ ip_connectionId: 'gone' }, "no open connection 'gone'"],
    [{}, "no 'ip_connectionId' header"],
  ])('fails a message with the headers %j', async (headers, reason) => {
    const { context } = await collaborating();
    await expect(context.send('out', 'x', headers)).rejects.toThrow(reason);
    expect(context.eventsOf('tcp:correlationFailed')).toHaveLength(1);
  });
});

describe("a server's limits", () => {
  test.each([
    ['streams 10 MiB with no delimiter', TcpCodecs.crlf(), Buffer.alloc(10 * MIB, 'a')],
    ['announces 2 GiB', TcpCodecs.lengthHeader4(), hex('80000000')],
  ])('cut off a peer that %s, and no other', async (_, codec, flood) => {
    const { dial, context, arrival, messages } = await serve('inboundAdapter', { codec });
    const [bad, good] = [await dial(), await dial()];
    bad.write(flood);
    await bad.over;
    const { error } = await context.event('tcp:deserializationFailed');
    expect(error.message).toContain('limit of 1048576 bytes (maxMessageSize)');
    expect(context.logged.at(-1).text).toContain('limit of 1048576 bytes');
    good.write(codec.serialize(Buffer.alloc(MIB, 'b')));
    await arrival(1);
    expect(messages.map(({ payload }) => payload.length)).toEqual([MIB]);
  });

  test('can be told to the peer, after the answers to its earlier frames', async () => {
    const options = { maxMessageSize: 4, refusal: (error) => error.reason };
    const socket = await (await serve('inboundGateway', options, shout)).dial();
    socket.write('four\r\nfive!');
    expect(await socket.over).toBe(
      'FOUR\r\nA message is larger than the limit of 4 bytes (maxMessageSize).\r\n',
    );
  });

  test('turn away a connection too many, until there is room', async () => {
    const { dial, context } = await serve('inboundGateway', { maxConnections: 1 }, shout);
    const first = await dial();
    await (
      await dial()
    ).over;
    expect((await context.event('tcp:refused')).error.message).toContain('limit of 1 connections');
    expect(await first.end('a\r\n').over).toBe('A\r\n');
    await context.event('tcp:closed');
    expect(await (await dial()).end('b\r\n').over).toBe('B\r\n');
  });

  test('close a silent connection, but not one that waits for the flow', async () => {
    const [clock, gate] = [new VirtualClock(), deferred()];
    const options = { soTimeout: '5s' };
    const served = await serve('inboundGateway', options, () => gate.promise, { clock });
    const [silent, waiting] = [await served.dial(), await served.dial()];
    waiting.write('a\r\n');
    await served.arrival(1);
    await clock.advance('12s');
    await silent.over;
    gate.resolve('late');
    await waiting.heard('late');
    expect(served.context.logged.filter(({ level }) => level === 'warn')).toEqual([]);
  });

  test('deliver a frame that crosses the close of a silent connection', async () => {
    const clock = new VirtualClock();
    const { dial, context, arrival } = await serve('inboundAdapter', {}, undefined, { clock });
    const socket = await dial({ allowHalfOpen: true });
    await context.event('tcp:opened');
    await clock.advance('10m');
    await until(() => socket.readableEnded);
    socket.end('crossing\r\n');
    expect(await arrival(1)).toEqual(['crossing']);
  });

  test('make no message of a raw stream that stalls', async () => {
    const clock = new VirtualClock();
    const options = { codec: TcpCodecs.raw(), singleUse: true };
    const { dial, context, messages } = await serve('inboundAdapter', options, undefined, {
      clock,
    });
    const socket = await dial();
    await socket.put('half');
    await context.event('tcp:opened');
    for (let turn = 0; turn < 20; turn++) await new Promise(setImmediate);
    await clock.advance('10s');
    await socket.over;
    const { error } = await context.event('tcp:deserializationFailed');
    expect(error.message).toContain('stalled inside a frame for 10000 ms');
    expect(messages).toEqual([]);
  });

  test('cut off a peer that does not read its answers, and no other', async () => {
    const clock = new VirtualClock();
    const work = (payload) => Buffer.alloc(Number(payload));
    const options = { codec: TcpCodecs.lengthHeader4() };
    const { dial, context, arrival, texts } = await serve('inboundGateway', options, work, {
      clock,
    });
    const [stalled, good] = [(await dial()).pause(), await dial()];
    stalled.write(Buffer.concat([`${32 * MIB}`, '2'].map(withLength)));
    await arrival(1);
    expect(await good.end(withLength('1')).over).toHaveLength(5);
    await clock.advance('30s');
    expect((await context.event('tcp:error')).error.message).toContain('30000 ms (sendTimeout)');
    await until(() => context.eventsOf('tcp:closed').length === 2);
    expect(texts()).not.toContain('2');
    expect(context.eventsOf('tcp:error')).toHaveLength(1);
  });
});

test('a port that is taken fails the start, and is named', async () => {
  const { server } = await serve('inboundAdapter');
  await expect(
    run(from(Tcp.inboundAdapter(Tcp.netServer(server.port))).handle(shout)),
  ).rejects.toThrow(`Cannot open the TCP server at 127.0.0.1:${server.port}: listen EADDRINUSE`);
});
