import { describe, expect, test } from '@jest/globals';
import { Stomp } from '@millrace/adapters-stomp';
import { WebSockets } from '@millrace/adapters-websocket';
import { annotate } from '@millrace/core';
import { VirtualClock } from '@millrace/testing';
import fc from 'fast-check';
import { deferred, until } from '#test/waiting';
import { broadcasting, collecting, frame, from, run, sending, serve, speaking } from './rig.js';

async function serveStomp(define, { stomp = true, ...options } = {}) {
  const served = await serve(define, { stomp, ...options });
  const open = async () => speaking(await served.dial({ protocols: ['v10.stomp', 'v12.stomp'] }));
  const logIn = async (headers) => {
    const ws = await open();
    return Object.assign(ws, { connected: await ws.connect(headers) });
  };
  return { ...served, open, logIn };
}

const subscribe = (ws, destination, id = destination) =>
  ws.ask('SUBSCRIBE', { id, destination, receipt: 'subscribed' });

describe('a login', () => {
  test('is answered by the adapter, with the newest version that both speak', async () => {
    const { logIn, server, seen } = await serveStomp(collecting);
    const ws = await logIn();
    expect([ws.protocol, ws.connected]).toEqual([
      'v12.stomp',
      {
        command: 'CONNECTED',
        version: '1.2',
        session: server.sessions[0].id,
        'heart-beat': '30000,0',
        body: '',
      },
    ]);
    expect((await logIn({ 'accept-version': '1.0,1.1' })).connected.version).toBe('1.1');
    expect((await logIn({ 'accept-version': '1.0' })).connected.message).toContain('1.2 and 1.1');
    expect(seen).toEqual([]);
  });

  test('says who the user is, and frames behind a refused one never reach the flow', async () => {
    const authenticate = async ({ login, passcode }) => passcode === 'right' && { name: login };
    const { open, arrival, seen, context } = await serveStomp(collecting, {
      stomp: { authenticate },
    });
    const attempt = async (passcode) => {
      const ws = await open();
      const login = frame('CONNECT', { 'accept-version': '1.2', login: 'ann', passcode });
      ws.send(login + frame('SEND', { destination: '/a' }, passcode));
      return ws;
    };
    const refused = await attempt('wrong');
    expect(await refused.next()).toMatchObject({ command: 'ERROR', message: 'Access is denied.' });
    expect((await refused.over).code).toBe(1008);
    await attempt('right');
    expect(await arrival(1)).toEqual(['right']);
    expect(seen[0].headers.simpUser).toEqual({ name: 'ann' });
    expect(context.eventsOf('opened')).toHaveLength(1);
    expect(JSON.stringify(context.logged)).not.toContain('wrong');
  });

  test('that is still being checked when the flows stop does not hold up the stop', async () => {
    const asked = deferred();
    const authenticate = () => (asked.resolve(), new Promise(() => {}));
    const options = { stomp: { authenticate }, closeTimeout: 50 };
    const { open, context, seen } = await serveStomp(collecting, options);
    const ws = await open();
    ws.tell('CONNECT', { 'accept-version': '1.2' });
    ws.tell('SEND', { destination: '/a' });
    await asked.promise;
    await context.stop();
    expect([(await ws.over).code, ws.received, seen]).toEqual([1001, [], []]);
  });

  test('must come in time, and until then the session gets nothing', async () => {
    const clock = new VirtualClock();
    const { open, server } = await serveStomp(collecting, { clock, handshakeTimeout: '5s' });
    const ws = await open();
    expect(server.sessions).toEqual([]);
    await clock.advance('5s');
    expect((await ws.next()).message).toBe('There was no login within 5000 ms.');
  });

  test('can ask for heartbeats that a page can see', async () => {
    const clock = new VirtualClock();
    const { logIn } = await serveStomp(collecting, { clock });
    const [wanting, other] = [await logIn({ 'heart-beat': '0,1000' }), await logIn()];
    await clock.advance('30s');
    await Promise.all([wanting.roundTrip(), other.roundTrip()]);
    expect([wanting.received.slice(1), other.received.slice(1)]).toEqual([['\n'], []]);
  });
});

