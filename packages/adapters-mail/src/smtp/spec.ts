import { type Dynamic, HandlerSpec } from '@millrace/core';
import type { z } from 'zod';
import type { outboundOptions } from './handler.js';
import type { Addresses } from './outgoing-mail.js';

/**
 * Sends each message as a mail. Its work ends when the server has taken the mail. Each option stands
 * in place of the header of the same name, such as `mail_to`.
 */
export class MailOutboundAdapterSpec<T> extends HandlerSpec<
  T,
  never,
  unknown,
  z.input<typeof outboundOptions>
> {
  /** The sender, who also gets the bounces. */
  from(from: Dynamic<T, Addresses>): this {
    return this.with({ from: from as string });
  }

  /** The recipients. */
  to(to: Dynamic<T, Addresses>): this {
    return this.with({ to: to as string });
  }

  /** Who gets a copy. */
  cc(cc: Dynamic<T, Addresses>): this {
    return this.with({ cc: cc as string });
  }

  /** Who gets a copy without being named in the mail. */
  bcc(bcc: Dynamic<T, Addresses>): this {
    return this.with({ bcc: bcc as string });
  }

  /** Where answers should go. */
  replyTo(replyTo: Dynamic<T, Addresses>): this {
    return this.with({ replyTo: replyTo as string });
  }

  /** A line break in it becomes a space. */
  subject(subject: Dynamic<T, string>): this {
    return this.with({ subject: subject as string });
  }

  /** The plain body, for a payload that is attached or is HTML. */
  text(text: Dynamic<T, string>): this {
    return this.with({ text: text as string });
  }

  /** The type of the payload. By default a body is plain text, and an attachment's follows from its name. */
  contentType(contentType: Dynamic<T, string>): this {
    return this.with({ contentType: contentType as string });
  }

  /** Sends the payload as an attachment of this name. For bytes it is `file_name` by default. */
  attachmentFilename(attachmentFilename: Dynamic<T, string>): this {
    return this.with({ attachmentFilename: attachmentFilename as string });
  }
}
