import { types } from 'node:util';
import {
  type Delivery,
  encodePayload,
  encodeText,
  type HeadersInit,
  isCharset,
  Option,
  stringifyJson,
} from '@millrace/core';
import { z } from 'zod';

/** Reads a message from the bytes of a frame or datagram. */
export interface InboundMapper<T> {
  /** If this throws, the message fails with its bytes as its payload. */
  toMessage(bytes: Buffer): { readonly payload: T; readonly headers?: HeadersInit };
}

export const inboundMapperOption = Option.object<InboundMapper<unknown>>('a mapper', 'toMessage');

export const charsetOption = z.string().refine(isCharset, 'expected a known charset').optional();

/** Bytes stay as they are, text is encoded, and anything else becomes JSON. */
export function bytesOf(payload: unknown, charset?: string): Buffer {
  if (types.isUint8Array(payload)) return encodePayload(payload).body;
  return encodeText(typeof payload === 'string' ? payload : stringifyJson(payload), charset);
}

/** What some bytes bring into a flow. The headers of their `origin` win over those of the peer. */
export function deliveryOf(
  bytes: Buffer,
  origin: HeadersInit,
  mapper: InboundMapper<unknown> | undefined,
): Delivery {
  if (!mapper) return { payload: bytes, headers: origin };
  try {
    const { payload, headers } = mapper.toMessage(bytes);
    return { payload, headers: { ...headers, ...origin } };
  } catch (error) {
    const decode = (): never => {
      throw error;
    };
    return { payload: bytes, headers: origin, decode };
  }
}
