import type { Dynamic, MessageFunction, Store } from '@millrace/core';
import {
  pointToPoint,
  publishSubscribe,
  RedisChannelSpec,
  RedisPublishSubscribeChannelSpec,
} from './channels.js';
import { collectionInbound, RedisStoreInboundSpec } from './collections/inbound.js';
import { collectionOutbound, RedisStoreOutboundSpec } from './collections/outbound.js';
import { commandGateway, RedisOutboundGatewaySpec } from './commands/gateway.js';
import {
  queueInbound,
  queueOutbound,
  RedisQueueInboundSpec,
  RedisQueueOutboundSpec,
} from './queues/adapters.js';
import { queueInboundGateway, RedisQueueInboundGatewaySpec } from './queues/inbound-gateway.js';
import { queueOutboundGateway, RedisQueueOutboundGatewaySpec } from './queues/outbound-gateway.js';
import {
  continuousQuery,
  following,
  RedisRegionInboundSpec,
  regionInbound,
} from './regions/inbound.js';
import { RedisRegionOutboundSpec, regionOutbound } from './regions/outbound.js';
import { type RedisRegion, type RedisRegionOptions, regionOf } from './regions/region.js';
import { type RedisConnection, redisConnection } from './server/connection.js';
import type { RedisConnectionOptions } from './server/options.js';
import { nameOf } from './server/sending.js';
import { redisStore, type RedisStoreOptions } from './store/store.js';
import { RedisStreamInboundSpec, streamInbound } from './streams/inbound.js';
import { RedisStreamOutboundSpec, streamOutbound } from './streams/outbound.js';
import {
  RedisTopicInboundSpec,
  RedisTopicOutboundSpec,
  topicInbound,
  topicOutbound,
} from './topics/adapters.js';

const sendingTo = <T>(connection: RedisConnection, destination: Dynamic<T, string>) => ({
  connection,
  destination: destination as Dynamic<unknown, string>,
});

const keyInHeader: MessageFunction<unknown, string> = (_, headers) =>
  nameOf('header redis_key', headers.redis_key);

