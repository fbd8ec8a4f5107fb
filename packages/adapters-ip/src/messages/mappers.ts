import { types } from 'node:util';
import { ContentError, HeaderMapper, type Message, parseJson, stringifyJson } from '@millrace/core';
import { TcpCodecs } from '../framing/codecs.js';
import type { TcpCodec } from '../framing/types.js';
import { bytesOf, type InboundMapper } from './content.js';
import { isRecord, tagged, untagged } from './java-types.js';

/** Puts a message into the bytes of a frame, and takes it out again. Payloads that it reads are of type `T`. */
export interface TcpMapper<T> extends InboundMapper<T> {
  fromMessage(message: Message): Buffer;
  /** The framing that suits its bytes, for a connection that names none. */
  readonly codec?: TcpCodec;
}

function json(...headerNames: string[]): TcpMapper<unknown> {
  const names = new HeaderMapper(headerNames);
  return {
    codec: TcpCodecs.lf(),
    fromMessage: ({ payload, headers }) =>
      bytesOf({
        headers: names.outbound(headers),
        payload: types.isUint8Array(payload) ? bytesOf(payload).toString('base64') : payload,
      }),
    toMessage(bytes) {
      const map = parseJson(bytes, { what: 'The frame' });
      const { payload, headers = {} } = isRecord(map) ? map : {};
      if (payload !== undefined && isRecord(headers))
        return { payload, headers: names.inbound(headers) };
      throw new ContentError(
        "The frame must be a JSON object with a 'payload', and perhaps an object of 'headers'.",
      );
    },
  };
}

/** The two parts of the embedded format, if the lengths in the bytes add up. */
function partsOf(bytes: Buffer): [headers: Buffer, payload: Buffer] | undefined {
  const second = bytes.length >= 8 ? 4 + bytes.readUInt32BE() : Infinity;
  const start = second + 4;
  if (start > bytes.length || bytes.readUInt32BE(second) !== bytes.length - start) return undefined;
  return [bytes.subarray(4, second), bytes.subarray(start)];
}

function embeddedHeadersIn(bytes: Buffer): Record<string, unknown> | undefined {
  try {
    const headers = parseJson(bytes);
    if (!isRecord(headers)) return undefined;
    return '@class' in headers ? (untagged(headers) as typeof headers) : headers;
  } catch {
    return undefined;
  }
}

function embeddedHeaders(...headerNames: string[]): TcpMapper<Buffer> {
  const names = new HeaderMapper(['contentType', ...headerNames]);
  const codec = TcpCodecs.lengthHeader4();
  return {
    codec,
    fromMessage({ payload, headers }) {
      const plain = parseJson(stringifyJson(names.outbound(headers)));
      return Buffer.concat([tagged(plain), payload].map((part) => codec.serialize(bytesOf(part))));
    },
    toMessage(bytes) {
      const parts = partsOf(bytes);
      const headers = parts && embeddedHeadersIn(parts[0]);
      return headers ? { payload: parts[1], headers: names.inbound(headers) } : { payload: bytes };
    },
  };
}

/** Formats that carry headers beside the payload. In a name, `*` is any text and `!` excludes. */
export const TcpMappers = {
  /** One JSON object with `headers` and `payload`. Frames end with LF unless a codec is named. */
  json,

  /**
   * The headers as JSON and the payload as bytes, each after its length. Other bytes are read as a
   * plain payload. Frames have a 4-byte length header unless a codec is named.
   */
  embeddedHeaders,
};
