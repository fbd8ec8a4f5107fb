import { types } from 'node:util';
import { ContentError, describeValue, type MessageHeaders } from '@millrace/core';
import { chunksOf, isStream } from '../content.js';
import { type FileHeaders, FileRef, headersOf } from '../file-ref.js';

const CHUNK_LENGTH = 64 * 1024;

/** What a splitter reads. */
export interface Input {
  /** For errors. */
  readonly name: string;
  /** The file's path, or else the name. */
  readonly path: string;
  /** The headers that its parts get. */
  readonly headers: Partial<FileHeaders>;
  /** Nothing is open before the first is asked for, or after the reader has left off. */
  readonly chunks: AsyncIterable<string | Uint8Array>;
}

function* slices(whole: string | Uint8Array): Generator<string | Uint8Array> {
  for (let from = 0, to; from < whole.length; from = to) {
    to = from + CHUNK_LENGTH;
    if (typeof whole === 'string' && /[\udc00-\udfff]/.test(whole.charAt(to))) to++;
    yield typeof whole === 'string' ? whole.slice(from, to) : whole.subarray(from, to);
  }
}

async function* closing<T>(
  chunks: AsyncIterable<T> | Iterable<T>,
  resource: unknown,
): AsyncGenerator<T> {
  try {
    yield* chunks;
  } finally {
    await (resource as { close?(): unknown } | undefined)?.close?.();
  }
}

/**
 * Opens a file, text, bytes or a stream for reading piece by piece. A `closeableResource` header is
 * closed at the end.
 */
export function inputOf(payload: unknown, headers: MessageHeaders, signal: AbortSignal): Input {
  const file = payload instanceof FileRef ? payload : undefined;
  const isWhole = typeof payload === 'string' || types.isUint8Array(payload);
  if (!isWhole && !(payload instanceof FileRef) && !isStream(payload)) {
    throw new ContentError(
      `Only a file, text, bytes or a stream can be read, not ${describeValue(payload)}.`,
    );
  }
  const given = [headers.file_name, headers.file_remoteFile].find((n) => typeof n === 'string');
  const name = file?.name ?? given ?? 'the payload';
  return {
    name,
    path: file?.path ?? name,
    headers: file ? headersOf(file) : {},
    chunks: closing(
      isWhole ? slices(payload) : chunksOf(payload, signal),
      headers.closeableResource,
    ),
  };
}
