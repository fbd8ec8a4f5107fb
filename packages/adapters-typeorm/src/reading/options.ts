import { Option } from '@millrace/core';
import { z } from 'zod';
import { typeOrmConnectionOption } from '../database/connection.js';
import { entityOption } from '../entities/metadata.js';

/** A gateway's functions get the payload and headers last. Those of a source get neither. */
export type Callback = (...given: unknown[]) => unknown;

const callback = Option.fn<Callback>();

export const count = (least: number) => z.number().int().min(least);

export const readingOptions = z
  .object({
    connection: typeOrmConnectionOption,
    entity: entityOption,
    find: z.union([callback, Option.object<object>('find options')]).optional(),
    query: callback.optional(),
    nativeQuery: callback.optional(),
    maxResults: z.union([count(1), callback]).optional(),
    firstResult: z.union([count(0), callback]).optional(),
    expectSingleResult: z.boolean().default(false),
    deleteAfterPoll: z.boolean().default(false),
    deleteInBatch: z.boolean().default(false),
  })
  .refine(
    ({ find, query, nativeQuery }) => [find, query, nativeQuery].filter(Boolean).length <= 1,
    'only one of find, query and nativeQuery can be given',
  )
  .refine(
    ({ deleteAfterPoll, deleteInBatch }) => deleteAfterPoll || !deleteInBatch,
    'deleteInBatch needs deleteAfterPoll',
  );

export type ReadingOptions = z.output<typeof readingOptions>;

export const inboundOptions = readingOptions.refine(
  ({ maxResults }) => typeof maxResults !== 'function',
  'maxResults must be a number',
);
