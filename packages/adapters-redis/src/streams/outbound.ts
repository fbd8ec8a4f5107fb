import { HandlerSpec, handlerType, HeaderMapper } from '@millrace/core';
import { z } from 'zod';
import { messageFields, plainFields } from '../messages/entries.js';
import { sender, sendingOptions } from '../server/sending.js';

const outboundOptions = sendingOptions
  .extend({
    maxLength: z.number().int().positive().optional(),
    asFields: z.boolean().default(false),
    requestHeaders: z.array(z.string()).optional(),
  })
  .refine(
    ({ asFields, requestHeaders }) => !asFields || !requestHeaders,
    'with asFields() no headers are sent, so mappedRequestHeaders() is of no use',
  );

export const streamOutbound = handlerType({
  name: 'redis:stream-outbound-channel-adapter',
  schema: outboundOptions,
  oneWay: true,
  create(options, context) {
    const mapper = new HeaderMapper([...(options.requestHeaders ?? ['*']), '!contentType']);
    const trimming = options.maxLength ? ['MAXLEN', '~', options.maxLength] : [];
    return sender(context, options, (client, key, message) => {
      const fields = options.asFields
        ? plainFields(message.payload)
        : messageFields(message, mapper);
      return client.send(['XADD', key, ...trimming, '*', ...fields]);
    });
  },
});

/** Adds each message to a stream. */
export class RedisStreamOutboundSpec<T> extends HandlerSpec<
  T,
  never,
  unknown,
  z.input<typeof outboundOptions>
> {
  /** Trims the stream to about this many entries, whether or not they have been read. */
  maxLength(maxLength: number): this {
    return this.with({ maxLength });
  }

  /** Writes a field for each property of the payload, and no headers, as other clients expect. */
  asFields(asFields = true): this {
    return this.with({ asFields });
  }

  /** The headers that are sent. All by default. */
  mappedRequestHeaders(...patterns: string[]): this {
    return this.with({ requestHeaders: patterns });
  }
}
