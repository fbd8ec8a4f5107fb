import { MessagingError } from '@millrace/core';

/** X answered a request with an error. */
export class TwitterApiError extends MessagingError {
  static override readonly code = 'TWITTER_REQUEST_FAILED';

  constructor(
    reason: string,
    /** The status of the response. */
    readonly status: number,
    /** X's name for the problem, such as `usage-capped`. */
    readonly problem: string | undefined,
  ) {
    super(reason, { permanent: [400, 403, 404].includes(status) });
  }
}

/** A rate limit lasts longer than the request may wait. X has not carried the request out. */
export class TwitterRateLimitError extends MessagingError {
  static override readonly code = 'TWITTER_RATE_LIMITED';

  constructor(
    endpoint: string,
    /** When the limit ends, in epoch milliseconds on the context's clock. */
    readonly retryAt: number,
  ) {
    super(
      `The rate limit of ${endpoint} lasts until ${new Date(retryAt).toISOString()}, which is beyond maxRateLimitWait.`,
    );
  }
}
