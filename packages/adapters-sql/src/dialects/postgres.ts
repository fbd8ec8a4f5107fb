import { types } from 'node:util';
import type { CustomTypesConfig } from 'pg';
import type { Query, Result } from '../database/engine.js';
import { fieldOf } from '../database/errors.js';
import type { Settings } from '../database/options.js';
import { type Connect, loadDriver } from './server.js';
import { SqlArray, toBindable, toInteger } from './values.js';

/** Connection exceptions, and a server that shuts down or ends the session. */
const FATAL = /^(08(?!P01)|57P0|25P03)/;

function bind(given: unknown): unknown {
  if (given instanceof SqlArray) return given.elements.map(bind);
  const value = toBindable(given);
  return types.isDate(value) ? value.toISOString() : value;
}

export async function postgresDriver(settings: Settings): Promise<Connect> {
  const { default: pg } = await loadDriver('pg', () => import('pg'));
  const { INT8, DATE, TIMESTAMP, TIMESTAMPTZ } = pg.types.builtins;
  const zoned = pg.types.getTypeParser(TIMESTAMPTZ) as (text: string) => unknown;
  // By default pg reads dates and plain timestamps in the zone that the process happens to run in.
  const parsers = new Map<number, (text: string) => unknown>([
    [INT8, toInteger],
    [DATE, (text) => text],
    [TIMESTAMP, (text) => zoned(text.replace(/\d(?=( BC)?$)/, '$&+00'))],
  ]);
  const getTypeParser: CustomTypesConfig['getTypeParser'] = (type, format) =>
    parsers.get(type) ?? (pg.types.getTypeParser(type, format) as unknown);

  return async (broken) => {
    const client = new pg.Client({
      connectionString: settings.location,
      connectionTimeoutMillis: settings.connectTimeout,
      keepAlive: true,
      keepAliveInitialDelayMillis: 10_000,
      types: { getTypeParser },
      ...(settings.tls !== undefined && { ssl: settings.tls }),
    });
    const close = (): void => {
      void client.end().catch(() => undefined);
      client.connection.stream.destroy();
    };
    client.on('error', broken);
    try {
      await client.connect();
      await client.query("set default_transaction_isolation = 'read committed'");
    } catch (error) {
      close();
      throw error;
    }
    return {
      async run<R>({ sql, parameters }: Query<R>): Promise<Result<R>> {
        const { rows, rowCount } = await client.query(sql, parameters.map(bind));
        return { rows: rows as R[], affected: rowCount ?? 0 };
      },
      isFatal: (error) =>
        !(error instanceof pg.DatabaseError) || FATAL.test(fieldOf(error, 'code')),
      onNotification(listener) {
        client.on('notification', ({ channel, payload = '' }) => listener(channel, payload));
      },
      close,
    };
  };
}
