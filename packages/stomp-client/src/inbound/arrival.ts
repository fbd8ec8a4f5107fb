import { ConnectionError, ContentError, type MessagingError } from '@millrace/core';
import type { StompClient } from '../broker/client.js';
import type { Session } from '../broker/session.js';
import { type Envelope, type Frame, isText } from '../frames/frame.js';

const MAX_ERROR_TEXT = 1500;

/** These belong to one delivery, would have the copy expire, or would have RabbitMQ refuse it. */
const NOT_COPIED =
  /^(message-id|subscription|ack|redelivered|transaction|expires|expiration|user-id|B?CC|durable|auto-delete|exclusive|x-(message-ttl|expires|overflow|(max|queue|dead-letter)-.*))$/;

/** The subscription that a message came through. */
export interface Origin {
  readonly client: StompClient;
  readonly session: Session;
  readonly destination: string;
  /** Whether the broker is known to deliver again what it takes back, as a plain topic does not. */
  readonly keepsMessages: boolean;
}

/** `/topic/prices.*` has `/queue/DLQ.prices._`. A suffix could match the wildcard. */
function deadLetterQueueOf(destination: string): string {
  const name = destination.replace(/^\/[^/]*\//, '').replaceAll('/', '.');
  return `/queue/DLQ.${name.replace(/[^\p{L}\p{N}.-]/gu, '_')}`;
}

/** A message that a broker has delivered, and the ways to be done with it. */
export class Arrival {
  #isAcknowledged = false;

  constructor(
    readonly origin: Origin,
    readonly frame: Frame,
  ) {}

  /** Whether the message is still ours, and has not gone back to the broker with its session. */
  get isHeld(): boolean {
    return this.origin.session.isOpen;
  }

  /** Whether the broker has taken it back, and will deliver it again. */
  get comesAgain(): boolean {
    return !this.isHeld && this.origin.keepsMessages;
  }

  get isSettled(): boolean {
    return this.#isAcknowledged || !this.isHeld;
  }

  /** For what STOMP cannot carry, ActiveMQ sends no body, a picture of one, or a garbled map. */
  get isComplete(): boolean {
    const { body, headers, oversize } = this.frame;
    if (oversize) return false;
    if (!this.origin.client.isActiveMq || !isText(this.frame)) return true;
    if (headers.transformation === 'jms-map-xml' && body.includes('\ufffd')) return false;
    return body.length > 0 && !headers.transformation?.startsWith('jms-object');
  }

  acknowledge(): void {
    const id = this.frame.headers.ack;
    if (id !== undefined && !this.#isAcknowledged) this.origin.session.tell('ACK', { id });
    this.#isAcknowledged = true;
  }

  /** A transaction has acknowledged it. */
  markAcknowledged(): void {
    this.#isAcknowledged = true;
  }

  /** Moves the message to a dead-letter queue, as it came, with its error. */
  async park(queue: string | undefined, error: MessagingError, attempts: number): Promise<void> {
    const { client, destination } = this.origin;
    if (!this.isHeld)
      throw new ConnectionError('Its connection has ended, so the broker has taken it back.');
    if (!this.#canBeCopied && this.#brokerCanPark) return this.#leaveToBroker();
    try {
      await client.send(this.#copy(queue ?? deadLetterQueueOf(destination), error, attempts));
    } catch (cause) {
      if (cause instanceof ContentError && this.#brokerCanPark) return this.#leaveToBroker();
      throw cause;
    }
    this.acknowledge();
  }

  /** ActiveMQ writes the bytes in a map message, but does not read them. */
  get #canBeCopied(): boolean {
    const { headers, body } = this.frame;
    const isMap = headers.transformation === 'jms-map-xml';
    return this.isComplete && !(isMap && body.includes('<byte-array'));
  }

  /** By default, it drops a poison message of any other kind. */
  get #brokerCanPark(): boolean {
    const { client, destination } = this.origin;
    const isPersistent = this.frame.headers.persistent === 'true';
    return client.isActiveMq && isPersistent && destination.startsWith('/queue/');
  }

  async #leaveToBroker(): Promise<void> {
    await this.origin.session.request('NACK', { id: this.frame.headers.ack });
    this.#isAcknowledged = true;
  }

  #copy(destination: string, error: MessagingError, attempts: number): Envelope {
    const { headers, body, oversize } = this.frame;
    if (oversize) throw oversize;
    const kept = Object.entries(headers).filter(([name]) => !NOT_COPIED.test(name));
    const isMap = headers.transformation === 'jms-map-xml' && body.length > 0;
    return {
      body,
      headers: {
        ...Object.fromEntries(kept),
        destination,
        persistent: 'true',
        transformation: isMap ? headers.transformation : undefined,
        millrace_error_code: error.code,
        millrace_error_message: error.message.slice(0, MAX_ERROR_TEXT).replaceAll('\0', ' '),
        millrace_original_destination: headers.destination,
        millrace_attempts: String(attempts),
      },
    };
  }
}
