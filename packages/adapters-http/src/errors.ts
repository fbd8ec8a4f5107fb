import { STATUS_CODES } from 'node:http';
import { MessagingError, type MessagingErrorOptions } from '@millrace/core';
import type { HttpHeaders } from './entity.js';

/** Whether the same request may get another answer later. */
const mayPass = (status: number): boolean => status >= 500 || [408, 425, 429].includes(status);

/**
 * Thrown by a flow to refuse the request that it serves. The caller gets the status and the text.
 *
 * @example
 * throw new ResponseStatusError(404, `There is no order ${id}.`);
 */
export class ResponseStatusError extends MessagingError {
  static override readonly code = 'HTTP_STATUS';
  /** Headers for the answer, such as `retry-after`. */
  readonly headers: HttpHeaders;

  constructor(
    readonly status: number,
    reason = STATUS_CODES[status] ?? 'Refused',
    { headers = {}, ...options }: MessagingErrorOptions & { headers?: HttpHeaders } = {},
  ) {
    super(reason, { permanent: !mayPass(status), ...options });
    if (!Number.isInteger(status) || status < 400 || status > 599)
      throw new RangeError(`The status of an error is from 400 to 599, and ${status} is not.`);
    this.headers = headers;
  }
}

/** A server answered a call with an error, or with a body that is not what was expected. */
export class HttpResponseError extends MessagingError {
  static override readonly code = 'HTTP_ERROR_RESPONSE';
  readonly status: number;
  /** The start of the body, as text. */
  readonly body: string;
  /** The pause that the server asked for, in milliseconds. Retry advice waits that long. */
  readonly retryAfter: number | undefined;

  constructor(
    reason: string,
    response: { status: number; body?: string; retryAfter?: number | undefined },
    options: MessagingErrorOptions = {},
  ) {
    super(reason, { permanent: !mayPass(response.status), ...options });
    this.status = response.status;
    this.body = response.body ?? '';
    this.retryAfter = response.retryAfter;
  }
}
