import { MIMEType, types } from 'node:util';
import { ContentError } from '../errors/errors.js';
import { messagePackCodec } from './codecs.js';
import { parseJson, stringifyJson } from './json.js';
import { decodeText, encodeText } from './text.js';

/** What a content type says about the way to read and write a body. */
export interface ContentType {
  /** Such as `application/json`, in lower case. */
  readonly essence: string;
  readonly charset: string | undefined;
  readonly format: 'json' | 'text' | 'msgpack' | 'bytes';
}

/** A payload as it travels. */
export interface EncodedPayload {
  readonly body: Buffer;
  readonly contentType: string;
}

const JSON_TYPE: ContentType = { essence: 'application/json', charset: undefined, format: 'json' };
const BYTES_TYPE: ContentType = {
  essence: 'application/octet-stream',
  charset: undefined,
  format: 'bytes',
};

function formatOf(essence: string): ContentType['format'] {
  if (/[/+]json$/.test(essence)) return 'json';
  if (/^text\/|[/+]xml$/.test(essence)) return 'text';
  return /[/.-]msgpack$/.test(essence) ? 'msgpack' : 'bytes';
}

/** Reads a content type. None, or a malformed one, counts as `application/octet-stream`. */
export function parseContentType(contentType: string | undefined): ContentType {
  if (contentType === JSON_TYPE.essence) return JSON_TYPE;
  if (!contentType) return BYTES_TYPE;
  try {
    const { essence, params } = new MIMEType(contentType);
    return { essence, charset: params.get('charset') ?? undefined, format: formatOf(essence) };
  } catch {
    return BYTES_TYPE;
  }
}

/** Reads a body by its content type: JSON and MessagePack as values, text as a string, else bytes. */
export function decodePayload(
  body: Uint8Array,
  contentType: string | undefined,
  what = 'The body',
): unknown {
  const { format, charset } = parseContentType(contentType);
  if (format === 'json') return parseJson(body, { charset, what });
  if (format === 'text') return decodeText(body, { charset, what });
  return format === 'msgpack' ? messagePackCodec([]).decode(body) : toBuffer(body);
}

/**
 * Writes a payload as a body that {@link decodePayload} reads back. Bytes stay as they are. The
 * content type that is asked for, often the one a request came with, holds only if it fits: an
 * object travels as JSON under any type but MessagePack, and a string that is not JSON as text.
 */
export function encodePayload(payload: unknown, contentType?: string): EncodedPayload {
  if (types.isUint8Array(payload))
    return { body: toBuffer(payload), contentType: contentType || BYTES_TYPE.essence };
  const { format, charset } = parseContentType(contentType);
  if (contentType && format === 'msgpack')
    return { body: messagePackCodec([]).encode(payload), contentType };
  if (typeof payload !== 'string') {
    if (contentType && format === 'json')
      return { body: encodeText(stringifyJson(payload), charset), contentType };
    return { body: Buffer.from(stringifyJson(payload)), contentType: JSON_TYPE.essence };
  }
  if (!contentType || (format === 'json' && !isJson(payload)))
    return { body: Buffer.from(payload), contentType: 'text/plain; charset=utf-8' };
  return { body: encodeText(payload, charset), contentType };
}

/** The text of a payload that is a string or bytes. */
export function textOf(
  payload: unknown,
  contentType?: string,
  charset = parseContentType(contentType).charset,
): string {
  if (typeof payload === 'string') return payload;
  if (types.isUint8Array(payload)) return decodeText(payload, { charset, what: 'The payload' });
  throw new ContentError(
    `The payload must be a string or bytes, and is ${payload === null ? 'null' : `of type ${typeof payload}`}.`,
  );
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

function toBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}
