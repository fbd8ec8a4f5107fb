import { describeError, type Transaction, type TransactionManager } from '@millrace/core';
import type { Begun, Engine, Query, Work } from './engine.js';
import { SqlError } from './errors.js';

const ignore = (): void => undefined;

/**
 * A transaction that begins with its first statement, so that one which only waits holds nothing.
 * A failed statement dooms it on every database, as it does on PostgreSQL: the others sometimes roll
 * back by themselves, and would then commit what follows piece by piece.
 */
export class SqlTransaction implements Transaction {
  committed = false;
  readonly #survivors: Query[] = [];
  #begun: Begun | undefined;
  #last: Promise<unknown> = Promise.resolve();
  #failure: { cause: unknown } | undefined;
  #ended = false;

  constructor(
    private readonly engine: Engine,
    readonly manager: TransactionManager<SqlTransaction>,
  ) {}

  /** Runs work after all that came before it. */
  run<T>(work: Work<T>): Promise<T> {
    return this.#inTurn(async () => {
      this.#requireSound();
      try {
        this.#begun ??= await this.engine.begin(this);
        return await work(this.#begun.session);
      } catch (cause) {
        this.doom(cause);
        throw cause;
      }
    });
  }

  /** Runs work that stays done even if the transaction is rolled back. It needs a single writer. */
  runToSurvive<T>(work: Work<T>): Promise<T> {
    return this.#inTurn(async () => {
      if (!this.#begun) return this.engine.write(work);
      const { session } = this.#begun;
      const queries: Query[] = [];
      const result = await work((query) => (queries.push(query as Query), session(query)));
      this.#survivors.push(...queries);
      return result;
    });
  }

  doom(cause: unknown): void {
    this.#failure ??= { cause };
  }

  commit(): Promise<void> {
    return this.#inTurn(async () => {
      this.#requireSound();
      await this.#end()?.commit();
      this.committed = true;
    });
  }

  rollback(): Promise<void> {
    return this.#inTurn(async () => this.#end()?.rollback(this.#survivors));
  }

  #inTurn<T>(step: () => Promise<T>): Promise<T> {
    const result = this.#last.then(step);
    this.#last = result.catch(ignore);
    return result;
  }

  #end(): Begun | undefined {
    const begun = this.#begun;
    this.#begun = undefined;
    this.#ended = true;
    return begun;
  }

  #requireSound(): void {
    const details = { ...this.#failure, code: 'TRANSACTION_ABORTED' };
    if (this.#ended) throw new SqlError('The transaction has ended.', details);
    if (!this.#failure) return;
    const why = describeError(this.#failure.cause);
    throw new SqlError(`The transaction cannot go on, as a part of it failed. ${why}`, details);
  }
}
