import { types } from 'node:util';
import type { StandardSchemaV1 } from '@standard-schema/spec';
import {
  type ChannelLike,
  type ChannelRef,
  decodePayload,
  type MessageHeaders,
  MessagingError,
  parseContentType,
  parseJson,
  validateWith,
  type WorkScope,
} from '@millrace/core';
import type { Method } from './declarations.js';

/** Where a method's messages come from, and what it needs of them. It takes payloads of type `T`. */
export type EndpointInput<T> = {
  /** A message that lacks one of these fails. */
  readonly requiredHeaders?: readonly string[];
} & (
  | {
      readonly inputChannel: ChannelRef;
      /** The method gets the payload as decoded by its `contentType`, and checked by this schema. */
      readonly payloadSchema: StandardSchemaV1<unknown, T>;
    }
  | { readonly inputChannel: string | ChannelLike<never, T>; readonly payloadSchema?: undefined }
);

function decode(payload: unknown, contentType: string | undefined): unknown {
  if (types.isUint8Array(payload)) return decodePayload(payload, contentType, 'The payload');
  return typeof payload === 'string' && parseContentType(contentType).format === 'json'
    ? parseJson(payload, { what: 'The payload' })
    : payload;
}

/** The callback that gives a method the arguments it has asked for. */
export function bind(
  method: Method,
  { requiredHeaders = [], payloadSchema }: EndpointInput<unknown>,
): (payload: unknown, headers: MessageHeaders, scope?: WorkScope) => never {
  return (payload, headers, scope) => {
    const missing = requiredHeaders.find((name) => headers[name] === undefined);
    if (missing !== undefined) {
      throw new MessagingError(`The message lacks the required header '${missing}'.`, {
        code: 'MISSING_HEADER',
        permanent: true,
      });
    }
    const call = (value: unknown): unknown => method(value, headers, scope);
    if (!payloadSchema) return call(payload) as never;
    const checked = validateWith(payloadSchema, decode(payload, headers.contentType));
    return Promise.resolve(checked).then(call) as never;
  };
}
