import { randomUUID } from 'node:crypto';
import { describe, test } from '@jest/globals';
import { Tcp, TcpCodecs, Udp } from '@millrace/adapters-ip';
import { outboundConformance, sourceConformance } from '@millrace/testing/conformance';
import { startProxy } from '#test/servers/proxy';
import { until } from '#test/waiting';
import { dial, HOST, startPeer, udpPeer, withLength } from './rig.js';

const runner = { describe, test };
const options = { codec: TcpCodecs.lengthHeader4() };

function framesIn(bytes) {
  const size = bytes.length < 4 ? Infinity : 4 + bytes.readUInt32BE();
  return size > bytes.length ? [] : [bytes.subarray(4, size), ...framesIn(bytes.subarray(size))];
}

/** A server behind a proxy, which follows it to the port that it has in each context. */
function served(kind, exchange) {
  const server = Tcp.netServer(0, options);
  const proxies = new Map();
  const proxy = () => {
    if (!proxies.has(server.port)) proxies.set(server.port, startProxy(server.port));
    return proxies.get(server.port);
  };
  return {
    source: Tcp[kind](server),
    send: async (content) => exchange(await dial((await proxy()).port), withLength(content)),
    disrupt: async () => (await proxy()).refuse(),
    restore: async () => (await proxy()).restore(),
    tearDown: () => Promise.all([...proxies.values()].map(async (each) => (await each).close())),
  };
}

const unacknowledged = { acknowledge: 'TCP tells a sender nothing of the work on a frame' };

sourceConformance(runner, {
  name: 'Tcp.inboundAdapter on a server',
  cannot: unacknowledged,
  setUp: () => served('inboundAdapter', (socket, frame) => socket.put(frame)),
});

sourceConformance(runner, {
  name: 'Tcp.inboundGateway',
  requestReply: true,
  setUp: () =>
    served('inboundGateway', async (socket, frame) => {
      socket.once('data', () => socket.end()).write(frame);
      if (!(await socket.over).endsWith('done')) throw new Error('It closed without an answer.');
    }),
});

sourceConformance(runner, {
  name: 'Tcp.inboundAdapter in client mode',
  cannot: unacknowledged,
  async setUp() {
    const peer = await startPeer();
    const proxy = await startProxy(peer.port);
    const client = Tcp.netClient(HOST, proxy.port, { ...options, reconnect: { initialDelay: 10 } });
    return {
      source: Tcp.inboundAdapter(client),
      send: async (content) =>
        (await until(() => peer.sockets.findLast((s) => s.writable))).put(withLength(content)),
      disrupt: proxy.refuse,
      restore: proxy.restore,
      tearDown: proxy.close,
    };
  },
});

for (const kind of ['outboundAdapter', 'outboundGateway']) {
  outboundConformance(runner, {
    name: `Tcp.${kind}`,
    cannot: kind === 'outboundAdapter' ? { confirm: 'TCP tells a sender nothing' } : {},
    async setUp() {
      const answer = (socket, answered = 0) =>
        socket.on('data', () => {
          for (; answered < framesIn(socket.bytes()).length; answered++)
            socket.write(withLength('ok'));
        });
      const peer = await startPeer({ onOpen: kind === 'outboundGateway' ? answer : undefined });
      const proxy = await startProxy(peer.port);
      return {
        adapter: Tcp[kind](Tcp.netClient(HOST, proxy.port, options)),
        received: () => peer.sockets.flatMap((socket) => framesIn(socket.bytes())),
        disrupt: proxy.refuse,
        restore: proxy.restore,
        tearDown: proxy.close,
      };
    },
  });
}

const datagrams = { large: 'a datagram holds 64 kB', reconnect: 'UDP has no connection' };

sourceConformance(runner, {
  name: 'Udp.inboundAdapter',
  cannot: { ...datagrams, acknowledge: 'nobody keeps a datagram' },
  async setUp() {
    const [socket, peer] = [Udp.socket(0), await udpPeer()];
    return {
      source: Udp.inboundAdapter(socket),
      send: (content) => peer.send(content, socket.port),
    };
  },
});

sourceConformance(runner, {
  name: 'Udp.inboundAdapter with a length check and acknowledgements',
  cannot: { ...datagrams, acknowledge: 'a sender that hears nothing does not send again' },
  async setUp() {
    const [socket, peer] = [Udp.socket(0), await udpPeer()];
    const request = () => Buffer.from(`ip_ackTo=${HOST}:${peer.port};id=${randomUUID()};`);
    return {
      source: Udp.inboundAdapter(socket).lengthCheck().trustedAckAddresses(`${HOST}:${peer.port}`),
      send: (content) =>
        peer.send(withLength(Buffer.concat([request(), Buffer.from(content)])), socket.port),
    };
  },
});

outboundConformance(runner, {
  name: 'Udp.outboundAdapter',
  cannot: datagrams,
  async setUp() {
    const peer = await udpPeer();
    return {
      adapter: Udp.outboundAdapter(HOST, peer.port),
      received: () => peer.datagrams.map(({ bytes }) => bytes),
    };
  },
});
