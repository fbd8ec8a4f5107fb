// The driver drops a function, writes a Set as {} and wraps a large bigint round, all in silence.
import { types } from 'node:util';
import { ContentError, describeValue, LimitExceededError } from '@millrace/core';
import { BSON, type Document } from 'mongodb';
import { z } from 'zod';
import { isBsonValue } from './storable.js';

const MAX_BYTES = 16 * 1024 * 1024;
const MAX_DEPTH = 100;

const isDocument = (value: unknown): value is Document =>
  Object.prototype.toString.call(value) === '[object Object]' && !isBsonValue(value);

function isScalar(value: unknown): boolean {
  if (typeof value === 'bigint') return BigInt.asIntN(64, value) === value;
  if (typeof value !== 'object') return typeof value !== 'function' && typeof value !== 'symbol';
  if (types.isDate(value)) return !Number.isNaN(value.getTime());
  return value === null || isBsonValue(value) || types.isUint8Array(value) || types.isRegExp(value);
}

function entriesOf(value: unknown): Iterable<[unknown, unknown]> | undefined {
  if (types.isMap(value)) return value;
  return Array.isArray(value) || isDocument(value) ? Object.entries(value) : undefined;
}

function check(value: unknown, what: string, path: string[]): void {
  if (isScalar(value)) return;
  const unfit = (why: string): ContentError =>
    new ContentError(`In the ${what}, '${path.join('.')}' ${why}, which BSON cannot hold.`);
  const entries = entriesOf(value);
  if (!entries) throw unfit(`is ${describeValue(value)}`);
  if (path.length >= MAX_DEPTH)
    throw new LimitExceededError(
      `The ${what} is circular, or nested over ${MAX_DEPTH} levels deep.`,
    );
  for (const [key, item] of entries) {
    if (typeof key !== 'string' || key.includes('\0'))
      throw unfit(`has the key ${describeValue(key)}`);
    check(item, what, [...path, key]);
  }
}

/** Throws unless a value is a document that reaches the server whole. `what` is such as `'query'`. */
export function checkedDocument(value: unknown, what: string): Document {
  if (!isDocument(value))
    throw new ContentError(`The ${what} must be an object, and is ${describeValue(value)}.`);
  check(value, what, []);
  const size = BSON.calculateObjectSize(value);
  if (size <= MAX_BYTES) return value;
  throw new LimitExceededError(
    `The ${what} has ${size} bytes, and MongoDB's limit is ${MAX_BYTES}.`,
  );
}

export const documentOption = z.custom<Document>(isDocument, {
  error: ({ input }) => `expected an object, got ${describeValue(input)}`,
});
