import { describeError, MessagingError, type MessagingErrorOptions } from '@millrace/core';

/** A statement or a transaction has failed. What TypeORM threw is the `cause`. */
export class TypeOrmError extends MessagingError {
  static override readonly code: string = 'TYPEORM_FAILED';

  /** The database's own code, such as `23505`. */
  readonly sqlCode: string | undefined;

  constructor(reason: string, options: MessagingErrorOptions & { sqlCode?: string } = {}) {
    super(reason, options);
    this.sqlCode = options.sqlCode;
  }
}

/** The values are at fault. A missing foreign key is left out, since its row may yet arrive. */
const BAD_VALUES = /^(22|23(?!503))...$/;

/** Makes a failed statement our error, and leaves any other as it is. */
export function refusal(cause: unknown, description: string): unknown {
  const { driverError } = Object(cause) as { driverError?: { code?: unknown } };
  if (!driverError) return cause;
  const sqlCode = typeof driverError.code === 'string' ? driverError.code : undefined;
  const reason = `A statement failed on ${description}: ${describeError(cause)}`;
  return new TypeOrmError(reason, { cause, sqlCode, permanent: BAD_VALUES.test(sqlCode ?? '') });
}
