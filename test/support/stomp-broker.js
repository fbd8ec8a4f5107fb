import { afterAll, afterEach, beforeAll } from '@jest/globals';
import { startProxy } from './servers/proxy.js';
import { connectPeer } from './stomp-peer.js';

let count = 0;

export const unique = (name) => `${name}${++count}`;

/**
 * Starts a broker for the cases of a `describe`. `describeConnection` makes a connection of some
 * options, such as `Stomp.connection`.
 */
export function useStompBroker(start, describeConnection) {
  const proxies = [];
  const broker = {
    server: undefined,
    peer: undefined,

    connection({ reconnect, ...options } = {}) {
      const { stompPort, username, password } = broker.server;
      return describeConnection({
        url: `stomp://127.0.0.1:${stompPort}`,
        username,
        password,
        reconnect: { initialDelay: 10, maxDelay: 100, ...reconnect },
        ...options,
      });
    },

    /** A connection through a proxy that the test can break. */
    async fragile({ webSocket = false, ...options } = {}) {
      const proxy = await startProxy(webSocket ? broker.server.wsPort : broker.server.stompPort);
      const host = `127.0.0.1:${proxy.port}`;
      const url = webSocket ? `ws://${host}/ws` : `stomp://${host}`;
      const outage = { disrupt: proxy.refuse, restore: proxy.restore };
      proxies.push(proxy);
      return { proxy, outage, connection: broker.connection({ ...options, url }) };
    },

    async crash() {
      await broker.peer.close();
      await broker.server.restart('SIGKILL');
      broker.peer = await connectPeer(broker.server);
    },
  };

  beforeAll(async () => {
    broker.server = await start();
    broker.peer = await connectPeer(broker.server);
  }, 150_000);
  afterEach(() => Promise.all(proxies.splice(0).map((proxy) => proxy.close())));
  afterAll(async () => {
    await broker.peer?.close();
    await broker.server?.dispose();
  });
  return broker;
}
