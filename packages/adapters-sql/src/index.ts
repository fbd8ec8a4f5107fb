export type { SqlConnection } from './connection.js';
export type { Row } from './database/engine.js';
export { SqlError } from './database/errors.js';
export type { SqlOptions } from './database/options.js';
export { Sql } from './sql.js';
export type { SqlStore } from './store/store.js';
export type { SqlInboundSpec } from './inbound/spec.js';
export type { SqlOutboundSpec } from './outbound/adapter.js';
export type { SqlGatewaySpec } from './outbound/gateway.js';
export type { OutboxSpec } from './outbound/outbox.js';
export type {
  StoredProcGatewaySpec,
  StoredProcInboundSpec,
  StoredProcOutboundSpec,
} from './procedures/specs.js';
export type { RowMapper } from './statements/rows.js';
