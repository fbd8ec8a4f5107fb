import type { HttpHost } from '@millrace/adapters-http';
import { WebSocketClient } from './client/client.js';
import type { WebSocketClientOptions } from './client/options.js';
import type { WebSocketContainer } from './endpoints/containers.js';
import { inboundAdapter, inboundGateway } from './endpoints/inbound.js';
import { outboundAdapter } from './endpoints/outbound.js';
import {
  WebSocketInboundAdapterSpec,
  WebSocketInboundGatewaySpec,
  WebSocketOutboundAdapterSpec,
} from './endpoints/specs.js';
import type { WebSocketServerOptions } from './server/options.js';
import { WebSocketServer } from './server/server.js';

/**
 * Serves and opens WebSockets.
 *
 * @example
 * const chat = WebSockets.server(Http.server({ port: 8080 }), '/chat');
 * IntegrationFlows.from(WebSockets.inboundAdapter(chat)).handle(WebSockets.outboundAdapter(chat).broadcast());
 */
export const WebSockets = {
  /** A server at some paths, such as `/rooms/{room}`, of an `Http.server` or `Http.mount`. */
  server: (
    host: HttpHost,
    paths: string | readonly string[],
    options: WebSocketServerOptions = {},
  ): WebSocketServer => new WebSocketServer(host, paths, options),

  /** A client with one session. It connects with its first flow, and again after each loss. */
  client: (url: string, options: WebSocketClientOptions = {}): WebSocketClient =>
    new WebSocketClient(url, options),

  /** Takes each message that a server or client receives. */
  inboundAdapter: (container: WebSocketContainer): WebSocketInboundAdapterSpec =>
    new WebSocketInboundAdapterSpec(inboundAdapter, { container }),

  /** Answers each message that a server or client receives, one at a time on each session. */
  inboundGateway: (container: WebSocketContainer): WebSocketInboundGatewaySpec =>
    new WebSocketInboundGatewaySpec(inboundGateway, { container }),

  /** Sends each message: from a server, to the session that its `simpSessionId` names, or to many. */
  outboundAdapter: <T = unknown>(container: WebSocketContainer): WebSocketOutboundAdapterSpec<T> =>
    new WebSocketOutboundAdapterSpec(outboundAdapter, { container }),
};
