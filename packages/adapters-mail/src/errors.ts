import { MessageDeliveryError } from '@millrace/core';

/** What a server answered when it would not take a mail for one recipient. */
export interface Rejection {
  readonly recipient: string;
  /** Such as `550 5.1.1 No such user`. */
  readonly response: string;
}

/** The SMTP server refused a mail, or some of its recipients. */
export class MailRejectedError extends MessageDeliveryError {
  static override readonly code = 'MAIL_REJECTED';

  constructor(
    /** The recipients who got the mail all the same. */
    readonly accepted: readonly string[],
    readonly rejected: readonly Rejection[],
  ) {
    const refusals = rejected.map(({ recipient, response }) => `${recipient} (${response})`);
    const others = accepted.length > 0 ? ` It went to ${accepted.join(', ')}.` : '';
    super(`The server refused the mail for ${refusals.join(', ')}.${others}`, {
      permanent: rejected.every(({ response }) => response.startsWith('5')),
    });
  }
}
