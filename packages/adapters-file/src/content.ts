import { Readable } from 'node:stream';
import { types } from 'node:util';
import {
  ContentError,
  describeValue,
  encodeText,
  isCharset,
  type Message,
  Option,
} from '@millrace/core';
import { FileRef } from './file-ref.js';

/** What can be written to a file. */
export type FileContent = string | Uint8Array | FileRef | AsyncIterable<string | Uint8Array>;

type Chunk = string | Uint8Array;

export const charsetOption = Option.name.refine(isCharset, 'expected a known charset');

export function isStream(payload: unknown): payload is AsyncIterable<unknown> {
  return Symbol.asyncIterator in Object(payload);
}

// On a second attempt, the rest of a stream would pass for all of it.
const begun = new WeakSet<object>();

function begin(stream: AsyncIterable<unknown>): AsyncIterator<unknown> {
  if (begun.has(stream)) {
    throw new ContentError(
      'The stream has been read before, and cannot be read again. Save it to a file, or use Transformers.fromStream(), before a step that may be repeated.',
      { code: 'STREAM_CONSUMED' },
    );
  }
  if ('next' in stream || 'pipe' in stream || 'getReader' in stream) begun.add(stream);
  return stream[Symbol.asyncIterator]();
}

/**
 * The chunks of a file or stream. It is closed when the reader leaves off, and when `signal`
 * aborts, even if the reader or the stream is stuck.
 */
export async function* chunksOf(
  source: FileRef | AsyncIterable<unknown>,
  signal?: AbortSignal,
): AsyncGenerator<Chunk, void> {
  signal?.throwIfAborted();
  const stream = source instanceof FileRef ? source.stream() : source;
  const iterator = begin(stream);
  let interrupt: ((reason: unknown) => void) | undefined;
  const close = (): void => {
    if (stream instanceof Readable) stream.destroy();
    // A generator that is stuck answers only when it moves again.
    Promise.resolve(iterator.return?.()).catch(() => undefined);
    interrupt?.(signal?.reason);
  };
  signal?.addEventListener('abort', close);
  try {
    for (;;) {
      signal?.throwIfAborted();
      const next = await new Promise<IteratorResult<unknown>>((resolve, reject) => {
        interrupt = reject;
        Promise.resolve(iterator.next()).then(resolve, reject);
      });
      if (next.done) return;
      if (typeof next.value !== 'string' && !types.isUint8Array(next.value))
        throw new ContentError(
          `A stream must give text or bytes, not ${describeValue(next.value)}.`,
        );
      yield next.value;
    }
  } finally {
    signal?.removeEventListener('abort', close);
    close();
  }
}

/** How a payload becomes bytes. */
export interface ContentOptions {
  /** For text. UTF-8 by default. */
  readonly charset?: string | undefined;
  /** Text to put before the payload. */
  readonly before?: string | undefined;
  /** Text to put after the payload. */
  readonly after?: string | undefined;
  readonly signal?: AbortSignal | undefined;
}

/** The length of the byte order mark that a charset such as `utf-16` puts before any text. */
export function markLength(charset: string | undefined): number {
  return 2 * encodeText('a', charset).length - encodeText('aa', charset).length;
}

/** Encodes pieces of one text, which has one byte order mark at most. Bytes pass as they are. */
function encoder(charset: string | undefined): (chunk: Chunk) => Uint8Array {
  let skipped: number | undefined;
  let isFirst = true;
  return (chunk) => {
    if (chunk.length === 0) return new Uint8Array();
    const bytes =
      typeof chunk === 'string'
        ? encodeText(chunk, charset).subarray(isFirst ? 0 : (skipped ??= markLength(charset)))
        : chunk;
    isFirst = false;
    return bytes;
  };
}

async function* streamed(
  source: FileRef | AsyncIterable<unknown>,
  { charset, before, after = '', signal }: ContentOptions,
): AsyncGenerator<Uint8Array, void> {
  const encode = encoder(charset);
  let half = '';
  if (before) yield encode(before);
  for await (const chunk of chunksOf(source, signal)) {
    if (typeof chunk !== 'string') yield encode(chunk);
    else {
      // A character may be cut between two strings.
      const text = half + chunk;
      half = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : '';
      yield encode(half ? text.slice(0, -1) : text);
    }
  }
  if (half + after) yield encode(half + after);
}

/** The bytes of a payload: at once for text and bytes, and as they are read for a file or stream. */
export function contentOf(
  payload: unknown,
  options: ContentOptions = {},
): Uint8Array | AsyncIterable<Uint8Array> {
  const { charset, before = '', after = '' } = options;
  if (typeof payload === 'string') return encodeText(before + payload + after, charset);
  if (types.isUint8Array(payload))
    return before || after
      ? Buffer.concat([before, payload, after].map(encoder(charset)))
      : payload;
  if (payload instanceof FileRef || isStream(payload)) return streamed(payload, options);
  throw new ContentError(
    `Only text, bytes, a file or a stream can be written, not ${describeValue(payload)}. Use Transformers.toJson() first.`,
  );
}

/** The name that a message is written under, unless an option gives one. */
export function defaultFileName({ payload, headers }: Message): string {
  const { file_name: name } = headers;
  if (typeof name === 'string' && name !== '') return name;
  return payload instanceof FileRef ? payload.name : `${headers.id}.msg`;
}
