// For the adapters that speak STOMP. Applications import those.
export { brokerConnection, type StompClient } from './broker/client.js';
export type { Session } from './broker/session.js';
export { type BrokerOptions, brokerOptions, toSettings } from './broker/settings.js';
export { StompNotConfirmedError, StompRefusedError } from './errors.js';
export {
  bodyOf,
  encodeFrame,
  type Envelope,
  type Frame,
  type FrameHeaders,
  isText,
} from './frames/frame.js';
export { needsJavaText, toJavaText } from './frames/java-text.js';
export { FrameParser } from './frames/parser.js';
export { quoted } from './frames/selector.js';
export { FRAME_HEADERS, UserHeaders } from './frames/user-headers.js';
export type { Arrival } from './inbound/arrival.js';
export {
  BrokerDelivery,
  type Content,
  DEFAULT_PREFETCH,
  hasOneParkingPlace,
  receivingOptions,
  whenExhaustedOption,
} from './inbound/deliveries.js';
export { ReceivingSpec } from './inbound/spec.js';
export { type Interest, Subscriptions } from './inbound/subscriptions.js';
