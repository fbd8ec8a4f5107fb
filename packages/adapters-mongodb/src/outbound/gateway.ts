import {
  annotate,
  type Dynamic,
  evaluate,
  HandlerSpec,
  handlerType,
  type MaybePromise,
  type Message,
  type MessageHeaders,
  Option,
} from '@millrace/core';
import type { Collection, Document, Filter } from 'mongodb';
import { z } from 'zod';
import { checkedDocument, documentOption } from '../documents/checks.js';
import { collectionFor, collectionOption, type MongoDbHeaders } from '../documents/collections.js';
import { find, findingOptions, type MongoDbSort } from '../documents/finding.js';
import { type MongoDbConnection, mongoConnectionOption } from '../server/database.js';

/** Any work on the driver's collection. What it gives is the reply. */
export type MongoDbCollectionCallback<T, D extends Document, Reply> = (
  collection: Collection<D>,
  payload: T,
  headers: MessageHeaders,
) => MaybePromise<Reply>;

const schema = findingOptions
  .extend({
    connection: mongoConnectionOption,
    collectionName: z
      .unknown()
      .refine((given) => given !== undefined, { error: 'name a collection', abort: true })
      .pipe(Option.dynamic(collectionOption)),
    query: Option.dynamic(documentOption).optional(),
    callback: Option.fn<MongoDbCollectionCallback<unknown, Document, unknown>>().optional(),
  })
  .refine(
    ({ query, callback }) => !query !== !callback,
    'give either query() or collectionCallback()',
  )
  .refine(
    ({ callback, sort, maxResults, single }) => !callback || !(sort ?? maxResults ?? single),
    'sort(), maxResults() and expectSingleResult() are of no use with collectionCallback()',
  )
  .refine(
    ({ single, maxResults }) => !(single && maxResults),
    'maxResults() is of no use with expectSingleResult()',
  );

async function ask(
  options: z.output<typeof schema>,
  collection: Collection,
  message: Message,
): Promise<unknown> {
  if (options.callback) return options.callback(collection, message.payload, message.headers);
  const query = checkedDocument(await evaluate(options.query, message), 'query');
  const found = await find(collection, query, options);
  return options.single ? (found[0] ?? null) : found;
}

const type = handlerType({
  name: 'mongodb:outbound-gateway',
  schema,
  oneWay: false,
  async create(options, context) {
    const lease = await context.connect(options.connection);
    return {
      async handle(message) {
        const name = await collectionFor(options.collectionName, message);
        const reply = await (
          await lease.get()
        ).run((db) => ask(options, db.collection(name), message));
        return reply === undefined ? undefined : annotate(reply, { mongo_collectionName: name });
      },
    };
  },
});

/** Runs a query for each message, and goes on with the documents of type `D` that it finds. */
export class MongoDbGatewaySpec<T, D extends object, Reply = D[]> extends HandlerSpec<
  T,
  Reply,
  MongoDbHeaders,
  Partial<z.input<typeof schema>>
> {
  constructor(connection: MongoDbConnection) {
    super(type, { connection });
  }

  /** It must be given. */
  collectionName(collectionName: Dynamic<T, string>): this {
    return this.with({ collectionName });
  }

  /** Put a value from an unchecked message under `$eq`, or an object there could act as a condition. */
  query(query: Dynamic<T, Filter<D>>): this {
    return this.with({ query });
  }

  /** Such as `{ placedAt: 1 }`. The server's own order by default. */
  sort(sort: MongoDbSort): this {
    return this.with({ sort });
  }

  /** Takes only the first matches. Without it, more than 10,000 are an error. */
  maxResults(maxResults: number): this {
    return this.with({ maxResults });
  }

  /** Replies with the first match, or with `null`. */
  expectSingleResult(): MongoDbGatewaySpec<T, D, D | null> {
    return this.with({ single: true }) as never;
  }

  /** In place of a query: an update, an aggregation or any other work on the collection. */
  collectionCallback<R>(
    callback: MongoDbCollectionCallback<T, D, R>,
  ): MongoDbGatewaySpec<T, D, Exclude<R, undefined>> {
    return this.with({ callback: callback as never }) as never;
  }
}
