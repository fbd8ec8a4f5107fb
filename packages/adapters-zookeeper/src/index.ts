export type { ZookeeperStoreOptions } from './options.js';
export { Zookeeper } from './zookeeper.js';
