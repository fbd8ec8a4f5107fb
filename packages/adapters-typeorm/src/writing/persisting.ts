import { ContentError, describeValue } from '@millrace/core';
import type { DataSource, EntityManager, EntityMetadata, ObjectLiteral } from 'typeorm';
import { TypeOrmError } from '../database/errors.js';
import { Copies } from '../entities/copies.js';
import { isObject } from '../entities/metadata.js';

/** Insert or update, only insert, or delete. */
export type PersistMode = 'MERGE' | 'PERSIST' | 'DELETE';

/** Entities of one type that follow each other in a payload. */
export interface Run {
  readonly metadata: EntityMetadata;
  readonly entities: ObjectLiteral[];
}

const unfit = (reason: string): ContentError =>
  new ContentError(reason, { code: 'INVALID_ENTITY' });

function typeOf(item: unknown, dataSource: DataSource): EntityMetadata {
  const metadata = isObject(item) && dataSource.entityMetadatasMap.get(item.constructor);
  if (metadata) return metadata;
  throw unfit(`${describeValue(item)} is of no entity class. Give the step the entity that it is.`);
}

/** Checks the items of a payload, and gives copies of them for TypeORM to change. */
export function runsOf(
  items: unknown[],
  mode: PersistMode,
  declared: EntityMetadata | undefined,
  dataSource: DataSource,
): Run[] {
  const copies = new Copies();
  const runs: Run[] = [];
  for (const item of items) {
    const type = declared ?? typeOf(item, dataSource);
    if (!isObject(item))
      throw unfit(`Expected an object for ${type.name}, got ${describeValue(item)}.`);
    const metadata = type.findInheritanceMetadata(item);
    const { name, columns, relations } = metadata;
    // TypeORM would insert a row of defaults, or delete nothing, and report success.
    if ([...columns, ...relations].every((part) => part.getEntityValue(item) === undefined))
      throw unfit(`${describeValue(item)} has none of the properties of ${name}.`);
    if (mode === 'DELETE' && !metadata.hasAllPrimaryKeys(item))
      throw unfit(`${name} cannot be deleted without its primary key.`);
    if (runs.at(-1)?.metadata !== metadata) runs.push({ metadata, entities: [] });
    runs.at(-1)?.entities.push(copies.of(item, metadata));
  }
  return runs;
}

/** Whether a plain insert writes all of it. */
const isOneRow = (entity: ObjectLiteral, { treeType, relations }: EntityMetadata): boolean =>
  !treeType &&
  relations.every(
    (relation) =>
      relation.getEntityValue(entity) === undefined ||
      (relation.isWithJoinColumn && !relation.isCascadeInsert && !relation.isCascadeUpdate),
  );

async function insert(manager: EntityManager, { metadata, entities }: Run): Promise<unknown> {
  const { target, name } = metadata;
  const ids = entities.flatMap((entity) => metadata.getEntityIdMap(entity) ?? []);
  // Neither way would always fail: save() updates, and insert() replaces a generated key.
  const stored = manager.createQueryBuilder(target, name).withDeleted();
  if (ids.length > 0 && (await stored.whereInIds(ids).getExists()))
    throw new TypeOrmError(`${name} exists with that primary key. To update it, use MERGE.`, {
      code: 'ENTITY_EXISTS',
      permanent: true,
    });
  return entities.every((entity) => isOneRow(entity, metadata))
    ? manager.insert(target, entities)
    : manager.save(target, entities);
}

export const persisters: Record<
  PersistMode,
  (manager: EntityManager, run: Run) => Promise<unknown>
> = {
  MERGE: (manager, { metadata, entities }) => manager.save(metadata.target, entities),
  PERSIST: insert,
  DELETE: (manager, { metadata, entities }) => manager.remove(metadata.target, entities),
};
