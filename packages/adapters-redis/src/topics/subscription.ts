import { type Delivery, Option, type Source, type SourceContext } from '@millrace/core';
import { z } from 'zod';
import { redisConnectionOption } from '../server/connection.js';

export const subscriptionOptions = z.object({
  connection: redisConnectionOption,
  topics: z.array(Option.name).default([]),
  patterns: z.array(Option.name).default([]),
  maxBuffered: Option.count.default(10_000),
});

/** The headers of a message that came from a topic. */
export interface RedisTopicHeaders {
  /** The topic or the pattern that was subscribed to. */
  readonly redis_messageSource: string;
  /** The topic that the message was published on. */
  readonly redis_topic: string;
}

/** Subscribes until the intake ends, and again after every loss. */
export async function subscribe(
  { connection, topics, patterns, maxBuffered }: z.output<typeof subscriptionOptions>,
  context: SourceContext,
  deliveryOf: (body: Buffer, headers: RedisTopicHeaders) => Delivery,
): Promise<Source> {
  const { id, intake, logger } = context;
  let unsettled = 0;
  let dropped = 0;

  function reportDropped(): void {
    if (dropped === 0) return;
    logger.error({}, `[${id}] ${dropped} messages were dropped while the flow was full.`);
    context.publish('messagesDropped', { count: dropped });
    dropped = 0;
  }

  // Redis cannot make a publisher wait, and would cut off a subscriber that stopped reading.
  const receiver = (source: string) => (body: Buffer, topic: Buffer) => {
    if (intake.signal.aborted) return;
    if (unsettled >= intake.capacity + maxBuffered) {
      if (dropped++ === 0)
        logger.error({}, `[${id}] The flow is full, so messages are dropped. A stream keeps them.`);
      return;
    }
    unsettled++;
    const headers = { redis_messageSource: source, redis_topic: topic.toString() };
    void intake.deliver(deliveryOf(body, headers)).then(() => {
      if (--unsettled < intake.capacity) reportDropped();
    });
  };

  const lease = await context.connect(connection);
  await lease.keep(async (client, { lost, signal }) => {
    const subscriber = await client.dedicated(lost, signal);
    for (const topic of new Set(topics))
      await subscriber.subscribe('topic', topic, receiver(topic));
    for (const pattern of new Set(patterns))
      await subscriber.subscribe('pattern', pattern, receiver(pattern));
  });
  return { stop: reportDropped };
}
