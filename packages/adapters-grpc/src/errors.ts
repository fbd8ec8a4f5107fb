import { status as codes } from '@grpc/grpc-js';
import {
  describeValue,
  MessagingError,
  type MessagingErrorOptions,
  type ValidationIssue,
} from '@millrace/core';
import type { GrpcMetadata } from './metadata.js';

/** The name of a status other than `OK`, such as `NOT_FOUND`. */
export type GrpcStatus = Exclude<keyof typeof codes, 'OK'>;

/** The statuses after which the same call may go another way. */
const PASSING: readonly GrpcStatus[] = [
  'CANCELLED',
  'UNKNOWN',
  'DEADLINE_EXCEEDED',
  'RESOURCE_EXHAUSTED',
  'ABORTED',
  'INTERNAL',
  'UNAVAILABLE',
];

/**
 * Thrown by a flow to end the call that it serves. The caller gets the status and the text.
 *
 * @example
 * throw new GrpcStatusError('NOT_FOUND', `There is no order ${id}.`);
 */
export class GrpcStatusError extends MessagingError {
  static override readonly code = 'GRPC_STATUS';
  /** Sent with the status. */
  readonly trailers: GrpcMetadata;

  constructor(
    readonly status: GrpcStatus,
    reason: string,
    { trailers = {}, ...options }: MessagingErrorOptions & { trailers?: GrpcMetadata } = {},
  ) {
    super(reason, { permanent: !PASSING.includes(status), ...options });
    if (typeof codes[status] !== 'number' || (status as string) === 'OK')
      throw new RangeError(`A status is a name such as 'NOT_FOUND', not ${describeValue(status)}.`);
    this.trailers = trailers;
  }
}

/** The error of a flow in another process. */
export interface RemoteError {
  /** Its class, such as `ValidationError`. */
  readonly name: string;
  readonly code: string;
  /** The step that failed there. */
  readonly endpointId?: string | undefined;
  readonly permanent: boolean;
  /** The first few of a `ValidationError`. */
  readonly issues?: readonly ValidationIssue[] | undefined;
}

/** A call ended with a status other than `OK`, or with an answer that cannot be read. */
export class GrpcResponseError extends MessagingError {
  static override readonly code = 'GRPC_ERROR_RESPONSE';
  readonly status: GrpcStatus;
  /** The text that came with the status. */
  readonly details: string;
  readonly trailers: GrpcMetadata;
  /** What failed, if the server is a flow that exposes its errors. */
  readonly remote: RemoteError | undefined;

  constructor(
    path: string,
    response: Pick<GrpcResponseError, 'status' | 'details'> &
      Partial<Pick<GrpcResponseError, 'trailers' | 'remote'>>,
    options: MessagingErrorOptions = {},
  ) {
    const { status, details, trailers = {}, remote } = response;
    super(`The call to ${path} ended with ${status}: ${details}`, {
      permanent: remote?.permanent ?? !PASSING.includes(status),
      ...options,
    });
    this.status = status;
    this.details = details;
    this.trailers = trailers;
    this.remote = remote;
  }
}
