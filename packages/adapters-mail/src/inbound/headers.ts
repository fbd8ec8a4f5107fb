import type { MailAddress, ReceivedMail } from '../mime/received-mail.js';

/**
 * The headers of a mail that has come in. They are not named as the outbound ones are, so that the
 * sender of one mail cannot choose who gets the next.
 */
export interface MailHeaders {
  readonly mail_receivedFrom?: string;
  readonly mail_receivedTo: readonly string[];
  readonly mail_receivedCc: readonly string[];
  readonly mail_receivedReplyTo: readonly string[];
  readonly mail_receivedSubject: string;
  readonly mail_receivedContentType?: string;
  /** When the server got it. POP3 does not say. */
  readonly mail_receivedDate?: Date;
  readonly mail_messageId?: string;
  /** The server's id for it, which is the same when it is delivered again. */
  readonly mail_uid: string;
  /** In bytes. */
  readonly mail_size: number;
  /** All the mail's own headers, by their names in lower case. */
  readonly mail_raw: ReceivedMail['headers'];
}

const bare = (list: readonly MailAddress[]): string[] => list.map(({ address }) => address);

export function headersOf(mail: ReceivedMail): Omit<MailHeaders, 'mail_uid'> {
  return {
    mail_receivedFrom: mail.from?.address,
    mail_receivedTo: bare(mail.to),
    mail_receivedCc: bare(mail.cc),
    mail_receivedReplyTo: bare(mail.replyTo),
    mail_receivedSubject: mail.subject,
    mail_receivedContentType: mail.headers['content-type']?.[0],
    mail_messageId: mail.messageId,
    mail_size: mail.raw.length,
    mail_raw: mail.headers,
  };
}
