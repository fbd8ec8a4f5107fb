import {
  KafkaChannelSpec,
  KafkaPublishSubscribeChannelSpec,
  pointToPoint,
  publishSubscribe,
} from './channels.js';
import { type KafkaConnection, kafkaConnection } from './cluster/connection.js';
import type { KafkaConnectionOptions } from './cluster/settings.js';
import { inboundGateway } from './inbound/gateway.js';
import { messageDrivenAdapter, polledAdapter } from './inbound/sources.js';
import {
  KafkaInboundGatewaySpec,
  KafkaMessageDrivenAdapterSpec,
  KafkaPolledAdapterSpec,
} from './inbound/specs.js';
import { outboundAdapter } from './outbound/adapter.js';
import { outboundGateway } from './outbound/gateway.js';
import { KafkaOutboundAdapterSpec, KafkaOutboundGatewaySpec } from './outbound/specs.js';

const factories = {
  /**
   * Describes a cluster, by options or as `host:port,host:port`. A context connects with its first
   * user, and again after every loss.
   */
  connection: (options: string | KafkaConnectionOptions): KafkaConnection =>
    kafkaConnection(options),

  /** Consumes each partition in order, and commits an offset once all the work before it is done. */
  messageDrivenChannelAdapter: <T = unknown>(
    connection: KafkaConnection,
    ...topics: string[]
  ): KafkaMessageDrivenAdapterSpec<T> =>
    new KafkaMessageDrivenAdapterSpec(messageDrivenAdapter, { connection, topics }),

  /** Takes a record on each poll, with the same order and commits. */
  inboundAdapter: <T = unknown>(
    connection: KafkaConnection,
    ...topics: string[]
  ): KafkaPolledAdapterSpec<T> => new KafkaPolledAdapterSpec(polledAdapter, { connection, topics }),

  /** Consumes requests, and answers each with its flow's reply or error. */
  inboundGateway: <T = unknown>(
    connection: KafkaConnection,
    ...topics: string[]
  ): KafkaInboundGatewaySpec<T> =>
    new KafkaInboundGatewaySpec(inboundGateway, { connection, topics }),

  /** Sends each message as a record, and waits until all in-sync replicas have it. */
  outboundAdapter: <T = unknown>(connection: KafkaConnection): KafkaOutboundAdapterSpec<T> =>
    new KafkaOutboundAdapterSpec(outboundAdapter, { connection }),

  /** Sends each message as a request, and goes on with the reply. */
  outboundGateway: <T = unknown, Reply = unknown>(
    connection: KafkaConnection,
  ): KafkaOutboundGatewaySpec<T, Reply> =>
    new KafkaOutboundGatewaySpec(outboundGateway, { connection }),

  /** A channel whose messages wait in a topic. One subscriber, in any process, gets each. */
  channel: <T = unknown>(connection: KafkaConnection, name: string): KafkaChannelSpec<T> =>
    new KafkaChannelSpec(pointToPoint, name, { connection, topic: name }),

  /** A channel whose messages reach every subscriber, in every process that is running. */
  publishSubscribeChannel: <T = unknown>(
    connection: KafkaConnection,
    name: string,
  ): KafkaPublishSubscribeChannelSpec<T> =>
    new KafkaPublishSubscribeChannelSpec(publishSubscribe, name, { connection, topic: name }),
};

/**
 * Consumes from and produces to Apache Kafka.
 *
 * @example
 * const kafka = Kafka.connection('localhost:9092');
 * IntegrationFlows.from(Kafka.messageDrivenChannelAdapter(kafka, 'orders').groupId('billing'))
 *   .handle(Kafka.outboundAdapter(kafka).topic('invoices'));
 */
export const Kafka = {
  ...factories,
  /** Spring's spelling of `inboundAdapter`. */
  inboundChannelAdapter: factories.inboundAdapter,
  /** Spring's spelling of `outboundAdapter`. */
  outboundChannelAdapter: factories.outboundAdapter,
};
