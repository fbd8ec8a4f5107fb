import type * as MessagePack from '@msgpack/msgpack';
import { describeError } from '../errors/describe.js';
import { ContentError } from '../errors/errors.js';
import { MessagingError } from '../errors/messaging-error.js';
import { parseJson } from './json.js';
import { MAX_NESTING } from './limits.js';
import { Portable, type StorableType } from './portable.js';
import { onDemand } from '../runtime/on-demand.js';

const messagePack = onDemand<typeof MessagePack>('@msgpack/msgpack');

/** Turns values into bytes and back. A whole message, headers included, is a value too. */
export interface Codec {
  readonly contentType: string;
  encode(value: unknown): Buffer;
  decode(bytes: Uint8Array): unknown;
}

/** How a codec is set up. */
export interface CodecOptions {
  /** Classes whose instances keep their class. Data that names any other class is refused. */
  types?: readonly (abstract new (...args: never[]) => object)[];
}

function classTypes({ types = [] }: CodecOptions): StorableType[] {
  return types.map((type) => ({
    name: `class:${type.name}`,
    is: (value) => Object.getPrototypeOf(value) === type.prototype,
    save: (value: object) => ({ ...value }),
    load: (data: object) => Object.setPrototypeOf(data, type.prototype as object) as object,
  }));
}

function reading(format: string, read: (bytes: Uint8Array) => unknown): Codec['decode'] {
  return (bytes) => {
    try {
      return read(bytes);
    } catch (cause) {
      if (cause instanceof MessagingError) throw cause;
      throw new ContentError(`The bytes are not valid ${format}: ${describeError(cause)}`, {
        cause,
      });
    }
  };
}

const KEPT_BUFFER = 2 ** 20;

export function messagePackCodec(
  types: readonly StorableType[],
  more?: ReadonlyMap<string, StorableType>,
): Codec {
  const portable = new Portable('raw', types, more);
  let encoder: MessagePack.Encoder | undefined;
  let decoder: MessagePack.Decoder | undefined;
  return {
    contentType: 'application/vnd.msgpack',
    encode(value) {
      encoder ??= new (messagePack().Encoder)({ maxDepth: MAX_NESTING * 4 });
      const bytes = Buffer.from(encoder.encodeSharedRef(portable.save(value)));
      // An encoder keeps the largest buffer that it has needed.
      if (bytes.length > KEPT_BUFFER) encoder = undefined;
      return bytes;
    },
    decode: reading('MessagePack', (bytes) =>
      portable.load((decoder ??= new (messagePack().Decoder)()).decode(bytes)),
    ),
  };
}

/** Codecs through which `Buffer`, `Date`, `BigInt`, `Map` and `Set` survive. */
export const Codecs = {
  /** JSON, with what JSON lacks written as `{ "$type": "Date", "value": 0 }` and so on. */
  json(options: CodecOptions = {}): Codec {
    const portable = new Portable('base64', classTypes(options));
    const lossless = { unsafeIntegers: 'round', maxDepth: MAX_NESTING * 4 } as const;
    return {
      contentType: 'application/json',
      encode: (value) => Buffer.from(JSON.stringify(portable.save(value))),
      decode: reading('JSON', (bytes) => portable.load(parseJson(bytes, lossless))),
    };
  },

  /** MessagePack, which holds bytes as they are. */
  messagePack(options: CodecOptions = {}): Codec {
    return messagePackCodec(classTypes(options));
  },
};
