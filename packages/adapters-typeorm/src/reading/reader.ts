import { MessagingError } from '@millrace/core';
import type { EntityManager, EntityMetadata, ObjectLiteral, SelectQueryBuilder } from 'typeorm';
import { misuse, runNative, sql } from '../database/native.js';
import { copiesOf } from '../entities/copies.js';
import { chunksOf, isObject } from '../entities/metadata.js';
import type { Callback, ReadingOptions } from './options.js';

type Select = SelectQueryBuilder<ObjectLiteral>;

/** A stretch of the results. */
interface Page {
  readonly skip?: number | undefined;
  readonly take: number | undefined;
}

/** Finds the entities of a source or a retrieving gateway, and deletes them. */
export class Reader {
  constructor(
    private readonly options: ReadingOptions,
    readonly metadata: EntityMetadata,
  ) {
    if (metadata.primaryColumns.length === 0 && (options.deleteAfterPoll || options.nativeQuery)) {
      const reason = `deleteAfterPoll and nativeQuery need a primary key, and ${metadata.name} has none.`;
      throw new MessagingError(reason, { code: 'INVALID_OPTIONS' });
    }
  }

  /** How many to read. A second one is enough to tell that a result is not single. */
  limit(maxResults: number | undefined): number | undefined {
    return this.options.expectSingleResult ? Math.min(maxResults ?? 2, 2) : maxResults;
  }

  /** `given` goes to the user's functions. */
  async read(manager: EntityManager, page: Page, given: unknown[]): Promise<ObjectLiteral[]> {
    const { nativeQuery, deleteAfterPoll } = this.options;
    if (nativeQuery) return this.#readNative(manager, page, await nativeQuery(sql, ...given));
    const select = await this.#select(manager, given);
    const { take, skip, limit, offset } = select.expressionMap;
    if ((take ?? skip ?? limit ?? offset) !== undefined)
      throw misuse('Limit the results with maxResults() and firstResult(), not in the query.');
    if (deleteAfterPoll) select.cache(false);
    return select.skip(page.skip).take(page.take).getMany();
  }

  /** The payload for what was read. */
  shape(entities: ObjectLiteral[]): unknown {
    if (!this.options.expectSingleResult) return entities;
    if (entities.length <= 1) return entities[0] ?? null;
    const reason = `A single ${this.metadata.name} was expected, and there are several. For the first, add maxResults(1).`;
    throw new MessagingError(reason, { code: 'SEVERAL_RESULTS', permanent: true });
  }

  /** Tells an entity from all others. */
  keyOf(entity: ObjectLiteral): string {
    const { tablePath, primaryColumns } = this.metadata;
    this.#requireKey(entity);
    const values = primaryColumns.map((column): unknown => column.getEntityValue(entity, true));
    return JSON.stringify([tablePath, ...values], (_, value: unknown) =>
      typeof value === 'bigint' ? String(value) : value,
    );
  }

  async delete(manager: EntityManager, entities: ObjectLiteral[]): Promise<void> {
    const { metadata } = this;
    for (const entity of entities) this.#requireKey(entity);
    for (const chunk of chunksOf(entities)) {
      if (this.options.deleteInBatch) {
        const ids = chunk.map((entity) => metadata.getEntityIdMap(entity));
        await manager.createQueryBuilder().delete().from(metadata.target).whereInIds(ids).execute();
      } else await manager.remove(metadata.target, copiesOf(chunk, metadata));
    }
  }

  #requireKey(entity: ObjectLiteral): void {
    if (!this.metadata.hasAllPrimaryKeys(entity))
      throw misuse(`The query must select the primary key of ${this.metadata.name}.`);
  }

  #selectAll(manager: EntityManager): Select {
    const { target, name } = this.metadata;
    return manager.createQueryBuilder<ObjectLiteral>(target, name);
  }

  async #select(manager: EntityManager, given: unknown[]): Promise<Select> {
    const { find = {}, query } = this.options;
    const select = this.#selectAll(manager);
    if (query) {
      if ((await query(select, ...given)) === select) return select;
      throw misuse('query must return the builder that it is given.');
    }
    const found = typeof find === 'function' ? await (find as Callback)(...given) : find;
    // Taken for no conditions, it would match every entity.
    if (!isObject(found)) throw misuse('find must return find options.');
    select.setFindOptions(found);
    if (Object.keys(select.expressionMap.allOrderBys).length === 0)
      for (const { propertyPath } of this.metadata.primaryColumns)
        select.addOrderBy(`${select.alias}.${propertyPath}`);
    return select;
  }

  /** The statement names the entities, and TypeORM loads them with their transformers and relations. */
  async #readNative(manager: EntityManager, page: Page, query: unknown): Promise<ObjectLiteral[]> {
    const { records } = await runNative(manager, query);
    const rows = (records as ObjectLiteral[]).slice(page.skip).slice(0, page.take);
    const ids = rows.map((row) => this.#idIn(row, manager));
    const keys = new Set(ids.map((id) => this.keyOf(id)));
    const loaded = new Map<string, ObjectLiteral>();
    for (const chunk of chunksOf(ids)) {
      const select = this.#selectAll(manager).setFindOptions({ withDeleted: true, cache: false });
      for (const entity of await select.whereInIds(chunk).getMany())
        loaded.set(this.keyOf(entity), entity);
    }
    return [...keys].map((key) => loaded.get(key)).filter(isObject);
  }

  #idIn(row: ObjectLiteral, { dataSource }: EntityManager): ObjectLiteral {
    const id = {};
    for (const column of this.metadata.primaryColumns)
      column.setEntityValue(
        id,
        dataSource.driver.prepareHydratedValue(row[column.databaseName], column),
      );
    return id;
  }
}
