import type { DataSource, DeepPartial, EntityTarget, ObjectLiteral } from 'typeorm';
import { TypeOrmConnection } from './database/connection.js';
import { retrievingGateway } from './reading/gateway.js';
import { inboundAdapter } from './reading/source.js';
import { TypeOrmInboundSpec, TypeOrmRetrievingSpec } from './reading/specs.js';
import { outboundAdapter, updatingGateway } from './writing/handler.js';
import { TypeOrmOutboundSpec } from './writing/spec.js';

/**
 * Reads and writes entities, as `Jpa` does in Spring.
 *
 * @example
 * const db = TypeOrm.connection(dataSource);
 * IntegrationFlows.from(TypeOrm.inboundAdapter(db, Order).deleteAfterPoll())
 *   .transform((orders) => orders.map(invoiceOf))
 *   .handle(TypeOrm.outboundAdapter(db, Invoice));
 */
export const TypeOrm = {
  /** The connection of a data source, which is also the manager of its transactions. */
  connection: (dataSource: DataSource): TypeOrmConnection => TypeOrmConnection.of(dataSource),

  /** Polls for entities, and emits those of each poll as a list. */
  inboundAdapter: <E extends ObjectLiteral>(
    connection: TypeOrmConnection,
    entity: EntityTarget<E>,
  ): TypeOrmInboundSpec<E> => new TypeOrmInboundSpec(inboundAdapter, { connection, entity }),

  /** Replies with the entities that each message asks for. `T` is the type of its payload. */
  retrievingGateway: <E extends ObjectLiteral, T = unknown>(
    connection: TypeOrmConnection,
    entity: EntityTarget<E>,
  ): TypeOrmRetrievingSpec<E, T> =>
    new TypeOrmRetrievingSpec(retrievingGateway, { connection, entity }),

  /** Writes each payload, which is an entity or a list of them. Without `entity`, its class says which. */
  outboundAdapter: <E extends ObjectLiteral>(
    connection: TypeOrmConnection,
    entity?: EntityTarget<E>,
  ): TypeOrmOutboundSpec<E, DeepPartial<E> | readonly DeepPartial<E>[], never> =>
    new TypeOrmOutboundSpec(outboundAdapter, { connection, entity }),

  /** Writes as the outbound adapter does, and replies with what it wrote. For lists, give `T` as `E[]`. */
  updatingGateway: <E extends ObjectLiteral, T = DeepPartial<E>>(
    connection: TypeOrmConnection,
    entity?: EntityTarget<E>,
  ): TypeOrmOutboundSpec<E, T, [T] extends [readonly unknown[]] ? E[] : E> =>
    new TypeOrmOutboundSpec(updatingGateway, { connection, entity }),
};
