import { ContentError, describeValue, LimitExceededError } from '@millrace/core';
import { fromJavaText } from './java-text.js';

/** The headers of a frame. One whose value is `undefined` is not sent. */
export type FrameHeaders = Record<string, string | undefined>;

/** What a `SEND` frame carries. Without `content-length`, the body must hold no NUL byte. */
export interface Envelope {
  readonly headers: FrameHeaders;
  readonly body: Buffer;
}

/** A frame that has been read. */
export interface Frame extends Envelope {
  readonly command: string;
  /** Set in place of a body that was over the limit, and has been skipped. */
  readonly oversize?: LimitExceededError | undefined;
}

export const NO_BODY: Buffer = Buffer.alloc(0);

/** Whether a frame is not what JMS calls a bytes message. ActiveMQ gives only those a length. */
export const isText = ({ headers }: Frame): boolean =>
  headers['content-length'] === undefined || headers['amq-msg-type'] === 'text';

/** The body, with a text message's in UTF-8. Throws if it was too large to be read. */
export function bodyOf(frame: Frame): Buffer {
  if (frame.oversize) throw frame.oversize;
  return isText(frame) ? fromJavaText(frame.body) : frame.body;
}

// Just inside what ActiveMQ takes. It answers more by closing the connection, on all its senders.
const MAX_HEADER_BYTES = 10_000;
const MAX_HEADERS = 1000;

const ESCAPES: Record<string, string> = { '\\': '\\\\', '\n': '\\n', '\r': '\\r', ':': '\\c' };
const ESCAPED: Record<string, string> = { '\\': '\\', n: '\n', r: '\r', c: ':' };

const escape = (text: string, special: RegExp): string =>
  text.replace(special, (character) => ESCAPES[character] ?? character);

export const unescape = (text: string): string =>
  text.includes('\\') ? text.replace(/\\(.)/g, (all, code: string) => ESCAPED[code] ?? all) : text;

/** Throws if the headers cannot be sent. `extra` are the session's own, which no message can set. */
export function encodeFrame(
  command: string,
  { headers, body }: Envelope,
  extra?: FrameHeaders,
): Buffer {
  // A login is not escaped according to the standard, yet brokers unescape it.
  const special = command.startsWith('CONNECT') ? /[\\\n\r]/g : /[\\\n\r:]/g;
  const all = { ...headers, ...extra };
  let head = `${command}\n`;
  let count = 0;
  for (const name in all) {
    const value = all[name];
    if (value === undefined) continue;
    const line = `${escape(name, special)}:${escape(value, special)}\n`;
    if (line.includes('\0'))
      throw new ContentError(`The header ${describeValue(name)} has a NUL character in it.`);
    if (line.length * 3 > MAX_HEADER_BYTES && Buffer.byteLength(line) > MAX_HEADER_BYTES)
      throw new LimitExceededError(
        `The header ${describeValue(name)} is longer than the limit of ${MAX_HEADER_BYTES} bytes.`,
      );
    if (++count > MAX_HEADERS)
      throw new LimitExceededError(`There are more headers than the limit of ${MAX_HEADERS}.`);
    head += line;
  }
  const headSize = Buffer.byteLength((head += '\n'));
  const bytes = Buffer.allocUnsafe(headSize + body.length + 1);
  bytes.write(head);
  bytes.set(body, headSize);
  bytes[bytes.length - 1] = 0;
  return bytes;
}
