import { LimitExceededError, StoreError } from '@millrace/core';
import { Binary, type ClientSession, type Collection, type Document } from 'mongodb';
import type { Database } from '../server/database.js';
import { DUPLICATE_KEY, serverCodeOf } from '../server/errors.js';

const FORMAT = 1;
/** A document holds 16 MiB, keys included. */
const MAX_BODY_BYTES = 15 * 1024 * 1024;

/** Whatever the URL says: a write outlives an election, and a read sees it. */
const CONCERNS = {
  readPreference: 'primary',
  readConcern: { level: 'local' },
  writeConcern: { w: 'majority' },
} as const;

/** A text as it is stored. JSON's escapes keep lone surrogates, which UTF-8 does not. */
export const escape = (text: string): string => JSON.stringify(text).slice(1, -1);
export const unescape = (text: string): string => JSON.parse(`"${text}"`) as string;

export function binaryOf(body: Uint8Array): Binary {
  if (body.length <= MAX_BODY_BYTES) return new Binary(body);
  throw new LimitExceededError(
    `The message has ${body.length} bytes, and a MongoDB store holds up to ${MAX_BODY_BYTES}.`,
  );
}

/** A limit for a cursor, which takes 0 for none and has 32 bits for it. */
export async function atMost<T>(
  limit: number,
  read: (limit: number) => Promise<T[]>,
): Promise<T[]> {
  return limit > 0 ? read(Math.min(limit, 2 ** 31 - 1)) : [];
}

/** Runs a write that may collide with another's `_id`, and `otherwise` if it does. */
export function unlessDuplicate<T>(write: Promise<T>, otherwise: () => T | Promise<T>): Promise<T> {
  return write.catch((error: unknown) => {
    if (serverCodeOf(error) === DUPLICATE_KEY) return otherwise();
    throw error;
  });
}

/** Of two upserts at once, both may try to insert. The loser finds the document the second time. */
export const upserting = <T>(upsert: () => Promise<T>): Promise<T> =>
  unlessDuplicate(upsert(), upsert);

/** The collections of one store. */
export class Layout {
  readonly #counters: Collection<{ _id: string; value: number }>;

  constructor(
    private readonly database: Database,
    private readonly prefix: string,
  ) {
    this.#counters = this.collection('counters');
  }

  collection<D extends Document>(name: string): Collection<D> {
    return this.database.db.collection<D>(this.prefix + name, CONCERNS);
  }

  /** Makes the indexes at the first start, and with them the collections that transactions use. */
  async prepare(): Promise<void> {
    const format = (await this.#counters.findOne({ _id: 'format' }))?.value ?? 0;
    if (format > FORMAT)
      throw new StoreError(
        `The collections ${this.prefix}* have format ${format}, and this release reads up to ${FORMAT}. Upgrade Millrace.`,
        { code: 'NEWER_FORMAT' },
      );
    if (format === FORMAT) return;
    await this.collection('queue').createIndex({ queue: 1, waitsUntil: 1, place: 1, _id: 1 });
    await this.collection('groups').createIndex({ region: 1, dueAt: 1 });
    await this.collection('members').createIndex({ group: 1, place: 1 });
    await this.collection('deadLetters').createIndex({ place: 1 });
    await upserting(() =>
      this.#counters.updateOne({ _id: 'format' }, { $max: { value: FORMAT } }, { upsert: true }),
    );
  }

  /** The first of `count` numbers that are above all earlier ones, in whichever process. */
  async reserve(count: number): Promise<number> {
    const before = await upserting(() =>
      this.#counters.findOneAndUpdate(
        { _id: 'sequence' },
        { $inc: { value: count } },
        { upsert: true },
      ),
    );
    return (before?.value ?? 0) + 1;
  }

  /** The driver runs `work` again if it collides with another transaction. */
  transaction<T>(work: (session: ClientSession) => Promise<T>): Promise<T> {
    return this.database.client.withSession((session) =>
      session.withTransaction(work, { ...CONCERNS, readConcern: { level: 'snapshot' } }),
    );
  }
}