const factories = {
  /** Describes a server. A context connects with its first user, and again after every loss. */
  connection: (options: string | RedisConnectionOptions): RedisConnection =>
    redisConnection(options),

  /** Durable state for a context or a step: queues, groups, metadata, dead letters and locks. */
  store: (options: string | RedisStoreOptions): Store => redisStore(options),

  /** Reads a stream in a consumer group, and acknowledges each entry once all its work is done. */
  streamInboundAdapter: <T = unknown>(
    connection: RedisConnection,
    key: string,
    group: string,
  ): RedisStreamInboundSpec<T> =>
    new RedisStreamInboundSpec(streamInbound, { connection, key, group }),

  /** Adds each message to a stream. */
  streamOutboundAdapter: <T = unknown>(
    connection: RedisConnection,
    key: Dynamic<T, string>,
  ): RedisStreamOutboundSpec<T> =>
    new RedisStreamOutboundSpec(streamOutbound, sendingTo(connection, key)),

  /** Works off a list. Each element stays in Redis until all the work that it caused is done. */
  queueInboundAdapter: (connection: RedisConnection, key: string): RedisQueueInboundSpec =>
    new RedisQueueInboundSpec(queueInbound, { connection, key }),

  /** Pushes each payload on a list. */
  queueOutboundAdapter: <T = unknown>(
    connection: RedisConnection,
    key: Dynamic<T, string>,
  ): RedisQueueOutboundSpec<T> =>
    new RedisQueueOutboundSpec(queueOutbound, sendingTo(connection, key)),

  /** Works off a list of requests, and answers each with its flow's reply or error. */
  queueInboundGateway: (connection: RedisConnection, key: string): RedisQueueInboundGatewaySpec =>
    new RedisQueueInboundGatewaySpec(queueInboundGateway, { connection, key }),

  /** Pushes each payload on a list as a request, and goes on with the reply. */
  queueOutboundGateway: <T = unknown>(
    connection: RedisConnection,
    key: Dynamic<T, string>,
  ): RedisQueueOutboundGatewaySpec<T> =>
    new RedisQueueOutboundGatewaySpec(queueOutboundGateway, sendingTo(connection, key)),

  /** Subscribes to topics. What is published while it is away never reaches it. */
  inboundAdapter: (connection: RedisConnection): RedisTopicInboundSpec =>
    new RedisTopicInboundSpec(topicInbound, { connection }),

  /** Publishes each payload to whoever is subscribed at that moment. */
  outboundAdapter: <T = unknown>(
    connection: RedisConnection,
    topic: Dynamic<T, string>,
  ): RedisTopicOutboundSpec<T> =>
    new RedisTopicOutboundSpec(topicOutbound, sendingTo(connection, topic)),

  /** Gives a copy of a list, a set, a sorted set or a hash on each poll. It removes nothing. */
  storeInboundAdapter: (
    connection: RedisConnection,
    key: string | (() => string),
  ): RedisStoreInboundSpec => new RedisStoreInboundSpec(collectionInbound, { connection, key }),

  /** Adds each payload to a collection: by default, the one that the header `redis_key` names. */
  storeOutboundAdapter: <T = unknown>(
    connection: RedisConnection,
    key: Dynamic<T, string> = keyInHeader,
  ): RedisStoreOutboundSpec<T> =>
    new RedisStoreOutboundSpec(collectionOutbound, sendingTo(connection, key)),

  /** Describes a map that processes share, and whose changes flows can follow. */
  region: <V = unknown>(
    connection: RedisConnection,
    name: string,
    options?: RedisRegionOptions,
  ): RedisRegion<V> => regionOf(connection, name, options),

  /** Writes the entries of each payload, an object or a `Map`, to a region. */
  regionOutboundAdapter: <V>(region: RedisRegion<V>): RedisRegionOutboundSpec<V> =>
    new RedisRegionOutboundSpec(regionOutbound, { region }),

  /** Gives the changes to a region's entries. They wait for the group while none of it runs. */
  regionInboundAdapter: <V>(region: RedisRegion<V>, group: string): RedisRegionInboundSpec<V> =>
    new RedisRegionInboundSpec(regionInbound, following(region, group)),

  /** Tells when an entry starts to match a query, changes while it matches, or stops matching. */
  continuousQueryInboundAdapter: <V>(
    region: RedisRegion<V>,
    group: string,
    query: (value: V, key: string) => boolean,
  ): RedisRegionInboundSpec<V> =>
    new RedisRegionInboundSpec(continuousQuery, { ...following(region, group), query }),

  /** Runs a command for each message, and goes on with its result. */
  outboundGateway: <T = unknown, Reply = unknown>(
    connection: RedisConnection,
  ): RedisOutboundGatewaySpec<T, Reply> =>
    new RedisOutboundGatewaySpec(commandGateway, { connection }),

  /** A channel whose messages wait in a list. One subscriber, in any process, gets each. */
  channel: <T = unknown>(connection: RedisConnection, name: string): RedisChannelSpec<T> =>
    new RedisChannelSpec(pointToPoint, name, { connection, key: `millrace:channel:${name}` }),

  /** A channel whose messages reach every subscriber, in every process that is connected. */
  publishSubscribeChannel: <T = unknown>(
    connection: RedisConnection,
    name: string,
  ): RedisPublishSubscribeChannelSpec<T> =>
    new RedisPublishSubscribeChannelSpec(publishSubscribe, name, {
      connection,
      key: `millrace:channel:${name}`,
    }),
};

/**
 * Keeps state in Redis, and sends messages through its streams, lists and topics.
 *
 * @example
 * const redis = Redis.connection('redis://localhost');
 * IntegrationFlows.from(Redis.streamInboundAdapter(redis, 'orders', 'billing'))
 *   .handle(Redis.streamOutboundAdapter(redis, 'invoices'));
 */
export const Redis = {
  ...factories,
  /** Spring's spelling of `inboundAdapter`. */
  inboundChannelAdapter: factories.inboundAdapter,
  /** Spring's spelling of `outboundAdapter`. */
  outboundChannelAdapter: factories.outboundAdapter,
  /** Spring's spelling of `queueInboundAdapter`. */
  queueInboundChannelAdapter: factories.queueInboundAdapter,
  /** Spring's spelling of `queueOutboundAdapter`. */
  queueOutboundChannelAdapter: factories.queueOutboundAdapter,
  /** Spring's spelling of `storeInboundAdapter`. */
  storeInboundChannelAdapter: factories.storeInboundAdapter,
  /** Spring's spelling of `storeOutboundAdapter`. */
  storeOutboundChannelAdapter: factories.storeOutboundAdapter,
  /** Spring's spelling of `streamInboundAdapter`. */
  streamInboundChannelAdapter: factories.streamInboundAdapter,
  /** Spring's spelling of `streamOutboundAdapter`. */
  streamOutboundChannelAdapter: factories.streamOutboundAdapter,
};
