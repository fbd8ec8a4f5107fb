// Header values as Spring for Apache Kafka writes them.
import { isUtf8 } from 'node:buffer';
import { types } from 'node:util';
import { parseJson, stringifyJson } from '@millrace/core';

const STRING = 'java.lang.String';
const DATE = 'java.util.Date';

/** A header's bytes, and the Java type that says how to read them. Plain bytes have none. */
export interface TypedBytes {
  readonly bytes: Buffer;
  readonly type?: string;
}

function javaTypeOf(value: unknown): string {
  if (value === null) return 'java.lang.Object';
  if (typeof value === 'string') return STRING;
  if (typeof value === 'boolean') return 'java.lang.Boolean';
  if (typeof value === 'bigint')
    return BigInt.asIntN(64, value) === value ? 'java.lang.Long' : 'java.math.BigInteger';
  if (typeof value === 'number') {
    if (!Number.isSafeInteger(value)) return 'java.lang.Double';
    return (value | 0) === value ? 'java.lang.Integer' : 'java.lang.Long';
  }
  return Array.isArray(value) || types.isSet(value)
    ? 'java.util.ArrayList'
    : 'java.util.LinkedHashMap';
}

export function writeValue(value: unknown): TypedBytes {
  if (types.isUint8Array(value)) return { bytes: Buffer.from(value) };
  if (types.isDate(value)) return { bytes: Buffer.from(stringifyJson(+value)), type: DATE };
  // A reader takes a text that starts with a quotation mark for JSON, so it must be that.
  const isPlain = typeof value === 'string' && !value.startsWith('"');
  return { bytes: Buffer.from(isPlain ? value : stringifyJson(value)), type: javaTypeOf(value) };
}

/** Bytes that are not what their type says stay bytes. */
export function readValue(bytes: Buffer | null, type: unknown): unknown {
  if (!bytes || typeof type !== 'string' || !isUtf8(bytes)) return bytes;
  const text = bytes.toString();
  if (type === STRING && !text.startsWith('"')) return text;
  try {
    if (type === 'java.lang.Double' && /^-?\d+$/.test(text)) return Number(text);
    const value = parseJson(text);
    return type === DATE && typeof value === 'number' ? new Date(value) : value;
  } catch {
    return type === STRING ? text : bytes;
  }
}

export function int32(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeInt32BE(value);
  return bytes;
}

export function int64(value: string): Buffer {
  const bytes = Buffer.alloc(8);
  bytes.writeBigInt64BE(BigInt(value));
  return bytes;
}

/** Reads a big-endian number of 4 or 8 bytes. */
export function readInteger(bytes: Buffer): number | undefined {
  if (bytes.length === 4) return bytes.readInt32BE();
  return bytes.length === 8 ? Number(bytes.readBigInt64BE()) : undefined;
}
