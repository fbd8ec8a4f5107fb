import { pipeline, Readable, type Transform } from 'node:stream';
import { createBrotliDecompress, createGunzip, createInflate } from 'node:zlib';
import { ContentError, describeError } from '@millrace/core';

const DECOMPRESSORS = new Map<string, () => Transform>([
  ['gzip', createGunzip],
  ['x-gzip', createGunzip],
  ['deflate', createInflate],
  ['br', createBrotliDecompress],
]);

/** Undoes a `Content-Encoding`, piece by piece, so that a size limit applies to the result. */
export function decompressed(
  chunks: AsyncIterable<Buffer>,
  contentEncoding: string | undefined,
): AsyncIterable<Buffer> {
  const encoding = contentEncoding?.trim().toLowerCase();
  if (!encoding || encoding === 'identity') return chunks;
  const create = DECOMPRESSORS.get(encoding);
  if (create) return through(chunks, create(), encoding);
  throw new ContentError(`The body is encoded as '${encoding}'. Use gzip, deflate or br.`, {
    code: 'UNSUPPORTED_ENCODING',
  });
}

async function* through(
  chunks: AsyncIterable<Buffer>,
  decompressor: Transform,
  encoding: string,
): AsyncGenerator<Buffer> {
  const source = Readable.from(chunks);
  try {
    yield* pipeline(source, decompressor, () => undefined);
  } catch (cause) {
    if (!/^(Z_|ERR__ERROR_)/.test(String(Reflect.get(Object(cause), 'code')))) throw cause;
    throw new ContentError(`The body is not valid ${encoding}: ${describeError(cause)}.`, {
      cause,
    });
  }
}
