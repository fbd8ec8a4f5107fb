import { execFile } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { Tcp, TcpCodecs } from '@millrace/adapters-ip';
import { VirtualClock } from '@millrace/testing';
import { certificateIn, serverFolder } from '#test/servers/launch';
import { describeWith } from '#test/servers/required';
import { until } from '#test/waiting';
import { HOST, sender, serve, shouting, startPeer } from './rig.js';

const shout = (payload) => String(payload).toUpperCase();

describe('interceptors', () => {
  const login = (connection) => ({
    async handshake(receive) {
      await connection.send('who?');
      if (String(await receive()) !== 'till-4') throw new Error('Unknown till.');
    },
  });

  test('shake hands on both sides before any message passes', async () => {
    const { server, texts } = await serve('inboundGateway', { interceptors: [login] }, shout);
    const identify = (c) => ({ handshake: (receive) => receive().then(() => c.send('till-4')) });
    const client = Tcp.netClient(HOST, server.port, { interceptors: [identify] });
    expect(await (await sender(Tcp.outboundGateway(client))).ask('a')).toBe('A');
    expect(texts()).toEqual(['a']);
  });

  test('keep out the frames of a peer whose handshake fails', async () => {
    const options = { interceptors: [login], refusal: (error) => error.reason };
    const { dial, texts, context } = await serve('inboundAdapter', options);
    expect(await (await dial()).end('stranger\r\na\r\n').over).toBe('who?\r\nUnknown till.\r\n');
    expect((await context.event('tcp:refused')).error.message).toBe('Unknown till.');
    expect([texts(), context.eventsOf('tcp:opened')]).toEqual([[], []]);
  });

  test('have only so long for a handshake', async () => {
    const clock = new VirtualClock();
    const { dial, context } = await serve('inboundAdapter', { interceptors: [login] }, undefined, {
      clock,
    });
    const socket = await dial();
    await socket.heard('who?');
    await clock.advance('30s');
    await socket.over;
    expect((await context.event('tcp:refused')).error.message).toContain('(handshakeTimeout)');
  });

  test('change and swallow frames, the first being nearest to the network', async () => {
    const closed = [];
    const brackets = () => ({
      onReceive: (payload) => payload.subarray(1, -1),
      onSend: (payload) => Buffer.from(`[${payload}]`),
    });
    const heartbeat = (connection) => ({
      onReceive: (payload) => (String(payload) === 'ping' ? void connection.send('pong') : payload),
      onSend: (payload) => Buffer.from(`${payload}!`),
      onClose: () => closed.push(connection.id),
    });
    const { dial, messages } = await serve(
      'inboundGateway',
      { interceptors: [brackets, heartbeat] },
      shout,
    );
    expect(await (await dial()).end('[ping]\r\n[a]\r\n').over).toBe('[pong]\r\n[A!]\r\n');
    await until(() => closed.length > 0);
    expect(closed).toEqual(messages.map(({ headers }) => headers.ip_connectionId));
  });
});

describeWith('OpenSSL', '/usr/bin/openssl')('TLS', () => {
  let folder, own, other;
  beforeAll(() => {
    folder = serverFolder('tcp');
    [own, other] = [0, 1].map(() => certificateIn(folder)).map(({ key, cert }) => ({ key, cert }));
  });
  afterAll(() => rmSync(folder, { recursive: true }));
  const ask = async (client) => (await sender(Tcp.outboundGateway(client))).ask('a');

  test('a client talks to a server that it trusts, and to no other', async () => {
    const peer = await startPeer({ tls: own, onLine: shouting });
    expect(await ask(peer.client({ tls: { ca: own.cert } }))).toBe('A');
    await expect(ask(peer.client({ tls: true }))).rejects.toThrow('self-signed certificate');
    const misnamed = peer.client({ tls: { ca: own.cert, servername: 'elsewhere' } });
    await expect(ask(misnamed)).rejects.toThrow("does not match certificate's altnames");
  });

  test('a server refuses plain text, and answers a peer that has ended its side', async () => {
    const { dial, context, messages } = await serve('inboundGateway', { tls: own }, shout);
    await (await dial()).end('this is not TLS\r\n').over;
    await context.event('tcp:refused');
    expect(await (await dial({ tls: { ca: own.cert } })).end('a\r\n').over).toBe('A\r\n');
    expect(messages.map(({ headers }) => headers.ip_tcp_peerSubject)).toEqual([undefined]);
  });

  test('a server can demand a client certificate, and tells whose it is', async () => {
    const tls = { ...own, ca: other.cert, requestCert: true };
    const { server, messages } = await serve('inboundGateway', { tls }, shout);
    const client = (more) => Tcp.netClient(HOST, server.port, { tls: { ca: own.cert, ...more } });
    await expect(ask(client({}))).rejects.toMatchObject({ code: 'CONNECTION_FAILED' });
    await expect(ask(client(own))).rejects.toMatchObject({ code: 'CONNECTION_FAILED' });
    expect(await ask(client(other))).toBe('A');
    expect(messages.map(({ headers }) => headers.ip_tcp_peerSubject)).toEqual(['CN=localhost']);
  });

  test("a server answers OpenSSL's client, which shows a certificate", async () => {
    const tls = { ...own, ca: other.cert, requestCert: true };
    const options = { tls, codec: TcpCodecs.lengthHeader2(), singleUse: true };
    const { server, messages } = await serve('inboundGateway', options, shout);
    writeFileSync(`${folder}/trusted.pem`, own.cert);
    writeFileSync(`${folder}/client.pem`, `${other.key}${other.cert}`);
    const command = `s_client -quiet -verify_return_error -CAfile trusted.pem -cert client.pem -connect ${HOST}:${server.port}`;
    const running = promisify(execFile)('openssl', command.split(' '), { cwd: folder });
    running.child.stdin.end('\0\x09é€😀');
    expect((await running).stdout).toBe('\0\x09É€😀');
    expect(messages[0].headers.ip_tcp_peerSubject).toBe('CN=localhost');
  });

  test('a server closes a connection that never sets TLS up', async () => {
    const { dial, context } = await serve('inboundAdapter', { tls: own, handshakeTimeout: 30 });
    await (
      await dial()
    ).over;
    expect((await context.event('tcp:refused')).error.code).toBe('ERR_TLS_HANDSHAKE_TIMEOUT');
  });

  test('a client gives up on a server that never sets TLS up', async () => {
    const [clock, peer] = [new VirtualClock(), await startPeer()];
    const { send } = await sender(Tcp.outboundAdapter(peer.client({ tls: true })), { clock });
    const failed = expect(send('a')).rejects.toThrow('30000 ms (handshakeTimeout)');
    await until(() => peer.sockets[0].bytes().length > 0);
    await clock.advance('30s');
    await failed;
  });

  test('a client gives up on a connection that is never made', async () => {
    const [clock, peer] = [new VirtualClock(), await startPeer()];
    const client = Tcp.netClient('localhost', peer.port, { tls: { lookup() {} } });
    const { send } = await sender(Tcp.outboundAdapter(client), { clock });
    const failed = expect(send('a')).rejects.toThrow('60000 ms (connectTimeout)');
    await until(() => clock.pendingTimers > 0);
    await clock.advance('60s');
    await failed;
  });
});
