import { types } from 'node:util';
import {
  ContentError,
  describeValue,
  encodeText,
  evaluate,
  type Message,
  Option,
  parseContentType,
} from '@millrace/core';
import type { SendMailOptions } from 'nodemailer';
import { z } from 'zod';
import { type Addresses, addressesOption, outgoingMail } from './outgoing-mail.js';

const addresses = Option.dynamic(
  addressesOption as z.ZodType as z.ZodType<Addresses, Addresses>,
).optional();
const text = Option.dynamic(z.string()).optional();

/** Each can also be given as a header, with `mail_` before its name. */
export const fieldOptions = z.object({
  from: addresses,
  to: addresses,
  cc: addresses,
  bcc: addresses,
  replyTo: addresses,
  subject: text,
  text,
  contentType: text,
  attachmentFilename: text,
});

type FieldOptions = z.output<typeof fieldOptions>;
type Fields = Partial<Record<keyof FieldOptions, unknown>>;

const FIELDS = fieldOptions.keyof().options;

const unfit = (reason: string): ContentError => new ContentError(reason, { code: 'INVALID_MAIL' });

async function fieldsOf(message: Message, options: FieldOptions): Promise<Fields> {
  const fields: Fields = {};
  for (const name of FIELDS) {
    const value =
      (await evaluate<unknown, unknown>(options[name], message)) ?? message.headers[`mail_${name}`];
    if (value !== undefined) fields[name] = value;
  }
  return fields;
}

/** The payload as the fields of a mail. */
function draftOf(
  { payload, headers }: Message,
  { contentType, attachmentFilename }: Fields,
): object {
  if (typeof payload === 'string' && attachmentFilename === undefined)
    return bodyOf(payload, contentType);
  if (typeof payload === 'string' || types.isUint8Array(payload)) {
    const filename = attachmentFilename ?? headers.file_name;
    if (filename === undefined)
      throw unfit('Bytes are sent as an attachment, which needs a name. Set attachmentFilename().');
    const { charset } = parseContentType(contentType as string | undefined);
    const content = typeof payload === 'string' ? encodeText(payload, charset) : payload;
    return { attachments: [{ filename, content, contentType }] };
  }
  if (typeof payload !== 'object' || payload === null || Array.isArray(payload))
    throw unfit(`The payload must be a string, bytes or a mail, and is ${describeValue(payload)}.`);
  if ('raw' in payload)
    throw unfit(
      "A received mail is not sent to its own recipients again. Attach its 'raw' to a new one.",
    );
  return payload;
}

function bodyOf(payload: string, contentType: unknown = 'text/plain'): object {
  const { essence } = parseContentType(contentType as string);
  if (essence === 'text/plain') return { text: payload };
  if (essence === 'text/html') return { html: payload };
  throw unfit(
    `A body is text/plain or text/html, not ${describeValue(contentType)}. To attach it, set attachmentFilename().`,
  );
}

/** Makes a message into a mail. An option wins over a header, and a header over the payload. */
export async function compose(
  message: Message,
  options: FieldOptions,
): Promise<{ mail: SendMailOptions; recipients: string[] }> {
  const { contentType, attachmentFilename, ...fields } = await fieldsOf(message, options);
  const draft = draftOf(message, { contentType, attachmentFilename });
  if (typeof message.payload === 'string' && 'text' in draft && 'text' in fields)
    throw unfit(
      'Both the payload and text() give the body. To attach the payload, set attachmentFilename().',
    );
  const merged = { ...draft, ...fields };
  if (merged.from === undefined)
    throw unfit('The mail has no sender. Set from(), or the header mail_from.');
  const { data, error } = outgoingMail.safeParse(merged);
  if (error) {
    const faults = error.issues.map(({ path, message }) =>
      [path.join('.'), message].filter(Boolean).join(': '),
    );
    throw unfit(`The mail cannot be sent: ${faults.join('; ')}.`);
  }
  const { from, text, attachments, ...rest } = data;
  const recipients = [...rest.to, ...rest.cc, ...rest.bcc].map(({ address }) => address);
  if (recipients.length === 0)
    throw unfit('The mail has no recipient. Set to(), or the header mail_to.');
  const mail = {
    ...rest,
    from: from[0],
    // Without a body, a lone attachment would be the whole mail, which many programs cannot show.
    text: text || (rest.html ? undefined : '\n'),
    attachments: attachments.map(({ content, contentId, filename, contentType }) => ({
      content: Buffer.from(content),
      cid: contentId,
      filename,
      contentType,
    })),
  };
  return { mail, recipients };
}
