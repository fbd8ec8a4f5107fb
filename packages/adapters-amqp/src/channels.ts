import {
  backedChannelType,
  ChannelSpec,
  type ChannelType,
  type Duration,
  type Message,
  type MessageWire,
  Option,
} from '@millrace/core';
import { z } from 'zod';
import type { Envelope } from './broker/confirm-channel.js';
import { amqpConnectionOption } from './broker/connection.js';
import { brokerName, type Topology, topologyOption } from './broker/topology.js';
import type { Arrival } from './inbound/arrival.js';
import {
  type Content,
  contentReader,
  deliveryOptions,
  QueueDelivery,
} from './inbound/deliveries.js';
import { DEFAULT_PREFETCH } from './inbound/sources.js';
import { subscribe, type Subscription } from './inbound/subscription.js';
import { envelopeOf } from './messages/body.js';
import { AmqpHeaderMapper, sentPatterns } from './messages/mapper.js';
import { confirmTimeoutOption } from './outbound/handlers.js';

const WHOLE_MESSAGE = 'application/vnd.millrace.message';

const channelOptions = z.object({
  connection: amqpConnectionOption,
  /** The queue or the exchange. */
  destination: brokerName,
  arguments: z.record(z.string(), z.unknown()).optional(),
  extractPayload: z.boolean().default(false),
  prefetch: Option.count.default(DEFAULT_PREFETCH),
  confirmTimeout: confirmTimeoutOption,
});

type Options = z.output<typeof channelOptions>;

/** How a kind of channel lies on the broker. */
interface Layout {
  readonly topology: Topology;
  readonly route: { exchange: string; routingKey: string; mandatory: boolean };
  readonly queues: Subscription['queues'];
}

function encoder({ extractPayload }: Options, wire: MessageWire): (message: Message) => Envelope {
  const mapper = new AmqpHeaderMapper(sentPatterns.parse(undefined));
  return (message) => {
    const { payload, headers } = message;
    if (extractPayload)
      return envelopeOf(payload, headers.contentType, mapper.toProperties(headers, true));
    const properties = { headers: {}, messageId: headers.id, persistent: true };
    return envelopeOf(wire.encode(message), WHOLE_MESSAGE, properties);
  };
}

function channelType(
  name: string,
  broadcast: boolean,
  layoutOf: (options: Options) => Layout,
): ChannelType<Options> {
  return backedChannelType({
    name,
    broadcast,
    schema: channelOptions,
    async sender(options, context, wire) {
      const layout = layoutOf(options);
      const topology = topologyOption.parse(layout.topology);
      const route = { ...layout.route, confirmTimeout: options.confirmTimeout };
      const encode = encoder(options, wire);
      const lease = await context.connect(options.connection);
      await (await lease.get()).declareOnce(topology);
      return async (message) => {
        const envelope = encode(message);
        const client = await lease.get();
        await client.declareOnce(topology);
        await client.publish(route, envelope);
      };
    },
    receiver(options, context, wire) {
      const { connection, destination, prefetch } = options;
      const { topology, queues } = layoutOf(options);
      const settings = deliveryOptions.parse({
        connection,
        topology,
        queues: [destination],
        deadLetterQueue: `${destination}.dlq`,
      });
      const plainContentOf = contentReader(settings);
      const contentOf = (arrival: Arrival): Content => {
        const { content: payload, properties } = arrival.message;
        if (properties.contentType !== WHOLE_MESSAGE) return plainContentOf(arrival);
        return { payload, headers: {}, decode: () => wire.decode(payload) };
      };
      return subscribe({ ...settings, queues, prefetch }, context, (arrival) => {
        void context.intake.deliver(new QueueDelivery(arrival, contentOf(arrival), settings));
      });
    },
  });
}

export const pointToPoint = channelType('amqp:channel', false, (options) => ({
  topology: { queues: [{ name: options.destination, arguments: options.arguments }] },
  route: { exchange: '', routingKey: options.destination, mandatory: true },
  queues: [options.destination],
}));

export const publishSubscribe = channelType(
  'amqp:publish-subscribe-channel',
  true,
  ({ destination }) => ({
    topology: { exchanges: [{ name: destination, type: 'fanout' }] },
    route: { exchange: destination, routingKey: '', mandatory: false },
    queues: async (channel) => [await channel.tap(destination)],
  }),
);

/** What the two channels that run through a broker have in common. */
export class AmqpBackedChannelSpec<T> extends ChannelSpec<T, z.input<typeof channelOptions>> {
  /** Sends the payload and mapped headers, which any AMQP client reads, not the whole message. */
  extractPayload(extractPayload = true): this {
    return this.with({ extractPayload });
  }

  /** How many messages this process may have unacknowledged. 250 by default. */
  prefetchCount(prefetch: number): this {
    return this.with({ prefetch });
  }

  /** How long a send waits for the broker's confirmation. 30 s by default. */
  confirmTimeout(confirmTimeout: Duration): this {
    return this.with({ confirmTimeout });
  }
}

/** A channel whose messages wait in a durable queue. One subscriber, in any process, gets each. */
export class AmqpChannelSpec<T> extends AmqpBackedChannelSpec<T> {
  /** `si.<name>` by default. */
  queueName(destination: string): this {
    return this.with({ destination });
  }

  /** What the queue is declared with, such as `{ 'x-queue-type': 'quorum' }`. */
  queueArguments(queueArguments: Record<string, unknown>): this {
    return this.with({ arguments: queueArguments });
  }
}

/** A channel whose messages reach every subscriber, in every process that is connected. */
export class AmqpPublishSubscribeChannelSpec<T> extends AmqpBackedChannelSpec<T> {
  /** `si.fanout.<name>` by default. */
  exchangeName(destination: string): this {
    return this.with({ destination });
  }
}
