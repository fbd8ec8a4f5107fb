export type { SqlConnection } from './connection.js';
export type { Row } from './database/engine.js';
export { SqlError } from './database/errors.js';
export type { SqlOptions } from './database/options.js';
export { Sql } from './sql.js';
export type { SqlStore } from './store/store.js';
