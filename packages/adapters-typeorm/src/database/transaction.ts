import { describeError, type Transaction } from '@millrace/core';
import type { EntityManager, QueryRunner } from 'typeorm';
import { refusal, TypeOrmError } from './errors.js';

const ABORTED = 'TRANSACTION_ABORTED';

/**
 * A transaction that a failed statement dooms, even if the error is caught. PostgreSQL answers the
 * commit of such a one with a rollback, and TypeORM reports that as a success.
 */
export class TypeOrmTransaction implements Transaction {
  committed = false;
  #failure: { cause: unknown } | undefined;
  #isRolledBack = false;

  private constructor(
    private readonly runner: QueryRunner,
    private readonly description: string,
  ) {
    const query = runner.query.bind(runner) as (sql: string, ...rest: unknown[]) => never;
    runner.query = (sql: string, ...rest: unknown[]) => this.#watch(sql, () => query(sql, ...rest));
  }

  /** It takes the runner over, and releases it at its end. */
  static async begin(runner: QueryRunner, description: string): Promise<TypeOrmTransaction> {
    const transaction = new TypeOrmTransaction(runner, description);
    try {
      await runner.startTransaction();
      return transaction;
    } catch (error) {
      await transaction.#sever();
      throw refusal(error, description);
    }
  }

  get manager(): EntityManager {
    return this.runner.manager;
  }

  doom(cause: unknown): void {
    this.#failure ??= { cause };
  }

  async commit(): Promise<void> {
    this.#requireSound();
    await this.runner.commitTransaction().catch((error: unknown) => {
      throw refusal(error, this.description);
    });
    if (this.runner.isTransactionActive)
      throw new TypeOrmError('A transaction inside this one was left open.', { code: ABORTED });
    this.committed = true;
    await this.runner.release();
  }

  async rollback(): Promise<void> {
    const { runner } = this;
    try {
      // Each call undoes one level. A runner is released early when its connection is lost.
      while (runner.isTransactionActive && !runner.isReleased) await runner.rollbackTransaction();
      await runner.release();
    } catch (error) {
      await this.#sever();
      throw error;
    }
  }

  /** Sees every statement, also those of the user's own code. */
  async #watch<T>(sql: string, run: () => Promise<T>): Promise<T> {
    const isToSavepoint = /^rollback to /i.test(sql);
    if (sql === 'ROLLBACK') this.#isRolledBack = true;
    else if (this.#isRolledBack || !isToSavepoint) this.#requireSound();
    try {
      const result = await run();
      if (isToSavepoint) this.#failure = undefined;
      return result;
    } catch (error) {
      this.doom(error);
      throw error;
    }
  }

  #requireSound(): void {
    const details = { ...this.#failure, code: ABORTED };
    // A statement that came behind the rollback would commit by itself.
    if (this.#isRolledBack) throw new TypeOrmError('The transaction has ended.', details);
    if (!this.#failure) return;
    const why = describeError(this.#failure.cause);
    throw new TypeOrmError(`The transaction cannot go on, as a part of it failed. ${why}`, details);
  }

  /** Closes the connection, or its next user would inherit the open transaction and commit it. */
  async #sever(): Promise<void> {
    if (this.runner.isReleased) return;
    const client = (await this.runner.connect()) as { destroy?(): unknown; end?(): unknown };
    if (client.destroy) client.destroy();
    else client.end?.();
    await this.runner.release();
  }
}
