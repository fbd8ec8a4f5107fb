import type { ConnectionLink, StoreClient } from '@millrace/core';
import { SqlConnection } from '../connection.js';
import type { Database } from '../database/database.js';
import { migrate } from '../schema/migration.js';
import { Tables } from '../schema/tables.js';
import { sqlGroups } from './groups.js';
import { sqlLocks } from './locks.js';
import { SqlQueues } from './queues.js';
import { sqlBodies, sqlDeadLetters, sqlMetadata } from './records.js';
import { storeSchema } from './schema.js';

/**
 * A store in a database. It is also a connection to that database, so the adapters can use it, and
 * what a flow writes to it inside `transactional(store)` is part of that transaction.
 */
export class SqlStore extends SqlConnection {
  override async open(link: ConnectionLink): Promise<Database & StoreClient> {
    const database = await super.open(link);
    try {
      await migrate(database, storeSchema);
    } catch (error) {
      await super.close(database);
      throw error;
    }
    const tables = new Tables(database.settings);
    const queues = new SqlQueues(database, tables);
    return Object.assign(database, {
      queues,
      groups: sqlGroups(database, tables, queues),
      messages: sqlBodies(database, tables, 'message'),
      metadata: sqlMetadata(database, tables),
      deadLetters: sqlDeadLetters(database, tables),
      locks: sqlLocks(database, tables),
    });
  }

  // Says again what it takes, or the class would not be a `Store`.
  override close(database: Database & StoreClient): Promise<void> {
    return super.close(database);
  }
}
