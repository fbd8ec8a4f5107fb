import {
  type Dynamic,
  HandlerSpec,
  handlerType,
  type MessageFunction,
  Option,
} from '@millrace/core';
import type { AnyBulkWriteOperation, Document } from 'mongodb';
import { z } from 'zod';
import { checkedDocument } from '../documents/checks.js';
import { collectionFor, collectionOption, DEFAULT_COLLECTION } from '../documents/collections.js';
import { type MongoDbConnection, mongoConnectionOption } from '../server/database.js';

const schema = z.object({
  connection: mongoConnectionOption,
  collectionName: Option.dynamic(collectionOption).default(DEFAULT_COLLECTION),
  document: Option.callback().optional(),
});

function saving(given: unknown): AnyBulkWriteOperation {
  // A copy, since the driver writes the `_id` that it makes into the object.
  const document = { ...checkedDocument(given, 'document') };
  const id: unknown = document._id;
  if (id === undefined || id === null) return { insertOne: { document } };
  // `$eq` keeps an id such as `{ $ne: null }` from being read as a condition.
  const filter: Document = { _id: { $eq: id } };
  return { replaceOne: { filter, replacement: document, upsert: true } };
}

const type = handlerType({
  name: 'mongodb:outbound-channel-adapter',
  schema,
  oneWay: true,
  async create({ connection, collectionName, document }, context) {
    const lease = await context.connect(connection);
    return {
      async handle(message) {
        const name = await collectionFor(collectionName, message);
        const given = document ? await document(message.payload, message.headers) : message.payload;
        const writes = (Array.isArray(given) ? given : [given]).map(saving);
        if (writes.length === 0) return;
        await (await lease.get()).run((db) => db.collection(name).bulkWrite(writes));
      },
    };
  },
});

/** Saves each payload, or each item of a list, in place of any document with the same `_id`. */
export class MongoDbOutboundSpec<T> extends HandlerSpec<T, never, unknown, z.input<typeof schema>> {
  constructor(connection: MongoDbConnection) {
    super(type, { connection });
  }

  /** `data` by default. */
  collectionName(collectionName: Dynamic<T, string>): this {
    return this.with({ collectionName: collectionName as string });
  }

  /** Makes the document, or a list of them, from the message. By default it is the payload. */
  document(document: MessageFunction<T, object>): this {
    return this.with({ document: document as never });
  }
}
