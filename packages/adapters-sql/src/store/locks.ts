import type { LockStore } from '@millrace/core';
import type { Database } from '../database/database.js';
import { keyOf, timeOf } from '../schema/keys.js';
import type { Tables } from '../schema/tables.js';

/** A lock's row stays after its release, to remember the last token. */
export function sqlLocks(database: Database, tables: Tables): LockStore {
  const { query } = tables;
  const table = tables.name('lock');

  const renew: LockStore['renew'] = (name, token, now, until) =>
    database.writeApart(async (session) => {
      const { affected } = await session(
        query`update ${table} set held_until = ${timeOf(until)}
          where name = ${keyOf(name)} and token = ${token} and held_until > ${timeOf(now)}`,
      );
      return affected > 0;
    });

  return {
    acquire: (name, now, until) =>
      database.writeApart(async (session) => {
        const row = { name: keyOf(name), token: 1, held_until: timeOf(until) };
        const takenOver = await session(
          query`update ${table} set token = token + 1, held_until = ${row.held_until}
            where name = ${row.name} and held_until <= ${timeOf(now)}`,
        );
        if (takenOver.affected === 0)
          return (await session(tables.insertIfAbsent('lock', row))).affected > 0 ? 1 : undefined;
        const { rows } = await session<{ token: number }>(
          query`select token from ${table} where name = ${row.name}`,
        );
        return rows[0]?.token;
      }),
    renew,
    release: (name, token, now) => renew(name, token, now, -Infinity),
  };
}
