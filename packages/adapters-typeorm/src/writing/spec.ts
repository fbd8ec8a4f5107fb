import { HandlerSpec, type MaybePromise, type MessageHeaders } from '@millrace/core';
import type { ObjectLiteral, QueryBuilder, SelectQueryBuilder } from 'typeorm';
import type { z } from 'zod';
import type { NativeQuery, SqlTag } from '../database/native.js';
import type { writingOptions } from './handler.js';
import type { PersistMode } from './persisting.js';

/** A gateway answers a query with the number of rows that it affected. An adapter never answers. */
type Count<Reply> = [Reply] extends [never] ? never : number;

/** Writes payloads of type `T` as entities of type `E`, or runs a statement for each. */
export class TypeOrmOutboundSpec<E extends ObjectLiteral, T, Reply> extends HandlerSpec<
  T,
  Reply,
  unknown,
  z.input<typeof writingOptions>
> {
  /** `MERGE`, the default, inserts or updates. `PERSIST` fails on an entity that exists. */
  persistMode(persistMode: PersistMode): this {
    return this.with({ persistMode });
  }

  /** How many entities of a list are written at a time, all in one transaction. 500 by default. */
  flushSize(flushSize: number): this {
    return this.with({ flushSize });
  }

  /** Runs the update or delete that is made of the entity's query builder. */
  query<P = unknown>(
    query: (
      builder: SelectQueryBuilder<E>,
      payload: P,
      headers: MessageHeaders,
    ) => MaybePromise<QueryBuilder<E>>,
  ): TypeOrmOutboundSpec<E, P, Count<Reply>> {
    return this.with({ query: query as never }) as never;
  }

  /** Runs SQL. */
  nativeQuery<P = unknown>(
    nativeQuery: (sql: SqlTag, payload: P, headers: MessageHeaders) => MaybePromise<NativeQuery>,
  ): TypeOrmOutboundSpec<E, P, Count<Reply>> {
    return this.with({ nativeQuery: nativeQuery as never }) as never;
  }
}
