import { once } from 'node:events';
import { connect } from 'node:net';
import { describe, expect, test } from '@jest/globals';
import { Grpc, GrpcStatusError } from '@millrace/adapters-grpc';
import { Advices, annotate, ChannelSecurity, MessageChannels } from '@millrace/dsl';
import { VirtualClock } from '@millrace/testing';
import { started } from '#test/context';
import { startProxy } from '#test/servers/proxy';
import { deferred, until } from '#test/waiting';
import { z } from 'zod';
import {
  caller,
  certificate,
  defer,
  framed,
  from,
  logOf,
  notes,
  plenty,
  rawCall,
  say,
  serve,
  spell,
  throwing,
} from './rig.js';

describe('a flow that is called by its name', () => {
  test('gets and gives text, bytes and JSON as they were', async () => {
    const { ask } = await caller((await serve('orders')).url, 'orders');
    for (const payload of [
      '',
      '1',
      Buffer.alloc(0),
      Buffer.from([255]),
      null,
      0,
      { id: 2n ** 60n },
    ])
      expect(await ask(payload)).toEqual(payload);
  });

  test('gets the headers but for credentials and those that steer, and gives only listed ones', async () => {
    const reply = (payload) => annotate(payload, { dbKey: 'k', costCentre: { n: 1 } });
    const { url, seen } = await serve('orders', reply, {
      configure: (g) => g.mappedReplyHeaders('costCentre'),
    });
    const configure = (g) => g.mappedRequestHeaders('*', 'file_name', 'grpc_peer');
    const sent = { correlationId: 7, authorization: 'x', file_name: '../a', grpc_peer: 'forged' };
    const { headers } = await (await caller(url, 'orders', { configure })).exchange('a', sent);
    expect(seen[0].headers).toMatchObject({
      correlationId: 7,
      grpc_method: '/millrace.v1.Flows/orders',
      grpc_peer: expect.stringMatching(/^127/),
    });
    expect(Object.keys(seen[0].headers).join()).not.toMatch(/authorization|file_name/);
    expect([headers.costCentre, headers.dbKey]).toEqual([{ n: 1 }, undefined]);
  });

  test('passes its error back, unless told not to', async () => {
    const fail = throwing(new Error('the disk is full'));
    expect(
      await (await caller((await serve('orders', fail)).url, 'orders')).failure(),
    ).toMatchObject({
      status: 'INTERNAL',
      details: 'the disk is full',
      remote: { name: 'MessageHandlingError', code: 'HANDLING_FAILED', endpointId: 'work' },
      permanent: false,
    });
    const { url } = await serve('orders', fail, { configure: (g) => g.exposeErrors(false) });
    expect(await (await caller(url, 'orders')).failure()).toMatchObject({
      details: 'The call could not be handled.',
      remote: undefined,
    });
  });

  test('is not tried again with a message that it found invalid', async () => {
    const server = Grpc.server({ port: 0 });
    let attempts = 0;
    const flow = from(Grpc.inboundGateway(server, 'orders'))
      .filter(() => ++attempts > 0)
      .validate(z.object({ id: z.string() }));
    await started({ flow });
    const endpoint = (e) => e.advice(Advices.retry().maxAttempts(3));
    const error = await (await caller(server.url, 'orders', { endpoint })).failure({ id: 1 });
    expect(error).toMatchObject({
      status: 'INVALID_ARGUMENT',
      remote: { issues: [{ field: 'id' }] },
    });
    expect(attempts).toBe(1);
  });

  test('gives no reply from behind an adapter', async () => {
    const { url, seen } = await serve('orders', () => 1, { kind: 'inboundAdapter' });
    expect((await (await caller(url, 'orders')).failure('a')).code).toBe('NO_REPLY');
    expect(seen).toHaveLength(1);
  });
});

