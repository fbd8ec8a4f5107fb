import { types } from 'node:util';
import type { HeadersInit } from '../messages/message.js';

/** Parts that are read many at a time, which spares a promise for each. */
export class Batches<T = unknown> {
  constructor(readonly batches: AsyncIterable<Iterable<T>>) {}
}

/**
 * Stands among a splitter's parts for one that could not be read, such as a bad row. The others go
 * on. It goes to the step's error channel, or else fails the input once the others are done.
 */
export class BadPart {
  constructor(
    readonly error: unknown,
    readonly payload: unknown,
    readonly headers: HeadersInit = {},
  ) {}
}

/** What there is to split, and its size if that is known in advance. */
export type Parts =
  | { readonly size: number; readonly items: Iterable<unknown> }
  | { readonly size: 0; readonly batches: AsyncIterable<Iterable<unknown>> };

async function* singly(items: AsyncIterable<unknown>): AsyncGenerator<unknown[], void> {
  for await (const item of items) yield [item];
}

/** Collections, iterators and streams are split. Anything else, even text, bytes or a map, is one part. */
export function partsOf(value: unknown): Parts {
  if (value === undefined) return { size: 0, items: [] };
  if (Array.isArray(value) || types.isSet(value)) {
    // A copy, since a later step may change the collection while it is being sent.
    const items = [...(value as Iterable<unknown>)].filter((item) => item !== undefined);
    return { size: items.some((item) => item instanceof BadPart) ? 0 : items.length, items };
  }
  if (value instanceof Batches) return { size: 0, batches: value.batches };
  if (
    typeof value === 'object' &&
    value !== null &&
    !types.isMap(value) &&
    !ArrayBuffer.isView(value)
  ) {
    if (Symbol.iterator in value) return { size: 0, items: value as Iterable<unknown> };
    if (Symbol.asyncIterator in value)
      return { size: 0, batches: singly(value as AsyncIterable<unknown>) };
  }
  return { size: 1, items: [value] };
}
