import {
  AccessDeniedError,
  LifecycleError,
  ReplyTimeoutError,
  ValidationError,
} from '@millrace/core';
import { GrpcStatusError } from '../errors.js';

/** What a caller is told of a failure. */
export type Refusal = Pick<GrpcStatusError, 'status' | 'reason'> &
  Partial<Pick<GrpcStatusError, 'trailers'>>;

/** What is wrong with another server's answer is not the caller's fault. */
function isFromElsewhere({ failedMessage }: ValidationError): boolean {
  const headers = failedMessage?.headers;
  return (headers?.http_statusCode ?? headers?.grpc_status) !== undefined;
}

/** The answer to an error that is the caller's, or was meant for them. */
export function refusalOf(error: unknown): Refusal | undefined {
  if (error instanceof GrpcStatusError) return error;
  if (error instanceof ValidationError && !isFromElsewhere(error))
    return { status: 'INVALID_ARGUMENT', reason: error.reason };
  if (error instanceof AccessDeniedError)
    return { status: 'PERMISSION_DENIED', reason: 'Access is denied.' };
  return undefined;
}

/** The answer to any other, which says nothing of the flow. */
export function failureOf(error: unknown): Refusal {
  if (error instanceof ReplyTimeoutError)
    return { status: 'DEADLINE_EXCEEDED', reason: 'The reply did not come in time.' };
  if (error instanceof LifecycleError)
    return { status: 'UNAVAILABLE', reason: 'Endpoint is stopped' };
  return { status: 'INTERNAL', reason: 'The call could not be handled.' };
}
