import type { EntityMetadata, ObjectLiteral } from 'typeorm';
import { isObject } from './metadata.js';

type Embedded = EntityMetadata['embeddeds'][number];

/**
 * Copies entities with their embedded and related objects. TypeORM sets the id of what it saves and
 * clears that of what it removes, and no rollback undoes that: a second attempt would go wrong.
 */
export class Copies {
  readonly #made = new Map<ObjectLiteral, ObjectLiteral>();

  of(entity: ObjectLiteral, metadata: EntityMetadata): ObjectLiteral {
    const own = metadata.findInheritanceMetadata(entity);
    const relations = own.relations.filter(({ embeddedMetadata }) => !embeddedMetadata);
    return this.#copy(entity, { relations, embeddeds: own.embeddeds });
  }

  #copy(
    original: ObjectLiteral,
    { relations, embeddeds }: Pick<Embedded, 'relations' | 'embeddeds'>,
  ): ObjectLiteral {
    const known = this.#made.get(original);
    if (known) return known;
    const prototype = Object.getPrototypeOf(original) as object | null;
    const copy = Object.setPrototypeOf({ ...original }, prototype) as ObjectLiteral;
    this.#made.set(original, copy);

    const replace = (key: string, copyOf: (part: ObjectLiteral) => ObjectLiteral): void => {
      const each = (part: unknown): unknown => (isObject(part) ? copyOf(part) : part);
      const value: unknown = copy[key];
      if (isObject(value)) copy[key] = Array.isArray(value) ? value.map(each) : copyOf(value);
    };
    for (const embedded of embeddeds)
      replace(embedded.propertyName, (part) => this.#copy(part, embedded));
    for (const { propertyName, isLazy, inverseEntityMetadata } of relations)
      replace(isLazy ? `__${propertyName}__` : propertyName, (part) =>
        this.of(part, inverseEntityMetadata),
      );
    return copy;
  }
}

export function copiesOf(entities: ObjectLiteral[], metadata: EntityMetadata): ObjectLiteral[] {
  const copies = new Copies();
  return entities.map((entity) => copies.of(entity, metadata));
}
