import { randomUUID } from 'node:crypto';
import { types } from 'node:util';
import { ContentError, describeValue, LimitExceededError } from '@millrace/core';
import { decodeTransfer } from './encodings.js';

/** A part of a message that travels beside its envelope. */
export interface SoapAttachment {
  /** Without the angle brackets. XML refers to it as `cid:` and this. */
  readonly contentId: string;
  readonly contentType: string;
  readonly content: Buffer;
}

const MAX_PARTS = 1000;
const MAX_HEADER_BYTES = 16 * 1024;
const CRLF = '\r\n';

export const damaged = (why: string): ContentError =>
  new ContentError(`The multipart body is damaged: ${why}.`, { code: 'INVALID_MULTIPART' });

export const withoutBrackets = (id: string): string => id.trim().replace(/^<(.*)>$/s, '$1');

/** A line of the boundary. `end` is where the next part starts, and is missing on the last. */
interface Delimiter {
  readonly start: number;
  readonly end?: number;
}

function* delimiters(body: Buffer, boundary: string): Generator<Delimiter> {
  const marker = Buffer.from(`${CRLF}--${boundary}`, 'latin1');
  // The first line has no line break before it.
  const opens = body.subarray(0, marker.length - 2).equals(marker.subarray(2));
  for (let start = opens ? -2 : body.indexOf(marker); start !== -1;) {
    let at = start + marker.length;
    const isLast = body.toString('latin1', at, at + 2) === '--';
    if (isLast) at += 2;
    while (body[at] === 0x20 || body[at] === 0x09) at++;
    const rest = body.toString('latin1', at, at + 2);
    // Anything else after it makes the line content that only begins as a boundary does.
    if (isLast && /^(\r\n|\r$|\n|$)/.test(rest)) yield { start };
    else if (rest === CRLF) yield { start, end: at + 2 };
    start = body.indexOf(marker, at);
  }
}

function readPart(part: Buffer, number: number): SoapAttachment {
  const head = CRLF + part.toString('latin1', 0, MAX_HEADER_BYTES);
  const blank = head.indexOf(CRLF + CRLF);
  if (blank < 0)
    throw damaged(`the headers of part ${number} do not end within ${MAX_HEADER_BYTES} bytes`);
  const headers = new Map<string, string>();
  for (const line of head
    .slice(0, blank)
    .split(/\r\n(?![ \t])/)
    .slice(1)) {
    const [, name, value = ''] = /^([!-9;-~]+):(.*)$/s.exec(line) ?? [];
    if (name === undefined) throw damaged(`part ${number} has a header line that is none`);
    headers.set(name.toLowerCase(), value.replaceAll(CRLF, '').trim());
  }
  const encoding = headers.get('content-transfer-encoding') ?? 'binary';
  const content = decodeTransfer(part.subarray(blank + 2), encoding);
  if (!content) throw damaged(`part ${number} cannot be decoded as ${describeValue(encoding)}`);
  return {
    contentId: withoutBrackets(headers.get('content-id') ?? ''),
    contentType: headers.get('content-type') ?? 'text/plain',
    content,
  };
}

/** The parts of a multipart body, as RFC 2046 has them. One that is cut short is refused. */
export function readMultipart(body: Buffer, boundary: string): SoapAttachment[] {
  const parts: SoapAttachment[] = [];
  let from: number | undefined;
  for (const { start, end } of delimiters(body, boundary)) {
    if (from !== undefined) parts.push(readPart(body.subarray(from, start), parts.length + 1));
    if (parts.length > MAX_PARTS)
      throw new LimitExceededError(`The multipart body has more than ${MAX_PARTS} parts.`);
    if (end === undefined) return parts;
    from = end;
  }
  throw damaged(from === undefined ? 'its boundary is not in it' : 'it has no closing boundary');
}

function writePart({ contentId, contentType, content }: SoapAttachment): Buffer[] {
  const isLine = (text: unknown): boolean => typeof text === 'string' && /^[ -~]*$/.test(text);
  if (!isLine(contentId) || !isLine(contentType) || !types.isUint8Array(content))
    throw new ContentError(
      'An attachment needs bytes as its content, and a line of ASCII as its contentId and contentType.',
    );
  const lines = [`Content-Type: ${contentType}`, 'Content-Transfer-Encoding: binary'];
  if (contentId) lines.push(`Content-ID: <${contentId}>`);
  return [Buffer.from(lines.join(CRLF) + CRLF + CRLF), content];
}

/** The boundary is random, so that no content can have been made to hold it. */
export function writeMultipart(parts: readonly SoapAttachment[]): {
  body: Buffer;
  boundary: string;
} {
  const boundary = `part-${randomUUID()}`;
  const pieces = parts.flatMap((part, index) => [
    Buffer.from(`${index > 0 ? CRLF : ''}--${boundary}${CRLF}`),
    ...writePart(part),
  ]);
  pieces.push(Buffer.from(`${CRLF}--${boundary}--${CRLF}`));
  return { body: Buffer.concat(pieces), boundary };
}
