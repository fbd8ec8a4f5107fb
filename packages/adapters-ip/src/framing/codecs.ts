import { ContentError, parseOptions } from '@millrace/core';
import { z } from 'zod';
import { delimited } from './delimited.js';
import { lengthHeader, type LengthHeaderOptions } from './length-header.js';
import type { TcpCodec } from './types.js';

const [STX, ETX, LF, CR] = [0x02, 0x03, 0x0a, 0x0d];

const byte = z.number().int().min(0).max(255);

const raw: TcpCodec = {
  endsStream: true,
  serialize(payload) {
    if (payload.length > 0) return payload;
    throw new ContentError('The payload is empty, which raw framing cannot tell from no message.');
  },
  deserialize(bytes, { ended, checkSize }) {
    checkSize(bytes.length);
    return ended ? { payload: bytes, size: bytes.length } : undefined;
  },
};

/** The ways to mark where a message ends. None of them escapes anything. */
export const TcpCodecs = {
  /** The payload, then CR and LF. Either of them alone is data. */
  crlf: (): TcpCodec => delimited([CR, LF]),

  /** The payload, then LF. */
  lf: (): TcpCodec => delimited([LF]),

  /** The payload, then one byte, such as 0. */
  singleTerminator: (terminator: number): TcpCodec =>
    delimited([parseOptions(byte, terminator, 'a terminator')]),

  /** STX, the payload, then ETX. */
  stxetx: (): TcpCodec => delimited([ETX], STX),

  /** One byte of length, then a payload of up to 255 bytes. */
  lengthHeader1: (options?: LengthHeaderOptions): TcpCodec => lengthHeader(1, options),

  /** Two bytes of length, then a payload of up to 65,535 bytes. */
  lengthHeader2: (options?: LengthHeaderOptions): TcpCodec => lengthHeader(2, options),

  /** Four bytes of length, then the payload. */
  lengthHeader4: (options?: LengthHeaderOptions): TcpCodec => lengthHeader(4, options),

  /** The payload, and then the sender ends its side of the connection. */
  raw: (): TcpCodec => raw,
};
