import { once } from 'node:events';
import { createServer } from 'node:net';
import { afterEach, describe, expect, test } from '@jest/globals';
import { Stomp } from '@millrace/adapters-stomp';
import { freePort } from '#test/servers/launch';
import { deferred, until } from '#test/waiting';
import { consuming, sending, to } from './flows.js';

describe('mistakes show before anything connects', () => {
  test.each([
    'tcp://user:hunter2@127.0.0.1:61616',
    'stomp://user:hunter2/x@127.0.0.1',
    'ws://user:12#hunter2@127.0.0.1',
    'stomp://127.0.0.1/hunter2',
  ])('the URL %s is refused, and not shown', (url) => {
    expect(() => Stomp.connection(url)).toThrow(/^(?!.*hunter2).*expected stomp:\/\//);
  });

  test('TLS options need a URL that uses them', () => {
    expect(() => Stomp.connection({ url: 'ws://127.0.0.1', tls: {} })).toThrow('tls needs');
  });

  test.each([
    [(from) => from(), 'at least one destination'],
    [(from) => from('/queue/a').deadLetterQueue('/queue/a'), 'round for ever'],
    [(from) => from('/queue/a').deadLetterQueue('/queue/b').whenExhausted('CONTEXT'), 'no use'],
    [(from) => from('/queue/a').whenExhausted('REJECT'), 'DEAD_LETTER_QUEUE'],
    [(from) => from('/queue/a').subscriptionHeaders({ ack: 'auto' }), 'set by the adapter'],
    [(from) => from('/topic/a', '/topic/b').clientId('me'), 'one fixed destination'],
  ])('a source is refused (%#)', async (sourceOf, reason) => {
    const connection = Stomp.connection(`stomp://127.0.0.1:${await freePort()}`);
    const source = sourceOf((...destinations) => Stomp.inboundAdapter(connection, ...destinations));
    await expect(consuming(source)).rejects.toThrow(reason);
  });
});

describe('with a stand-in for a simple broker', () => {
  const servers = [];
  afterEach(() => servers.splice(0).forEach((server) => server.close()));

  /** It sends no receipts, and answers each command that `answers` has. */
  async function standIn(answers, options = {}) {
    const frames = [];
    const server = createServer((socket) => {
      socket.on('error', () => {});
      socket.on('data', (bytes) => {
        for (const frame of bytes.toString().split('\0')) {
          const [command] = frame.split('\n');
          frames.push(frame);
          if (command === 'DISCONNECT') socket.end();
          else if (answers[command]) socket.write(answers[command](frame, socket));
        }
      });
    });
    servers.push(server);
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const url = `stomp://127.0.0.1:${server.address().port}`;
    return { frames, connection: Stomp.connection({ url, receipts: false, ...options }) };
  }

  const CONNECT = () => 'CONNECTED\nversion:1.2\n\n\0';
  const messages = (length) => (frame) =>
    Array.from(
      { length },
      (_, n) => `MESSAGE\nsubscription:${/^id:(.*)$/m.exec(frame)[1]}\n\n${n}\0`,
    ).join('');

  test('a send needs no receipt', async () => {
    const { connection, frames } = await standIn({ CONNECT });
    await (
      await sending(connection, to('/app/a'))
    )('hello');
    expect(await until(() => frames.find((frame) => /^SEND/.test(frame)))).not.toMatch('receipt');
  });

  test('a flood that heeds no prefetch arrives whole and in order', async () => {
    const gate = deferred();
    const { connection } = await standIn({ CONNECT, SUBSCRIBE: messages(5000) });
    const { seen } = await consuming(
      Stomp.inboundAdapter(connection, '/topic/a'),
      () => gate.promise,
    );
    await until(() => seen.length === 1);
    gate.resolve();
    await until(() => seen.length === 5000);
    expect(seen.every((text, index) => text === String(index))).toBe(true);
  });

  test('a failed message is parked in the context, as no copy would be confirmed', async () => {
    const { connection } = await standIn({ CONNECT, SUBSCRIBE: messages(1) });
    const fail = () => Promise.reject(new Error('no'));
    const { context } = await consuming(Stomp.inboundAdapter(connection, '/topic/a'), fail);
    expect(await until(() => context.deadLetters.size())).toBe(1);
  });

  test.each([
    [{}, { connectTimeout: 50 }, 'not answered within 50 ms'],
    [{ CONNECT: () => 'CONNECTED\n\n\0' }, {}, 'speaks STOMP 1.0, not 1.2'],
    [{ CONNECT: () => 'ERROR\nmessage:Bad hunter2\n\n\0' }, { password: 'hunter2' }, 'Bad ***'],
  ])('a start that fails says why (%#)', async (answers, options, reason) => {
    const { connection } = await standIn(answers, options);
    await expect(sending(connection)).rejects.toThrow(reason);
  });

  test.each(['destroy', 'resetAndDestroy'])(
    'a server that hangs up without a word may speak another protocol (%s)',
    async (hangUp) => {
      const { connection } = await standIn({ CONNECT: (_, socket) => (socket[hangUp](), '') });
      await expect(sending(connection)).rejects.toThrow('Perhaps it does not speak STOMP');
    },
  );

  test('a broker that sends no heartbeats counts as lost', async () => {
    const answers = { CONNECT: () => 'CONNECTED\nversion:1.2\nheart-beat:20,20\n\n\0' };
    const { connection, frames } = await standIn(answers, { heartbeat: 20 });
    await sending(connection);
    await until(() => frames.filter((frame) => /^CONNECT/.test(frame)).length > 1);
    expect(frames.some((frame) => /^\n+$/.test(frame))).toBe(true);
  });
});
