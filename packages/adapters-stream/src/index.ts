export type { ByteSourceSpec, LineSourceSpec } from './inbound.js';
export type { StreamOutboundSpec } from './outbound.js';
export { Streams } from './streams.js';
