import { HeaderMapper, Option, sourceType } from '@millrace/core';
import { z } from 'zod';
import { consumingOptions, DEFAULT_PREFETCH } from '../consuming/backlog.js';
import { Consumer } from '../consuming/consumer.js';
import { RedisConsumingSpec } from '../consuming/spec.js';
import { contentOf, type RedisFailure } from '../messages/entries.js';
import { StreamBacklog } from './stream-backlog.js';

/** The headers of a message that came from a stream. */
export interface RedisStreamHeaders {
  readonly redis_streamKey: string;
  /** The entry's id, which is the same on each delivery. */
  readonly redis_streamMessageId: string;
  readonly redis_consumerGroup: string;
  readonly redis_consumer: string;
  /** A consumer has had the entry before, so its work may have been done. */
  readonly redis_redelivered: boolean;
  /** On an entry of a dead-letter stream. */
  readonly redis_failure?: RedisFailure;
}

const inboundOptions = consumingOptions.safeExtend({
  group: Option.name,
  startFrom: z
    .string()
    .regex(/^(beginning|end|\d+-\d+)$/, "expected 'beginning', 'end' or an entry's id")
    .default('beginning'),
  deleteAfterProcessing: z.boolean().default(false),
  raw: z.boolean().default(false),
  requestHeaders: z.array(z.string()).default(['*']),
});

export const streamInbound = sourceType({
  name: 'redis:stream-inbound-channel-adapter',
  schema: inboundOptions,
  concurrency: 1,
  maxUnsettled: DEFAULT_PREFETCH,
  create(options, context) {
    const { key, group, raw } = options;
    const mapper = new HeaderMapper(options.requestHeaders);
    const backlog = new StreamBacklog(options, (ids) => {
      const text = `Unfinished entries were trimmed or deleted from '${key}': ${ids.join(', ')}.`;
      context.logger.error({}, `[${context.id}] ${text}`);
      context.publish('entriesLost', { key, ids });
    });
    return Consumer.start(context, options, backlog, (item, consumer) => {
      const content = contentOf(item.fields, mapper, raw);
      const { headers } = content;
      headers.redis_streamKey = key;
      headers.redis_streamMessageId = item.id;
      headers.redis_consumerGroup = group;
      headers.redis_consumer = backlog.name;
      headers.redis_redelivered = item.redelivered;
      return consumer.deliver(item, content);
    });
  },
});

/** Reads a stream in a consumer group, and acknowledges each entry once all its work is done. */
export class RedisStreamInboundSpec<T> extends RedisConsumingSpec<
  T,
  RedisStreamHeaders,
  z.input<typeof inboundOptions>
> {
  /** Where a group that does not exist yet starts: at the beginning by default, or after an id. */
  startFrom(startFrom: 'beginning' | 'end' | `${number}-${number}`): this {
    return this.with({ startFrom });
  }

  /** Deletes each entry as it is acknowledged. It is for a stream that has no other group. */
  deleteAfterProcessing(deleteAfterProcessing = true): this {
    return this.with({ deleteAfterProcessing });
  }

  /** Gives the flow a message's payload, or the values of a plain entry, as `Buffer`s. */
  rawPayload(raw = true): this {
    return this.with({ raw });
  }

  /** The headers that are taken from a message. All by default. */
  mappedRequestHeaders(...patterns: string[]): this {
    return this.with({ requestHeaders: patterns });
  }
}