describe('a SEND frame', () => {
  test('becomes a message, with its destination and the headers that are named', async () => {
    const { logIn, arrival, seen, server } = await serveStomp(
      (s, keep) => from(WebSockets.inboundAdapter(s).payloadType('auto')).handle(keep),
      { stomp: { inboundHeaders: ['*', '!other'] } },
    );
    const forged = { simpUser: 'x', simpSessionId: 'x', simpDestination: 'x', replyChannel: 'x' };
    const headers = { destination: '/a', note: 'a\\cb', other: 1, ...forged };
    const ws = await logIn();
    ws.tell('SEND', { ...headers, 'content-type': 'application/json' }, '{"é":1}');
    ws.tell('SEND', { destination: '/a' }, 'text');
    expect(await arrival(2)).toEqual([{ é: 1 }, 'text']);
    expect(seen[0].headers).toEqual({
      id: expect.any(String),
      timestamp: expect.any(Number),
      contentType: 'application/json',
      note: 'a:b',
      simpDestination: '/a',
      simpSessionId: server.sessions[0].id,
      simpSessionAttributes: {},
    });
  });

  test('gets its receipt when its work is done, and so does a DISCONNECT behind it', async () => {
    const gate = deferred();
    const { logIn, arrival } = await serveStomp((s, keep) =>
      collecting(s, (text) => (keep(text), gate.promise)),
    );
    const ws = await logIn();
    ws.tell('SEND', { destination: '/a', receipt: 'sent' }, 'order');
    ws.tell('DISCONNECT', { receipt: 'left' });
    await Promise.all([arrival(1), ws.roundTrip()]);
    expect(ws.received).toHaveLength(1);
    gate.resolve();
    expect([await ws.next(), await ws.next()].map((f) => f['receipt-id'])).toEqual([
      'sent',
      'left',
    ]);
    expect((await ws.over).code).toBe(1000);
  });

  test('gets an error in place of its receipt if its work fails', async () => {
    const { logIn } = await serveStomp((s) =>
      from(WebSockets.inboundAdapter(s).payloadType('json')).handle(() => {}),
    );
    const answer = await (await logIn()).ask('SEND', { destination: '/a', receipt: 'r' }, '{');
    expect(answer).toMatchObject({ command: 'ERROR', 'receipt-id': 'r' });
  });

  test('gets an error in place of its receipt if no endpoint takes it', async () => {
    const { logIn } = await serveStomp(sending);
    const answer = await (await logIn()).ask('SEND', { destination: '/a', receipt: 'r' });
    expect(answer).toMatchObject({ command: 'ERROR', 'receipt-id': 'r' });
  });

  test("is answered by a gateway at the reply's destination, before its receipt", async () => {
    const { logIn } = await serveStomp((s) =>
      from(WebSockets.inboundGateway(s)).handle((text) =>
        annotate({ text }, { simpDestination: '/replies' }),
      ),
    );
    const ws = await logIn();
    await subscribe(ws, '/replies');
    const reply = await ws.ask('SEND', { destination: '/ask', receipt: 'r' }, 'hi');
    expect(reply).toMatchObject({ destination: '/replies', body: '{"text":"hi"}' });
    expect((await ws.next())['receipt-id']).toBe('r');
  });

  test('is read however the stream is cut into messages', async () => {
    const { logIn, seen } = await serveStomp((s, keep) =>
      from(WebSockets.inboundAdapter(s).payloadType('bytes')).handle(keep),
    );
    const ws = await logIn();
    const body = fc.string({ unit: fc.constantFrom('\0', '\n', '\r', ':', 'é', '😀', 'SEND') });
    const sizes = fc.array(fc.integer({ min: 1, max: 90 }), { minLength: 1 });
    const property = fc.asyncProperty(fc.array(body), sizes, async (bodies, cuts) => {
      const length = (text) => ({ destination: '/a', 'content-length': Buffer.byteLength(text) });
      const stream = Buffer.from(
        bodies.map((text) => frame('SEND', length(text), text)).join('\n'),
      );
      for (let at = 0, turn = 0; at < stream.length; turn++)
        ws.send(stream.subarray(at, (at += cuts[turn % cuts.length])));
      await ws.roundTrip();
      expect(seen.splice(0).map(({ payload }) => String(payload))).toEqual(bodies);
    });
    await fc.assert(property, { seed: 8, numRuns: 100 });
  });
});

describe('a MESSAGE frame', () => {
  test('goes to the subscribers of its destination, with only the headers that are named', async () => {
    const { logIn, context } = await serveStomp(
      (s) =>
        from('all').handle(
          WebSockets.outboundAdapter(s)
            .broadcast()
            .destination((p) => p.to),
        ),
      { stomp: { outboundHeaders: ['note', 'api*'] } },
    );
    const [ann, bob] = [await logIn(), await logIn()];
    await subscribe(ann, '/a', 'first');
    await subscribe(bob, '/b');
    await context.send('all', { to: '/a', é: 1 }, { note: 'a\nb', dbKey: 7, apiToken: 'secret' });
    expect(await ann.next()).toEqual({
      command: 'MESSAGE',
      destination: '/a',
      subscription: 'first',
      'message-id': '1',
      ack: '1',
      'content-type': 'application/json',
      'content-length': '18',
      note: 'a\\nb',
      body: '{"to":"/a","é":1}',
    });
    await ann.ask('UNSUBSCRIBE', { id: 'first', receipt: 'r' });
    await context.send('all', { to: '/a' });
    await Promise.all([ann.roundTrip(), bob.roundTrip()]);
    expect([ann.received.length, bob.received.length]).toEqual([4, 2]);
    expect(context.eventsOf('subscribed').map((e) => e.destination)).toEqual(['/a', '/b']);
    expect((await context.event('unsubscribed')).destination).toBe('/a');
    await expect(context.send('all', {}, { simpDestination: '/b' })).rejects.toMatchObject({
      code: 'NO_DESTINATION',
    });
  });

  test('for one session fails unless that has subscribed', async () => {
    const { logIn, context } = await serveStomp(sending);
    const ws = await logIn();
    const headers = { simpSessionId: ws.connected.session, simpDestination: '/a' };
    await expect(context.send('out', 'a', headers)).rejects.toMatchObject({
      code: 'NOT_SUBSCRIBED',
    });
    await subscribe(ws, '/a');
    await context.send('out', Buffer.of(0xff, 0), headers);
    expect((await ws.heard(3))[2].subarray(-3)).toEqual(Buffer.of(0xff, 0, 0));
  });
});

