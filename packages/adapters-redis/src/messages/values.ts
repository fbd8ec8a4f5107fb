import { types } from 'node:util';
import { ContentError, decodeText, encodePayload, parseJson, stringifyJson } from '@millrace/core';
import { z } from 'zod';

/** Redis does not say what a value is, so both sides must be told. */
export const formatOption = z.enum(['text', 'json', 'bytes']).default('text');

export type Format = z.output<typeof formatOption>;

const JAVA_SERIALIZATION = Buffer.of(0xac, 0xed, 0, 5);

export function readValue(value: Buffer, format: Format, what = 'The value'): unknown {
  if (format === 'bytes') return value;
  if (value[0] === JAVA_SERIALIZATION[0] && JAVA_SERIALIZATION.equals(value.subarray(0, 4)))
    throw new ContentError(
      `${what} is a serialized Java object. Give its sender a string or JSON serializer.`,
    );
  const options = { charset: 'utf-8', what };
  return format === 'json' ? parseJson(value, options) : decodeText(value, options);
}

/** Bytes stay as they are, and so does a string unless the format is JSON. The rest is JSON. */
export function writeValue(payload: unknown, format: Format): string | Buffer {
  if (types.isUint8Array(payload)) return encodePayload(payload).body;
  return typeof payload === 'string' && format !== 'json' ? payload : stringifyJson(payload);
}

/** The entries of a map or an object. A list, a date or bytes have none. */
export function entriesOf(payload: unknown): [unknown, unknown][] | undefined {
  if (types.isMap(payload)) return [...payload];
  const isRecord = Object.prototype.toString.call(payload) === '[object Object]';
  return isRecord ? Object.entries(payload as object) : undefined;
}
