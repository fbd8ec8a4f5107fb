import {
  type Dynamic,
  HandlerSpec,
  type MaybePromise,
  type MessageHeaders,
  SourceSpec,
} from '@millrace/core';
import type { FindManyOptions, ObjectLiteral, SelectQueryBuilder } from 'typeorm';
import type { z } from 'zod';
import type { NativeQuery, SqlTag } from '../database/native.js';
import type { readingOptions } from './options.js';
import { deletingAdapter } from './source.js';

type Options = z.input<typeof readingOptions>;
type Find<E> = Omit<FindManyOptions<E>, 'skip' | 'take'>;

/** Polls for entities of type `E`. */
export class TypeOrmInboundSpec<E extends ObjectLiteral, Payload = E[]> extends SourceSpec<
  Payload,
  unknown,
  Options
> {
  /** TypeORM's find options, or a function that gives them anew. The order is by primary key by default. */
  find(find: Find<E> | (() => MaybePromise<Find<E>>)): this {
    return this.with({ find });
  }

  /** Narrows a select of all entities, whose alias is the entity's name. */
  query(query: (select: SelectQueryBuilder<E>) => MaybePromise<SelectQueryBuilder<E>>): this {
    return this.with({ query: query as never });
  }

  /** SQL that selects the primary keys of the entities. */
  nativeQuery(nativeQuery: (sql: SqlTag) => MaybePromise<NativeQuery>): this {
    return this.with({ nativeQuery: nativeQuery as never });
  }

  /** The most entities in one message. All by default, or 1,000 with `deleteAfterPoll`. */
  maxResults(maxResults: number): this {
    return this.with({ maxResults });
  }

  /** Emits one entity by itself, and fails the poll if it finds more. `maxResults(1)` takes each in turn. */
  expectSingleResult(): TypeOrmInboundSpec<E, E> {
    return this.with({ expectSingleResult: true }) as never;
  }

  /** Deletes the entities once all their work is done. Each poll then drains the table. */
  deleteAfterPoll(): this {
    return this.copy({ type: deletingAdapter }).with({ deleteAfterPoll: true });
  }

  /** Deletes by primary key alone, which skips TypeORM's cascades and entity listeners. */
  deleteInBatch(deleteInBatch = true): this {
    return this.with({ deleteInBatch });
  }
}

/** Replies to payloads of type `T` with entities of type `E`. */
export class TypeOrmRetrievingSpec<E extends ObjectLiteral, T, Reply = E[]> extends HandlerSpec<
  T,
  Reply,
  unknown,
  Options
> {
  /** TypeORM's find options, or a function of the message. The order is by primary key by default. */
  find<P extends T = T>(find: Dynamic<P, Find<E>>): TypeOrmRetrievingSpec<E, P, Reply> {
    return this.taking<P>({ find });
  }

  /** Narrows a select of all entities, whose alias is the entity's name. */
  query<P extends T = T>(
    query: (
      select: SelectQueryBuilder<E>,
      payload: P,
      headers: MessageHeaders,
    ) => MaybePromise<SelectQueryBuilder<E>>,
  ): TypeOrmRetrievingSpec<E, P, Reply> {
    return this.taking<P>({ query: query as never });
  }

  /** SQL that selects the primary keys of the entities. */
  nativeQuery<P extends T = T>(
    nativeQuery: (sql: SqlTag, payload: P, headers: MessageHeaders) => MaybePromise<NativeQuery>,
  ): TypeOrmRetrievingSpec<E, P, Reply> {
    return this.taking<P>({ nativeQuery: nativeQuery as never });
  }

  /** How many entities to pass over. */
  firstResult(firstResult: Dynamic<T, number>): this {
    return this.with({ firstResult: firstResult as never });
  }

  /** The most entities in a reply. All by default. */
  maxResults(maxResults: Dynamic<T, number>): this {
    return this.with({ maxResults: maxResults as never });
  }

  /** Replies with one entity by itself, or `null`. Several fail the message. */
  expectSingleResult(): TypeOrmRetrievingSpec<E, T, E | null> {
    return this.with({ expectSingleResult: true }) as never;
  }

  /** Deletes the entities in the transaction that reads them. */
  deleteAfterPoll(): this {
    return this.with({ deleteAfterPoll: true });
  }

  /** Deletes by primary key alone, which skips TypeORM's cascades and entity listeners. */
  deleteInBatch(deleteInBatch = true): this {
    return this.with({ deleteInBatch });
  }

  /** A copy for the payloads that a query's function takes. */
  private taking<P>(changes: Partial<Options>): TypeOrmRetrievingSpec<E, P, Reply> {
    return new TypeOrmRetrievingSpec(this.type, { ...this.options, ...changes });
  }
}
