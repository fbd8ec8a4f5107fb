export type { WebSocketClient } from './client/client.js';
export type { WebSocketClientOptions } from './client/options.js';
export type { WebSocketContainer } from './endpoints/containers.js';
export type {
  WebSocketInboundAdapterSpec,
  WebSocketInboundGatewaySpec,
  WebSocketOutboundAdapterSpec,
} from './endpoints/specs.js';
export type { WebSocketServerOptions } from './server/options.js';
export type { WebSocketServer } from './server/server.js';
export type { WebSocketHeaders, WebSocketSession } from './sessions/session.js';
export type { StompOptions, StompRequest } from './stomp/options.js';
export { WebSockets } from './websockets.js';
