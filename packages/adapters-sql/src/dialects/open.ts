import type { Engine } from '../database/engine.js';
import type { Settings } from '../database/options.js';
import { mysqlDriver } from './mysql.js';
import { postgresDriver } from './postgres.js';
import { ServerEngine } from './server.js';
import { openSqlite } from './sqlite.js';

/** Opens a database. Its driver is loaded now, and no other. */
export async function openEngine(
  settings: Settings,
  lost: (cause: unknown) => void,
): Promise<Engine> {
  if (settings.dialect === 'sqlite') return openSqlite(settings);
  const driver = settings.dialect === 'postgres' ? postgresDriver : mysqlDriver;
  return ServerEngine.open(await driver(settings), settings, lost);
}
