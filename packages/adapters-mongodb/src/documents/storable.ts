import { registerStorableType } from '@millrace/core';
import { BSON } from 'mongodb';

/** Whether a value is an `ObjectId`, a `Decimal128` or the like, from any copy of the driver. */
export const isBsonValue = (value: unknown): boolean =>
  typeof value === 'object' && value !== null && Symbol.for('@@mdb.bson.version') in value;

/** Lets such values keep their types in stores and dead letters, where they would become plain objects. */
export function registerBsonValues(): void {
  registerStorableType({
    name: 'Bson',
    is: isBsonValue,
    save: (value) => BSON.serialize({ value }),
    load: (bytes: Uint8Array): unknown =>
      BSON.deserialize(bytes, { promoteValues: false, bsonRegExp: true }).value,
  });
}
