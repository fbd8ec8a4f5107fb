import { Readable } from 'node:stream';
import type { ReadableStream } from 'node:stream/web';
import { types } from 'node:util';
import { ContentError, encodeText, parseContentType, stringifyJson } from '@millrace/core';
import { EVENT_STREAM, formatEvent } from './events.js';

export const JSON_LINES = 'application/x-ndjson';

/** A stream that is opened when it is sent. Its signal aborts when nobody listens any more. */
export class LazyStream<T = unknown> {
  constructor(readonly stream: (signal: AbortSignal) => AsyncIterable<T>) {}
}

/** A stream, or what opens one, as a file or a `Blob` does. */
export type Streamable = AsyncIterable<unknown> | LazyStream;

export function isStreamable(value: unknown): value is Streamable {
  return (
    typeof value === 'object' &&
    value !== null &&
    (Symbol.asyncIterator in value || typeof (value as LazyStream).stream === 'function')
  );
}

const DONE = { done: true, value: undefined } as const;
const ignore = (): undefined => undefined;

/** Reads a stream value by value. Unlike an iterator, it can be ended while it waits for one. */
export class Reader implements AsyncIterableIterator<unknown> {
  readonly #ending = new AbortController();
  readonly #source: AsyncIterable<unknown>;
  readonly #iterator: AsyncIterator<unknown>;
  #ahead: Promise<IteratorResult<unknown>> | undefined;
  #interrupt: ((result: typeof DONE) => void) | undefined;

  constructor(streamable: Streamable) {
    const source =
      Symbol.asyncIterator in streamable ? streamable : streamable.stream(this.#ending.signal);
    this.#source = 'getReader' in source ? Readable.fromWeb(source as ReadableStream) : source;
    this.#iterator = this.#source[Symbol.asyncIterator]();
  }

  /** The next value, which stays the next. */
  peek(): Promise<IteratorResult<unknown>> {
    return (this.#ahead ??= this.#pull());
  }

  next(): Promise<IteratorResult<unknown>> {
    const next = this.peek();
    this.#ahead = undefined;
    return next;
  }

  return(): Promise<typeof DONE> {
    this.cancel();
    return Promise.resolve(DONE);
  }

  readonly cancel = (): void => {
    if (this.#ending.signal.aborted) return;
    this.#interrupt?.(DONE);
    this.#ending.abort();
    if (this.#source instanceof Readable) this.#source.on('error', ignore).destroy();
    Promise.resolve(this.#iterator.return?.()).catch(ignore);
  };

  [Symbol.asyncIterator](): this {
    return this;
  }

  #pull(): Promise<IteratorResult<unknown>> {
    if (this.#ending.signal.aborted) return Promise.resolve(DONE);
    return new Promise((resolve, reject) => {
      this.#interrupt = resolve;
      Promise.resolve(this.#iterator.next()).then(resolve, reject);
    });
  }
}

/** A body that is written as it is produced. */
export interface EncodedStream {
  readonly contentType: string;
  readonly chunks: AsyncIterable<Uint8Array | string>;
}

async function* mapped<T>(values: Reader, map: (value: unknown) => T): AsyncGenerator<T> {
  for await (const value of values) yield map(value);
}

async function* jsonArray(values: Reader): AsyncGenerator<string> {
  let count = 0;
  for await (const value of values) yield (count++ ? ',' : '[') + stringifyJson(value);
  yield count ? ']' : '[]';
}

/**
 * Writes a stream as the type that is asked for, if its first value fits that. Otherwise bytes and
 * text go as they are, and other values as lines of JSON.
 */
export async function encodeStream(values: Reader, asked?: string): Promise<EncodedStream> {
  const { essence, format, charset } = parseContentType(asked);
  if (essence === EVENT_STREAM) {
    const chunks = mapped(values, (v) => (types.isUint8Array(v) ? v : formatEvent(v)));
    return { contentType: EVENT_STREAM, chunks };
  }
  const first = await values.peek();
  const isText = typeof first.value === 'string';
  if (format === 'json' && !isText && !types.isUint8Array(first.value))
    return { contentType: essence, chunks: jsonArray(values) };
  if (!first.done && !isText && !types.isUint8Array(first.value))
    return { contentType: JSON_LINES, chunks: mapped(values, (v) => `${stringifyJson(v)}\n`) };
  const asChunk = (value: unknown): Uint8Array => {
    if (types.isUint8Array(value)) return value;
    if (typeof value === 'string') return encodeText(value, charset);
    throw new ContentError('A stream that starts with text or bytes cannot go on with objects.');
  };
  return {
    contentType: asked ?? (isText ? 'text/plain; charset=utf-8' : 'application/octet-stream'),
    chunks: mapped(values, asChunk),
  };
}
