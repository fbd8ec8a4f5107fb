import type { Store } from '@millrace/core';
import type { ZookeeperStoreOptions } from './options.js';
import { zookeeperStore } from './store/store.js';

/**
 * Coordinates processes through ZooKeeper.
 *
 * @example
 * const store = Zookeeper.store('zk1:2181,zk2:2181,zk3:2181');
 * context.roles.elect('reports', { store });
 */
export const Zookeeper = {
  /** A store for locks, elections and `metadataStore()`. It keeps no messages. */
  store: (options: string | ZookeeperStoreOptions): Store => zookeeperStore(options),
};
