import { type SourceContext, sourceType } from '@millrace/core';
import type { z } from 'zod';
import { Subscription } from '../group/subscription.js';
import { RecordReader } from '../messages/records.js';
import { DeadLetterTopics } from './dead-letters.js';
import { type Arrival, RecordDelivery, takeBatch, takeRecord } from './deliveries.js';
import { feed, yieldToSuccessor } from './feeding.js';
import { consumingOptions, messageDrivenOptions } from './options.js';

/** Joins the group, and gives what each kind of source needs. */
export async function consume(options: z.output<typeof consumingOptions>, context: SourceContext) {
  const lease = await context.connect(options.connection);
  const subscription = await Subscription.start(lease, options, context);
  const deadLetters = new DeadLetterTopics(lease, options, options.groupId, context);
  const parking = options.whenExhausted === 'CONTEXT' ? undefined : deadLetters;
  yieldToSuccessor(subscription, context);
  return {
    lease,
    subscription,
    deadLetters,
    reader: new RecordReader(options),
    deliveryOf: (arrival: Arrival) => new RecordDelivery(arrival, parking),
  };
}

export const messageDrivenAdapter = sourceType({
  name: 'kafka:message-driven-channel-adapter',
  schema: messageDrivenOptions,
  async create(options, context) {
    const { groupId, batchSize } = options;
    const { subscription, reader, deliveryOf } = await consume(options, context);
    feed(subscription, context, (partition) => {
      const arrival = batchSize
        ? takeBatch(partition, reader, groupId, batchSize)
        : takeRecord(partition, reader, groupId);
      return void context.intake.deliver(deliveryOf(arrival));
    });
    return { stop: () => subscription.stop() };
  },
});

export const polledAdapter = sourceType({
  name: 'kafka:inbound-channel-adapter',
  schema: consumingOptions,
  polled: 'single',
  async create(options, context) {
    const { subscription, reader, deliveryOf } = await consume(options, context);
    return {
      poll() {
        const partition = subscription.next();
        if (!partition) return undefined;
        const arrival = takeRecord(partition, reader, options.groupId);
        arrival.headers.kafka_remainingRecords = subscription.waiting;
        return deliveryOf(arrival);
      },
      stop: () => subscription.stop(),
    };
  },
});
