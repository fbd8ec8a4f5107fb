import type { Delivery, MessagingError } from '@millrace/core';
import { z } from 'zod';
import { amqpConnectionOption } from '../broker/connection.js';
import { brokerName, topologyOption } from '../broker/topology.js';
import { payloadOf } from '../messages/body.js';
import type { AmqpAcknowledger } from '../messages/headers.js';
import { AmqpHeaderMapper, receivedPatterns } from '../messages/mapper.js';
import type { Arrival } from './arrival.js';

/** The options of everything that takes messages from queues. */
export const receivingOptions = z.object({
  connection: amqpConnectionOption,
  queues: z.array(brokerName).min(1, 'name at least one queue'),
  topology: topologyOption.optional(),
  requestHeaders: receivedPatterns,
  raw: z.boolean().default(false),
  deadLetterQueue: brokerName.optional(),
});

export const deliveryOptions = receivingOptions
  .extend({
    acknowledgeMode: z.enum(['AUTO', 'MANUAL', 'NONE']).default('AUTO'),
    delayedRetry: z.boolean().default(false),
    whenExhausted: z.enum(['DEAD_LETTER_QUEUE', 'REJECT', 'CONTEXT']).default('DEAD_LETTER_QUEUE'),
  })
  .refine(
    (options) => !options.deadLetterQueue || options.whenExhausted === 'DEAD_LETTER_QUEUE',
    'deadLetterQueue() is of no use when whenExhausted() sends failed messages elsewhere',
  )
  .refine(
    (options) => options.acknowledgeMode !== 'NONE' || options.whenExhausted !== 'REJECT',
    "with acknowledgeMode('NONE') no message is left to reject",
  )
  .refine(
    (options) => options.acknowledgeMode !== 'MANUAL' || options.whenExhausted !== 'CONTEXT',
    "with acknowledgeMode('MANUAL') a message cannot be replayed from the context's dead letters",
  )
  .refine(
    ({ queues, deadLetterQueue }) => !queues.some((queue) => queue === deadLetterQueue),
    'the dead-letter queue must not be one that is consumed, or failed messages would go round for ever',
  );

type Receiving = z.output<typeof receivingOptions>;

/** What a flow gets of a message. If that cannot be read, `decode` says so. */
export type Content = Pick<Required<Delivery>, 'payload' | 'decode'> & {
  readonly headers: Record<string, unknown>;
};

export function contentReader(
  options: Pick<Receiving, 'requestHeaders' | 'raw'>,
): (arrival: Arrival) => Content {
  const mapper = new AmqpHeaderMapper(options.requestHeaders);
  return ({ message, headers }) => {
    const payload = message.content;
    try {
      return {
        payload,
        headers: Object.assign(mapper.toHeaders(message.properties), headers),
        decode: () => (options.raw ? payload : payloadOf(message)),
      };
    } catch (error) {
      const decode = (): never => {
        throw error;
      };
      return { payload, headers, decode };
    }
  };
}

export function deadLetterQueueOf(
  { deadLetterQueue }: Pick<Receiving, 'deadLetterQueue'>,
  { queue }: Arrival,
): string {
  return deadLetterQueue ?? `${queue}.dlq`;
}

// Functions, not the channel: a header must not give a flow the whole client.
function acknowledgerOf({ channel }: Arrival): AmqpAcknowledger {
  return {
    basicAck: (tag, multiple) => channel.basicAck(tag, multiple),
    basicNack: (tag, multiple, requeue) => channel.basicNack(tag, multiple, requeue),
    basicReject: (tag, requeue) => channel.basicReject(tag, requeue),
  };
}

type Options = z.output<typeof deliveryOptions>;

/** An arrival as an intake sees it. */
export class QueueDelivery implements Delivery {
  readonly payload: unknown;
  readonly headers: Record<string, unknown>;

  constructor(
    private readonly arrival: Arrival,
    private readonly content: Content,
    private readonly options: Options,
  ) {
    this.payload = content.payload;
    this.headers = content.headers;
    if (options.acknowledgeMode === 'MANUAL') this.headers.amqp_channel = acknowledgerOf(arrival);
  }

  get priorAttempts(): number {
    return this.arrival.priorAttempts;
  }

  decode(): unknown {
    // Not the broker's own mode for this, in which it sends a whole queue at once.
    if (this.options.acknowledgeMode === 'NONE') this.arrival.acknowledge();
    return this.content.decode();
  }

  acknowledge(): void {
    if (this.options.acknowledgeMode === 'AUTO') this.arrival.acknowledge();
  }

  release(): void {
    this.arrival.reject(true);
  }

  get retry(): Delivery['retry'] {
    if (this.#isOutOfOurHands) return () => undefined;
    if (!this.options.delayedRetry) return undefined;
    return (pause, attempts) => this.arrival.postpone(pause, attempts);
  }

  get park(): Delivery['park'] {
    const { arrival, options } = this;
    if (options.whenExhausted === 'CONTEXT') return undefined;
    return (error: MessagingError, attempts) => {
      if (options.whenExhausted === 'REJECT') return arrival.reject(false);
      if (this.#isOutOfOurHands && arrival.channel.isOpen) return undefined;
      return arrival.park(deadLetterQueueOf(options, arrival), error, attempts);
    };
  }

  /** The flow has settled the message itself, or the broker has taken it back. */
  get #isOutOfOurHands(): boolean {
    return this.options.acknowledgeMode !== 'NONE' && !this.arrival.isHeld;
  }
}
