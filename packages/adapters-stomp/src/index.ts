export { StompNotConfirmedError, StompRefusedError } from '@millrace/stomp-client';
export type { StompConnection, StompConnectionOptions } from './connection.js';
export type { StompDestinations } from './destinations.js';
export type { StompHeaders, StompInboundSpec } from './inbound.js';
export type { StompOutboundSpec } from './outbound.js';
export { Stomp } from './stomp.js';
