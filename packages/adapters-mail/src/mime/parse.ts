import { isUtf8 } from 'node:buffer';
import libmime from 'libmime';
import addressparser from 'nodemailer/lib/addressparser';
import { meaningOf, textIn } from './charsets.js';
import { headerOf, type MimeNode, type Part, partsOf } from './parts.js';
import type { MailAddress, MailAttachment, ReceivedMail } from './received-mail.js';

/** A mail's content as one payload. */
export interface Content {
  readonly payload: string | Buffer;
  readonly contentType: string;
}

/** Reads a mail. `charset` is for text that declares none, or does not fit its declaration. */
export async function parseMail(
  raw: Buffer,
  charset: string | undefined,
): Promise<{ mail: ReceivedMail; content: () => Content }> {
  const parts = await partsOf(raw);
  const [root] = parts;
  const leaves = parts.filter(({ node }) => !node.multipart);
  const bodyIn = (type: string): string | undefined => {
    const pieces = leaves.filter(({ node }) => isBody(node) && typeOf(node) === type);
    return pieces.length > 0 ? pieces.map((part) => textOf(part, charset)).join('\n') : undefined;
  };
  const fields = fieldsOf(root.node, charset ?? meaningOf(root.node.charset));
  const first = (name: string): string | undefined => fields.get(name)?.[0];
  const addresses = (name: string): MailAddress[] => (fields.get(name) ?? []).flatMap(addressesIn);
  const date = new Date(first('date') ?? NaN);
  const mail = {
    from: addresses('from')[0],
    to: addresses('to'),
    cc: addresses('cc'),
    replyTo: addresses('reply-to'),
    subject: decodeWords(first('subject') ?? ''),
    date: Number.isNaN(date.getTime()) ? undefined : date,
    messageId: first('message-id'),
    text: bodyIn('text/plain'),
    html: bodyIn('text/html'),
    attachments: leaves.filter(({ node }) => !isBody(node)).map(attachmentOf),
    headers: Object.fromEntries([...fields].map(([name, all]) => [name, all.map(decodeWords)])),
    raw,
  };
  return { mail, content: () => contentOf(root, raw, charset) };
}

const decodeWords = (text: string): string => libmime.decodeWords(text);

const typeOf = (node: MimeNode): string => node.contentType || 'text/plain';

// Some programs send a file "inline". Its name tells it from the body.
const isBody = (node: MimeNode): boolean =>
  /^text\/(plain|html)$/.test(typeOf(node)) && node.disposition !== 'attachment' && !node.filename;

function textOf({ node, content }: Part, charset: string | undefined): string {
  const text = textIn(content, meaningOf(node.charset), charset, 'The body of the mail');
  return (node.flowed ? libmime.decodeFlowed(text, node.delSp) : text).replace(/\r\n?/g, '\n');
}

/** The values of each header, unfolded. Encoded words stay, as they may hide commas and quotes. */
function fieldsOf(node: MimeNode, charset: string | undefined): Map<string, string[]> {
  const fields = new Map<string, string[]>();
  for (const { key, line } of node.headers ? node.headers.getList() : []) {
    if (!key) continue;
    const bytes = Buffer.from(line, 'latin1');
    const text = isUtf8(bytes) ? bytes.toString() : legacyHeader(key, bytes, charset);
    const values = fields.get(key) ?? [];
    values.push(libmime.decodeHeader(text).value);
    fields.set(key, values);
  }
  return fields;
}

/** A stray byte in a header that some relay added is no reason to refuse the mail. */
function legacyHeader(name: string, bytes: Buffer, charset: string | undefined): string {
  try {
    return textIn(bytes, charset, undefined, `The header '${name}'`);
  } catch (error) {
    if (/^(subject|from|to|cc|reply-to|content-.*)$/.test(name)) throw error;
    return bytes.toString();
  }
}

function addressesIn(field: string): MailAddress[] {
  return addressparser(field, { flatten: true })
    .filter(({ address }) => address)
    .map(({ name, address }) => ({ name: decodeWords(name), address }));
}

function attachmentOf({ node, content }: Part): MailAttachment {
  const charset = meaningOf(node.charset);
  const contentId = headerOf(node, 'content-id').replace(/^<|>$/g, '') || undefined;
  const isRelated = node.parentNode && node.parentNode.multipart === 'related';
  return {
    filename: node.filename || undefined,
    contentType: typeOf(node) + (charset ? `; charset=${charset}` : ''),
    content,
    embedded: isRelated && contentId !== undefined && node.disposition !== 'attachment',
    contentId,
  };
}

function contentOf(root: Part, raw: Buffer, charset: string | undefined): Content {
  const type = typeOf(root.node);
  if (type.startsWith('text/')) return { payload: textOf(root, charset), contentType: type };
  if (!root.node.multipart)
    return { payload: root.content, contentType: attachmentOf(root).contentType };
  const body = raw.subarray(root.node.getHeaders().length);
  return { payload: body, contentType: 'application/octet-stream' };
}
