import {
  type StompConnection,
  stompConnection,
  type StompConnectionOptions,
} from './connection.js';
import { StompDestinations } from './destinations.js';
import { StompInboundSpec } from './inbound.js';
import { StompOutboundSpec } from './outbound.js';

/**
 * Subscribes and sends to a STOMP broker, over TCP or WebSocket.
 *
 * @example
 * const broker = Stomp.connection('stomp://localhost');
 * IntegrationFlows.from(Stomp.inboundAdapter(broker, '/queue/orders'))
 *   .handle(Stomp.outboundAdapter(broker).destination('/queue/invoices'));
 */
export const Stomp = {
  /** Describes a broker. A context connects with its first user, and again after every loss. */
  connection: (options: string | StompConnectionOptions): StompConnection =>
    stompConnection(options),

  /** Destinations for `inboundAdapter` that can be added to and removed while it runs. */
  destinations: (...destinations: string[]): StompDestinations =>
    new StompDestinations(destinations),

  /** Subscribes to destinations, and acknowledges each message once all its work is done. */
  inboundAdapter: <T = unknown>(
    connection: StompConnection,
    ...destinations: string[] | [StompDestinations]
  ): StompInboundSpec<T> =>
    new StompInboundSpec(
      connection,
      destinations[0] instanceof StompDestinations ? destinations[0] : (destinations as string[]),
    ),

  /** Sends each message, and waits for the broker's receipt. */
  outboundAdapter: <T = unknown>(connection: StompConnection): StompOutboundSpec<T> =>
    new StompOutboundSpec(connection),
};
