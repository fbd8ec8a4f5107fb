import { types } from 'node:util';
import { ContentError, describeValue, evaluate, type Message, Option } from '@millrace/core';
import { z } from 'zod';
import { kafkaConnectionOption } from '../cluster/connection.js';
import { isTopicName, partitionNumber, TOPIC_FORM, topicName } from '../cluster/names.js';
import type { OutgoingRecord } from '../cluster/producer.js';
import { headerPatterns, KafkaHeaderMapper } from '../messages/mapper.js';
import { contentOf, contentTypeOption, keyBytes } from '../messages/records.js';

export const keyOption = Option.dynamic(
  z.union([z.string(), z.null(), z.custom<Uint8Array>(types.isUint8Array)]),
).optional();

/** The options of everything that makes records of messages. */
export const producingOptions = z.object({
  connection: kafkaConnectionOption,
  topic: Option.dynamic(topicName).optional(),
  key: keyOption,
  partition: Option.dynamic(partitionNumber).optional(),
  contentType: Option.dynamic(contentTypeOption).optional(),
  headers: headerPatterns,
});

function checkedTopic(topic: unknown): string {
  if (isTopicName(topic)) return topic;
  throw new ContentError(
    topic === undefined
      ? 'The message has no topic: give the adapter a topic(), or the message a kafka_topic header.'
      : `Expected ${TOPIC_FORM}, got ${describeValue(topic)}.`,
  );
}

function checkedPartition(partition: unknown): number | undefined {
  if (partition === undefined || partition === null) return undefined;
  if (partitionNumber.safeParse(partition).success) return partition as number;
  const shown = describeValue(partition);
  throw new ContentError(`A partition must be a whole number from 0, not ${shown}.`);
}

/** An option holds where it is set, also if it gives nothing. Only otherwise does the header. */
export function choose(option: unknown, header: string, message: Message): unknown {
  return option === undefined ? message.headers[header] : evaluate(option, message);
}

/** Returns the way to make a message's record. */
export function recordMaker(
  options: z.output<typeof producingOptions>,
): (message: Message) => Promise<OutgoingRecord> {
  const mapper = new KafkaHeaderMapper(options.headers);
  return async (message) => ({
    topic: checkedTopic(await choose(options.topic, 'kafka_topic', message)),
    key: keyBytes(await choose(options.key, 'kafka_messageKey', message)),
    partition: checkedPartition(await choose(options.partition, 'kafka_partitionId', message)),
    ...contentOf(message, mapper, await evaluate(options.contentType, message)),
  });
}
