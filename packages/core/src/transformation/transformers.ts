import { types } from 'node:util';
import type { StandardSchemaV1 } from '@standard-schema/spec';
import { type Codec, type CodecOptions, Codecs } from '../content/codecs.js';
import { decodePayload, encodePayload, parseContentType, textOf } from '../content/conversion.js';
import { type JsonOptions, parseJson, stringifyJson } from '../content/json.js';
import { readBytes } from '../content/limits.js';
import { decodeText } from '../content/text.js';
import { andThen, type MaybePromise } from '../delivery/sink.js';
import { describeValue } from '../errors/describe.js';
import { ContentError } from '../errors/errors.js';
import { annotate, type Annotated } from '../messages/annotated.js';
import type { MessageHeaders } from '../messages/message.js';
import { flatten, unflatten } from './flatten.js';
import { validateWith } from './validate.js';

/** A function for `transform`. */
export type Transformer<In, Out> = (payload: In, headers: MessageHeaders) => MaybePromise<Out>;

type Content = string | Uint8Array;
type Chunks = AsyncIterable<Content> | Iterable<Content>;

function requireBytes(payload: unknown): Uint8Array {
  if (types.isUint8Array(payload)) return payload;
  throw new ContentError(`The payload must be bytes, and is ${describeValue(payload)}.`);
}

function checked<T>(
  schema: StandardSchemaV1<unknown, T> | undefined,
  value: unknown,
): MaybePromise<T> {
  return schema ? validateWith(schema, value) : (value as T);
}

/** Reads a stream into bytes, up to `maxBytes` (64 MiB by default). */
function fromStream(
  charset?: undefined,
  options?: { maxBytes?: number },
): Transformer<Chunks, Buffer>;
/** Reads a stream into text, up to `maxBytes` (64 MiB by default). */
function fromStream(charset: string, options?: { maxBytes?: number }): Transformer<Chunks, string>;
function fromStream(
  charset?: string,
  options: { maxBytes?: number } = {},
): Transformer<Chunks, Buffer | string> {
  return async (payload) => {
    const bytes = await readBytes(
      types.isUint8Array(payload) || typeof payload === 'string' ? [payload] : payload,
      { ...options, what: 'The stream' },
    );
    return charset === undefined ? bytes : decodeText(bytes, { charset, what: 'The stream' });
  };
}

/** Ready-made functions for `transform`. */
export const Transformers = {
  /** Bytes become text, in `charset` or that of the content type. Objects become JSON. */
  objectToString(charset?: string): Transformer<unknown, string> {
    return (payload, { contentType }) => {
      if (types.isUint8Array(payload)) return textOf(payload, contentType, charset);
      if (types.isDate(payload)) return payload.toISOString();
      const hasOwnText =
        !Array.isArray(payload) &&
        'toString' in Object(payload) &&
        !String(payload).startsWith('[object ');
      return hasOwnText || typeof payload === 'string' ? String(payload) : stringifyJson(payload);
    };
  },

  fromStream,

  /**
   * Writes JSON, and sets `contentType` if the message has none. A given content type overwrites
   * it, and an empty one sets none. An instance's class is recorded in `json__TypeId__`.
   */
  toJson(
    contentType?: string,
    { indent }: { indent?: number } = {},
  ): Transformer<unknown, Annotated<string>> {
    const classOf = (value: unknown): string | undefined =>
      (value as object | null | undefined)?.constructor?.name;
    return (payload, headers) => {
      const [key, item] = types.isMap(payload)
        ? ([...payload][0] ?? [])
        : [undefined, Array.isArray(payload) ? (payload[0] as unknown) : undefined];
      return annotate(stringifyJson(payload, indent), {
        contentType:
          contentType ||
          (headers.contentType ?? (contentType === '' ? undefined : 'application/json')),
        json__TypeId__: classOf(payload),
        json__ContentTypeId__: classOf(item),
        json__KeyTypeId__: classOf(key),
      });
    };
  },

  /** Reads JSON from text or bytes. A schema checks the value, and gives it its type. */
  fromJson<T = unknown>(
    schema?: StandardSchemaV1<unknown, T>,
    options: Omit<JsonOptions, 'what'> = {},
  ): Transformer<Content, T> {
    return (payload, { contentType }) => {
      const content = typeof payload === 'string' ? payload : requireBytes(payload);
      return checked(
        schema,
        parseJson(content, {
          charset: parseContentType(contentType).charset,
          ...options,
          what: 'The payload',
        }),
      );
    };
  },

  /** Gives an object's values by their paths, such as `lines[0].sku`, or else as nested plain data. */
  toMap(flat = true): Transformer<object, Record<string, unknown>> {
    return (payload) => (flat ? flatten(payload) : unflatten(Object.entries(flatten(payload))));
  },

  /** Builds an object from a map, whose keys may be paths. A schema checks it, and gives it its type. */
  fromMap<T = Record<string, unknown>>(
    schema?: StandardSchemaV1<unknown, T>,
  ): Transformer<Readonly<Record<string, unknown>> | ReadonlyMap<string, unknown>, T> {
    return (payload) =>
      checked(schema, unflatten(types.isMap(payload) ? payload : Object.entries(payload)));
  },

  /** Writes the payload with a codec. The headers stay as they are. */
  encoding(codec: Codec): Transformer<unknown, Buffer> {
    return (payload) => codec.encode(payload);
  },

  /** Reads bytes with a codec. A whole message among them replaces the input. */
  decoding<T = unknown>(
    codec: Codec,
    schema?:
      StandardSchemaV1<unknown, T> | ((headers: MessageHeaders) => StandardSchemaV1<unknown, T>),
  ): Transformer<Uint8Array, T> {
    return (payload, headers) => {
      const picked = schema && !('~standard' in schema) ? schema(headers) : schema;
      if (schema && !picked) throw new ContentError('No schema was picked for the message.');
      return checked(picked, codec.decode(requireBytes(payload)));
    };
  },

  /** Writes the payload as MessagePack. Instances of `types` keep their class. */
  serializer(options?: CodecOptions): Transformer<unknown, Buffer> {
    return Transformers.encoding(Codecs.messagePack(options));
  },

  /** Reads what `serializer` wrote. Data that names a class outside `types` is refused. */
  deserializer<T = unknown>(options?: CodecOptions): Transformer<Uint8Array, T> {
    return Transformers.decoding<T>(Codecs.messagePack(options));
  },

  /** Reads text or bytes as the `contentType` header says. Any other payload has been read already. */
  fromContentType<T = unknown>(schema?: StandardSchemaV1<unknown, T>): Transformer<unknown, T> {
    return (payload, { contentType }) => {
      if (types.isUint8Array(payload))
        return checked(schema, decodePayload(payload, contentType, 'The payload'));
      const isJson = typeof payload === 'string' && parseContentType(contentType).format === 'json';
      return andThen(isJson ? parseJson(payload, { what: 'The payload' }) : payload, (value) =>
        checked(schema, value),
      );
    };
  },

  /** Writes the payload as bytes of this content type, or that of the header, and sets the header. */
  toContentType(wanted?: string): Transformer<unknown, Annotated<Buffer, { contentType: string }>> {
    return (payload, headers) => {
      const { body, contentType } = encodePayload(payload, wanted ?? headers.contentType);
      return annotate(body, { contentType });
    };
  },
};
