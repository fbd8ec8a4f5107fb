export type { Emitter, EventName } from './emitters.js';
export { Events } from './events.js';
export type { EventHeaders, EventInboundSpec } from './inbound.js';
export type { EventOutboundSpec } from './outbound.js';
