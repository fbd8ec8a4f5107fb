import { Mail, type ReceivedMail } from '@millrace/adapters-mail';
import { IntegrationFlows } from '@millrace/dsl';

const connection = Mail.connection('imap://ann:secret@localhost');
const mails = IntegrationFlows.from(Mail.imapIdleAdapter(connection).moveTo('Done'));

mails.handle((mail, headers) => [mail satisfies ReceivedMail, headers.mail_uid satisfies string]);

mails
  .split(Mail.attachmentSplitter())
  .handle((bytes, headers) => [
    bytes satisfies Buffer,
    headers.file_name + headers.mail_receivedSubject,
  ]);

mails
  .transform((mail) => ({ to: mail.replyTo, subject: `Re: ${mail.subject}`, text: 'Thank you.' }))
  .handle(Mail.outboundAdapter(connection).from('shop@example.com'));

IntegrationFlows.from(Mail.pop3InboundAdapter(connection).contentAsPayload())
  // @ts-expect-error The content may be bytes.
  .handle((content) => content satisfies string);

// @ts-expect-error POP3 has no folders.
Mail.pop3InboundAdapter(connection).moveTo('Done');

// @ts-expect-error A number is no mail.
IntegrationFlows.from<number>('totals').handle(Mail.outboundAdapter(connection));
