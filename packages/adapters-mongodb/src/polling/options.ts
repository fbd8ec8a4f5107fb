import { type MaybePromise, Option } from '@millrace/core';
import type { Document } from 'mongodb';
import { z } from 'zod';
import { checkedDocument, documentOption } from '../documents/checks.js';
import { collectionOption, DEFAULT_COLLECTION } from '../documents/collections.js';
import { findingOptions, MAX_RESULTS } from '../documents/finding.js';
import { mongoConnectionOption } from '../server/database.js';

/** Why documents are put aside. */
export interface MongoDbFailure {
  readonly message: string;
  readonly code: string;
  readonly attempts: number;
}

const updateOption = documentOption.refine(
  (update) =>
    Object.keys(update).length > 0 && Object.keys(update).every((key) => key.startsWith('$')),
  "expected update operators, such as { $set: { state: 'done' } }",
);

export const pollingOptions = findingOptions
  .extend({
    connection: mongoConnectionOption,
    collectionName: collectionOption.default(DEFAULT_COLLECTION),
    query: z.union(
      [Option.fn<() => MaybePromise<Document>>(), documentOption],
      'expected an object or a function',
    ),
    update: updateOption.optional(),
    deletes: z.boolean().default(false),
    parkUpdate: Option.fn<(failure: MongoDbFailure) => Document>().optional(),
  })
  .refine(
    ({ update, deletes }) => !(update && deletes),
    'update() and deleteAfterProcessing() exclude each other',
  )
  .refine(
    ({ update, deletes, parkUpdate }) => !parkUpdate || update !== undefined || deletes,
    'parkUpdate() needs update() or deleteAfterProcessing()',
  )
  .refine(
    ({ single, maxResults }) => !(single && maxResults),
    'maxResults() is of no use with expectSingleResult()',
  )
  .refine(
    ({ update, deletes, maxResults = 0 }) => maxResults <= MAX_RESULTS || !(update ?? deletes),
    `at most ${MAX_RESULTS} documents are marked or deleted at once; lower maxResults()`,
  );

export type Polling = z.output<typeof pollingOptions>;

export const queryOf = async ({ query }: Polling): Promise<Document> =>
  checkedDocument(typeof query === 'function' ? await (query as () => unknown)() : query, 'query');
