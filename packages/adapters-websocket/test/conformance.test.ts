import { once } from 'node:events';
import { describe, test } from '@jest/globals';
import { Http } from '@millrace/adapters-http';
import { WebSockets } from '@millrace/adapters-websocket';
import { outboundConformance, sourceConformance } from '@millrace/testing/conformance';
import { startProxy } from '#test/servers/proxy';
import { until } from '#test/waiting';
import { dial, HOST, speaking, startPeer } from './rig.js';

const runner = { describe, test };
const unacknowledged = { acknowledge: 'WebSocket tells a sender nothing of the work on a message' };

/** A server behind a proxy, which follows it to the port that it has in each context. */
function served(kind, exchange, options) {
  const http = Http.server({ port: 0 });
  const proxies = new Map();
  const proxy = () => {
    if (!proxies.has(http.port)) proxies.set(http.port, startProxy(http.port));
    return proxies.get(http.port);
  };
  return {
    source: WebSockets[kind](WebSockets.server(http, '/', options)).payloadType('auto'),
    send: async (content) => exchange(await dial(`ws://${HOST}:${(await proxy()).port}`), content),
    disrupt: async () => (await proxy()).refuse(),
    restore: async () => (await proxy()).restore(),
    tearDown: () => Promise.all([...proxies.values()].map(async (each) => (await each).close())),
  };
}

async function behindProxy() {
  const peer = await startPeer();
  const proxy = await startProxy(peer.port);
  const client = WebSockets.client(`ws://${HOST}:${proxy.port}`, {
    reconnect: { initialDelay: 10 },
  });
  return { peer, client, disrupt: proxy.refuse, restore: proxy.restore, tearDown: proxy.close };
}

sourceConformance(runner, {
  name: 'WebSockets.inboundAdapter on a server',
  cannot: unacknowledged,
  setUp: () => served('inboundAdapter', (ws, content) => ws.put(content)),
});

sourceConformance(runner, {
  name: 'WebSockets.inboundAdapter under STOMP',
  cannot: { acknowledge: 'a peer that gets no receipt need not send again' },
  setUp: () =>
    served(
      'inboundAdapter',
      async (ws, content) => {
        await speaking(ws).connect();
        const head = `SEND\ndestination:/a\ncontent-length:${Buffer.byteLength(content)}\n\n`;
        await ws.put(Buffer.concat([head, content, '\0'].map((part) => Buffer.from(part))));
      },
      { stomp: true },
    ),
});

sourceConformance(runner, {
  name: 'WebSockets.inboundGateway',
  requestReply: true,
  setUp: () =>
    served('inboundGateway', async (ws, content) => {
      ws.send(content);
      await Promise.race([once(ws, 'message'), ws.over]);
      if (ws.received[0] !== 'done') throw new Error('It closed without an answer.');
    }),
});

sourceConformance(runner, {
  name: 'WebSockets.inboundAdapter on a client',
  cannot: unacknowledged,
  async setUp() {
    const { peer, client, ...network } = await behindProxy();
    const open = () => peer.sockets.findLast((ws) => ws.readyState === ws.OPEN);
    return {
      ...network,
      source: WebSockets.inboundAdapter(client).payloadType('auto'),
      send: async (content) => (await until(open)).put(content),
    };
  },
});

outboundConformance(runner, {
  name: 'WebSockets.outboundAdapter on a client',
  cannot: { confirm: 'WebSocket tells a sender nothing' },
  async setUp() {
    const { peer, client, ...network } = await behindProxy();
    return {
      ...network,
      adapter: WebSockets.outboundAdapter(client),
      received: () => peer.sockets.flatMap(({ received }) => received),
    };
  },
});
