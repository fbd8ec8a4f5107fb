import type { Message } from '../messages/message.js';
import { describeError, redact } from './describe.js';

/** What a {@link MessagingError} carries besides its text. */
export interface MessagingErrorOptions {
  /** Replaces the class's own code. */
  code?: string;
  cause?: unknown;
  failedMessage?: Message;
  endpointId?: string;
  /** The same message would fail the same way, so a source parks it without redelivery. */
  permanent?: boolean;
}

/** The base of every error that Millrace raises. Its text never holds a password. */
export class MessagingError extends Error {
  /** The code of instances that are not given another. */
  static readonly code: string = 'MESSAGING';
  /** Whether instances are permanent unless told otherwise. */
  static readonly permanent: boolean = false;

  /** Stable across releases, unlike the text. */
  readonly code: string;
  /** The input of the step that failed. It is not enumerable, so that loggers leave it out. */
  declare readonly failedMessage: Message | undefined;
  /** The id of the step that failed. */
  readonly endpointId: string | undefined;
  /** The same message would fail the same way, so a source parks it without redelivery. */
  readonly permanent: boolean;
  /** The text without the step's id: what was wrong. */
  readonly reason: string;

  constructor(reason: string, options: MessagingErrorOptions = {}) {
    const { cause, endpointId } = options;
    const safeReason = redact(reason);
    super(locate(safeReason, endpointId), cause === undefined ? undefined : { cause });
    this.name = new.target.name;
    this.code = options.code ?? new.target.code;
    this.permanent = options.permanent ?? new.target.permanent;
    this.reason = safeReason;
    this.endpointId = endpointId;
    attach(this, options.failedMessage);
  }
}

export type ErrorClass = new (reason: string, options?: MessagingErrorOptions) => MessagingError;

function attach(error: MessagingError, value: Message | undefined): MessagingError {
  return Object.defineProperty(error, 'failedMessage', {
    value,
    writable: true,
    configurable: true,
  });
}

function locate(reason: string, endpointId: string | undefined): string {
  return endpointId === undefined ? reason : `[${endpointId}] ${reason}`;
}

/**
 * Makes what a step threw into that step's error. A foreign error is wrapped, one of ours is
 * completed, and one that already belongs to a step stays as it is.
 */
export function attribute(
  thrown: unknown,
  Wrapper: ErrorClass,
  endpointId: string,
  failedMessage?: Message,
): MessagingError {
  if (!(thrown instanceof MessagingError)) {
    return new Wrapper(describeError(thrown), { cause: thrown, endpointId, failedMessage });
  }
  if (thrown.endpointId !== undefined) return thrown;
  // A copy, since one error can fail many messages: a lost connection does.
  const message = locate(thrown.reason, endpointId);
  const copy = Object.setPrototypeOf(
    new Error(message, 'cause' in thrown ? { cause: thrown.cause } : undefined),
    Object.getPrototypeOf(thrown) as object,
  ) as MessagingError;
  const stack = thrown.stack?.replace(thrown.message, () => message);
  return attach(
    Object.assign(copy, thrown, { endpointId, stack }),
    thrown.failedMessage ?? failedMessage,
  );
}
