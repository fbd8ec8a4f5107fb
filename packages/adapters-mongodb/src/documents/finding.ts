import { ContentError, type Delivery, LimitExceededError } from '@millrace/core';
import { BSON, type Collection, type Document } from 'mongodb';
import { z } from 'zod';

/** The order of documents: 1 for a field that ascends, and -1 for one that descends. */
export type MongoDbSort = Readonly<Record<string, 1 | -1>>;

export const MAX_RESULTS = 10_000;

/** The options of all that run a query. */
export const findingOptions = z.object({
  sort: z.record(z.string(), z.literal([1, -1])).optional(),
  maxResults: z.number().int().positive().optional(),
  single: z.boolean().default(false),
});

export type Finding = z.output<typeof findingOptions>;

/** The documents that match. Without `maxResults`, too many are an error, and are not cut off. */
export async function find(
  collection: Collection,
  query: Document,
  { sort, maxResults, single }: Finding,
): Promise<Document[]> {
  const limit = single ? 1 : maxResults;
  const found = await collection.find(query, { sort, limit: limit ?? MAX_RESULTS + 1 }).toArray();
  if (limit !== undefined || found.length <= MAX_RESULTS) return found;
  throw new LimitExceededError(
    `The query matches over ${MAX_RESULTS} documents. Narrow it, or say how many to take with maxResults().`,
  );
}

/** Whether the driver could not read a document, as when a string is not UTF-8. */
export const isUnreadable = (error: unknown): error is Error => BSON.BSONError.isBSONError(error);

/** Has the driver read such a document all the same, with U+FFFD for what is broken. */
export const LENIENTLY = { enableUtf8Validation: false };

/** Makes a message fail at once, so that it is parked as it was read, and never reaches the flow. */
export const failing =
  (cause: Error): Delivery['decode'] =>
  () => {
    throw new ContentError(`The document cannot be read: ${cause.message}`, { cause });
  };
