import { type Duration, type Dynamic, HandlerSpec } from '@millrace/core';
import type { z } from 'zod';
import type { Topology } from '../broker/topology.js';
import type { AmqpProperties, DeliveryMode } from '../messages/headers.js';
import type { outboundGatewayOptions } from './handlers.js';

type Options = z.input<typeof outboundGatewayOptions>;

/** What the outbound adapter and gateway have in common. */
export class AmqpPublishingSpec<In, Out, H> extends HandlerSpec<In, Out, H, Options> {
  /** By default the nameless exchange, which routes to the queue that the routing key names. */
  exchangeName(exchange: Dynamic<In, string>): this {
    return this.with({ exchange: exchange as string });
  }

  /** Empty by default. */
  routingKey(routingKey: Dynamic<In, string>): this {
    return this.with({ routingKey: routingKey as string });
  }

  /** In place of the `contentType` header. It holds if the payload fits it. */
  contentType(contentType: Dynamic<In, string>): this {
    return this.with({ contentType: contentType as string });
  }

  /** For how many milliseconds an exchange of type `x-delayed-message` holds the message back. */
  delay(delay: Dynamic<In, number>): this {
    return this.with({ delay: delay as number });
  }

  /** For a message without an `amqp_deliveryMode` header. `PERSISTENT` by default. */
  defaultDeliveryMode(deliveryMode: DeliveryMode): this {
    return this.with({ deliveryMode });
  }

  /** Whether a message that no queue takes is an error. It is by default. */
  mandatory(mandatory = true): this {
    return this.with({ mandatory });
  }

  /** How long to wait for the broker's confirmation. 30 s by default. */
  confirmTimeout(confirmTimeout: Duration): this {
    return this.with({ confirmTimeout });
  }

  /** The headers that are sent. By default `'!x-*', '*'`. */
  mappedRequestHeaders(...patterns: string[]): this {
    return this.with({ requestHeaders: patterns });
  }

  /** Declares exchanges, queues and bindings at the start, and again on each new connection. */
  declare(topology: Topology): this {
    return this.with({ topology });
  }
}

/** Publishes each message. Its work ends when the broker has confirmed it. */
export class AmqpOutboundAdapterSpec<T> extends AmqpPublishingSpec<T, never, unknown> {}

/** Publishes each message as a request, and goes on with the reply. */
export class AmqpOutboundGatewaySpec<T, Reply> extends AmqpPublishingSpec<
  T,
  Reply,
  AmqpProperties
> {
  /** How long to wait for the reply. 5 s by default. */
  replyTimeout(replyTimeout: Duration): this {
    return this.with({ replyTimeout });
  }

  /** The headers that are taken from the reply. All by default. */
  mappedReplyHeaders(...patterns: string[]): this {
    return this.with({ replyHeaders: patterns });
  }
}
