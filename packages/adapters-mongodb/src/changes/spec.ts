import { SourceSpec, sourceType, type Store } from '@millrace/core';
import type { ChangeStreamDocument } from 'mongodb';
import type { z } from 'zod';
import type { MongoDbConnection } from '../server/database.js';
import { changeOptions, ChangeSource, type MongoDbChangeHeaders } from './source.js';

const type = sourceType({
  name: 'mongodb:change-stream-inbound-channel-adapter',
  schema: changeOptions,
  concurrency: 1,
  maxUnsettled: 250,
  create: (options, context) => ChangeSource.start(options, context),
});

/** Follows the changes to documents of type `D`. Its payload is the document, or `null` if that is gone. */
export class MongoDbChangeStreamSpec<D extends object, Payload = D | null> extends SourceSpec<
  Payload,
  MongoDbChangeHeaders,
  z.input<typeof changeOptions>
> {
  constructor(connection: MongoDbConnection) {
    super(type, { connection });
  }

  /** `data` by default. */
  collectionName(collectionName: string): this {
    return this.with({ collectionName });
  }

  /** A query on the change events, such as `{ operationType: 'insert', 'fullDocument.shop': 'north' }`. */
  filter(filter: Readonly<Record<string, unknown>>): this {
    return this.with({ filter });
  }

  /**
   * The document that comes with an update: by default `updateLookup`, as it is when the change is
   * read. `whenAvailable` is as the update left it, if the collection keeps that. `default` is none.
   */
  fullDocument(fullDocument: 'updateLookup' | 'whenAvailable' | 'default'): this {
    return this.with({ fullDocument });
  }

  /** With `false`, the payload is the driver's whole change event. */
  extractBody(extractBody: false): MongoDbChangeStreamSpec<D, ChangeStreamDocument<D>> {
    return this.with({ extractBody }) as never;
  }

  /** Where the position is kept. By default in the context's store, else in memory. */
  metadataStore(store: Store): this {
    return this.with({ store });
  }
}
