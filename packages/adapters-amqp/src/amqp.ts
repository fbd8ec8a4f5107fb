import {
  type AmqpConnection,
  amqpConnection,
  type AmqpConnectionOptions,
} from './broker/connection.js';
import {
  AmqpChannelSpec,
  AmqpPublishSubscribeChannelSpec,
  pointToPoint,
  publishSubscribe,
} from './channels.js';
import { inboundGateway } from './inbound/gateway.js';
import { inboundAdapter, polledAdapter } from './inbound/sources.js';
import {
  AmqpInboundAdapterSpec,
  AmqpInboundGatewaySpec,
  AmqpPolledAdapterSpec,
} from './inbound/specs.js';
import { outboundAdapter, outboundGateway } from './outbound/handlers.js';
import { AmqpOutboundAdapterSpec, AmqpOutboundGatewaySpec } from './outbound/specs.js';

/**
 * Consumes from and publishes to RabbitMQ.
 *
 * @example
 * const rabbit = Amqp.connection('amqp://localhost');
 * IntegrationFlows.from(Amqp.inboundAdapter(rabbit, 'orders'))
 *   .handle(Amqp.outboundAdapter(rabbit).routingKey('invoices'));
 */
export const Amqp = {
  /** Describes a broker. A context connects with its first user, and again after every loss. */
  connection: (options: string | AmqpConnectionOptions): AmqpConnection => amqpConnection(options),

  /** Consumes queues, and acknowledges each message once all the work that it caused is done. */
  inboundAdapter: <T = unknown>(
    connection: AmqpConnection,
    ...queues: string[]
  ): AmqpInboundAdapterSpec<T> =>
    new AmqpInboundAdapterSpec(inboundAdapter, { connection, queues }),

  /** Takes a message from a queue on each poll. */
  inboundPolledAdapter: <T = unknown>(
    connection: AmqpConnection,
    queue: string,
  ): AmqpPolledAdapterSpec<T> =>
    new AmqpPolledAdapterSpec(polledAdapter, { connection, queues: [queue] }),

  /** Consumes requests, and answers each with its flow's reply or error. */
  inboundGateway: <T = unknown>(
    connection: AmqpConnection,
    ...queues: string[]
  ): AmqpInboundGatewaySpec<T> =>
    new AmqpInboundGatewaySpec(inboundGateway, { connection, queues }),

  /** Publishes each message, and waits for the broker's confirmation. */
  outboundAdapter: <T = unknown>(connection: AmqpConnection): AmqpOutboundAdapterSpec<T> =>
    new AmqpOutboundAdapterSpec(outboundAdapter, { connection }),

  /** Publishes each message as a request, and goes on with the reply. */
  outboundGateway: <T = unknown, Reply = unknown>(
    connection: AmqpConnection,
  ): AmqpOutboundGatewaySpec<T, Reply> =>
    new AmqpOutboundGatewaySpec(outboundGateway, { connection }),

  /** A channel whose messages wait in a durable queue. One subscriber, in any process, gets each. */
  channel: <T = unknown>(connection: AmqpConnection, name: string): AmqpChannelSpec<T> =>
    new AmqpChannelSpec(pointToPoint, name, { connection, destination: `si.${name}` }),

  /** A channel whose messages reach every subscriber, in every process that is connected. */
  publishSubscribeChannel: <T = unknown>(
    connection: AmqpConnection,
    name: string,
  ): AmqpPublishSubscribeChannelSpec<T> =>
    new AmqpPublishSubscribeChannelSpec(publishSubscribe, name, {
      connection,
      destination: `si.fanout.${name}`,
    }),
};
