import { ConnectionError, describeError } from '@millrace/core';
import type { DataSource, EntityManager, QueryRunner } from 'typeorm';
import { refusal } from './errors.js';
import { TypeOrmTransaction } from './transaction.js';

type Work<T> = (manager: EntityManager) => Promise<T>;

/** A data source as one context has it open. Work joins the transaction that its caller is in. */
export class Database {
  constructor(
    readonly dataSource: DataSource,
    private readonly description: string,
    readonly transaction: () => TypeOrmTransaction | undefined,
  ) {}

  async begin(): Promise<TypeOrmTransaction> {
    return TypeOrmTransaction.begin(await this.#connect(), this.description);
  }

  async read<T>(work: Work<T>): Promise<T> {
    const joined = this.transaction();
    if (joined) return this.#run(work, joined.manager);
    const runner = await this.#connect();
    try {
      return await this.#run(work, runner.manager);
    } finally {
      await runner.release();
    }
  }

  /** Runs statements, of which all take effect or none. */
  async write<T>(work: Work<T>): Promise<T> {
    const joined = this.transaction();
    const transaction = joined ?? (await this.begin());
    try {
      const result = await this.#run(work, transaction.manager);
      if (!joined) await transaction.commit();
      return result;
    } catch (error) {
      if (joined) joined.doom(error);
      else await transaction.rollback().catch(() => undefined);
      throw error;
    }
  }

  async #run<T>(work: Work<T>, manager: EntityManager): Promise<T> {
    try {
      return await work(manager);
    } catch (error) {
      throw refusal(error, this.description);
    }
  }

  /** A replica may lag, and show again what has been deleted. */
  async #connect(): Promise<QueryRunner> {
    const runner = this.dataSource.createQueryRunner('master');
    try {
      await runner.connect();
      return runner;
    } catch (cause) {
      const reason = `Cannot reach ${this.description}: ${describeError(cause)}`;
      throw new ConnectionError(reason, { cause });
    }
  }
}
