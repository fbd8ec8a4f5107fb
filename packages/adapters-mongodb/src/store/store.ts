import { parseOptions, type Store, type StoreClient } from '@millrace/core';
import { z } from 'zod';
import { Database } from '../server/database.js';
import { type MongoDbConnectionOptions, serverOf, serverOptions } from '../server/options.js';
import { groupStore } from './groups.js';
import { Layout } from './layout.js';
import { lockStore } from './locks.js';
import { queueStore } from './queues.js';
import { deadLetterStore, messageStore, metadataStore } from './records.js';

/** How to reach a database, and where in it a store lies. */
export interface MongoDbStoreOptions extends MongoDbConnectionOptions {
  /** Starts each collection's name. Stores share data if they share it. `millrace_` by default. */
  collectionPrefix?: string;
}

const storeOptions = serverOptions.safeExtend({
  collectionPrefix: z
    .string()
    .regex(/^[\w-]+$/, 'expected letters, digits, _ and -')
    .default('millrace_'),
});

type Operation = (...args: unknown[]) => Promise<unknown>;

/** A part of the store whose failures the database explains. */
function explained<Part extends object>(database: Database, part: Part): Part {
  const operations = Object.entries(part as Record<string, Operation>).map(([name, operation]) => [
    name,
    (...args: unknown[]) => database.run(() => operation(...args)),
  ]);
  return Object.fromEntries(operations) as Part;
}

export function mongoStore(given: string | MongoDbStoreOptions): Store {
  const owner = 'a MongoDB store';
  const options = parseOptions(
    storeOptions,
    typeof given === 'string' ? { url: given } : given,
    owner,
  );
  const server = serverOf(options, owner);
  const databases = new WeakMap<StoreClient, Database>();
  return {
    description: server.description,
    reconnect: server.reconnect,
    async open(link) {
      const database = await Database.open(server, link);
      const layout = new Layout(database, options.collectionPrefix);
      try {
        await database.requireReplicaSet('A store, which uses transactions,');
        await database.run(() => layout.prepare());
      } catch (error) {
        await database.client.close();
        throw error;
      }
      const store: StoreClient = {
        messages: explained(database, messageStore(layout)),
        metadata: explained(database, metadataStore(layout)),
        deadLetters: explained(database, deadLetterStore(layout)),
        queues: explained(database, queueStore(layout)),
        groups: explained(database, groupStore(layout)),
        locks: explained(database, lockStore(layout)),
      };
      databases.set(store, database);
      return store;
    },
    close: (store) => databases.get(store)?.client.close(),
  };
}
