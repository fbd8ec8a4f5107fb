import {
  AccessDeniedError,
  ContentError,
  type MessagingError,
  ValidationError,
} from '@millrace/core';
import { ResponseStatusError } from '../errors.js';
import { type Answer, problem } from '../server/exchange.js';
import { entityHeaders } from './replies.js';

const MAX_ISSUES = 100;

function invalid({ reason, issues }: ValidationError): Answer {
  return problem(400, reason, {}, issues.slice(0, MAX_ISSUES));
}

/** The answer to an error that was meant for the caller, wherever it was thrown. */
function deliberate(error: unknown): Answer | undefined {
  if (error instanceof ResponseStatusError)
    return problem(error.status, error.reason, entityHeaders(error.headers));
  return error instanceof AccessDeniedError ? problem(403) : undefined;
}

/** The answer to an error in reading a request, if the request is at fault. */
export function refusalOfRequest(error: unknown): Answer | undefined {
  if (error instanceof ValidationError) return invalid(error);
  if (!(error instanceof ContentError)) return deliberate(error);
  const isUnsupported = error.code === 'UNSUPPORTED_ENCODING' || error.code === 'UNKNOWN_CHARSET';
  return problem(isUnsupported ? 415 : 400, error.reason);
}

/** A message that has a status stems from another server's answer, which is not the caller's fault. */
const isFromElsewhere = ({ failedMessage }: MessagingError): boolean =>
  failedMessage?.headers.http_statusCode !== undefined;

/** The answer to a flow's error, unless that is for the log alone. `payload` is what went in. */
export function refusalOfFlow(error: unknown, payload: unknown): Answer | undefined {
  if (error instanceof ValidationError) return isFromElsewhere(error) ? undefined : invalid(error);
  const isUnreadable =
    error instanceof ContentError &&
    (error.code === 'INVALID_JSON' || error.code === 'INVALID_ENCODING') &&
    error.failedMessage?.payload === payload;
  return isUnreadable ? problem(400, error.reason) : deliberate(error);
}
