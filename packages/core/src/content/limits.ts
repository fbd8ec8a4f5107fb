import { LimitExceededError } from '../errors/errors.js';

/** The deepest nesting of arrays and objects that is read or stored. */
export const MAX_NESTING = 256;

/** The most bytes that are read into memory as one payload, unless an option says otherwise. */
export const MAX_PAYLOAD_BYTES = 64 * 1024 * 1024;

/** Reads a stream into memory, and refuses it as soon as it passes the limit. */
export async function readBytes(
  chunks: AsyncIterable<Uint8Array | string> | Iterable<Uint8Array | string>,
  { maxBytes = MAX_PAYLOAD_BYTES, what = 'The content' } = {},
): Promise<Buffer> {
  const read: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    const bytes = typeof chunk === 'string' ? Buffer.from(chunk) : chunk;
    size += bytes.length;
    if (size > maxBytes) {
      throw new LimitExceededError(`${what} is larger than the limit of ${maxBytes} bytes.`);
    }
    read.push(bytes);
  }
  return Buffer.concat(read, size);
}
