export { RedisCommandError } from './errors.js';
export { Redis } from './redis.js';
export type { RedisStoreOptions } from './store/store.js';
