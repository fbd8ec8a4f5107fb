import { types } from 'node:util';
import { LimitExceededError } from '@millrace/core';

const MAX_DEPTH = 32;

/** amqplib's way to name the type of a field. */
const typed = (type: string, value: unknown): object => ({ '!': type, value });

const mapValues = (table: object, map: (value: unknown) => unknown): Record<string, unknown> =>
  Object.fromEntries(Object.entries(table).map(([name, value]) => [name, map(value)]));

/** A header's value as a field that a Java peer reads as the type it expects. */
export function toField(value: unknown, depth = 0): unknown {
  if (depth > MAX_DEPTH)
    throw new LimitExceededError(`A header is nested more than ${MAX_DEPTH} deep, or in itself.`);
  switch (typeof value) {
    case 'number':
      // Left to amqplib, a small number would arrive as a Byte or a Short.
      if (!Number.isSafeInteger(value)) return typed('double', value);
      return typed(value === (value | 0) ? 'int' : 'long', value);
    case 'bigint':
      return BigInt.asIntN(64, value) === value ? typed('long', value) : String(value);
    case 'function':
    case 'symbol':
      return undefined;
    case 'object':
      return value && objectToField(value, (inner) => toField(inner, depth + 1));
    default:
      return value;
  }
}

function objectToField(value: object, inner: (value: unknown) => unknown): unknown {
  if (types.isUint8Array(value)) return Buffer.from(value);
  if (types.isDate(value)) return typed('timestamp', Math.floor(value.getTime() / 1000));
  if (Array.isArray(value) || types.isSet(value)) return [...value].map((v) => inner(v) ?? null);
  if (types.isMap(value)) return inner(Object.fromEntries(value as Map<string, unknown>));
  if ('toJSON' in value) return inner((value as { toJSON(): unknown }).toJSON());
  return typed('table', mapValues(value, inner));
}

/** A field as a header's value: a timestamp as a `Date`, and a decimal as a number. */
export function fromField(field: unknown, depth = 0): unknown {
  if (typeof field !== 'object' || field === null || types.isUint8Array(field)) return field;
  if (depth > MAX_DEPTH)
    throw new LimitExceededError(`A header is nested more than ${MAX_DEPTH} deep.`);
  const inner = (value: unknown): unknown => fromField(value, depth + 1);
  if (Array.isArray(field)) return field.map(inner);
  const { '!': type, value } = field as { '!'?: unknown; value?: unknown };
  if (type === 'timestamp') return new Date(Number(value) * 1000);
  if (type === 'decimal') {
    const { digits, places } = value as { digits: number; places: number };
    return digits / 10 ** places;
  }
  return type === undefined ? mapValues(field, inner) : mapValues(value as object, inner);
}
