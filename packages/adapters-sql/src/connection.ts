import {
  type ComponentContext,
  type Connection,
  type ConnectionLink,
  type ReconnectOptions,
  type TransactionManager,
} from '@millrace/core';
import type { Kysely } from 'kysely';
import { z } from 'zod';
import { Database, type Link } from './database/database.js';
import type { Result, Row } from './database/engine.js';
import { SqlError } from './database/errors.js';
import {
  type DialectName,
  type Settings,
  type SqlOptions,
  toSettings,
} from './database/options.js';
import type { SqlTransaction } from './database/transaction.js';
import { kyselyFor } from './dialects/kysely.js';
import { openEngine } from './dialects/open.js';
import { kyselyDriver, type Loan } from './statements/kysely-driver.js';
import { Statement } from './statements/statement.js';

const NO_CONTEXT: Link = { lost: () => undefined, transaction: () => undefined };

/**
 * How to reach a database, and the manager of its transactions.
 *
 * @example
 * flow.handle(
 *   (order) => db.update('insert into orders (id) values (:id)', order),
 *   (e) => e.transactional(db),
 * );
 */
export class SqlConnection implements Connection<Database>, TransactionManager<SqlTransaction> {
  readonly description: string;
  readonly dialect: DialectName;
  readonly reconnect: ReconnectOptions;
  // Private, so that no log of this object shows the password.
  readonly #settings: Settings;
  /** One per context that has it open. */
  readonly #databases = new Set<Database>();
  /** The components that begin transactions. They know of them during an outage too. */
  readonly #transactional = new Set<ComponentContext>();
  #unmanaged: { database: Promise<Database>; users: number } | undefined;

  constructor(options: string | SqlOptions) {
    this.#settings = toSettings(options);
    this.description = this.#settings.description;
    this.dialect = this.#settings.dialect;
    this.reconnect = this.#settings.reconnect;
  }

  /** Runs a statement and gives its rows. `:name` is bound to that field of `parameters`. */
  async query<R = Row>(statement: string, parameters: object = {}): Promise<R[]> {
    return (await this.#run<R>(statement, parameters)).rows;
  }

  /** Runs a statement and gives the number of rows that it affected. */
  async update(statement: string, parameters: object = {}): Promise<number> {
    return (await this.#run(statement, parameters)).affected;
  }

  /** Kysely's query builder on this connection. Its queries join a transaction as `query` does. */
  kysely<Tables>(): Kysely<Tables> {
    return kyselyFor(
      this.dialect,
      kyselyDriver(() => this.#borrow()),
    );
  }

  /** Whether the caller is inside one of this connection's transactions. */
  get inTransaction(): boolean {
    return [...this.#transactional].some((context) => context.transaction(this));
  }

  /** For the context. */
  async open(link: ConnectionLink): Promise<Database> {
    const database = await this.#open(link);
    this.#databases.add(database);
    return database;
  }

  /** For the context. */
  close(database: Database): Promise<void> {
    this.#databases.delete(database);
    return database.engine.close();
  }

  /** For the context. */
  async prepareTransactions(context: ComponentContext): Promise<() => Promise<SqlTransaction>> {
    const lease = await context.connect(this);
    this.#transactional.add(context);
    context.signal.addEventListener('abort', () => this.#transactional.delete(context));
    return async () => {
      const database = await lease.get();
      if (!database.transaction) return database.begin();
      const mend = 'Use one connection for both; a store is also a connection.';
      throw new SqlError(
        `Another connection's transaction on ${this.description} surrounds this one. ${mend}`,
        {
          permanent: true,
        },
      );
    };
  }

  async #open(link: Link): Promise<Database> {
    return new Database(await openEngine(this.#settings, link.lost), this.#settings, this, link);
  }

  async #run<R>(text: string, parameters: object): Promise<Result<R>> {
    const statement = new Statement(text, this.dialect);
    const query = statement.bind<R>(parameters);
    const loan = await this.#borrow();
    try {
      return await loan.database.run(query, statement);
    } finally {
      await loan.end();
    }
  }

  /** The database of the caller's transaction, else any that is open, else one for this work. */
  async #borrow(): Promise<Loan> {
    const open = [...this.#databases];
    const joined = open.find(({ transaction }) => transaction);
    // Work whose transaction went down with its database must not go on outside it.
    if (!joined && this.inTransaction)
      throw new SqlError(`The transaction was lost with ${this.description}.`, {
        code: 'TRANSACTION_ABORTED',
      });
    const database = joined ?? open[0];
    if (database) return { database, end: () => Promise.resolve() };

    const shared = (this.#unmanaged ??= { database: this.#open(NO_CONTEXT), users: 0 });
    const end = async (): Promise<void> => {
      if (--shared.users > 0) return;
      this.#unmanaged = undefined;
      await (await shared.database).engine.close();
    };
    shared.users++;
    try {
      return { database: await shared.database, end };
    } catch (error) {
      this.#unmanaged = undefined;
      throw error;
    }
  }
}

export const sqlConnectionOption = z.instanceof(SqlConnection, {
  error: 'expected an SQL connection, from Sql.connection(url) or Sql.store(url)',
});
