import {
  annotate,
  ContentError,
  describeValue,
  Option,
  SplitterSpec,
  splitterType,
} from '@millrace/core';
import { z } from 'zod';
import type { MailAttachment, ReceivedMail } from '../mime/received-mail.js';

type Filter = (attachment: MailAttachment) => boolean;

/** The headers that an attachment has besides those of its mail. */
export interface AttachmentHeaders {
  /** The attachment's name, less any directories. */
  readonly file_name: string;
  readonly contentType: string;
}

const schema = z.object({ filter: Option.fn<Filter>().optional() });

const isNotEmbedded: Filter = ({ embedded }) => !embedded;

function fileNameOf({ filename = '' }: MailAttachment, index: number): string {
  const name = filename.replace(/^[^]*[\\/]/, '').replace(/[\p{Cc}:]/gu, '_');
  return /^[.\s]*$/.test(name) ? `attachment-${index + 1}` : name;
}

export const attachmentSplitter = splitterType({
  name: 'mail:attachment-splitter',
  schema,
  create:
    ({ filter = isNotEmbedded }) =>
    ({ payload }) => {
      const { attachments } = Object(payload) as Partial<ReceivedMail>;
      if (!attachments)
        throw new ContentError(`The payload must be a mail, and is ${describeValue(payload)}.`);
      return attachments
        .filter((attachment) => filter(attachment))
        .map((attachment, index) =>
          annotate(attachment.content, {
            file_name: fileNameOf(attachment, index),
            contentType: attachment.contentType,
          }),
        );
    },
});

/** Splits a mail into the bytes of its attachments. */
export class AttachmentSplitterSpec extends SplitterSpec<
  ReceivedMail,
  Buffer,
  AttachmentHeaders,
  z.input<typeof schema>
> {
  /** Which attachments become messages. By default, all that are not embedded in the HTML. */
  filter(filter: Filter): this {
    return this.with({ filter });
  }
}
