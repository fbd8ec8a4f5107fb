import { types } from 'node:util';
import { ContentError } from '@millrace/core';
import type Libsql from 'libsql';
import type { Query, Result, Row } from '../database/engine.js';
import { toBindable, toInteger } from './values.js';

const CACHED_STATEMENTS = 200;
const INT64 = 2n ** 63n;

/** libsql binds every `number` as a float, and aborts the process on a boolean. */
function bind(given: unknown): unknown {
  const value = toBindable(given);
  if (typeof value === 'boolean' || Number.isSafeInteger(value)) return BigInt(value as number);
  if (typeof value === 'bigint' && (value >= INT64 || value < -INT64))
    throw new ContentError(`${value.toString()} does not fit SQLite's 64-bit integers.`);
  if (typeof value === 'string' && value.includes('\0'))
    throw new ContentError('Text with a NUL character would be read back cut off. Bind bytes.');
  return types.isDate(value) ? value.toISOString() : value;
}

function normalise(row: Row): void {
  for (const column in row) {
    const value = row[column];
    if (typeof value === 'bigint') row[column] = toInteger(value);
    else if (types.isArrayBuffer(value)) row[column] = Buffer.from(value);
  }
}

/** One connection to a file. It never waits for a lock, as that would block the event loop. */
export class SqliteHandle {
  readonly #statements = new Map<string, { statement: Libsql.Statement; givesRows: boolean }>();
  #open = true;

  constructor(private readonly native: Libsql.Database) {}

  get inTransaction(): boolean {
    return this.#open && this.native.inTransaction;
  }

  /** Runs statements that have no values and no result. */
  exec(sql: string): void {
    this.#requireOpen();
    this.native.exec(sql);
  }

  run<R>({ sql, parameters }: Query<R>): Result<R> {
    this.#requireOpen();
    const { statement, givesRows } = this.#statements.get(sql) ?? this.#prepare(sql);
    const values = parameters.map(bind);
    if (!givesRows) return { rows: [], affected: statement.run(values).changes };
    const rows = statement.all(values) as Row[];
    rows.forEach(normalise);
    return { rows: rows as R[], affected: rows.length };
  }

  close(): void {
    if (this.inTransaction) this.exec('rollback');
    this.#open = false;
    this.#statements.clear();
    this.native.close();
  }

  #prepare(sql: string): { statement: Libsql.Statement; givesRows: boolean } {
    const statement = this.native.prepare(sql).safeIntegers(true);
    const prepared = { statement, givesRows: statement.reader };
    const [oldest = sql] = this.#statements.keys();
    if (this.#statements.size >= CACHED_STATEMENTS) this.#statements.delete(oldest);
    // A pragma does its work as it is prepared.
    if (!/^\s*pragma\b/i.test(sql)) this.#statements.set(sql, prepared);
    return prepared;
  }

  #requireOpen(): void {
    if (!this.#open) throw new Error('it has been closed');
  }
}
