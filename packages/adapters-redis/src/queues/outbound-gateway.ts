import { annotate, type Duration, HandlerSpec, handlerType, Option } from '@millrace/core';
import type { z } from 'zod';
import { readValue, writeValue } from '../messages/values.js';
import { sender, writingOptions } from '../server/sending.js';
import { Callers } from './callers.js';

const gatewayOptions = writingOptions.extend({ receiveTimeout: Option.timeout.default(5000) });

export const queueOutboundGateway = handlerType({
  name: 'redis:queue-outbound-gateway',
  schema: gatewayOptions,
  oneWay: false,
  async create(options, context) {
    const { connection, format, receiveTimeout } = options;
    const callers = new Callers(context.clock, context.signal, receiveTimeout);
    const lease = await context.connect(connection);
    await lease.keep((client, attachment) => callers.attach(client, attachment));
    return sender(context, options, async (client, queue, { payload }) => {
      const reply = await callers.call(client, queue, writeValue(payload, format));
      // What described the request does not describe the reply.
      return annotate(readValue(reply, format, 'The reply'), { contentType: undefined });
    });
  },
});

/** Pushes each payload on a list as a request, and goes on with the reply. */
export class RedisQueueOutboundGatewaySpec<T, Reply = string> extends HandlerSpec<
  T,
  Reply,
  unknown,
  z.input<typeof gatewayOptions>
> {
  /** Writes requests and reads replies as JSON. */
  json<Value = unknown>(): RedisQueueOutboundGatewaySpec<T, Value> {
    return this.with({ format: 'json' }) as never;
  }

  /** Gives the flow each reply as a `Buffer`. */
  rawPayload(): RedisQueueOutboundGatewaySpec<T, Buffer> {
    return this.with({ format: 'bytes' }) as never;
  }

  /** How long to wait for the reply. A request that is not begun by then never is. 5 s by default. */
  receiveTimeout(receiveTimeout: Duration): this {
    return this.with({ receiveTimeout });
  }
}
