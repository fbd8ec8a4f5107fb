import type { Schema } from '../schema/migration.js';

export const storeSchema: Schema = {
  name: 'store',
  migrations: [
    ({ table, serial, key, bytes }) => [
      ...table('message', `name ${key} primary key, body ${bytes}`),
      ...table('metadata', `name ${key} primary key, body ${bytes}`),
      ...table(
        'dead_letter',
        `id ${serial}, name ${key} unique, full_name ${bytes}, body ${bytes}`,
      ),
      ...table(
        'lock',
        `name ${key} primary key, token bigint not null, held_until double precision not null`,
      ),
      ...table(
        'queue',
        `id ${serial}, queue ${key}, waits_until double precision not null, place bigint not null,
         available_at double precision not null, body ${bytes}`,
        { next: 'queue, waits_until, place, id' },
      ),
      ...table(
        'group',
        `region ${key}, name ${key}, version ${key}, due_at double precision, state ${bytes},
         primary key (region, name)`,
        { due: 'region, due_at' },
      ),
      ...table('group_member', `id ${serial}, region ${key}, name ${key}, body ${bytes}`, {
        of: 'region, name, id',
      }),
    ],
  ],
};
