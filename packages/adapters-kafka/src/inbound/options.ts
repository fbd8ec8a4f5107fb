import { Option } from '@millrace/core';
import { z } from 'zod';
import { kafkaConnectionOption } from '../cluster/connection.js';
import { isTopicName, topicName } from '../cluster/names.js';
import { headerPatterns } from '../messages/mapper.js';
import { contentTypeOption } from '../messages/records.js';

/** Where a topic's failed records go. */
export function deadLetterTopicOf(
  { deadLetterTopic }: { readonly deadLetterTopic?: string | undefined },
  topic: string,
): string {
  return deadLetterTopic ?? `${topic}-dlt`;
}

const consuming = z.object({
  connection: kafkaConnectionOption,
  topics: z.array(topicName).min(1, 'name at least one topic'),
  groupId: z.string({ error: 'name the consumer group with groupId()' }).min(1),
  startFrom: z.enum(['earliest', 'latest']).default('earliest'),
  headers: headerPatterns,
  defaultContentType: contentTypeOption.optional(),
  raw: z.boolean().default(false),
  deadLetterTopic: topicName.optional(),
  whenExhausted: z.enum(['DEAD_LETTER_TOPIC', 'CONTEXT']).default('DEAD_LETTER_TOPIC'),
});

type Consuming = z.output<typeof consuming>;

const deadLetterTopicsOf = (options: Consuming): string[] =>
  options.whenExhausted === 'CONTEXT'
    ? []
    : options.topics.map((topic) => deadLetterTopicOf(options, topic));

/** The options of everything that takes records from topics. */
export const consumingOptions = consuming
  .refine(
    (options) => !options.deadLetterTopic || options.whenExhausted === 'DEAD_LETTER_TOPIC',
    'deadLetterTopic() is of no use when whenExhausted() sends failed records elsewhere',
  )
  .refine(
    (options) => !deadLetterTopicsOf(options).some((topic) => options.topics.includes(topic)),
    'the dead-letter topic must not be one that is consumed, or failed records would go round for ever',
  )
  .refine(
    (options) => deadLetterTopicsOf(options).every(isTopicName),
    "the topic's name leaves no room for '-dlt': name a deadLetterTopic()",
  );

export const messageDrivenOptions = consumingOptions.safeExtend({
  batchSize: z.int().positive().optional(),
});

export const inboundGatewayOptions = consumingOptions
  .safeExtend({
    replyHeaders: headerPatterns,
    defaultReplyTopic: topicName.optional(),
    replyTimeout: Option.timeout.default(30_000),
  })
  .refine(
    ({ topics, defaultReplyTopic }) => !topics.some((topic) => topic === defaultReplyTopic),
    'the reply topic must not be one that is consumed, or replies would be answered for ever',
  );
