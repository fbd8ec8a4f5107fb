import {
  backedChannelType,
  ChannelSpec,
  type ChannelType,
  type Dynamic,
  Option,
} from '@millrace/core';
import type { KafkaMessage } from 'kafkajs';
import { z } from 'zod';
import { kafkaConnectionOption } from './cluster/connection.js';
import { isTopicName, topicName } from './cluster/names.js';
import { Subscription } from './group/subscription.js';
import { DeadLetterTopics } from './inbound/dead-letters.js';
import { RecordDelivery, takeRecord } from './inbound/deliveries.js';
import { feed } from './inbound/feeding.js';
import { deadLetterTopicOf } from './inbound/options.js';
import { contentTypeOf, KafkaHeaderMapper } from './messages/mapper.js';
import { contentOf, keyBytes, RecordReader } from './messages/records.js';
import { choose, keyOption } from './outbound/addressing.js';

const WHOLE_MESSAGE = 'application/vnd.millrace.message';

const channelOptions = z
  .object({
    connection: kafkaConnectionOption,
    topic: topicName,
    groupId: Option.name.optional(),
    key: keyOption,
    extractPayload: z.boolean().default(false),
    deadLetterTopic: topicName.optional(),
  })
  .refine(
    (options) => options.deadLetterTopic !== options.topic,
    "the dead-letter topic must not be the channel's own, or failed messages would go round for ever",
  )
  .refine(
    (options) => isTopicName(deadLetterTopicOf(options, options.topic)),
    "the topic's name leaves no room for '-dlt': name a deadLetterTopic()",
  );

type Options = z.output<typeof channelOptions>;

function channelType(name: string, broadcast: boolean): ChannelType<Options> {
  return backedChannelType({
    name,
    broadcast,
    schema: channelOptions,
    async sender({ connection, topic, key, extractPayload }, context, wire) {
      const mapper = new KafkaHeaderMapper(['*']);
      const headers = { contentType: Buffer.from(WHOLE_MESSAGE) };
      const lease = await context.connect(connection);
      return async (message) => {
        const record = {
          topic,
          key: keyBytes(await choose(key, 'kafka_messageKey', message)),
          ...(extractPayload
            ? contentOf(message, mapper)
            : { value: Buffer.from(wire.encode(message)), headers }),
        };
        await (await lease.get()).send(record);
      };
    },
    async receiver(options, context, wire) {
      const { topic, groupId = topic } = options;
      const lease = await context.connect(options.connection);
      const subscription = await (broadcast
        ? Subscription.fromNow(lease, topic, context)
        : Subscription.start(lease, { topics: [topic], groupId, startFrom: 'earliest' }, context));
      const reader = new RecordReader({ headers: ['*'] });
      const deadLetters = new DeadLetterTopics(lease, options, subscription.groupId, context);
      feed(subscription, context, (partition) => {
        const arrival = takeRecord(partition, reader, subscription.groupId);
        const [record] = arrival.claim.records as [KafkaMessage];
        const { value } = record;
        const isWhole = value && contentTypeOf(record) === WHOLE_MESSAGE;
        const decode = isWhole ? () => wire.decode(value) : arrival.decode;
        return void context.intake.deliver(new RecordDelivery({ ...arrival, decode }, deadLetters));
      });
      return { stop: () => subscription.stop() };
    },
  });
}

export const pointToPoint = channelType('kafka:channel', false);
export const publishSubscribe = channelType('kafka:publish-subscribe-channel', true);

/** What the two channels that run through a topic have in common. */
export class KafkaBackedChannelSpec<T> extends ChannelSpec<T, z.input<typeof channelOptions>> {
  /** The channel's name by default. */
  topic(topic: string): this {
    return this.with({ topic });
  }

  /** In place of the `kafka_messageKey` header. Only messages with one key keep their order. */
  messageKey(key: Dynamic<T, string | Uint8Array | null | undefined>): this {
    return this.with({ key: key as string });
  }

  /** Sends the payload and mapped headers, which any Kafka client reads, not the whole message. */
  extractPayload(extractPayload = true): this {
    return this.with({ extractPayload });
  }

  /** Where a message that cannot be handled goes. `<topic>-dlt` by default. */
  deadLetterTopic(deadLetterTopic: string): this {
    return this.with({ deadLetterTopic });
  }
}

/** A channel whose messages wait in a topic. One subscriber, in any process, gets each. */
export class KafkaChannelSpec<T> extends KafkaBackedChannelSpec<T> {
  /** The consumer group of its subscribers. The topic's name by default. */
  groupId(groupId: string): this {
    return this.with({ groupId });
  }
}

/** A channel whose messages reach every subscriber, in every process that is running. */
export class KafkaPublishSubscribeChannelSpec<T> extends KafkaBackedChannelSpec<T> {}
