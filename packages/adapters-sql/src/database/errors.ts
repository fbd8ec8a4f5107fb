import { describeError, MessagingError, type MessagingErrorOptions } from '@millrace/core';

/** A database refused a statement. The driver's error is the `cause`. */
export class SqlError extends MessagingError {
  static override readonly code: string = 'SQL_FAILED';

  /** The database's own code, such as `23505`, `ER_DUP_ENTRY` or `SQLITE_CONSTRAINT_UNIQUE`. */
  readonly sqlCode: string | undefined;

  constructor(reason: string, options: MessagingErrorOptions & { sqlCode?: string } = {}) {
    super(reason, options);
    this.sqlCode = options.sqlCode;
  }
}

/** A field of what a driver threw, as text. */
export function fieldOf(error: unknown, name: string): string {
  const value: unknown = Reflect.get(Object(error) as object, name);
  return typeof value === 'string' ? value : '';
}

/** The values are at fault. A missing foreign key is left out, since its row may yet arrive. */
const BAD_VALUES = /^(22|23|SQLITE_(CONSTRAINT|MISMATCH|TOOBIG))/;
const FOREIGN_KEY =
  /^(23503|SQLITE_CONSTRAINT_FOREIGNKEY|ER_NO_REFERENCED_ROW|ER_ROW_IS_REFERENCED)/;
const DEADLOCK = /^(40001|40P01|ER_LOCK_DEADLOCK)$/;

export function refusal(cause: unknown, description: string): MessagingError {
  if (cause instanceof MessagingError) return cause;
  const sqlCode = fieldOf(cause, 'code');
  const permanent =
    BAD_VALUES.test(fieldOf(cause, 'sqlState') || sqlCode) && !FOREIGN_KEY.test(sqlCode);
  const reason = `A statement failed on ${description}: ${describeError(cause)}`;
  return new SqlError(reason, { cause, sqlCode, permanent });
}

/** The database undid the work to let another transaction go on. */
export function isDeadlock(error: unknown): boolean {
  return error instanceof SqlError && DEADLOCK.test(error.sqlCode ?? '');
}
