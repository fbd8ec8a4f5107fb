import type { DialectName } from './options.js';
import type { SqlTransaction } from './transaction.js';

/** A row of a result, by column name. */
export type Row = Record<string, unknown>;

/** A statement, and the values that are bound to it. */
export interface Query<R = Row> {
  readonly sql: string;
  readonly parameters: readonly unknown[];
  /** Never set. It carries the type of the rows. */
  readonly row?: R;
}

/** What a statement gave. */
export interface Result<R = Row> {
  readonly rows: R[];
  /** How many rows it inserted, matched for an update, or deleted. */
  readonly affected: number;
  /** The first key that an insert generated, on MySQL. */
  readonly insertId?: number | bigint;
  /** All the result sets of a procedure, on MySQL. */
  readonly resultSets?: Row[][];
}

/** Runs statements, one after another, on one connection. */
export type Session = <R = Row>(query: Query<R>) => Promise<Result<R>>;

/** Statements that belong together. It may be run again, so it must do nothing else. */
export type Work<T> = (session: Session) => Promise<T>;

/** A transaction that has begun, and has a connection to itself until either end. */
export interface Begun {
  readonly session: Session;
  commit(): Promise<void>;
  /** With a single writer, `survivors` are run again before anyone else can write. */
  rollback(survivors?: readonly Query[]): Promise<void>;
}

/** An open database. It knows nothing of the transaction that its caller may be in. */
export interface Engine {
  readonly dialect: DialectName;
  /** Runs a statement that changes nothing. */
  read: Session;
  /** Runs one statement, and commits it. */
  execute: Session;
  /** Runs statements, and commits all or none. */
  write<T>(work: Work<T>): Promise<T>;
  begin(owner: SqlTransaction): Promise<Begun>;
  /** The transaction that keeps all others from writing, where there is a single writer. */
  readonly writer?: SqlTransaction | undefined;
  /** Hears the notifications on a channel, until the database closes. */
  listen?(channel: string, listener: (payload: string) => void): Promise<void>;
  close(): Promise<void>;
}

/** A statement without values. */
export const plain = <R = Row>(sql: string): Query<R> => ({ sql, parameters: [] });

/** Runs statements in turn, and gives the number of rows that they affected. */
export async function runAll(session: Session, queries: readonly Query[]): Promise<number> {
  let affected = 0;
  for (const query of queries) affected += (await session(query)).affected;
  return affected;
}
