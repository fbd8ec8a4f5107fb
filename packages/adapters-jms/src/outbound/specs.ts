import { type Duration, type Dynamic, HandlerSpec } from '@millrace/core';
import type { z } from 'zod';
import type { JmsHeaders } from '../messages/headers.js';
import type { outboundGatewayOptions } from './gateway.js';

type Options = Partial<z.input<typeof outboundGatewayOptions>>;

/** What the outbound adapter and gateway have in common. */
export class JmsSendingSpec<In, Out, H> extends HandlerSpec<In, Out, H, Options> {
  /** Makes the destination a topic. It is a queue by default. */
  pubSubDomain(pubSubDomain = true): this {
    return this.with({ pubSubDomain });
  }

  /** From 0 to 9, for a message without a `priority` header. 4 by default. */
  priority(priority: number): this {
    return this.with({ priority });
  }

  /** After how long the broker lets the message expire. Never by default. */
  timeToLive(timeToLive: Duration): this {
    return this.with({ timeToLive });
  }

  /** Whether the broker keeps the message on disk. It does by default. */
  deliveryPersistent(persistent = true): this {
    return this.with({ persistent });
  }

  /** The headers that become properties. All by default. */
  mappedRequestHeaders(...patterns: string[]): this {
    return this.with({ requestHeaders: patterns });
  }
}

/** Sends each message. Its work ends when the broker has confirmed it. */
export class JmsOutboundAdapterSpec<T> extends JmsSendingSpec<T, never, unknown> {
  /** A name, or such as `topic://prices`. */
  destination(destination: Dynamic<T, string>): this {
    return this.with({ destination });
  }
}

/** Sends each message as a request, and goes on with the reply. */
export class JmsOutboundGatewaySpec<T, Reply> extends JmsSendingSpec<T, Reply, JmsHeaders> {
  /** A name, or such as `topic://quotes`. */
  requestDestination(destination: Dynamic<T, string>): this {
    return this.with({ destination });
  }

  /** A queue, or such as `topic://answers`. A temporary queue by default. */
  replyDestination(replyDestination: string): this {
    return this.with({ replyDestination });
  }

  /**
   * What the responder echoes: `JMSMessageID` as the reply's correlation id, a new
   * `JMSCorrelationID`, the message's own with `JMSCorrelationID*`, or a property of any other name.
   */
  correlationKey(correlationKey: string): this {
    return this.with({ correlationKey });
  }

  /** How long to wait for the reply. 5 s by default. */
  receiveTimeout(receiveTimeout: Duration): this {
    return this.with({ receiveTimeout });
  }

  /** The properties that are taken from the reply. None by default. */
  mappedReplyHeaders(...patterns: string[]): this {
    return this.with({ replyHeaders: patterns });
  }

  /** Reads a reply that is a map message, as a `Map`. The broker needs XStream for that. */
  mapMessages(mapMessages = true): this {
    return this.with({ mapMessages });
  }

  /** Reads a reply without a body as `''`. A stream message looks the same over STOMP. */
  emptyMessages(emptyMessages = true): this {
    return this.with({ emptyMessages });
  }
}
