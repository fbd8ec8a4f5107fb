import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll } from '@jest/globals';
import { Sql } from '@millrace/adapters-sql';
import { IntegrationFlows } from '@millrace/dsl';
import { started } from '#test/context';
import { startMariadb } from '#test/servers/mariadb';
import { startMysql } from '#test/servers/mysql';
import { startPostgres } from '#test/servers/postgres';
import { startProxy } from '#test/servers/proxy';

export const reconnect = { initialDelay: 10, maxDelay: 50 };

/** Each of these gives a target: its column types, and from `fresh()` the URL of an empty database. */
export function sqlite() {
  let folder;
  let count = 0;
  beforeAll(() => void (folder = mkdtempSync(join(tmpdir(), 'millrace-sqlite-'))));
  afterAll(() => rmSync(folder, { recursive: true }));
  return {
    dialect: 'sqlite',
    types: { serial: 'integer primary key', bytes: 'blob', time: 'text', json: 'text' },
    fresh: async () => `sqlite:${join(folder, `${++count}.db`)}`,
  };
}

function served(dialect, start, types, emptyOne) {
  let count = 0;
  const target = {
    dialect,
    types,
    server: undefined,
    // PostgreSQL's backends leave its process group, and only SIGQUIT has them end with it.
    crash: dialect === 'postgres' ? 'SIGQUIT' : 'SIGKILL',
    async fresh() {
      const name = `case${++count}`;
      await Sql.connection(target.server.url).update(`create schema ${name}`);
      return emptyOne(target.server.url, name);
    },
  };
  beforeAll(async () => void (target.server = await start({ tls: true })), 150_000);
  afterAll(() => target.server?.dispose());
  return target;
}

export const postgres = () =>
  served(
    'postgres',
    startPostgres,
    { serial: 'serial primary key', bytes: 'bytea', time: 'timestamp', json: 'jsonb' },
    (url, name) => `${url}?options=-csearch_path%3D${name}`,
  );

const ofMysqlKind = (start) => () =>
  served(
    'mysql',
    start,
    {
      serial: 'int auto_increment primary key',
      bytes: 'longblob',
      time: 'datetime(3)',
      json: 'json',
    },
    (url, name) => url.replace(/test$/, name),
  );

export const mariadb = ofMysqlKind(startMariadb);
export const mysql = ofMysqlKind(startMysql);

/** An empty database at `url`, and the options of a way to it that can be broken, if it has a server. */
export async function breakable(target) {
  const url = await target.fresh();
  if (!target.server) return { url, options: { url } };
  const proxy = await startProxy(target.server.port);
  return {
    url,
    options: { url: url.replace(`:${target.server.port}/`, `:${proxy.port}/`), reconnect },
    proxy,
    disrupt: proxy.refuse,
    restore: proxy.restore,
    tearDown: proxy.close,
  };
}

export const cannot = (target) =>
  target.dialect === 'sqlite' ? { reconnect: 'a file has no connection' } : {};

/** The first column of each row. */
export const column = async (db, select, parameters?) =>
  (await db.query(select, parameters)).map((row) => Object.values(row)[0]);

/** A connection to a new database in which these statements have run. It stays open for the test. */
export async function database(target, ...statements) {
  const url = await target.fresh();
  const db = Object.assign(Sql.connection(url), { url });
  await started({
    open: IntegrationFlows.from('idle').handle(Sql.outboundAdapter(db, 'select 1')),
  });
  for (const statement of statements) await db.update(statement);
  return db;
}

/** A context whose one flow is a step, with ways to send to it. */
export async function step(spec, configure?) {
  const context = await started({ flow: IntegrationFlows.from('in').handle(spec, configure) });
  return {
    context,
    send: (payload, headers?) => context.send('in', payload, headers),
    ask: (payload, headers?) => context.sendAndReceive('in', payload, headers),
  };
}
