import { LimitExceededError, MessagingError } from '@millrace/core';

/** A mail as a server gives it. */
export interface Fetched {
  readonly raw: Buffer;
  readonly receivedDate?: Date | undefined;
}

/** Where mail waits. Each method throws a `ConnectionError` if the server is out of reach. */
export interface Mailbox {
  /** Tells this mailbox from all others. */
  readonly name: string;
  /** The ids of the mails that are not done, oldest first. */
  list(): Promise<string[]>;
  /** Gives `undefined` if the mail is gone or done by now. It changes nothing. */
  fetch(uid: string): Promise<Fetched | undefined>;
  /** Sees to it that a mail is not listed again. */
  finish(uid: string): Promise<void>;
  /** Puts a mail that has failed aside, if there is a place for it. */
  putAside?(uid: string): Promise<void>;
}

/** The server is there, and will not do what was asked. */
export class RefusalError extends MessagingError {
  static override readonly code = 'MAIL_REFUSED';
}

export function tooLarge(maxSize: number): LimitExceededError {
  return new LimitExceededError(
    `The mail is larger than the limit of ${maxSize} bytes. Raise it with maxSize().`,
  );
}
