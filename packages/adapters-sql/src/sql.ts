import type { Dynamic } from '@millrace/core';
import { SqlConnection } from './connection.js';
import type { Row } from './database/engine.js';
import type { SqlOptions } from './database/options.js';
import { SqlInboundSpec } from './inbound/spec.js';
import { SqlOutboundSpec } from './outbound/adapter.js';
import { SqlGatewaySpec } from './outbound/gateway.js';
import { outbox, type OutboxSpec } from './outbound/outbox.js';
import {
  StoredProcGatewaySpec,
  StoredProcInboundSpec,
  StoredProcOutboundSpec,
} from './procedures/specs.js';
import { SqlStore } from './store/store.js';

/** Keeps state in SQLite, PostgreSQL or MySQL, and reads and writes their tables. */
export const Sql = {
  /** Describes a database, for the adapters and for transactions. */
  connection: (options: string | SqlOptions): SqlConnection => new SqlConnection(options),

  /** Describes a store, which makes its own tables. It also serves as a connection. */
  store: (options: string | SqlOptions): SqlStore => new SqlStore(options),

  /** Polls a select, and emits its rows as one list. */
  inboundAdapter: <R = Row>(connection: SqlConnection, select: string): SqlInboundSpec<R> =>
    new SqlInboundSpec(connection, select),

  /** Runs a statement for each message, with parameters such as `:payload.id` and `:headers[shop]`. */
  outboundAdapter: <T = unknown>(
    connection: SqlConnection,
    statement: string,
  ): SqlOutboundSpec<T> => new SqlOutboundSpec(connection, statement),

  /** Runs a statement, and then `select` if it is given, and replies with the result. */
  outboundGateway: <R = Row>(
    connection: SqlConnection,
    statement: string,
    select?: string,
  ): SqlGatewaySpec<R> => new SqlGatewaySpec(connection, statement, select),

  /** Polls a stored procedure or function. */
  storedProcInboundAdapter: <R = Row>(
    connection: SqlConnection,
    name: string,
  ): StoredProcInboundSpec<R> => new StoredProcInboundSpec(connection, name),

  /** Calls a stored procedure or function for each message. */
  storedProcOutboundAdapter: <T = unknown>(
    connection: SqlConnection,
    name: Dynamic<T, string>,
  ): StoredProcOutboundSpec<T> => new StoredProcOutboundSpec(connection, name),

  /** Calls a stored procedure or function, and replies with its outputs and result sets by name. */
  storedProcOutboundGateway: <R = Row, T = unknown>(
    connection: SqlConnection,
    name: Dynamic<T, string>,
  ): StoredProcGatewaySpec<R, T> => new StoredProcGatewaySpec(connection, name),

  /**
   * A channel whose messages are committed with the sender's transaction, and passed on after it.
   *
   * @example
   * flow.handle(saveOrder, (e) => e.transactional(store, true)).channel(Sql.outbox(store, 'placed'));
   */
  outbox: <T = unknown>(store: SqlStore, name: string): OutboxSpec<T> => outbox(store, name),
};
