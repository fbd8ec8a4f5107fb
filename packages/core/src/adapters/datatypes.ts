import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { ChannelInterceptor } from '../channels/interceptors.js';
import type { MaybePromise } from '../delivery/sink.js';
import { describeValue } from '../errors/describe.js';
import { MessageDeliveryError } from '../errors/errors.js';
import { messageOf, type MessageHeaders } from '../messages/message.js';
import { ancestry, type Class } from '../routing/ancestry.js';

/** A class (`String` and `Number` stand for their primitives), a schema, or a converter. */
export type Datatype<T> =
  | Class
  | StandardSchemaV1<unknown, T>
  | {
      /** Gives a payload of a permitted type, or `undefined` if it cannot. */
      convert(payload: unknown, headers: MessageHeaders): MaybePromise<T | undefined>;
    };

export function admitting<T>(types: readonly Datatype<T>[]): ChannelInterceptor {
  const classes = types.filter(
    (type): type is Class => typeof type === 'function' && !('~standard' in type),
  );
  const isPermitted = (payload: unknown): boolean =>
    classes.some((type) => ancestry(payload, type) < Infinity);

  return {
    async preSend(message) {
      const { payload, headers } = message;
      if (isPermitted(payload)) return message;
      for (const type of types) {
        if ('~standard' in type) {
          const result = await type['~standard'].validate(payload);
          if (!result.issues) return messageOf(result.value, headers);
        } else if (typeof type !== 'function') {
          const converted = await type.convert(payload, headers);
          if (converted !== undefined && (classes.length === 0 || isPermitted(converted)))
            return messageOf(converted, headers);
        }
      }
      const wanted = classes.map(({ name }) => name).join(' or ') || 'what fits its schema';
      throw new MessageDeliveryError(
        `The channel takes only ${wanted}, and got ${describeValue(payload)}.`,
        { code: 'WRONG_DATATYPE', permanent: true },
      );
    },
  };
}