describe('a frame that is refused', () => {
  const send = (headers, body) => frame('SEND', { destination: '/a', ...headers }, body);
  const sub = (id, destination = '/a') => frame('SUBSCRIBE', { id, destination });

  test.each([
    ['has no destination', [frame('SEND')], "needs the header 'destination'"],
    ["is a server's", [frame('MESSAGE', { destination: '/a' })], "'MESSAGE' is not served"],
    ['begins a transaction', [frame('BEGIN', { transaction: 't' })], 'no transactions'],
    ['asks for redelivery', [frame('NACK', { id: 1 })], "'NACK' is not served"],
    ['is no STOMP', ['{"a":1}'], 'not understood'],
    ['has a wrong length', [send({ 'content-length': 1 }, 'ab')], 'longer than its content-length'],
    ['has endless headers', ['SEND\n', ...Array(20).fill('a'.repeat(1000))], 'bytes of headers'],
    ['is too large', [send().slice(0, -1), 'a'.repeat(2000), 'a\0'], 'limit of 2000 bytes'],
    ['never ends', [send().slice(0, -1), ...Array(20).fill('a'.repeat(1000))], 'limit of 2000'],
    ['has a NUL in its receipt', [send({ receipt: 'a\0' })], "'receipt' has a NUL"],
    ['reuses an id', [sub(1), sub(1)], "the id '1' already"],
    ['is a subscription too many', [sub(1), sub(2), sub(3)], 'limit of 2 subscriptions'],
    ['subscribes without permission', [sub(1, '/admin')], 'Access is denied'],
    ['sends without permission', [send({ destination: '/admin' })], 'Access is denied'],
  ])('as it %s ends its session, and no other', async (_, messages, reason) => {
    const stomp = { maxSubscriptions: 2, authorize: ({ destination }) => destination === '/a' };
    const { logIn, arrival } = await serveStomp(collecting, { stomp, maxMessageSize: 2000 });
    const [bad, good] = [await logIn(), await logIn()];
    for (const message of [send({}, 'before'), ...messages, send({}, 'behind')]) bad.send(message);
    expect(await bad.next()).toMatchObject({
      command: 'ERROR',
      message: expect.stringContaining(reason),
    });
    await bad.over;
    good.send(send({}, 'other'));
    expect(await arrival(2)).toEqual(['before', 'other']);
  });

  test('is any before the login', async () => {
    const ws = await (await serveStomp(collecting)).open();
    expect((await ws.ask('SEND', { destination: '/a' })).message).toContain('must be CONNECT');
  });

  test('is all of them if permission is asked for asynchronously', async () => {
    const { logIn } = await serveStomp(collecting, { stomp: { authorize: async () => false } });
    expect((await subscribe(await logIn(), '/a')).command).toBe('ERROR');
  });

  test('for any damage gets an error or is waited for, and the server goes on', async () => {
    const { logIn, context } = await serveStomp((s, keep) => [
      collecting(s, keep),
      broadcasting(s),
    ]);
    const whole = sub(1) + send({ 'content-length': 2, receipt: 'r' }, 'hi') + frame('ACK');
    const junk = fc.constantFrom('', '\0', '\n', '\r', ':', '\\', '9', 'é');
    const edits = fc.array(fc.tuple(fc.nat(whole.length), junk), { minLength: 1, maxLength: 4 });
    const property = fc.asyncProperty(edits, async (changes) => {
      const ws = await logIn();
      ws.send(changes.reduce((text, [at, c]) => text.slice(0, at) + c + text.slice(at + 1), whole));
      await Promise.race([ws.roundTrip().catch(() => {}), ws.over]);
      await context.send('all', 'news', { simpDestination: '/a' });
      ws.close();
      const { code } = await ws.over;
      expect(code).toBe(ws.received.some((text) => text.startsWith('ERROR')) ? 1002 : 1005);
    });
    await fc.assert(property, { seed: 8, numRuns: 60 });
  });
});

test('the STOMP adapters are a client of such a server', async () => {
  const { url, context } = await serveStomp((s) =>
    from(WebSockets.inboundAdapter(s).payloadType('auto')).handle(
      WebSockets.outboundAdapter(s).broadcast(),
    ),
  );
  const [connection, seen] = [Stomp.connection(`${url}/ws`), []];
  const client = await run([
    from(Stomp.inboundAdapter(connection, '/topic/a')).handle((order) => void seen.push(order)),
    from('out').handle(Stomp.outboundAdapter(connection).destination('/topic/a')),
  ]);
  await client.send('out', { é: 1 });
  await until(() => seen.length > 0);
  await client.stop();
  expect([seen, context.eventsOf('error')]).toEqual([[{ é: 1 }], []]);
});
