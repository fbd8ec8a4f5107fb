import { types } from 'node:util';
import { ContentError, describeValue, stringifyJson } from '@millrace/core';

type Bindable = string | number | bigint | boolean | Date | Buffer | null;

/** A value as all the drivers take it. Objects and arrays become JSON. */
export function toBindable(value: unknown): Bindable {
  switch (typeof value) {
    case 'string':
    case 'bigint':
    case 'boolean':
      return value;
    case 'number':
      // SQLite would store NULL in its place.
      if (!Number.isNaN(value)) return value;
      break;
    case 'object':
      if (value === null || Buffer.isBuffer(value)) return value;
      if (ArrayBuffer.isView(value))
        return Buffer.from(value.buffer, value.byteOffset, value.byteLength);
      if (types.isArrayBuffer(value)) return Buffer.from(value);
      if (!types.isDate(value)) return stringifyJson(value);
      if (!Number.isNaN(value.getTime())) return value;
      break;
    default:
  }
  throw new ContentError(`${describeValue(value)} cannot be bound to a statement.`);
}

/** A whole number as a `number` where that is exact, and else as a `bigint`. */
export function toInteger(value: string | number | bigint): number | bigint {
  const number = Number(value);
  return Number.isSafeInteger(number) ? number : BigInt(value);
}

/** A list to bind as one of PostgreSQL's arrays. Any other list is JSON, as on every database. */
export class SqlArray {
  constructor(readonly elements: readonly unknown[]) {}
}
