import type { Store } from '@millrace/core';
import { MongoDbChangeStreamSpec } from './changes/spec.js';
import { MongoDbOutboundSpec } from './outbound/adapter.js';
import { MongoDbGatewaySpec } from './outbound/gateway.js';
import { MongoDbInboundSpec, type MongoDbQuery } from './polling/spec.js';
import { mongoConnection, type MongoDbConnection } from './server/database.js';
import type { MongoDbConnectionOptions } from './server/options.js';
import { type MongoDbStoreOptions, mongoStore } from './store/store.js';

type AnyDocument = Record<string, unknown>;

const factories = {
  /** Describes a database. A context connects with its first user, and again after every loss. */
  connection: (options: string | MongoDbConnectionOptions): MongoDbConnection =>
    mongoConnection(options),

  /** A store for queues, groups, messages, metadata, dead letters and locks. It needs a replica set. */
  store: (options: string | MongoDbStoreOptions): Store => mongoStore(options),

  /** Polls a query. It can update or delete the documents once all their work is done. */
  inboundAdapter: <D extends object = AnyDocument>(
    connection: MongoDbConnection,
    query: MongoDbQuery<NoInfer<D>>,
  ): MongoDbInboundSpec<D> => new MongoDbInboundSpec(connection, query),

  /** Follows a collection's changes, and goes on after the last whose work was done. It needs a replica set. */
  changeStreamInboundAdapter: <D extends object = AnyDocument>(
    connection: MongoDbConnection,
  ): MongoDbChangeStreamSpec<D> => new MongoDbChangeStreamSpec(connection),

  /** Saves each payload, in place of any document with the same `_id`. */
  outboundAdapter: <T = unknown>(connection: MongoDbConnection): MongoDbOutboundSpec<T> =>
    new MongoDbOutboundSpec(connection),

  /** Runs a query or a callback for each message, and goes on with the result. */
  outboundGateway: <T = unknown, D extends object = AnyDocument>(
    connection: MongoDbConnection,
  ): MongoDbGatewaySpec<T, D> => new MongoDbGatewaySpec(connection),
};

/**
 * Reads, follows and writes MongoDB's collections, and keeps a context's state in them.
 *
 * @example
 * const mongo = MongoDb.connection('mongodb://localhost/shop');
 * IntegrationFlows.from(MongoDb.changeStreamInboundAdapter(mongo).collectionName('orders'))
 *   .transform(toInvoice)
 *   .handle(MongoDb.outboundAdapter(mongo).collectionName('invoices'));
 */
export const MongoDb = {
  ...factories,
  /** Spring's spelling of `inboundAdapter`. */
  inboundChannelAdapter: factories.inboundAdapter,
  /** Spring's spelling of `outboundAdapter`. */
  outboundChannelAdapter: factories.outboundAdapter,
};
