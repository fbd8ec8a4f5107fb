import { ConnectionError, type MessagingError, redact } from '@millrace/core';
import type * as amqp from 'amqplib';
import type { Envelope } from '../broker/confirm-channel.js';
import { type QueueDeclaration, topologyOption } from '../broker/topology.js';
import { AmqpReturnedError } from '../errors.js';
import { COPY } from '../messages/headers.js';
import type { ConsumerChannel } from './consumer-channel.js';

const COPY_TIMEOUT = 30_000;
const MAX_ERROR_TEXT = 4000;

/** The broker would route a copy by the first two, and might drop it as a loop by the third. */
const NOT_COPIED = ['CC', 'BCC', 'x-death'];

/** A message that a queue has delivered, and the ways to be done with it. */
export class Arrival {
  #isAcknowledged = false;

  constructor(
    readonly channel: ConsumerChannel,
    readonly queue: string,
    readonly message: amqp.Message,
  ) {}

  /** Whether the message is still ours: neither settled, nor taken back with its channel. */
  get isHeld(): boolean {
    return this.channel.holds(this.message.fields.deliveryTag);
  }

  /** How often it has failed, if it has come back from a wait in the broker. */
  get priorAttempts(): number {
    const { [COPY.attempts]: attempts, [COPY.errorCode]: parkedFor } = this.#table;
    // One that was parked and then sent again starts anew.
    return parkedFor === undefined && typeof attempts === 'number' ? Math.max(0, attempts) : 0;
  }

  /** The headers that say how the message came. */
  get headers(): Record<string, unknown> {
    const { redelivered, deliveryTag, consumerTag } = this.message.fields;
    const { exchange, routingKey } = this.#origin;
    const { priorAttempts } = this;
    const headers: Record<string, unknown> = {
      amqp_consumerQueue: this.queue,
      amqp_deliveryTag: deliveryTag,
      amqp_redelivered: redelivered,
    };
    if (consumerTag) headers.amqp_consumerTag = consumerTag;
    if (exchange) headers.amqp_receivedExchange = exchange;
    if (routingKey) headers.amqp_receivedRoutingKey = routingKey;
    if (priorAttempts > 0) headers.deliveryAttempt = priorAttempts + 1;
    return headers;
  }

  acknowledge(): void {
    this.#isAcknowledged ||= this.isHeld;
    this.channel.basicAck(this.message.fields.deliveryTag);
  }

  reject(requeue: boolean): void {
    this.channel.basicReject(this.message.fields.deliveryTag, requeue);
  }

  /** Moves the message to a dead-letter queue, as it came, with its error. */
  park(queue: string, error: MessagingError, attempts: number): Promise<void> {
    return this.#move({ name: queue }, attempts, undefined, {
      [COPY.errorCode]: error.code,
      [COPY.errorMessage]: error.message.slice(0, MAX_ERROR_TEXT),
      [COPY.errorStack]: redact(error.stack ?? '').slice(0, MAX_ERROR_TEXT),
    });
  }

  /** Moves the message to a queue without consumers, from which it returns when it expires. */
  postpone(pause: number, attempts: number): Promise<void> {
    // Only the head of a queue expires, so each queue is for pauses of about the same length.
    const unit = 10 ** Math.floor(Math.log10(Math.max(1, pause)));
    const name = `${this.queue}.retry.${Math.ceil(pause / unit) * unit}`;
    const waiting = { name, deadLetterExchange: '', deadLetterRoutingKey: this.queue };
    return this.#move(waiting, attempts, pause, { [COPY.errorCode]: undefined });
  }

  get #table(): Record<string, unknown> {
    return this.message.properties.headers ?? {};
  }

  get #origin(): { exchange: unknown; routingKey: unknown } {
    if (this.priorAttempts === 0) return this.message.fields;
    return { exchange: this.#table[COPY.exchange], routingKey: this.#table[COPY.routingKey] };
  }

  async #move(
    queue: QueueDeclaration,
    attempts: number,
    expiration: number | undefined,
    entries: Record<string, unknown>,
  ): Promise<void> {
    if (!this.channel.isOpen && !this.#isAcknowledged)
      throw new ConnectionError('Its channel has closed, so the broker will deliver it again.');
    const { client } = this.channel;
    const { exchange, routingKey } = this.#origin;
    const kept = Object.entries(this.#table).filter(([name]) => !NOT_COPIED.includes(name));
    const headers = {
      ...Object.fromEntries(kept),
      ...entries,
      [COPY.attempts]: attempts,
      [COPY.exchange]: exchange,
      [COPY.routingKey]: routingKey,
    };
    const copy: Envelope = {
      body: this.message.content,
      // The broker refuses a user id that is not the publisher's own.
      properties: { ...this.message.properties, headers, expiration, userId: undefined },
    };
    const route = {
      exchange: '',
      routingKey: queue.name,
      mandatory: true,
      confirmTimeout: COPY_TIMEOUT,
    };
    // The queue is declared only if it is missing: one that exists may have other arguments.
    await client.publish(route, copy).catch(async (error: unknown) => {
      if (!(error instanceof AmqpReturnedError)) throw error;
      await client.declare(topologyOption.parse({ queues: [queue] }));
      await client.publish(route, copy);
    });
    this.acknowledge();
  }
}
