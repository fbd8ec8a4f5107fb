import {
  type ComponentContext,
  type Connection,
  type ConnectionLink,
  Option,
  parseOptions,
  type TransactionManager,
} from '@millrace/core';
import type { DataSource, EntityManager } from 'typeorm';
import { z } from 'zod';
import { Database } from './database.js';
import type { TypeOrmTransaction } from './transaction.js';

/** These run all work on one connection, where one message's rollback would undo another's writes. */
const UNPOOLED = /sqlite|sqljs|capacitor|cordova|expo|nativescript|react-native|mongodb/;

const dataSourceOption = Option.object<DataSource>('a DataSource of TypeORM', 'createQueryRunner')
  .transform((dataSource) => dataSource.options.type)
  .refine((type) => !UNPOOLED.test(type), {
    error: ({ input }) =>
      `the driver ${String(input)} cannot keep transactions apart. For SQLite, use @millrace/adapters-sql`,
  });

const connections = new WeakMap<DataSource, TypeOrmConnection>();

/**
 * A data source, and the manager of its transactions.
 *
 * @example
 * flow.handle(
 *   (order) => db.manager.save(Order, order),
 *   (e) => e.transactional(db),
 * );
 */
export class TypeOrmConnection
  implements Connection<Database>, TransactionManager<TypeOrmTransaction>
{
  readonly description: string;
  // Private, so that no log of this object shows the password.
  readonly #dataSource: DataSource;
  /** One per context that has it open. */
  readonly #databases = new Set<Database>();
  /** Whether it was a context that initialized the data source, so that the last one destroys it. */
  #isOurs = false;
  #lastChange: Promise<unknown> = Promise.resolve();

  private constructor(dataSource: DataSource) {
    const { options, driver } = dataSource;
    this.#dataSource = dataSource;
    this.description = `the ${options.type} database${driver.database ? ` '${driver.database}'` : ''}`;
  }

  /** A data source has one connection, so that all who use it find the same transaction. */
  static of(dataSource: DataSource): TypeOrmConnection {
    parseOptions(dataSourceOption, dataSource, 'a TypeORM connection');
    const connection = connections.get(dataSource) ?? new TypeOrmConnection(dataSource);
    connections.set(dataSource, connection);
    return connection;
  }

  /** The entity manager of the caller's transaction, or else the data source's. Read it for each use. */
  get manager(): EntityManager {
    for (const database of this.#databases) {
      const transaction = database.transaction();
      if (transaction) return transaction.manager;
    }
    return this.#dataSource.manager;
  }

  /** For the context. The driver's pool replaces the connections that it loses. */
  open(link: ConnectionLink): Promise<Database> {
    return this.#inTurn(async () => {
      if (!this.#dataSource.isInitialized) {
        await this.#dataSource.initialize();
        this.#isOurs = true;
      }
      const transaction = () => link.transaction<TypeOrmTransaction>(this);
      const database = new Database(this.#dataSource, this.description, transaction);
      this.#databases.add(database);
      return database;
    });
  }

  /** For the context. */
  close(database: Database): Promise<void> {
    return this.#inTurn(async () => {
      this.#databases.delete(database);
      if (this.#databases.size > 0 || !this.#isOurs) return;
      this.#isOurs = false;
      if (this.#dataSource.isInitialized) await this.#dataSource.destroy();
    });
  }

  /** For the context. */
  async prepareTransactions(context: ComponentContext): Promise<() => Promise<TypeOrmTransaction>> {
    const database = await (await context.connect(this)).get();
    return () => database.begin();
  }

  #inTurn<T>(change: () => Promise<T>): Promise<T> {
    const result = this.#lastChange.then(change);
    this.#lastChange = result.catch(() => undefined);
    return result;
  }
}

export const typeOrmConnectionOption = z.custom<TypeOrmConnection>(
  (value) => value instanceof TypeOrmConnection,
  { error: 'expected a connection from TypeOrm.connection(dataSource)' },
);