describe('an inbound gateway', () => {
  test.each([
    ['throws', throwing(new Error('the disk is full')), /disk is full/],
    ['has no reply', () => undefined, /without a reply/],
    ['replies with the wrong type', () => ({ text: 1 }), /cannot be sent: text: expected text/],
    ['replies with too much', () => ({ text: 'x'.repeat(99) }), /limit of 100 bytes/],
  ])('tells only the log why a flow that %s has failed', async (_, reply, logged) => {
    const { url, context } = await serve(say, reply, { server: { maxMessageBytes: 100 } });
    const events = [];
    context.events.on('adapter', ({ type }) => events.push(type));
    const details = 'The call could not be handled.';
    expect(await (await caller(url, say)).failure()).toMatchObject({ status: 'INTERNAL', details });
    expect(logOf(context)).toMatch(logged);
    expect(events).toEqual(['grpc:failed']);
  });

  test("does not pass on another server's status, or blame the caller for its answer", async () => {
    const behind = await serve(say, (note) =>
      note.text ? throwing(new GrpcStatusError('NOT_FOUND', 'No'))() : note,
    );
    const server = Grpc.server({ port: 0 });
    const flow = from(Grpc.inboundGateway(server, say))
      .handle(Grpc.outboundGateway(Grpc.client(behind.url), say))
      .validate(z.string());
    await started({ flow });
    const { failure } = await caller(server.url, say);
    expect([(await failure({ text: 'a' })).status, (await failure()).status]).toEqual([
      'INTERNAL',
      'INTERNAL',
    ]);
  });

  test('runs the flow as the caller that it knows', async () => {
    const server = Grpc.server({ port: 0 });
    const identify = ({ metadata: { authorization: name } }) => name && { name, roles: [name] };
    const guarded = MessageChannels.direct('guarded').interceptor(
      ChannelSecurity.policies({ send: ['clerk'] }),
    );
    const flow = from(Grpc.inboundGateway(server, say).authenticate(identify))
      .channel(guarded)
      .handle((_, headers) => ({ text: headers.grpc_userPrincipal.name }));
    await started({ flow });
    const configure = (g) => g.metadata('authorization', (_, { as }) => as);
    const { ask, failure } = await caller(server.url, say, { configure });
    expect((await failure()).status).toBe('UNAUTHENTICATED');
    expect((await failure({}, { as: 'guest' })).status).toBe('PERMISSION_DENIED');
    expect(await ask({}, { as: 'clerk' })).toEqual({ text: 'clerk' });
    const unsendable = await failure({}, { as: 'sécret' });
    expect([unsendable.code, unsendable.message.includes('cret')]).toEqual([
      'INVALID_HEADER',
      false,
    ]);
  });

  test('ends a call whose reply is late, or that finds no room in time', async () => {
    const [clock, work] = [new VirtualClock(), deferred()];
    const configure = (g) => g.replyTimeout('2s').requestTimeout('1s');
    const { url, seen, context } = await serve(say, () => work.promise, { configure, clock });
    const { failure } = await caller(url, say);
    const late = failure();
    await until(() => seen.length > 0);
    await clock.advance('2s');
    expect((await late).status).toBe('DEADLINE_EXCEEDED');
    work.resolve({});
    await context.getRegistration('flow').pause();
    let refused;
    void failure().then((error) => (refused = error));
    await until(async () => (await clock.advance('1s'), refused));
    expect(refused).toMatchObject({
      status: 'UNAVAILABLE',
      details: expect.stringMatching(/no room/),
    });
  });

  test('refuses no call while its flow is replaced, and says when it is stopped or gone', async () => {
    const server = Grpc.server({ port: 0 });
    const saying = (text) =>
      from(Grpc.inboundGateway(server, say).id('say'))
        .handle(() => ({ text }))
        .get();
    const context = await started({
      flow: saying('old'),
      other: from(Grpc.inboundGateway(server, 'x')).handle(String),
    });
    const flow = context.getRegistration('flow');
    const { ask, failure } = await caller(server.url, say);
    await ask();
    const during = Array.from({ length: 50 }, () => ask());
    await flow.replace(saying('new'));
    expect(await Promise.all(during)).toHaveLength(50);
    expect(await ask()).toEqual({ text: 'new' });
    const rival = from(Grpc.inboundGateway(server, say)).handle(String).get();
    await expect(context.register('rival', rival)).rejects.toThrow(/the flow 'flow' does/);
    await flow.stop();
    expect(await failure()).toMatchObject({
      status: 'UNAVAILABLE',
      details: 'Endpoint is stopped',
    });
    await flow.start();
    expect(await ask()).toEqual({ text: 'new' });
    await flow.destroy();
    expect((await failure()).status).toBe('UNIMPLEMENTED');
  });
});

