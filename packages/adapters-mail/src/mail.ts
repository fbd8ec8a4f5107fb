import { ContentError, type Transformer } from '@millrace/core';
import { type MailConnection, mailConnection, type MailConnectionOptions } from './account.js';
import { imapIdleAdapter, imapInboundAdapter } from './imap/sources.js';
import { attachmentSplitter, AttachmentSplitterSpec } from './inbound/attachments.js';
import { ImapAdapterSpec, ImapIdleAdapterSpec, Pop3AdapterSpec } from './inbound/specs.js';
import type { ReceivedMail } from './mime/received-mail.js';
import { pop3InboundAdapter } from './pop3/source.js';
import { outboundAdapter } from './smtp/handler.js';
import type { OutgoingMail } from './smtp/outgoing-mail.js';
import { MailOutboundAdapterSpec } from './smtp/spec.js';

type Sendable = string | Uint8Array | OutgoingMail;

/**
 * Sends mail over SMTP, and receives it over IMAP or POP3.
 *
 * @example
 * const inbox = Mail.connection('imaps://orders:secret@mail.example.com/INBOX');
 * IntegrationFlows.from(Mail.imapIdleAdapter(inbox))
 *   .split(Mail.attachmentSplitter())
 *   .handle(Files.outboundAdapter('attachments'));
 */
export const Mail = {
  /** Describes a server and a login. The URL's scheme says which protocol it speaks. */
  connection: (options: string | MailConnectionOptions): MailConnection => mailConnection(options),

  /** Sends each message as a mail: a string as its body, bytes as its attachment. */
  outboundAdapter: <T extends Sendable = Sendable>(
    connection: MailConnection,
  ): MailOutboundAdapterSpec<T> => new MailOutboundAdapterSpec(outboundAdapter, { connection }),

  /** Polls an IMAP folder, and marks each mail once all the work that it caused is done. */
  imapInboundAdapter: (connection: MailConnection): ImapAdapterSpec =>
    new ImapAdapterSpec(imapInboundAdapter, { connection }),

  /** Like `imapInboundAdapter`, but the server tells it of new mail. */
  imapIdleAdapter: (connection: MailConnection): ImapIdleAdapterSpec =>
    new ImapIdleAdapterSpec(imapIdleAdapter, { connection }),

  /** Polls a POP3 mailbox, and remembers in the context's store which mails are done. */
  pop3InboundAdapter: (connection: MailConnection): Pop3AdapterSpec =>
    new Pop3AdapterSpec(pop3InboundAdapter, { connection }),

  /** Splits a mail into the bytes of its attachments. */
  attachmentSplitter: (): AttachmentSplitterSpec =>
    new AttachmentSplitterSpec(attachmentSplitter, {}),

  /** Gives a mail's plain text, or else its HTML. */
  toStringTransformer: (): Transformer<ReceivedMail, string> => (mail) => {
    const body = mail.text ?? mail.html;
    if (body === undefined) throw new ContentError('The mail has neither text nor HTML.');
    return body;
  },
};
