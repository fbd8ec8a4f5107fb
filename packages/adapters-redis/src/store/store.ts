import { type Connection, type Logger, parseOptions, type StoreClient } from '@millrace/core';
import { z } from 'zod';
import { RedisClient } from '../server/client.js';
import { type RedisConnectionOptions, serverOptions, withLoginApart } from '../server/options.js';
import { groupStore } from './groups.js';
import { checkFormat, layoutOf } from './layout.js';
import { lockStore } from './locks.js';
import { queueStore } from './queues.js';
import { deadLetterStore, messageStore, metadataStore } from './records.js';

/** How to reach a server, and where in it a store lies. */
export interface RedisStoreOptions extends RedisConnectionOptions {
  /** Every key starts with `{prefix}:`. Stores share data if they share it. `millrace` by default. */
  prefix?: string;
}

const storeOptions = serverOptions.safeExtend({
  prefix: z
    .string()
    .regex(/^[^{}]+$/, 'expected a name without braces')
    .default('millrace'),
});

async function warnOfForgetfulness(client: RedisClient, url: URL, logger: Logger): Promise<void> {
  // A hosted server may keep its settings to itself.
  const info = await client.send(['INFO', 'persistence', 'memory']).then(String, () => '');
  const warn = (what: string): void => logger.warn({}, `The store at ${url.href} ${what}`);
  if (/^aof_enabled:0/m.test(info))
    warn('loses its latest writes if Redis crashes. Set appendonly to yes.');
  if (/^maxmemory_policy:allkeys/m.test(info) && !/^maxmemory:0\b/m.test(info))
    warn('loses data when Redis is full. Set maxmemory-policy to noeviction.');
}

export function redisStore(given: string | RedisStoreOptions): Connection<StoreClient> {
  const { prefix, ...server } = parseOptions(
    storeOptions,
    typeof given === 'string' ? { url: given } : given,
    'a Redis store',
  );
  const options = withLoginApart(server);
  const layout = layoutOf(prefix);
  const sockets = new WeakMap<StoreClient, AbortController>();
  let hasWarned = false;
  return {
    description: options.url.href,
    reconnect: options.reconnect,
    async open({ lost, logger }) {
      const ending = new AbortController();
      try {
        const client = await RedisClient.open(options, lost, ending.signal);
        await checkFormat(client, layout);
        if (!hasWarned) await warnOfForgetfulness(client, options.url, logger);
        hasWarned = true;
        const store: StoreClient = {
          messages: messageStore(client, layout.messages),
          metadata: metadataStore(client, layout.metadata),
          deadLetters: deadLetterStore(client, layout),
          groups: groupStore(client, layout),
          locks: lockStore(client, layout),
          queues: await queueStore(client, await client.dedicated(lost, ending.signal), layout),
        };
        sockets.set(store, ending);
        return store;
      } catch (error) {
        ending.abort();
        throw error;
      }
    },
    close: (store) => sockets.get(store)?.abort(),
  };
}
