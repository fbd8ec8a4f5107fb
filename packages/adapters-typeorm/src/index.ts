export type { TypeOrmConnection } from './database/connection.js';
export { TypeOrmError } from './database/errors.js';
export type { TypeOrmInboundSpec, TypeOrmRetrievingSpec } from './reading/specs.js';
export { TypeOrm } from './typeorm.js';
export type { TypeOrmOutboundSpec } from './writing/spec.js';
