import { MessagingError, type MessagingErrorOptions } from './messaging-error.js';

/** A step's own code threw. What it threw is the `cause`. */
export class MessageHandlingError extends MessagingError {
  static override readonly code: string = 'HANDLING_FAILED';
}

/** A transformer threw. What it threw is the `cause`. */
export class MessageTransformationError extends MessagingError {
  static override readonly code: string = 'TRANSFORMATION_FAILED';
}

/** A channel, router or endpoint could not take or place a message. */
export class MessageDeliveryError extends MessagingError {
  static override readonly code: string = 'DELIVERY_FAILED';
}

/** No channel or endpoint has the given name. */
export class DestinationResolutionError extends MessagingError {
  static override readonly code: string = 'UNKNOWN_DESTINATION';
}

/** A filter or an idempotent receiver refused a message, and was told to say so. */
export class MessageRejectedError extends MessagingError {
  static override readonly code: string = 'MESSAGE_REJECTED';
  static override readonly permanent = true;
}

/** Bytes or text cannot be read as what they should be. */
export class ContentError extends MessagingError {
  static override readonly code: string = 'INVALID_CONTENT';
  static override readonly permanent = true;
}

/** A step that must have a result had none. */
export class ReplyRequiredError extends MessagingError {
  static override readonly code: string = 'REPLY_REQUIRED';
}

/** No reply came in time. The work may still be under way. */
export class ReplyTimeoutError extends MessagingError {
  static override readonly code: string = 'REPLY_TIMEOUT';
}

/** The flow ended without a reply. `endpointId` is the step that ended it. */
export class NoReplyError extends MessagingError {
  static override readonly code: string = 'NO_REPLY';
}

/** A step's work or wait outlasted its time limit. */
export class MessageTimeoutError extends MessagingError {
  static override readonly code: string = 'TIMEOUT';
}

/** A group timed out incomplete, with neither partial release nor a discard target. */
export class GroupExpiredError extends MessagingError {
  static override readonly code: string = 'GROUP_EXPIRED';
}

/** A circuit breaker refused a call without trying it. */
export class CircuitBreakerOpenError extends MessagingError {
  static override readonly code: string = 'CIRCUIT_OPEN';
}

/** The caller's identity may not use a channel. */
export class AccessDeniedError extends MessagingError {
  static override readonly code: string = 'ACCESS_DENIED';
  static override readonly permanent = true;
}

/** A context, flow or endpoint is in no state to do what was asked. */
export class LifecycleError extends MessagingError {
  static override readonly code: string = 'WRONG_STATE';
}

/** A connection could not be opened, or was lost. */
export class ConnectionError extends MessagingError {
  static override readonly code: string = 'CONNECTION_FAILED';
}

/** A store could not be written or read. */
export class StoreError extends MessagingError {
  static override readonly code: string = 'STORE_FAILED';
}

/** A lock ran out before it was released, or could not be had in time. */
export class LockError extends MessagingError {
  static override readonly code: string = 'LOCK_EXPIRED';
}

/** Input is larger or more deeply nested than a limit allows. */
export class LimitExceededError extends ContentError {
  static override readonly code = 'LIMIT_EXCEEDED';
}

/** Every subscriber of a channel failed in turn. */
export class AggregateMessageDeliveryError extends MessageDeliveryError {
  static override readonly code = 'ALL_SUBSCRIBERS_FAILED';

  constructor(
    reason: string,
    /** One error per subscriber, in the order they were tried. */
    readonly errors: readonly MessagingError[],
    options?: MessagingErrorOptions,
  ) {
    super(reason, { cause: errors[0], ...options });
  }
}

/** One thing wrong with a payload. */
export interface ValidationIssue {
  /** Such as `items[0].quantity`; empty for the payload as a whole. */
  readonly field: string;
  readonly message: string;
}

/** A payload does not fit its schema. */
export class ValidationError extends MessagingError {
  static override readonly code = 'VALIDATION_FAILED';
  static override readonly permanent = true;

  constructor(
    readonly issues: readonly ValidationIssue[],
    options?: MessagingErrorOptions,
  ) {
    const shown = issues
      .slice(0, 10)
      .map((i) => (i.field ? `${i.field}: ${i.message}` : i.message));
    if (issues.length > shown.length) shown.push(`and ${issues.length - shown.length} more`);
    super(shown.join('; '), options);
  }
}

/** Where in a program a step was written. */
export interface SourceLocation {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** One mistake in a flow. */
export interface FlowProblem {
  readonly code:
    | 'NO_CONSUMER'
    | 'NEAR_MISS'
    | 'DUPLICATE_ID'
    | 'CONFLICTING_CHANNEL'
    | 'UNREACHABLE'
    | 'INVALID_OPTIONS'
    | 'INCOMPLETE_FLOW';
  readonly flowId: string;
  readonly endpointId: string;
  readonly message: string;
  readonly location: SourceLocation | undefined;
}

/** Flows have mistakes. All of them are listed, each with the file and line of its step. */
export class FlowDefinitionError extends MessagingError {
  static override readonly code = 'INVALID_FLOW';

  constructor(readonly problems: readonly FlowProblem[]) {
    const lines = problems.map(({ location: at, endpointId, message }) => {
      const place = at ? `${at.file}:${at.line}:${at.column} ` : '';
      return `\n  ${place}[${endpointId}] ${message}`;
    });
    const count = problems.length === 1 ? '1 mistake' : `${problems.length} mistakes`;
    super(`Found ${count} before start:${lines.join('')}`);
  }
}
