import { TcpClient } from './connections/client.js';
import type { TcpClientOptions, TcpServerOptions } from './connections/options.js';
import { TcpServer } from './connections/server.js';
import { inboundAdapter, inboundGateway } from './endpoints/inbound.js';
import { outboundAdapter, outboundGateway } from './endpoints/outbound.js';
import type { TcpSide } from './endpoints/sides.js';
import {
  TcpInboundAdapterSpec,
  TcpInboundGatewaySpec,
  TcpOutboundAdapterSpec,
  TcpOutboundGatewaySpec,
} from './endpoints/specs.js';

/**
 * Serves and calls TCP.
 *
 * @example
 * const server = Tcp.netServer(7000, { codec: TcpCodecs.lf() });
 * IntegrationFlows.from(Tcp.inboundGateway(server)).transform((line) => line.toString().toUpperCase());
 */
export const Tcp = {
  /** A server. It listens on 127.0.0.1 unless told otherwise. With port 0, `port` tells the one it got. */
  netServer: <T = Buffer>(port: number, options: TcpServerOptions<T> = {}): TcpServer<NoInfer<T>> =>
    new TcpServer(port, options),

  /** A client. It connects when an endpoint needs it to. */
  netClient: <T = Buffer>(
    host: string,
    port: number,
    options: TcpClientOptions<T> = {},
  ): TcpClient<NoInfer<T>> => new TcpClient(host, port, options),

  /** Takes each frame that a server or client receives as a message. */
  inboundAdapter: <T>(side: TcpSide<T>): TcpInboundAdapterSpec<T> =>
    new TcpInboundAdapterSpec(inboundAdapter, { side }),

  /** Answers each frame that a server or client receives, one at a time on each connection. */
  inboundGateway: <T>(side: TcpSide<T>): TcpInboundGatewaySpec<T> =>
    new TcpInboundGatewaySpec(inboundGateway, { side }),

  /** Sends each message: from a server, on the connection that its `ip_connectionId` names. */
  outboundAdapter: (side: TcpSide<unknown>): TcpOutboundAdapterSpec =>
    new TcpOutboundAdapterSpec(outboundAdapter, { side }),

  /** Sends each message to a server, and goes on with its answer. */
  outboundGateway: <In = unknown, Out = Buffer>(
    client: TcpClient<Out>,
  ): TcpOutboundGatewaySpec<In, Out> => new TcpOutboundGatewaySpec(outboundGateway, { client }),
};
