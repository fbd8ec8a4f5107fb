import { handlerType, sourceType } from '@millrace/core';
import { z } from 'zod';
import { consumingOptions, DEFAULT_PREFETCH } from '../consuming/backlog.js';
import { Consumer } from '../consuming/consumer.js';
import { RedisConsumingSpec } from '../consuming/spec.js';
import { formatOption, readValue, writeValue } from '../messages/values.js';
import { RedisWritingSpec, sender, writingOptions } from '../server/sending.js';
import { ListBacklog } from './list-backlog.js';

const inboundOptions = consumingOptions.safeExtend({
  format: formatOption,
  rightPop: z.boolean().default(true),
});

export const queueInbound = sourceType({
  name: 'redis:queue-inbound-channel-adapter',
  schema: inboundOptions,
  concurrency: 1,
  maxUnsettled: DEFAULT_PREFETCH,
  create: (options, context) =>
    Consumer.start(context, options, new ListBacklog(options), (item, consumer) => {
      const decode = (): unknown => readValue(item.body, options.format);
      return consumer.deliver(item, { payload: item.body, headers: {}, decode });
    }),
});

/** Works off a list. Each element stays in Redis until all the work that it caused is done. */
export class RedisQueueInboundSpec<T = string> extends RedisConsumingSpec<
  T,
  unknown,
  z.input<typeof inboundOptions>
> {
  /** Reads each element as JSON, not as text. */
  json<Value = unknown>(): RedisQueueInboundSpec<Value> {
    return this.with({ format: 'json' }) as never;
  }

  /** Gives the flow each element as a `Buffer`. */
  rawPayload(): RedisQueueInboundSpec<Buffer> {
    return this.with({ format: 'bytes' }) as never;
  }

  /** Whether elements are taken from the right end. They are by default. */
  rightPop(rightPop: boolean): this {
    return this.with({ rightPop });
  }
}

const outboundOptions = writingOptions.extend({ leftPush: z.boolean().default(true) });

export const queueOutbound = handlerType({
  name: 'redis:queue-outbound-channel-adapter',
  schema: outboundOptions,
  oneWay: true,
  create: (options, context) =>
    sender(context, options, (client, key, { payload }) =>
      client.send([options.leftPush ? 'LPUSH' : 'RPUSH', key, writeValue(payload, options.format)]),
    ),
});

/** Pushes each payload on a list. */
export class RedisQueueOutboundSpec<T> extends RedisWritingSpec<
  T,
  z.input<typeof outboundOptions>
> {
  /** Whether elements are added at the left end. They are by default. */
  leftPush(leftPush: boolean): this {
    return this.with({ leftPush });
  }
}
