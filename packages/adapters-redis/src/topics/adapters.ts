import { handlerType, SourceSpec, sourceType } from '@millrace/core';
import type { z } from 'zod';
import { formatOption, readValue, writeValue } from '../messages/values.js';
import { RedisWritingSpec, sender, writingOptions } from '../server/sending.js';
import { type RedisTopicHeaders, subscribe, subscriptionOptions } from './subscription.js';

const inboundOptions = subscriptionOptions
  .extend({ format: formatOption })
  .refine(
    ({ topics, patterns }) => topics.length + patterns.length > 0,
    'say what to subscribe to, with topics() or topicPatterns()',
  );

export const topicInbound = sourceType({
  name: 'redis:inbound-channel-adapter',
  schema: inboundOptions,
  concurrency: 1,
  create: (options, context) =>
    subscribe(options, context, (payload, headers) => ({
      payload,
      headers: { ...headers },
      decode: () => readValue(payload, options.format, 'The message'),
    })),
});

/** Subscribes to topics. What is published while it is away never reaches it. */
export class RedisTopicInboundSpec<T = string> extends SourceSpec<
  T,
  RedisTopicHeaders,
  z.input<typeof inboundOptions>
> {
  topics(...topics: string[]): this {
    return this.with({ topics });
  }

  /** Such as `orders.*`. */
  topicPatterns(...patterns: string[]): this {
    return this.with({ patterns });
  }

  /** Reads each message as JSON, not as text. */
  json<Value = unknown>(): RedisTopicInboundSpec<Value> {
    return this.with({ format: 'json' }) as never;
  }

  /** Gives the flow each message as a `Buffer`. */
  rawPayload(): RedisTopicInboundSpec<Buffer> {
    return this.with({ format: 'bytes' }) as never;
  }

  /** How many messages may wait for a full flow. Further ones are dropped. 10,000 by default. */
  maxBuffered(maxBuffered: number): this {
    return this.with({ maxBuffered });
  }
}

export const topicOutbound = handlerType({
  name: 'redis:outbound-channel-adapter',
  schema: writingOptions,
  oneWay: true,
  create: (options, context) =>
    sender(context, options, (client, topic, { payload }) =>
      client.send(['PUBLISH', topic, writeValue(payload, options.format)]),
    ),
});

/** Publishes each payload to whoever is subscribed at that moment. */
export class RedisTopicOutboundSpec<T> extends RedisWritingSpec<
  T,
  z.input<typeof writingOptions>
> {}
