import { backedChannelType, ChannelSpec, type ChannelType, Option } from '@millrace/core';
import {
  type Arrival,
  bodyOf,
  BrokerDelivery,
  type Content,
  DEFAULT_PREFETCH,
  Subscriptions,
} from '@millrace/stomp-client';
import { z } from 'zod';
import { jmsConnectionOption } from './connection.js';
import { consumingOptions, contentReader, interestOf } from './inbound/options.js';
import { contentTypeOf } from './messages/body.js';
import { destinationOption } from './messages/destinations.js';
import { sender, sendingOptions } from './outbound/adapter.js';

const WHOLE_MESSAGE = 'application/vnd.millrace.message';

const channelOptions = z.object({
  connection: jmsConnectionOption,
  destination: destinationOption.refine(
    (name) => !name.includes('://'),
    'expected a plain name, as the kind of channel says whether it is a queue or a topic',
  ),
  extractPayload: z.boolean().default(false),
  prefetch: Option.count.default(DEFAULT_PREFETCH),
  subscriptionName: Option.name.optional(),
});

type Options = z.output<typeof channelOptions>;

function channelType(name: string, pubSubDomain: boolean): ChannelType<Options> {
  return backedChannelType({
    name,
    broadcast: pubSubDomain,
    schema: channelOptions,
    async sender(options, context, wire) {
      const send = await sender(sendingOptions.parse({ ...options, pubSubDomain }), context);
      if (options.extractPayload) return send;
      return async (message) => {
        const { id, timestamp, priority } = message.headers;
        const headers = { id, timestamp, priority, contentType: WHOLE_MESSAGE };
        await send({ payload: wire.encode(message), headers });
      };
    },
    receiver(options, context, wire) {
      const settings = consumingOptions.parse({
        ...options,
        pubSubDomain,
        requestHeaders: ['*'],
        mapMessages: options.extractPayload,
      });
      const plainContentOf = contentReader(settings);
      const contentOf = ({ frame }: Arrival): Content =>
        contentTypeOf(frame) === WHOLE_MESSAGE
          ? { headers: {}, decode: () => wire.decode(bodyOf(frame)) }
          : plainContentOf(frame);
      const interest = { ...interestOf(settings), prefetch: options.prefetch };
      return new Subscriptions(interest, context, (arrival) =>
        context.intake.deliver(new BrokerDelivery(arrival, contentOf(arrival), settings)),
      ).start();
    },
  });
}

export const pointToPoint = channelType('jms:channel', false);
export const publishSubscribe = channelType('jms:publish-subscribe-channel', true);

/** A channel whose messages wait in a queue. One subscriber, in any process, gets each. */
export class JmsChannelSpec<T> extends ChannelSpec<T, z.input<typeof channelOptions>> {
  /** The name on the broker. The channel's own by default. */
  destination(destination: string): this {
    return this.with({ destination });
  }

  /** Sends the payload and properties, which Java can read, not the whole message. */
  extractPayload(extractPayload = true): this {
    return this.with({ extractPayload });
  }

  /** How many messages this process may have unacknowledged. 250 by default. */
  prefetchCount(prefetch: number): this {
    return this.with({ prefetch });
  }
}

/** A channel whose messages go through a topic to every subscriber, in every process. */
export class JmsPublishSubscribeChannelSpec<T> extends JmsChannelSpec<T> {
  /** Has the broker keep the messages while this process is away. Each process needs its own name. */
  durableSubscriptionName(subscriptionName: string): this {
    return this.with({ subscriptionName });
  }
}
