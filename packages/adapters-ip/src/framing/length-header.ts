import { ContentError, LimitExceededError } from '@millrace/core';
import type { TcpCodec } from './types.js';

/** How a length header counts. */
export interface LengthHeaderOptions {
  /** The length counts the header too. */
  inclusive?: boolean;
}

// Java reads a header of four bytes as signed.
const LARGEST = { 1: 0xff, 2: 0xffff, 4: 0x7fff_ffff };

/** Frames that begin with their length, big-endian. */
export function lengthHeader(width: 1 | 2 | 4, { inclusive }: LengthHeaderOptions = {}): TcpCodec {
  const counted = inclusive ? width : 0;
  const largest = LARGEST[width] - counted;
  return {
    serialize(payload) {
      if (payload.length > largest) {
        throw new LimitExceededError(
          `The payload has ${payload.length} bytes, and a ${width}-byte length header allows ${largest}.`,
        );
      }
      const frame = Buffer.allocUnsafe(width + payload.length);
      frame.writeUIntBE(payload.length + counted, 0, width);
      frame.set(payload, width);
      return frame;
    },

    deserialize(bytes, { checkSize }) {
      if (bytes.length < width) return undefined;
      const announced = bytes.readUIntBE(0, width);
      const length = announced - counted;
      checkSize(length);
      if (length < 0 || length > largest) {
        const why = length < 0 ? 'less than the header itself' : 'negative as a signed number';
        throw new ContentError(`The length header says ${announced}, which is ${why}.`);
      }
      const size = width + length;
      return bytes.length < size ? undefined : { payload: bytes.subarray(width, size), size };
    },
  };
}
