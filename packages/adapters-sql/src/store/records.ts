import type { DeadLetterStore, MessageStore, MetadataStore } from '@millrace/core';
import { sql } from 'kysely';
import type { Database } from '../database/database.js';
import type { Query, Result } from '../database/engine.js';
import { keyOf } from '../schema/keys.js';
import type { Tables } from '../schema/tables.js';

// JSON keeps NUL characters and lone surrogates, which UTF-8 text columns do not.
const toBytes = (text: string): Buffer => Buffer.from(JSON.stringify(text));
const toText = (bytes: Buffer): string => JSON.parse(bytes.toString()) as string;

type Body = { body: Buffer };

const textIn = ({ rows: [row] }: Result<Body>): string | undefined => row && toText(row.body);

/** A table of bodies by name. */
export function sqlBodies(database: Database, tables: Tables, table: string): MessageStore {
  const { query } = tables;
  const from = (key: string): unknown => sql`from ${tables.name(table)} where name = ${keyOf(key)}`;
  return {
    async put(key, body) {
      await database.execute(tables.upsert(table, { name: keyOf(key) }, { body }));
    },
    get: async (key) => (await database.read<Body>(query`select body ${from(key)}`)).rows[0]?.body,
    remove: async (key) => (await database.execute(query`delete ${from(key)}`)).affected > 0,
  };
}

export function sqlMetadata(database: Database, tables: Tables): MetadataStore {
  const { query } = tables;
  const table = tables.name('metadata');
  const bodies = sqlBodies(database, tables, 'metadata');
  const select = (key: string, ending: unknown = sql``): Query<Body> =>
    query`select body from ${table} where name = ${keyOf(key)} ${ending}`;

  return {
    get: async (key) => textIn(await database.read(select(key))),
    put: (key, value) => bodies.put(key, toBytes(value)),

    async putIfAbsent(key, value) {
      const insert = tables.insertIfAbsent('metadata', { name: keyOf(key), body: toBytes(value) });
      // The insert waits for a rival's transaction. What that wrote may be removed before it is read.
      while ((await database.execute(insert)).affected === 0) {
        const existing = textIn(await database.read(select(key)));
        if (existing !== undefined) return existing;
      }
      return undefined;
    },

    async replace(key, old, value) {
      const { affected } = await database.execute(
        query`update ${table} set body = ${toBytes(value)}
          where name = ${keyOf(key)} and body = ${toBytes(old)}`,
      );
      return affected > 0;
    },

    remove: (key) =>
      database.write(async (session) => {
        const existing = textIn(await session(select(key, tables.forUpdate())));
        if (existing !== undefined)
          await session(query`delete from ${table} where name = ${keyOf(key)}`);
        return existing;
      }),

    inTransaction: () => database.transaction !== undefined,
  };
}

export function sqlDeadLetters(database: Database, tables: Tables): DeadLetterStore {
  const { query } = tables;
  const table = tables.name('dead_letter');
  const bodies = sqlBodies(database, tables, 'dead_letter');
  return {
    get: (id) => bodies.get(id),
    remove: (id) => bodies.remove(id),

    async add(id, body) {
      const letter = { full_name: toBytes(id), body };
      await database.execute(tables.upsert('dead_letter', { name: keyOf(id) }, letter));
    },

    async list(offset, limit) {
      const [skipped, count] = [offset, limit].map((each) => sql.lit(Math.min(each, 2 ** 31)));
      const { rows } = await database.read<Body & { full_name: Buffer }>(
        query`select full_name, body from ${table} order by id limit ${count} offset ${skipped}`,
      );
      return rows.map(({ full_name, body }) => ({ id: toText(full_name), body }));
    },

    async size() {
      const { rows } = await database.read<{ size: number }>(
        query`select count(*) as size from ${table}`,
      );
      return rows[0]?.size ?? 0;
    },
  };
}
