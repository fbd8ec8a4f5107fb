import { define, type Duration, type SourceDefinition, SourceSpec } from '@millrace/core';
import type { z } from 'zod';
import type { Topology } from '../broker/topology.js';
import type { AmqpHeaders, ManualAmqpHeaders } from '../messages/headers.js';
import type { deliveryOptions } from './deliveries.js';
import type { inboundGatewayOptions } from './gateway.js';

type Options = z.input<typeof deliveryOptions> & z.input<typeof inboundGatewayOptions>;

/** When a message is acknowledged: once its work is done, by the flow itself, or as it enters. */
export type AcknowledgeMode = 'AUTO' | 'MANUAL' | 'NONE';

type HeadersIn<Mode> = Mode extends 'MANUAL' ? ManualAmqpHeaders : AmqpHeaders;

/** What all that take messages from queues have in common. */
export class AmqpReceivingSpec<T, H> extends SourceSpec<T, H, Options> {
  private readonly limits: SourceDefinition['endpoint'] = {};

  /** Declares exchanges, queues and bindings at the start, and again whenever a queue is lost. */
  declare(topology: Topology): this {
    return this.with({ topology });
  }

  /** How many messages may be unacknowledged. It is the source's `maxUnsettled`. */
  prefetchCount(maxUnsettled: number): this {
    return this.limited({ maxUnsettled });
  }

  /** The headers that are taken from a message. All by default. */
  mappedRequestHeaders(...patterns: string[]): this {
    return this.with({ requestHeaders: patterns });
  }

  /** Gives the flow each body as a `Buffer`, whatever its content type. */
  rawPayload(raw = true): this {
    return this.with({ raw });
  }

  /** Where a message that cannot be handled goes. `<queue>.dlq` by default; declared if missing. */
  deadLetterQueue(deadLetterQueue: string): this {
    return this.with({ deadLetterQueue });
  }

  override [define](): SourceDefinition {
    const definition = super[define]();
    return { ...definition, endpoint: { ...definition.endpoint, ...this.limits } };
  }

  protected limited(limits: SourceDefinition['endpoint']): this {
    return this.copy({ limits: { ...this.limits, ...limits } });
  }
}

/** What the two one-way sources have in common. */
export class AmqpOneWaySpec<T, H> extends AmqpReceivingSpec<T, H> {
  /** Has a failed message wait for its next attempt in the broker, where it outlives the process. */
  delayedRetry(delayedRetry = true): this {
    return this.with({ delayedRetry });
  }

  /**
   * What becomes of a message after its last attempt. It goes to the dead-letter queue by default.
   * `REJECT` leaves it to its queue's dead-letter exchange, and without one it is dropped.
   * `CONTEXT` parks it in `context.deadLetters`.
   */
  whenExhausted(whenExhausted: 'DEAD_LETTER_QUEUE' | 'REJECT' | 'CONTEXT'): this {
    return this.with({ whenExhausted });
  }
}

/** Consumes queues. */
export class AmqpInboundAdapterSpec<T, H = AmqpHeaders> extends AmqpOneWaySpec<T, H> {
  /** `AUTO` by default. */
  acknowledgeMode<Mode extends AcknowledgeMode>(
    acknowledgeMode: Mode,
  ): AmqpInboundAdapterSpec<T, HeadersIn<Mode>> {
    return this.with({ acknowledgeMode }) as never;
  }

  /** How many messages are worked on at once. 1 by default, which keeps their order. */
  concurrentConsumers(concurrency: number): this {
    return this.limited({ concurrency });
  }
}

/** Takes a message from a queue on each poll. */
export class AmqpPolledAdapterSpec<T, H = AmqpHeaders> extends AmqpOneWaySpec<T, H> {
  /** `AUTO` by default. */
  acknowledgeMode<Mode extends AcknowledgeMode>(
    acknowledgeMode: Mode,
  ): AmqpPolledAdapterSpec<T, HeadersIn<Mode>> {
    return this.with({ acknowledgeMode }) as never;
  }
}

/** Consumes requests, and answers each with its flow's reply or error. */
export class AmqpInboundGatewaySpec<T> extends AmqpReceivingSpec<T, AmqpHeaders> {
  /** How many requests are worked on at once. By default, all that are prefetched. */
  concurrentConsumers(concurrency: number): this {
    return this.limited({ concurrency });
  }

  /** Where to answer a request without `replyTo`: `exchange/routingKey`, or a queue. */
  defaultReplyTo(defaultReplyTo: string): this {
    return this.with({ defaultReplyTo });
  }

  /** How long the flow may take. 30 s by default. */
  replyTimeout(replyTimeout: Duration): this {
    return this.with({ replyTimeout });
  }

  /** The headers that are sent with the reply. By default `'!x-*', '*'`. */
  mappedReplyHeaders(...patterns: string[]): this {
    return this.with({ replyHeaders: patterns });
  }
}
