import { execFile, spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { describe, expect, test } from '@jest/globals';
import { Udp } from '@millrace/adapters-ip';
import { VirtualClock } from '@millrace/testing';
import fc from 'fast-check';
import { describeWith } from '#test/servers/required';
import { deferred, until } from '#test/waiting';
import { from, hex, HOST, recorder, run, sender, udpPeer, withLength } from './rig.js';

async function listen(configure = (spec) => spec, { work, source, ...options } = {}) {
  const [socket, seen, peer] = [Udp.socket(0, options), recorder(work), await udpPeer()];
  const context = await run(from(configure(Udp.inboundAdapter(socket)), source).handle(seen.step));
  const reasons = () => context.eventsOf('udp:dropped').map(({ error }) => error.message);
  const send = async (...contents) => {
    for (const content of contents) await peer.send(content, socket.port);
  };
  return { ...seen, socket, context, peer, send, reasons };
}

describe('an inbound adapter', () => {
  test('gives the bytes of each datagram but an empty one, and says who sent it', async () => {
    const { send, arrival, messages, peer } = await listen((s) => s.lookupHost());
    await send('', 'a', 'b');
    expect(await arrival(2)).toEqual(['a', 'b']);
    expect(messages[0].headers).toMatchObject({
      ip_hostname: expect.stringMatching(/^localhost/),
      ip_address: HOST,
      ip_port: peer.port,
      ip_packetAddress: { address: HOST, port: peer.port },
    });
  });

  test('cuts nothing off: a datagram is whole, or dropped with the limit', async () => {
    const { send, arrival, reasons } = await listen((s) => s.maxMessageSize(60_000));
    await send('a'.repeat(60_001), 'b'.repeat(60_000));
    expect(await arrival(1)).toEqual(['b'.repeat(60_000)]);
    expect(reasons()).toEqual([expect.stringContaining('limit of 60000 bytes')]);
  });

  test('drops datagrams whose length is wrong, and logs only the first of a flood', async () => {
    const { send, arrival, reasons, context } = await listen((s) => s.lengthCheck());
    await send(hex('00000005 6162'), hex('00'), withLength('good'));
    expect(await arrival(1)).toEqual(['good']);
    expect(reasons()).toEqual([
      'The datagram announces 5 bytes, and has 2.',
      'The datagram is too short to hold its length.',
    ]);
    expect(context.logged.filter(({ level }) => level === 'warn')).toHaveLength(1);
  });

  test('delivers or drops any damaged datagram, and goes on', async () => {
    const { send, messages, reasons, peer } = await listen((s) =>
      s.lengthCheck().trustedAckAddresses('nowhere:1'),
    );
    const piece = fc.constantFrom('ip_ackTo=', `${HOST}:${peer.port}`, ';id=', ';', '\0', 'é', '[');
    const bodies = fc.array(piece).map((pieces) => pieces.join(''));
    await fc.assert(
      fc.asyncProperty(bodies, fc.nat(2), async (body, cut) => {
        const [delivered, dropped] = [messages.length, reasons().length];
        await send(withLength(body).subarray(0, 4 + Buffer.byteLength(body) - cut));
        await until(() => messages.length + reasons().length > delivered + dropped, { every: 1 });
        const expected = cut === 0 && !body.startsWith('ip_ackTo=') ? [body] : [];
        expect(messages.slice(delivered).map(({ payload }) => String(payload))).toEqual(expected);
      }),
      { seed: 8, numRuns: 200 },
    );
  });

  test('keeps a bounded backlog while its flow is full, and parks it at a stop', async () => {
    const gate = deferred();
    const { send, reasons, context, texts } = await listen(undefined, {
      work: () => gate.promise,
      source: (s) => s.maxUnsettled(1),
      maxBacklogBytes: 600,
    });
    await send('a', 'b', 'c', 'd');
    await until(() => reasons().length > 0);
    const stopped = context.stop();
    await until(() => !context.endpoint('flow0.source').running);
    gate.resolve();
    await stopped;
    const parked = (await context.deadLetters.list()).map(({ message }) => String(message.payload));
    expect([texts(), parked]).toEqual([['a'], ['b', 'c']]);
    expect(reasons()).toEqual([expect.stringContaining('600 bytes (maxBacklogBytes)')]);
  });

  test('keeps its port when its flow is replaced', async () => {
    const [seen, peer] = [recorder(), await udpPeer()];
    const context = await run(from(Udp.inboundAdapter(0)).handle(() => {}));
    const { port } = await context.event('udp:listening');
    await context.flow.replace(from(Udp.inboundAdapter(0).lengthCheck()).handle(seen.step).get());
    await peer.send(withLength('a'), port);
    expect(await seen.arrival(1)).toEqual(['a']);
  });
});

describe('acknowledgements', () => {
  const request = (to) => `ip_ackTo=${to};id=42;hello`;

  test('are sent when the work is done, and not if it fails', async () => {
    const gate = deferred();
    const work = (payload) => (String(payload) === 'hello' ? gate.promise : JSON.parse('{'));
    const { send, peer, arrival, messages, context } = await listen(
      (s) => s.lengthCheck().trustedAckAddresses('127.0.0.*:*'),
      { work, source: (s) => s.redelivery((r) => r.maxAttempts(1)) },
    );
    const to = `${HOST}:${peer.port}`;
    await send(withLength(request(to)), withLength(`ip_ackTo=${to};id=43;bad`));
    await arrival(2);
    await until(() => context.deadLetters.size());
    expect(messages[0].headers).toMatchObject({ ip_ackTo: to, ip_ackId: '42' });
    expect(peer.datagrams).toEqual([]);
    gate.resolve();
    expect(await peer.arrival(1)).toEqual(['42']);
  });

  test('are not looked for unless some address is trusted', async () => {
    const { send, peer, arrival } = await listen();
    await send(request(`${HOST}:${peer.port}`));
    expect(await arrival(1)).toEqual([request(`${HOST}:${peer.port}`)]);
  });

  test.each([
    ['another port', `${HOST}:1`, HOST],
    ['a name that looks like a trusted address', '127.*:*', '127.1'],
  ])('do not go to %s, and the datagram is dropped', async (_, trusted, host) => {
    const { send, peer, arrival, reasons } = await listen((s) => s.trustedAckAddresses(trusted));
    await send(request(`${host}:${peer.port}`), 'next');
    expect([await arrival(1), peer.datagrams]).toEqual([['next'], []]);
    expect(reasons()).toEqual([expect.stringContaining('not among the trustedAckAddresses')]);
  });

  test('are asked for after the length, and end the send', async () => {
    const peer = await udpPeer();
    const { send } = await sender(Udp.outboundAdapter(HOST, peer.port).lengthCheck().acknowledge());
    const sent = send('é');
    await peer.arrival(1);
    const { bytes } = peer.datagrams[0];
    const [body, port, id] = /^ip_ackTo=127.0.0.1:(\d+);id=([\da-f-]{36});é$/.exec(
      bytes.subarray(4),
    );
    expect(bytes).toEqual(withLength(body));
    await peer.send(id, Number(port));
    await sent;
  });

  test('fail the send if they do not come, and nothing is sent again', async () => {
    const [peer, clock] = [await udpPeer(), new VirtualClock()];
    const { send } = await sender(Udp.outboundAdapter(HOST, peer.port).acknowledge(), { clock });
    const failed = expect(send('a')).rejects.toThrow('0 of 1 acknowledgements came within 5000 ms');
    await peer.arrival(1);
    await clock.advance('5s');
    await failed;
    expect(peer.datagrams).toHaveLength(1);
  });
});

describe('an outbound adapter', () => {
  test('sends where a function says, and refuses what is no address', async () => {
    const peer = await udpPeer();
    const { send } = await sender(Udp.outboundAdapter((_, { to }) => to).charset('latin1'));
    await send('é', { to: `udp://${HOST}:${peer.port}` });
    await send([1], { to: { address: HOST, port: peer.port } });
    await peer.arrival(2);
    expect(peer.datagrams.map(({ bytes }) => bytes)).toEqual([hex('e9'), Buffer.from('[1]')]);
    for (const to of [undefined, HOST, `${HOST}:70000`, { port: peer.port }])
      await expect(send('a', { to })).rejects.toThrow('is not a host and a port');
  });

  test('answers from the port that was asked', async () => {
    const [socket, peer] = [Udp.socket(0), await udpPeer()];
    const back = Udp.outboundAdapter((_, headers) => headers.ip_packetAddress).socket(socket);
    await run(from(Udp.inboundAdapter(socket)).handle(back));
    await peer.send('echo', socket.port);
    await peer.arrival(1);
    expect(peer.datagrams).toMatchObject([{ text: 'echo', port: socket.port }]);
  });

  test.each([
    ['', 'a receiver drops an empty datagram'],
    ['a'.repeat(65_508), 'the limit of UDP is 65507'],
  ])('refuses a payload that would not arrive (%#)', async (payload, reason) => {
    const { send } = await sender(Udp.outboundAdapter(HOST, (await udpPeer()).port));
    await expect(send(payload)).rejects.toThrow(reason);
  });
});

// A group reaches other machines, so it is used only where there are none.
const ISOLATE = 'ip link set lo up multicast on && ip route add 224.0.0.0/4 dev lo && exec "$@"';
const isolated = (...command) => [
  '--map-root-user',
  '--net',
  'sh',
  '-c',
  ISOLATE,
  'sh',
  ...command,
];
const canIsolate = spawnSync('unshare', isolated('true')).status === 0;

describeWith(
  'A network namespace',
  'unshare',
  canIsolate,
)('multicast', () => {
  test('reaches each member of its group and no other, and counts their acknowledgements', async () => {
    const script = fileURLToPath(new URL('multicast.js', import.meta.url));
    const { stdout } = await promisify(execFile)('unshare', isolated(process.execPath, script));
    expect(JSON.parse(stdout)).toEqual({
      first: ['plain', 'for two', 'for three'],
      second: ['plain', 'for two', 'for three'],
      outsider: ['elsewhere'],
      tooFew: expect.stringContaining('of 3 acknowledgements came within 50 ms'),
    });
  }, 90_000);
});
