import { ContentError } from '@millrace/core';
import type { TcpCodec } from './types.js';

const hex = (bytes: Buffer): string => bytes.toString('hex').toUpperCase().replace(/..\B/g, '$& ');

/** Frames that end with one or two bytes, and perhaps begin with one. */
export function delimited(ending: readonly number[], opening?: number): TcpCodec {
  const end = Buffer.from(ending);
  const start = Buffer.from(opening === undefined ? [] : [opening]);
  // A search for one byte is several times as quick as one for a buffer.
  function indexOfEnd(bytes: Buffer, from = 0): number {
    const at = bytes.indexOf(end.readUInt8(), from);
    const isWhole = end.length === 1 || bytes[at + 1] === end[1];
    return at < 0 || isWhole ? at : bytes.indexOf(end, at);
  }

  return {
    serialize(payload) {
      const at = indexOfEnd(payload);
      if (at < 0) return Buffer.concat([start, payload, end]);
      throw new ContentError(
        `The payload holds the frame's terminator (${hex(end)}) at offset ${at}, so the peer would read two messages. Use a length header for such payloads.`,
      );
    },

    deserialize(bytes, { seen, checkSize }) {
      if (opening !== undefined && bytes[0] !== opening) {
        throw new ContentError(
          `A frame must begin with ${hex(start)}, and this one begins with ${hex(bytes.subarray(0, 1))}.`,
        );
      }
      const at = indexOfEnd(bytes, Math.max(start.length, seen - end.length + 1));
      if (at >= 0) return { payload: bytes.subarray(start.length, at), size: at + end.length };
      const mayBeEnding = bytes.at(-1) === end[0] ? 1 : 0;
      checkSize(bytes.length - start.length - mayBeEnding);
      return undefined;
    },
  };
}
