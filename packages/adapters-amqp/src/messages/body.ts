import { types } from 'node:util';
import { decodePayload, encodePayload, isCharset, parseContentType } from '@millrace/core';
import type * as amqp from 'amqplib';
import type { Envelope } from '../broker/confirm-channel.js';

const COMPRESSED = /^(gzip|deflate|zip|br|zstd|compress|lz4|snappy)\b/i;

/** The payload of a message. Spring names the charset in `contentEncoding`. */
export function payloadOf({ content, properties }: amqp.Message): unknown {
  const { contentType, contentEncoding = 'UTF-8' } = properties as {
    contentType?: string;
    contentEncoding?: string;
  };
  if (contentEncoding === 'UTF-8' || !contentType) return decodePayload(content, contentType);
  if (COMPRESSED.test(contentEncoding)) return content;
  const namesCharset = isCharset(contentEncoding) && !parseContentType(contentType).charset;
  return decodePayload(
    content,
    namesCharset ? `${contentType}; charset=${contentEncoding}` : contentType,
  );
}

/** Encodes a payload, and has the properties say how. */
export function envelopeOf(
  payload: unknown,
  wanted: string | undefined,
  properties: Envelope['properties'],
): Envelope {
  const isText = typeof payload === 'string';
  const { body, contentType } = encodePayload(payload, wanted ?? (isText ? 'text/plain' : wanted));
  properties.contentType = contentType;
  if (!types.isUint8Array(payload)) {
    const { charset = 'UTF-8', format } = parseContentType(contentType);
    properties.contentEncoding = format === 'msgpack' ? undefined : charset;
  }
  return { body, properties };
}
