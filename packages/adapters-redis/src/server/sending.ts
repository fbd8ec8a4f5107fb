import {
  type ComponentContext,
  ContentError,
  describeValue,
  HandlerSpec,
  type Message,
  type MessageHandler,
  Option,
} from '@millrace/core';
import { z } from 'zod';
import { formatOption } from '../messages/values.js';
import type { RedisClient } from './client.js';
import { redisConnectionOption } from './connection.js';

export const sendingOptions = z.object({
  connection: redisConnectionOption,
  /** A key or a topic: a constant, or a function of the message. */
  destination: Option.dynamic(Option.name),
});

export const writingOptions = sendingOptions.extend({ format: formatOption });

/** Checks a name that a message gave. `what` is such as `'key'`. */
export function nameOf(what: string, value: unknown): string {
  if (typeof value === 'string' && value !== '') return value;
  throw new ContentError(`The ${what} must be a name, not ${describeValue(value)}.`);
}

/** A handler that gives each message to `send`, with the client and the message's destination. */
export async function sender(
  context: ComponentContext,
  { connection, destination }: z.output<typeof sendingOptions>,
  send: (client: RedisClient, destination: string, message: Message) => Promise<unknown>,
): Promise<MessageHandler> {
  const lease = await context.connect(connection);
  return {
    async handle(message) {
      const name =
        typeof destination === 'string'
          ? destination
          : nameOf('key or topic', await destination(message.payload, message.headers));
      return send(await lease.get(), name, message);
    },
  };
}

/** What the adapters that write plain values have in common. */
export class RedisWritingSpec<T, Options extends { format?: string }> extends HandlerSpec<
  T,
  never,
  unknown,
  Options
> {
  /** Writes strings as JSON too, in quotes, for a reader that has `json()`. Objects always are. */
  json(): this {
    return this.with({ format: 'json' } as Partial<Options>);
  }
}
