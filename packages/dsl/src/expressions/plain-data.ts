import { ContentError, LimitExceededError, MAX_NESTING } from '@millrace/core';

function isFunction(value: unknown): boolean {
  const marks = Object(value) as { _jsonata_lambda?: unknown; _jsonata_function?: unknown };
  return (
    typeof value === 'function' ||
    marks._jsonata_lambda === true ||
    marks._jsonata_function === true
  );
}

/** Dates, bytes and instances of classes are not records. The test holds across realms. */
function isRecord(value: unknown): value is object {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** JSONata makes objects without a prototype, and arrays with marks of its own. This undoes both. */
export function toPlainData(value: unknown, depth = 0): unknown {
  if (isFunction(value)) throw new ContentError('Its result holds a function, which is not data.');
  if (!Array.isArray(value) && !isRecord(value)) return value;
  if (depth >= MAX_NESTING)
    throw new LimitExceededError(`Its result is nested deeper than ${MAX_NESTING} levels.`);
  const plain = (item: unknown): unknown => toPlainData(item, depth + 1);
  return Array.isArray(value)
    ? Array.from(value, plain)
    : Object.fromEntries(Object.entries(value).map(([key, item]) => [key, plain(item)]));
}