describe('a server', () => {
  test('refuses a damaged, doubled, missing or oversized request, and serves others', async () => {
    const { port, url, seen } = await serve(say, undefined, { server: { maxMessageBytes: 100 } });
    for (const [frames, code, text] of [
      [[framed([10, 5, 97])], 3, /is no shop.Note: it is cut short/],
      [[framed([]), framed([])], 12, /exactly one request/],
      [[framed([10], 5)], 12, /exactly one request/],
      [[framed([], 2 ** 31)], 8, /100/],
    ]) {
      const call = rawCall(port, say.path);
      call.stream.end(Buffer.concat(frames));
      expect(await call.status()).toEqual([code, expect.stringMatching(text)]);
    }
    expect(seen).toEqual([]);
    const atLimit = { text: 'x'.repeat(98) };
    expect(await (await caller(url, say)).ask(atLimit)).toEqual(atLimit);
  });

  test('ends a call that sends nothing', async () => {
    const { port } = await serve(say, undefined, {
      server: { stallTimeout: 20, closeTimeout: 20 },
    });
    expect(await rawCall(port, say.path).status()).toEqual([
      4,
      'The caller has sent nothing for 20 ms.',
    ]);
  });

  test('takes from a stream only what the caller reads, and gives up one that reads nothing', async () => {
    const source = plenty();
    const { port } = await serve(spell, () => source, {
      server: { stallTimeout: 300, closeTimeout: 20 },
    });
    await until(
      () => {
        if (source.count === 0) rawCall(port, spell.path).stream.end(framed([]));
        return source.destroyed;
      },
      { every: 100 },
    );
    expect(source.count).toBeLessThan(20);
  });

  test('hangs up on an idle connection, and on one too many', async () => {
    const open = (port) => {
      const socket = connect(port, '127.0.0.1').on('error', () => {});
      defer(() => socket.destroy());
      return socket.resume();
    };
    const closing = (socket) => new Promise((resolve) => socket.on('close', resolve));
    await closing(open((await serve(say, undefined, { server: { idleTimeout: 20 } })).port));
    const { port } = await serve(say, undefined, {
      server: { maxConnections: 1, maxConcurrentCalls: 7 },
    });
    const { session } = rawCall(port, say.path);
    const [settings] = await once(session, 'remoteSettings');
    await closing(open(port));
    expect([settings.maxConcurrentStreams, session.destroyed]).toEqual([7, false]);
    session.destroy();
  });

  test('is verified by its clients, and knows them by their certificates', async () => {
    const tls = certificate();
    const configure = (g) => g.authenticate(({ certificate: c }) => c && { name: c.subject });
    const server = { tls: { ...tls, ca: tls.cert, requestCert: true, rejectUnauthorized: false } };
    const { url } = await serve(say, (_, h) => ({ text: h.grpc_userPrincipal.name }), {
      configure,
      server,
    });
    const outcome = async (tls) => (await caller(url, say, { client: { tls } })).failure();
    const ca = tls.cert;
    expect((await outcome(undefined)).message).toMatch(/self-signed/);
    expect((await outcome({ ca, servername: 'other' })).message).toMatch(/altnames/);
    expect((await outcome({ ca, servername: 'localhost' })).status).toBe('UNAUTHENTICATED');
    expect(await outcome({ ca, servername: 'localhost', ...tls })).toEqual({
      text: 'CN=localhost',
    });
  });
});

describe('an outbound gateway', () => {
  test('makes no call that is too late or too large', async () => {
    const { url, seen } = await serve(say);
    const configure = (g) => g.deadline((_, h) => h.by);
    const { failure } = await caller(url, say, { configure, client: { maxMessageBytes: 10 } });
    expect((await failure({}, { by: 1 })).status).toBe('DEADLINE_EXCEEDED');
    expect((await failure({}, { by: 'soon' })).message).toMatch(/A deadline is a Date/);
    expect((await failure({ text: 'x'.repeat(9) })).code).toBe('LIMIT_EXCEEDED');
    expect(seen).toEqual([]);
  });

  test('takes no answer that is too large, of another type, or more than one', async () => {
    const responseSerialize = ({ text }) => Buffer.from(text, 'hex');
    const { url } = await serve({ ...spell, responseSerialize }, ({ text }) =>
      notes(...text.split(' ')),
    );
    const { failure } = await caller(
      url,
      { ...spell, responseStream: false },
      { client: { maxMessageBytes: 50 } },
    );
    expect((await failure({ text: '0801' })).message).toMatch(/'text' is of another type/);
    expect((await failure({ text: '0a00 0a00' })).message).toMatch(/just one response/);
    const large = await serve(say, () => ({ text: 'x'.repeat(50) }));
    const small = await caller(large.url, say, { client: { maxMessageBytes: 50 } });
    expect((await small.failure()).status).toBe('RESOURCE_EXHAUSTED');
  });

  test('fails at once in an outage, or waits if told to', async () => {
    const proxy = await startProxy((await serve(say)).port);
    defer(proxy.close);
    proxy.refuse();
    const url = `grpc://127.0.0.1:${proxy.port}`;
    const client = { reconnect: { initialDelay: 10, maxDelay: 20 } };
    const waiting = (await caller(url, say, { client, configure: (g) => g.waitForReady() })).ask();
    expect(await (await caller(url, say)).failure()).toMatchObject({
      status: 'UNAVAILABLE',
      permanent: false,
    });
    proxy.restore();
    expect(await waiting).toEqual({ text: '' });
  });
});

test('mistakes in the options show before start', async () => {
  const url = 'grpc://127.0.0.1:1';
  expect(() => Grpc.client('localhost:1')).toThrow(/expected grpcs:\/\/host:port/);
  expect(() => Grpc.client(url, { tls: {} })).toThrow(/tls needs a grpcs/);
  expect(() => Grpc.server({ tls: {} })).toThrow(/needs a key and a cert/);
  expect(() => new GrpcStatusError('OK', '')).toThrow(/such as 'NOT_FOUND'/);
  await expect(serve('a/b')).rejects.toThrow(/expected a method from Grpc.proto/);
  const configure = (g) => g.metadata('grpc-timeout', '1S');
  await expect(caller(url, say, { configure })).rejects.toThrow(/that gRPC does not use/);
  const { port } = await serve(say);
  await expect(serve(say, undefined, { server: { port } })).rejects.toThrow(/EADDRINUSE/);
});
