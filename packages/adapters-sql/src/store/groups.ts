import type { GroupChange, GroupRecord, GroupStore } from '@millrace/core';
import { type RawBuilder, sql } from 'kysely';
import type { Database } from '../database/database.js';
import { type Query, runAll } from '../database/engine.js';
import { keyOf, timeOf, unescape } from '../schema/keys.js';
import type { Tables } from '../schema/tables.js';
import type { SqlQueues } from './queues.js';

/** Stands in for a group that comes and goes in one change, so that a rival's insert is noticed. */
const FLEETING: GroupRecord = { version: '', state: new Uint8Array(), dueAt: undefined };

export function sqlGroups(database: Database, tables: Tables, queues: SqlQueues): GroupStore {
  const { query } = tables;
  const [groups, members] = [tables.name('group'), tables.name('group_member')];
  const is = (region: string, key: string): RawBuilder<unknown> =>
    sql`region = ${keyOf(region)} and name = ${keyOf(key)}`;

  /** Affects a row only if the group is as expected, and then holds its lock. */
  function swap(region: string, key: string, { expected, next }: GroupChange): Query {
    const { version, state, dueAt } = next ?? FLEETING;
    const row = {
      version: keyOf(version),
      state,
      due_at: dueAt === undefined ? null : timeOf(dueAt),
    };
    if (expected === undefined)
      return tables.insertIfAbsent('group', { region: keyOf(region), name: keyOf(key), ...row });
    const unchanged = sql`${is(region, key)} and version = ${keyOf(expected)}`;
    if (!next) return query`delete from ${groups} where ${unchanged}`;
    return query`update ${groups} set version = ${row.version}, state = ${state},
      due_at = ${row.due_at} where ${unchanged}`;
  }

  function consequences(region: string, key: string, change: GroupChange): Query[] {
    const { expected, next, clear, add, push } = change;
    const existed = expected !== undefined;
    const added = add.map((body) => ({ region: keyOf(region), name: keyOf(key), body }));
    return [
      ...(!existed && !next ? [query`delete from ${groups} where ${is(region, key)}`] : []),
      ...(existed && (clear || !next)
        ? [query`delete from ${members} where ${is(region, key)}`]
        : []),
      ...(next ? tables.insert('group_member', added) : []),
      ...queues.insertions([push]),
    ];
  }

  return {
    async load(region, key) {
      // One statement, so that the record and the members are of the same moment.
      const { rows } = await database.read<{
        version: string;
        due_at: number | null;
        body: Buffer;
      }>(
        query`select 0 as id, version, due_at, state as body from ${groups} where ${is(region, key)}
          union all select id, null, null, body from ${members} where ${is(region, key)} order by id`,
      );
      const [record, ...rest] = rows;
      return (
        record && {
          version: unescape(record.version),
          state: record.body,
          dueAt: record.due_at ?? undefined,
          members: rest.map(({ body }) => body),
        }
      );
    },

    change: (region, key, change) =>
      database.write(async (session) => {
        if ((await session(swap(region, key, change))).affected === 0) return false;
        await runAll(session, consequences(region, key, change));
        return true;
      }),

    async earliest(region, limit) {
      const { rows } = await database.read<{ name: string; due_at: number }>(
        query`select name, due_at from ${groups} where region = ${keyOf(region)}
          and due_at is not null order by due_at limit ${sql.lit(limit)}`,
      );
      return rows.map(({ name, due_at }) => ({ key: unescape(name), dueAt: due_at }));
    },

    async keys(region) {
      const { rows } = await database.read<{ name: string }>(
        query`select name from ${groups} where region = ${keyOf(region)}`,
      );
      return rows.map(({ name }) => unescape(name));
    },
  };
}
