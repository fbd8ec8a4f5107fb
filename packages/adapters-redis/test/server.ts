import { afterAll, afterEach, beforeAll } from '@jest/globals';
import { Redis } from '@millrace/adapters-redis';
import { IntegrationFlows } from '@millrace/dsl';
import { createClient, RESP_TYPES } from '@redis/client';
import { started } from '#test/context';
import { startProxy } from '#test/servers/proxy';
import { REDIS, startRedis } from '#test/servers/redis';
import { describeWith } from '#test/servers/required';

const proxies = [];
let peer;
let count = 0;

/** The server of the current suite. */
export const redis = { server: undefined };

/** A suite with a server of its own. */
export function describeOnRedis(name, body, settings = {}) {
  describeWith('Redis', REDIS)(name, () => {
    beforeAll(async () => {
      redis.server = await startRedis(settings);
      peer = await connectPeer();
    });
    afterEach(() => Promise.all(proxies.splice(0).map((proxy) => proxy.close())));
    afterAll(async () => {
      peer?.destroy();
      await redis.server?.dispose();
    });
    body();
  });
}

/** A plain client, as the other party. */
export function connectPeer() {
  const client = createClient({ url: redis.server.url, socket: { reconnectStrategy: 20 } });
  return client.on('error', () => {}).connect();
}

const wordOf = (word) => (typeof word === 'number' ? String(word) : word);

/** Runs a command as the other party. Texts come as strings. */
export const call = (...words) => peer.sendCommand(words.map(wordOf));

/** Runs a command as the other party. Texts come as bytes. */
export const callForBytes = (...words) =>
  peer.sendCommand(words.map(wordOf), { typeMapping: { [RESP_TYPES.BLOB_STRING]: Buffer } });

export const unique = (name) => `${name}-${++count}`;

export const numbers = (length) => Array.from({ length }, (_, index) => String(index));

export const event = (context, name) =>
  new Promise((resolve) => context.events.once(name, resolve));

/** The options for a connection or a store that reconnects quickly. */
export const reaching = (options = {}) => ({
  url: redis.server.url,
  ...options,
  reconnect: { initialDelay: 10, maxDelay: 100, ...options.reconnect },
});

export const connection = (options) => Redis.connection(reaching(options));

/** A started context whose channel `out` leads to an adapter or a gateway. */
export const sending = (adapter) => started({ flow: IntegrationFlows.from('out').handle(adapter) });

export const consuming = (source, work, configure = (e) => e) =>
  started({ flow: IntegrationFlows.from(source, configure).handle(work) });

/** The entries of a stream, as objects of their fields. */
export async function entriesIn(stream, ask = call) {
  const recordOf = ([, words]) =>
    Object.fromEntries(words.flatMap((word, at) => (at % 2 ? [] : [[`${word}`, words[at + 1]]])));
  return (await ask('XRANGE', stream, '-', '+')).map(recordOf);
}

/** Options that lead through a proxy, which the test can break. */
export async function fragile(more = {}) {
  const proxy = await startProxy(redis.server.port);
  proxies.push(proxy);
  const options = reaching({ ...more, url: `redis://127.0.0.1:${proxy.port}` });
  return { proxy, options, outage: { disrupt: proxy.refuse, restore: proxy.restore } };
}

/** Runs work while Redis refuses whatever would take more memory. */
export async function whileFull(work) {
  await call('CONFIG', 'SET', 'maxmemory', 1);
  try {
    return await work();
  } finally {
    await call('CONFIG', 'SET', 'maxmemory', 0);
  }
}
