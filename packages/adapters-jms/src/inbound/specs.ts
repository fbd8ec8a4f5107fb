import type { Duration } from '@millrace/core';
import { ReceivingSpec } from '@millrace/stomp-client';
import type { z } from 'zod';
import type { JmsHeaders } from '../messages/headers.js';
import type { inboundGatewayOptions } from './gateway.js';

type Options = z.input<typeof inboundGatewayOptions>;

/** What all that take messages from a destination have in common. */
export class JmsConsumingSpec<T> extends ReceivingSpec<T, JmsHeaders, Options> {
  /** Makes the destination a topic. It is a queue by default. */
  pubSubDomain(pubSubDomain = true): this {
    return this.with({ pubSubDomain });
  }

  /** Takes only the messages whose fields and properties fit, such as `region = 'north'`. */
  messageSelector(selector: string): this {
    return this.with({ selector });
  }

  /** Has the broker keep a topic's messages while this source is away. */
  durableSubscriptionName(subscriptionName: string): this {
    return this.with({ subscriptionName });
  }

  /** Whose durable subscription it is. No two sources can share one. The subscription's name by default. */
  clientId(clientId: string): this {
    return this.with({ clientId });
  }

  /** Reads map messages, as a `Map`. The broker needs XStream for that. */
  mapMessages(mapMessages = true): this {
    return this.with({ mapMessages });
  }

  /** Reads a message without a body as `''`. A stream message looks the same over STOMP. */
  emptyMessages(emptyMessages = true): this {
    return this.with({ emptyMessages });
  }
}

/** Takes a message on each poll. */
export class JmsInboundAdapterSpec<T> extends JmsConsumingSpec<T> {
  /** Where a message goes after its last attempt. `CONTEXT` is `context.deadLetters`. */
  whenExhausted(whenExhausted: 'DEAD_LETTER_QUEUE' | 'CONTEXT'): this {
    return this.with({ whenExhausted });
  }
}

/** Takes messages as they come. */
export class JmsMessageDrivenAdapterSpec<T> extends JmsInboundAdapterSpec<T> {
  /** How many messages are worked on at once. 1 by default, which keeps their order. */
  concurrentConsumers(concurrency: number): this {
    return this.limited({ concurrency });
  }
}

/** Takes requests, and answers each with its flow's reply or error. */
export class JmsInboundGatewaySpec<T> extends JmsConsumingSpec<T> {
  /** How many requests are worked on at once. By default, all that are prefetched. */
  concurrentConsumers(concurrency: number): this {
    return this.limited({ concurrency });
  }

  /** Where to answer a request without `JMSReplyTo`: a queue, or such as `topic://answers`. */
  defaultReplyDestination(defaultReplyDestination: string): this {
    return this.with({ defaultReplyDestination });
  }

  /** What is copied from the request to the reply: `JMSCorrelationID`, or a property. */
  correlationKey(correlationKey: string): this {
    return this.with({ correlationKey });
  }

  /** How long the flow may take. 30 s by default. */
  replyTimeout(replyTimeout: Duration): this {
    return this.with({ replyTimeout });
  }

  /** The headers that become properties of the reply. All by default. */
  mappedReplyHeaders(...patterns: string[]): this {
    return this.with({ replyHeaders: patterns });
  }
}
