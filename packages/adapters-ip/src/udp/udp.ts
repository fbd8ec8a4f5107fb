import type { MessageFunction } from '@millrace/core';
import type { UdpAddress } from './datagrams.js';
import { inboundAdapter } from './inbound.js';
import { outboundAdapter } from './outbound.js';
import { UdpSocket, type UdpSocketOptions } from './socket.js';
import {
  type UdpHeaders,
  UdpInboundAdapterSpec,
  UdpMulticastAdapterSpec,
  UdpOutboundAdapterSpec,
} from './specs.js';

type Locator<T> = MessageFunction<T, string | UdpAddress | undefined, Partial<UdpHeaders>>;

/**
 * Receives and sends UDP.
 *
 * @example
 * IntegrationFlows.from(Udp.inboundAdapter(7001)).handle(Udp.outboundAdapter('127.0.0.1', 7002));
 */
export const Udp = {
  /** A socket, for one that needs options, tells its port, or also sends answers. */
  socket: (port: number, options: UdpSocketOptions = {}): UdpSocket => new UdpSocket(port, options),

  /** Takes the datagrams for a socket, or for a port of 127.0.0.1. */
  inboundAdapter: (at: number | UdpSocket): UdpInboundAdapterSpec =>
    new UdpInboundAdapterSpec(
      inboundAdapter,
      at instanceof UdpSocket ? { socket: at } : { port: at },
    ),

  /** Takes the datagrams for a multicast group. */
  inboundMulticastAdapter: (port: number, group: string): UdpInboundAdapterSpec =>
    new UdpInboundAdapterSpec(inboundAdapter, { port, group }),

  /** Sends to a host and port, or to where a function says: `udp://host:port`, or an `ip_packetAddress`. */
  outboundAdapter: <T = unknown>(
    ...[to, port]: [host: string, port: number] | [destination: Locator<T>]
  ): UdpOutboundAdapterSpec<T> =>
    new UdpOutboundAdapterSpec(
      outboundAdapter,
      typeof to === 'function' ? { destination: to as () => string } : { host: to, port },
    ),

  /** Sends to a multicast group. */
  outboundMulticastAdapter: (group: string, port: number): UdpMulticastAdapterSpec =>
    new UdpMulticastAdapterSpec(outboundAdapter, { group, port }),
};
