import {
  JmsChannelSpec,
  JmsPublishSubscribeChannelSpec,
  pointToPoint,
  publishSubscribe,
} from './channels.js';
import { type JmsConnection, jmsConnection, type JmsConnectionOptions } from './connection.js';
import { inboundGateway } from './inbound/gateway.js';
import { messageDrivenAdapter, polledAdapter } from './inbound/sources.js';
import {
  JmsInboundAdapterSpec,
  JmsInboundGatewaySpec,
  JmsMessageDrivenAdapterSpec,
} from './inbound/specs.js';
import { outboundAdapter } from './outbound/adapter.js';
import { outboundGateway } from './outbound/gateway.js';
import { JmsOutboundAdapterSpec, JmsOutboundGatewaySpec } from './outbound/specs.js';

/**
 * Exchanges messages with JMS applications, through ActiveMQ's STOMP connector.
 *
 * @example
 * const jms = Jms.connection('stomp://localhost:61613');
 * IntegrationFlows.from(Jms.messageDrivenChannelAdapter(jms, 'orders'))
 *   .handle(Jms.outboundAdapter(jms).destination('invoices'));
 */
export const Jms = {
  /** Describes a broker. It is also a transaction manager, for `transactional(connection)`. */
  connection: (options: string | JmsConnectionOptions): JmsConnection => jmsConnection(options),

  /** Takes messages as they come, and acknowledges each once all the work that it caused is done. */
  messageDrivenChannelAdapter: <T = unknown>(
    connection: JmsConnection,
    destination: string,
  ): JmsMessageDrivenAdapterSpec<T> =>
    new JmsMessageDrivenAdapterSpec(messageDrivenAdapter, { connection, destination }),

  /** Takes a message on each poll. Its acknowledgement joins the poller's transaction. */
  inboundAdapter: <T = unknown>(
    connection: JmsConnection,
    destination: string,
  ): JmsInboundAdapterSpec<T> =>
    new JmsInboundAdapterSpec(polledAdapter, { connection, destination }),

  /** Takes requests, and answers each with its flow's reply or error. */
  inboundGateway: <T = unknown>(
    connection: JmsConnection,
    destination: string,
  ): JmsInboundGatewaySpec<T> =>
    new JmsInboundGatewaySpec(inboundGateway, { connection, destination }),

  /** Sends each message, and waits for the broker's confirmation. */
  outboundAdapter: <T = unknown>(connection: JmsConnection): JmsOutboundAdapterSpec<T> =>
    new JmsOutboundAdapterSpec(outboundAdapter, { connection }),

  /** Sends each message as a request, and goes on with the reply. */
  outboundGateway: <T = unknown, Reply = unknown>(
    connection: JmsConnection,
  ): JmsOutboundGatewaySpec<T, Reply> =>
    new JmsOutboundGatewaySpec(outboundGateway, { connection }),

  /** A channel whose messages wait in a queue. One subscriber, in any process, gets each. */
  channel: <T = unknown>(connection: JmsConnection, name: string): JmsChannelSpec<T> =>
    new JmsChannelSpec(pointToPoint, name, { connection, destination: name }),

  /** A channel whose messages go through a topic to every subscriber, in every process. */
  publishSubscribeChannel: <T = unknown>(
    connection: JmsConnection,
    name: string,
  ): JmsPublishSubscribeChannelSpec<T> =>
    new JmsPublishSubscribeChannelSpec(publishSubscribe, name, { connection, destination: name }),
};
