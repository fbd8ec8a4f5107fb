import { describe, test } from '@jest/globals';
import { Sql } from '@millrace/adapters-sql';
import { storeConformance } from '@millrace/testing/conformance';
import { breakable, cannot } from './databases.js';

export function storeCases(target) {
  storeConformance(
    { describe, test },
    {
      name: 'Sql.store',
      cannot: cannot(target),
      async setUp() {
        const database = await breakable(target);
        return { ...database, store: Sql.store(database.options) };
      },
    },
  );
}
