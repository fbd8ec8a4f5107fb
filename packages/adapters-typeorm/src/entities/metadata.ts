import { describeValue, MessagingError } from '@millrace/core';
import type { DataSource, EntityMetadata, EntityTarget, ObjectLiteral } from 'typeorm';
import { z } from 'zod';

export const entityOption = z.custom<EntityTarget<ObjectLiteral>>(
  (value) => Boolean(value) && /^(function|object|string)$/.test(typeof value),
  { error: 'expected an entity: its class, schema or name' },
);

export function metadataOf(
  dataSource: DataSource,
  entity: EntityTarget<ObjectLiteral>,
): EntityMetadata {
  if (dataSource.hasMetadata(entity)) return dataSource.getMetadata(entity);
  const name = describeValue(
    typeof entity === 'object' && 'options' in entity ? entity.options.name : entity,
  );
  throw new MessagingError(`${name} is not among the entities of the data source.`, {
    code: 'INVALID_OPTIONS',
  });
}

export const isObject = (value: unknown): value is ObjectLiteral =>
  typeof value === 'object' && value !== null;

/** Splits a list, since a statement takes only so many values. */
export function* chunksOf<T>(items: readonly T[], size = 500): Generator<T[]> {
  for (let from = 0; from < items.length; from += size) yield items.slice(from, from + size);
}
