import {
  type Delivery,
  type Lease,
  LimitExceededError,
  type MessagingError,
  type Source,
  type SourceContext,
} from '@millrace/core';
import { BSON, type Collection, type Document } from 'mongodb';
import { failing, isUnreadable, LENIENTLY } from '../documents/finding.js';
import type { Database } from '../server/database.js';
import { type Polling, queryOf } from './options.js';

const DEFAULT_RESULTS = 1000;
/** Their ids are part of each query. */
const MAX_TAKEN = 100_000;

/** What the versions of one source share, so that no two take the same document. */
interface Shared {
  /** By collection, the ids of the documents that are taken and not yet marked, by their text. */
  readonly taken: Map<string, Map<string, unknown>>;
  lastPoll: Promise<unknown>;
}

interface Found {
  readonly documents: Document[];
  /** Why the one document cannot be read. */
  readonly unreadable?: Error;
}

const textOf = (id: unknown): string => BSON.EJSON.stringify({ id }, { relaxed: false });
const among = (ids: unknown[]): Document => ({ _id: { $in: ids } });

/** Takes the documents that match, and updates or deletes them once their work is done. */
export class MarkingSource implements Source {
  readonly #shared: Shared;
  readonly #taken: Map<string, unknown>;
  /** What has been marked since the last query. */
  #marked = new Set<string>();

  constructor(
    private readonly options: Polling,
    private readonly lease: Lease<Database>,
    context: SourceContext,
  ) {
    const name = `${options.connection.description}.${options.collectionName}`;
    this.#shared = context.retained<Shared>(() => ({
      taken: new Map(),
      lastPoll: Promise.resolve(),
    }));
    this.#taken = this.#shared.taken.get(name) ?? new Map<string, unknown>();
    this.#shared.taken.set(name, this.#taken);
  }

  poll(): Promise<Delivery | undefined> {
    const polled = this.#shared.lastPoll.then(() => this.#take());
    this.#shared.lastPoll = polled.catch(() => undefined);
    return polled;
  }

  async #take(): Promise<Delivery | undefined> {
    const { single, collectionName } = this.options;
    if (this.#taken.size >= MAX_TAKEN)
      throw new LimitExceededError(
        `${MAX_TAKEN} documents are unsettled, or parked in memory. No more are taken until some are settled.`,
      );
    const given = await queryOf(this.options);
    const query = { $and: [given, { _id: { $nin: [...this.#taken.values()] } }] };
    const marked = this.#marked;
    this.#marked = new Set();
    const { documents, unreadable } = await this.#on((collection) => this.#find(collection, query));
    const ids = new Map(documents.map(({ _id }): [string, unknown] => [textOf(_id), _id]));
    // One that its update leaves in the query waits for the next poll, or this one would not end.
    if ([...ids.keys()].every((text) => marked.has(text))) return undefined;
    for (const [text, id] of ids) this.#taken.set(text, id);
    return {
      payload: single ? documents[0] : documents,
      headers: { mongo_collectionName: collectionName },
      decode: unreadable && failing(unreadable),
      ...this.#endings(ids),
    };
  }

  /** A document that cannot be read ends the list, and then comes alone. */
  async #find(collection: Collection, query: Document): Promise<Found> {
    const { sort, single, maxResults = DEFAULT_RESULTS } = this.options;
    const documents: Document[] = [];
    try {
      for await (const document of collection.find(query, { sort, limit: single ? 1 : maxResults }))
        documents.push(document);
    } catch (error) {
      if (!isUnreadable(error)) throw error;
      if (documents.length === 0) return this.#findUnreadable(collection, query);
    }
    return { documents };
  }

  async #findUnreadable(collection: Collection, query: Document): Promise<Found> {
    const suspect = await collection.findOne(query, { sort: this.options.sort, ...LENIENTLY });
    if (!suspect) return { documents: [] };
    try {
      // Another may have come to the front meanwhile.
      return {
        documents: await collection.find({ $and: [query, among([suspect._id])] }).toArray(),
      };
    } catch (error) {
      if (isUnreadable(error)) return { documents: [suspect], unreadable: error };
      throw error;
    }
  }

  #endings(ids: Map<string, unknown>): Pick<Delivery, 'acknowledge' | 'release' | 'park'> {
    const { update, parkUpdate } = this.options;
    const release = (): void => ids.forEach((_, text) => this.#taken.delete(text));
    const mark = async (change: Document | undefined): Promise<void> => {
      const filter = among([...ids.values()]);
      try {
        await this.#on<unknown>((collection) =>
          change ? collection.updateMany(filter, change) : collection.deleteMany(filter),
        );
      } finally {
        for (const text of ids.keys()) this.#marked.add(text);
        release();
      }
    };
    return {
      release,
      acknowledge: () => mark(update),
      park:
        parkUpdate &&
        (({ message, code }: MessagingError, attempts: number) =>
          mark({ ...parkUpdate({ message, code, attempts }) })),
    };
  }

  /** A secondary may still show what has been marked. */
  async #on<T>(work: (collection: Collection) => Promise<T>): Promise<T> {
    const database = await this.lease.get();
    return database.run((db) =>
      work(db.collection(this.options.collectionName, { readPreference: 'primary' })),
    );
  }
}
