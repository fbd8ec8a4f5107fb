import {
  describeValue,
  DestinationResolutionError,
  type Dynamic,
  encodePayload,
  evaluate,
  HandlerSpec,
  handlerType,
  Option,
} from '@millrace/core';
import { UserHeaders } from '@millrace/stomp-client';
import { z } from 'zod';
import { type StompConnection, stompConnectionOption } from './connection.js';

const schema = z.object({
  connection: stompConnectionOption,
  destination: Option.dynamic(Option.name).optional(),
  contentType: Option.dynamic(Option.name).optional(),
  persistent: z.boolean().default(true),
  requestHeaders: z.array(Option.name).default([]),
});

function checked(destination: unknown): string {
  if (typeof destination === 'string' && destination.trim() !== '') return destination;
  const mend = 'Give one with destination(), or in the header stomp_destination.';
  throw new DestinationResolutionError(
    `The message has ${describeValue(destination)} as its destination. ${mend}`,
    { permanent: true },
  );
}

const type = handlerType({
  name: 'stomp:outbound-adapter',
  schema,
  oneWay: true,
  async create(options, context) {
    const lease = await context.connect(options.connection);
    const userHeaders = new UserHeaders(options.requestHeaders);
    return {
      async handle(message) {
        const destination = options.destination
          ? await evaluate(options.destination, message)
          : message.headers.stomp_destination;
        const wanted = options.contentType && (await evaluate(options.contentType, message));
        const { body, contentType } = encodePayload(
          message.payload,
          wanted ?? message.headers.contentType,
        );
        const headers = userHeaders.toFrame(message.headers);
        headers.destination = checked(destination);
        // RabbitMQ would take 'false' as the wish for a temporary queue.
        if (options.persistent) headers.persistent = 'true';
        headers['content-type'] = contentType;
        headers['content-length'] = String(body.length);
        await (await lease.get()).send({ headers, body });
      },
    };
  },
});

/** Sends each message. Its work ends when the broker's receipt has come. */
export class StompOutboundSpec<T> extends HandlerSpec<T, never, unknown, z.input<typeof schema>> {
  constructor(connection: StompConnection) {
    super(type, { connection });
  }

  /** Such as `/queue/orders`. By default, the header `stomp_destination`. */
  destination(destination: Dynamic<T, string>): this {
    return this.with({ destination: destination as string });
  }

  /** In place of the `contentType` header. It holds if the payload fits it. */
  contentType(contentType: Dynamic<T, string>): this {
    return this.with({ contentType: contentType as string });
  }

  /** Whether the broker keeps the message on disk. It does by default. */
  persistent(persistent = true): this {
    return this.with({ persistent });
  }

  /** The headers that are sent, besides the content type. None by default. */
  mappedRequestHeaders(...patterns: string[]): this {
    return this.with({ requestHeaders: patterns });
  }
}
