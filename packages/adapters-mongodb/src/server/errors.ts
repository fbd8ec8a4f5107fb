import { ConnectionError, MessagingError, type MessagingErrorOptions } from '@millrace/core';
import {
  MongoBulkWriteError,
  MongoClientClosedError,
  MongoError,
  MongoNetworkError,
  MongoNotConnectedError,
  MongoServerError,
  MongoServerSelectionError,
  MongoTopologyClosedError,
} from 'mongodb';

/** The server or the driver refused an operation. The driver's error is the `cause`. */
export class MongoDbError extends MessagingError {
  static override readonly code: string = 'MONGODB_FAILED';

  /** The server's own code, such as 11000 for a duplicate key. */
  readonly mongoCode: number | undefined;

  constructor(reason: string, options: MessagingErrorOptions = {}) {
    super(reason, options);
    this.mongoCode = serverCodeOf(options.cause);
  }
}

export const DUPLICATE_KEY = 11_000;

/** The values are at fault: bad, of the wrong type, `$`-named, immutable, invalid or too large. */
const BAD_VALUES = new Set([2, 9, 14, 52, 53, 66, 121, 10_334, DUPLICATE_KEY]);

const OUTAGES = [
  MongoNetworkError,
  MongoServerSelectionError,
  MongoNotConnectedError,
  MongoClientClosedError,
  MongoTopologyClosedError,
];

export const serverCodeOf = (error: unknown): number | undefined =>
  error instanceof MongoServerError && typeof error.code === 'number' ? error.code : undefined;

/** A bulk write wraps whatever stopped it, even a lost connection, as if the server had refused. */
export const unwrapped = (error: unknown): unknown =>
  error instanceof MongoBulkWriteError && error.errorResponse instanceof MongoError
    ? error.errorResponse
    : error;

/** Makes an error of the driver into one of ours. Any other stays as it is. */
export function translate(cause: unknown, description: string): unknown {
  if (!(cause instanceof MongoError)) return cause;
  if (OUTAGES.some((outage) => cause instanceof outage))
    return new ConnectionError(`${description} cannot be reached: ${cause.message}`, { cause });
  const permanent = BAD_VALUES.has(serverCodeOf(cause) ?? 0);
  return new MongoDbError(`An operation failed on ${description}: ${cause.message}`, {
    cause,
    permanent,
  });
}
