import { types } from 'node:util';
import {
  ContentError,
  decodePayload,
  decodeText,
  encodePayload,
  parseContentType,
} from '@millrace/core';
import {
  bodyOf,
  type Envelope,
  type Frame,
  type FrameHeaders,
  isText,
  needsJavaText,
  toJavaText,
} from '@millrace/stomp-client';
import { z } from 'zod';
import { mapFromXml, mapToXml } from './map-xml.js';

/** The options of all that read bodies. */
export const readingOptions = {
  mapMessages: z.boolean().default(false),
  emptyMessages: z.boolean().default(false),
};

export interface Reading {
  readonly raw?: boolean;
  readonly mapMessages: boolean;
  readonly emptyMessages: boolean;
}

/** What a subscription asks for. With it, the broker also says which kind of message it converted. */
export const transformationFor = ({ mapMessages }: Reading): FrameHeaders =>
  mapMessages ? { transformation: 'jms-xml' } : {};

export const contentTypeOf = ({ headers }: Frame): string | undefined =>
  headers.content_type ?? headers['content-type'];

export function payloadOf(frame: Frame, { raw, emptyMessages }: Reading): unknown {
  const body = bodyOf(frame);
  const contentType = contentTypeOf(frame);
  const { transformation = '' } = frame.headers;
  if (!isText(frame)) return raw ? body : decodePayload(body, contentType);
  if (transformation.startsWith('jms-object'))
    throw new ContentError('It is an object message, which only Java can read.');
  const mayBeBlank = body.length === 0 && (!contentType || transformation.startsWith('jms-map'));
  if (mayBeBlank && !emptyMessages) {
    const mend = 'Turn on mapMessages() for maps, or emptyMessages() if it has no body.';
    throw new ContentError(
      `It came without a body, as do map, object and stream messages over STOMP. ${mend}`,
    );
  }
  if (raw) return body;
  if (transformation === 'jms-map-xml' && !mayBeBlank) return mapFromXml(body.toString());
  // A text message is made of characters, whatever charset its content type names.
  const isJson = parseContentType(contentType).format === 'json';
  return isJson ? decodePayload(body, 'application/json') : decodeText(body, { charset: 'utf-8' });
}

function textBody(utf8: Buffer, server: string): Buffer {
  if (needsJavaText(server)) return utf8.some(isOddInJava) ? toJavaText(utf8.toString()) : utf8;
  if (!utf8.includes(0)) return utf8;
  throw new ContentError(`${server} takes no text message with a NUL character. Send it as bytes.`);
}

const isOddInJava = (byte: number): boolean => byte === 0 || byte >= 0xf0;

/** A `Map` is a map message and bytes are a bytes message. The rest is text, or JSON as text. */
export function envelopeOf(
  payload: unknown,
  wanted: string | undefined,
  headers: FrameHeaders,
  server: string,
): Envelope {
  if (types.isMap(payload)) {
    headers.transformation = 'jms-map-xml';
    return { headers, body: Buffer.from(mapToXml(payload)) };
  }
  const { essence, format } = parseContentType(wanted);
  const isBytes = types.isUint8Array(payload) || format === 'msgpack';
  const { body, contentType } = encodePayload(payload, isBytes ? wanted : wanted && essence);
  headers.content_type = contentType;
  if (!isBytes) return { headers, body: textBody(body, server) };
  headers['content-length'] = String(body.length);
  return { headers, body };
}
