import { SqlConnection } from './connection.js';
import type { SqlOptions } from './database/options.js';
import { SqlStore } from './store/store.js';

/** Keeps state in SQLite, PostgreSQL or MySQL, and reads and writes their tables. */
export const Sql = {
  /** Describes a database, for the adapters and for transactions. */
  connection: (options: string | SqlOptions): SqlConnection => new SqlConnection(options),

  /** Describes a store, which makes its own tables. It also serves as a connection. */
  store: (options: string | SqlOptions): SqlStore => new SqlStore(options),
};
