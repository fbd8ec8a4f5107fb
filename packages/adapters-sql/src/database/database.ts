import type { ConnectionLink, TransactionManager } from '@millrace/core';
import type { Engine, Query, Result, Work } from './engine.js';
import type { Settings } from './options.js';
import { SqlTransaction } from './transaction.js';

/** What an open database needs of its context. */
export type Link = Pick<ConnectionLink, 'lost' | 'transaction'>;

/** An open database, whose statements join the transaction that their caller is in. */
export class Database {
  constructor(
    readonly engine: Engine,
    readonly settings: Settings,
    private readonly manager: TransactionManager<SqlTransaction>,
    private readonly link: Link,
  ) {}

  /** The caller's transaction, if any. */
  get transaction(): SqlTransaction | undefined {
    return this.#ownWriter ?? this.link.transaction(this.manager);
  }

  begin(): SqlTransaction {
    return new SqlTransaction(this.engine, this.manager);
  }

  /** Runs a statement that changes nothing. */
  read<R>(query: Query<R>): Promise<Result<R>> {
    return this.transaction?.run((session) => session(query)) ?? this.engine.read(query);
  }

  execute<R>(query: Query<R>): Promise<Result<R>> {
    return this.transaction?.run((session) => session(query)) ?? this.engine.execute(query);
  }

  /** Runs a statement of either kind. */
  run<R>(query: Query<R>, { onlyReads }: { onlyReads: boolean }): Promise<Result<R>> {
    return onlyReads ? this.read(query) : this.execute(query);
  }

  /** Runs statements, of which all take effect or none. */
  write<T>(work: Work<T>): Promise<T> {
    return this.transaction?.run(work) ?? this.engine.write(work);
  }

  /** Writes what the caller's rollback must not undo, such as a lock or a claim. */
  writeApart<T>(work: Work<T>): Promise<T> {
    return this.#ownWriter?.runToSurvive(work) ?? this.engine.write(work);
  }

  /**
   * The single writer, if the caller is inside it and so would wait for itself. It may be the
   * transaction of another connection to the same file.
   */
  get #ownWriter(): SqlTransaction | undefined {
    const { writer } = this.engine;
    return writer && this.link.transaction(writer.manager) === writer ? writer : undefined;
  }
}
