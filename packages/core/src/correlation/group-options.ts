import { z } from 'zod';
import { adviceOption } from '../advice/advice.js';
import { Option } from '../graph/option.js';
import { messageStoreOption } from '../stores/store.js';
import type { MessageGroup } from './group.js';

const ofGroup = Option.fn<(group: MessageGroup) => unknown>();

export const groupOptions = z
  .object({
    correlationStrategy: Option.callback().optional(),
    releaseStrategy: ofGroup.optional(),
    groupTimeout: z
      .union([ofGroup, Option.duration], {
        error: 'expected a duration or a function of the group',
      })
      .optional(),
    reapAfter: Option.period.optional(),
    sendPartialResultOnExpiry: z.boolean().default(false),
    discard: Option.target.optional(),
    rememberCompletedFor: Option.period.optional(),
    expireGroupsUponCompletion: z.boolean().optional(),
    expireGroupsUponTimeout: z.boolean().optional(),
    expireOnStop: z.boolean().default(false),
    forceReleaseAdvice: z.array(adviceOption).default([]),
    messageStore: messageStoreOption.optional(),
    capacity: Option.count.optional(),
    groupCapacity: Option.count.default(Infinity),
    outputProcessor: ofGroup.optional(),

    batchSize: Option.count.optional(),
    passThrough: z.boolean().default(false),
    popSequence: z.boolean().default(true),
    releasePartialSequences: z.boolean().default(false),
  })
  .refine(
    (o) => !(o.releasePartialSequences && o.releaseStrategy),
    'releasePartialSequences cannot accompany a releaseStrategy',
  )
  .refine(
    (o) => !(o.passThrough && o.outputProcessor),
    'passThrough cannot accompany an outputProcessor',
  )
  .refine(
    (o) => !(o.expireGroupsUponCompletion && o.rememberCompletedFor),
    'a group that expires upon completion cannot be remembered',
  )
  .refine((o) => !(o.messageStore && o.capacity), 'groups in a store have no capacity')
  .refine((o) => !(o.batchSize && o.releaseStrategy), 'batch cannot accompany a releaseStrategy')
  .refine((o) => (o.batchSize ?? 0) <= o.groupCapacity, 'a batch cannot exceed the groupCapacity')
  .transform(({ batchSize, ...options }) =>
    batchSize
      ? { ...options, releaseStrategy: ({ size }: MessageGroup) => size >= batchSize }
      : options,
  );

export type GroupOptions = z.output<typeof groupOptions>;
