import {
  type MaybePromise,
  type Source,
  type SourceContext,
  SourceSpec,
  sourceType,
} from '@millrace/core';
import type { Filter, UpdateFilter } from 'mongodb';
import type { z } from 'zod';
import type { MongoDbHeaders } from '../documents/collections.js';
import { find, type MongoDbSort } from '../documents/finding.js';
import type { MongoDbConnection } from '../server/database.js';
import { MarkingSource } from './marking-source.js';
import { type MongoDbFailure, type Polling, pollingOptions, queryOf } from './options.js';

/** A query, or a function that gives one for each poll. */
export type MongoDbQuery<D> = Filter<D> | (() => MaybePromise<Filter<D>>);

async function create(options: Polling, context: SourceContext): Promise<Source> {
  const { collectionName, single, update, deletes } = options;
  const lease = await context.connect(options.connection);
  if (update ?? deletes) return new MarkingSource(options, lease, context);
  return {
    async poll() {
      const query = await queryOf(options);
      const database = await lease.get();
      const found = await database.run((db) => find(db.collection(collectionName), query, options));
      if (found.length === 0) return undefined;
      return {
        payload: single ? found[0] : found,
        headers: { mongo_collectionName: collectionName },
      };
    },
  };
}

const common = { name: 'mongodb:inbound-channel-adapter', schema: pollingOptions, create };
// Without an update the same documents come each time, so there is nothing to drain.
const reading = sourceType({ ...common, polled: 'single' });
const marking = sourceType({ ...common, polled: 'drains', maxUnsettled: 1000 });

/** Polls a query. Its payload is a list of documents of type `D`, or after `expectSingleResult` one. */
export class MongoDbInboundSpec<D, Single extends boolean = false> extends SourceSpec<
  Single extends true ? D : D[],
  MongoDbHeaders,
  z.input<typeof pollingOptions>
> {
  constructor(connection: MongoDbConnection, query: MongoDbQuery<D>) {
    super(reading, { connection, query });
  }

  /** `data` by default. */
  collectionName(collectionName: string): this {
    return this.with({ collectionName });
  }

  /** Such as `{ placedAt: 1 }`. The server's own order by default. */
  sort(sort: MongoDbSort): this {
    return this.with({ sort });
  }

  /** The most documents in one message. With an update or a deletion it is 1,000. */
  maxResults(maxResults: number): this {
    return this.with({ maxResults });
  }

  /** Makes a message of the first match alone. With an update or a deletion, the others follow. */
  expectSingleResult(): MongoDbInboundSpec<D, true> {
    return this.with({ single: true }) as never;
  }

  /** Takes documents out of the query once all their work is done. */
  update(update: UpdateFilter<D>): this {
    return this.copy({ type: marking }).with({ update });
  }

  /** Deletes documents once all their work is done. */
  deleteAfterProcessing(): this {
    return this.copy({ type: marking }).with({ deletes: true });
  }

  /** Puts documents aside that have failed for the last time, in place of the context's dead letters. */
  parkUpdate(parkUpdate: (failure: MongoDbFailure) => UpdateFilter<D>): this {
    return this.with({ parkUpdate });
  }
}
