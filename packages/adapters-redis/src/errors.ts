import { MessagingError } from '@millrace/core';

/** Redis answered a command with an error, such as `WRONGTYPE` or `OOM`. */
export class RedisCommandError extends MessagingError {
  static override readonly code = 'REDIS_COMMAND_FAILED';
}

/** The flow that served a request answered with an error. */
export class RedisRemoteError extends MessagingError {
  static override readonly code = 'REDIS_REMOTE_FAILURE';

  constructor(
    /** The `code` of the error on the other side. */
    readonly remoteCode: string,
    reason: string,
  ) {
    super(`The request failed on the other side: ${reason}`);
  }
}
