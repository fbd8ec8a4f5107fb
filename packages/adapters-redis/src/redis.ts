import type { Store } from '@millrace/core';
import { redisStore, type RedisStoreOptions } from './store/store.js';

/** Keeps state in Redis. */
export const Redis = {
  /** Durable state for a context or a step: queues, groups, metadata, dead letters and locks. */
  store: (options: string | RedisStoreOptions): Store => redisStore(options),
};
