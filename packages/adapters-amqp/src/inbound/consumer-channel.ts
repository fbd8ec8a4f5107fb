import { ConnectionError, describeError } from '@millrace/core';
import type * as amqp from 'amqplib';
import type { AmqpClient } from '../broker/client.js';
import { closeQuietly } from '../broker/closing.js';
import type { AmqpAcknowledger } from '../messages/headers.js';

const MAX_PREFETCH = 65_535;

/**
 * A channel that messages arrive on, and those of them that are unsettled. When it closes, the
 * broker takes them all back.
 */
export class ConsumerChannel implements AmqpAcknowledger {
  isOpen = true;
  readonly #unsettled = new Map<number, amqp.Message>();
  readonly #acknowledged: amqp.Message[] = [];
  readonly #consumers: string[] = [];
  #isRetired = false;
  #closed: Promise<void> | undefined;

  private constructor(
    readonly client: AmqpClient,
    private readonly channel: amqp.Channel,
    private readonly lost: (cause: unknown) => void,
  ) {
    let fault: unknown = 'its channel was closed';
    channel.on('error', (error) => (fault = error));
    channel.on('close', () => {
      this.isOpen = false;
      this.#unsettled.clear();
      if (!this.#isRetired) lost(fault);
    });
  }

  static async open(
    client: AmqpClient,
    lost: (cause: unknown) => void = () => undefined,
  ): Promise<ConsumerChannel> {
    return new ConsumerChannel(client, await client.channel(), lost);
  }

  /** Declares a queue that is this channel's alone, and gets all that an exchange is sent. */
  async tap(exchange: string): Promise<string> {
    const options = { exclusive: true, autoDelete: true, durable: false };
    const { queue } = await this.channel.assertQueue('', options);
    await this.channel.bindQueue(queue, exchange, '');
    return queue;
  }

  async consume(
    queue: string,
    prefetch: number,
    receive: (message: amqp.Message) => void,
  ): Promise<void> {
    await this.channel.prefetch(Math.min(prefetch, MAX_PREFETCH));
    const consumer = this.channel.consume(queue, (message) => {
      if (message) receive(this.#track(message));
      else this.lost(`the broker cancelled the consumer of '${queue}'`);
    });
    this.#consumers.push((await reading(queue, consumer)).consumerTag);
  }

  async get(queue: string): Promise<amqp.Message | undefined> {
    const message = await reading(queue, this.channel.get(queue));
    return message ? this.#track(message) : undefined;
  }

  async check(queue: string): Promise<void> {
    await reading(queue, this.channel.checkQueue(queue));
  }

  holds(deliveryTag: number): boolean {
    return this.#unsettled.has(deliveryTag);
  }

  basicAck(deliveryTag: number, multiple = false): void {
    this.#settle(deliveryTag, multiple, (message) => {
      if (this.#acknowledged.push(message) === 1)
        process.nextTick(() => this.#sendAcknowledgements());
    });
  }

  basicNack(deliveryTag: number, multiple: boolean, requeue: boolean): void {
    this.#settle(deliveryTag, multiple, (message) => this.channel.reject(message, requeue));
  }

  basicReject(deliveryTag: number, requeue: boolean): void {
    this.basicNack(deliveryTag, false, requeue);
  }

  /** Takes no more messages, and closes once those that it has are settled. */
  retire(): void {
    if (this.#isRetired) return;
    this.#isRetired = true;
    // Should this fail, the channel is closed, and its consumers with it.
    for (const tag of this.#consumers) this.channel.cancel(tag).catch(() => undefined);
    if (this.#unsettled.size === 0) void this.close();
  }

  /** Resolves once the broker has heard of all that was settled. */
  close(): Promise<void> {
    this.#sendAcknowledgements();
    this.#isRetired = true;
    this.isOpen = false;
    this.#unsettled.clear();
    return (this.#closed ??= closeQuietly(this.channel));
  }

  /** One frame stands for all that have no unsettled message before them. */
  #sendAcknowledgements(): void {
    const tagOf = ({ fields }: amqp.Message): number => fields.deliveryTag;
    const messages = this.#acknowledged.splice(0).sort((a, b) => tagOf(a) - tagOf(b));
    const [oldestUnsettled = Infinity] = this.#unsettled.keys();
    const last = messages.findLast((message) => tagOf(message) < oldestUnsettled);
    if (!this.isOpen) return;
    try {
      if (last) this.channel.ack(last, true);
      for (const message of messages)
        if (tagOf(message) > oldestUnsettled) this.channel.ack(message);
    } catch (error) {
      // The channel is closing, and the broker will deliver these again.
      this.lost(error);
    }
  }

  #track(message: amqp.Message): amqp.Message {
    this.#unsettled.set(message.fields.deliveryTag, message);
    return message;
  }

  // The broker closes a channel on which a message is settled twice.
  #settle(deliveryTag: number, multiple: boolean, tell: (message: amqp.Message) => void): void {
    const earlier = multiple ? [...this.#unsettled.keys()].filter((tag) => tag < deliveryTag) : [];
    for (const tag of [...earlier, deliveryTag]) {
      const message = this.#unsettled.get(tag);
      this.#unsettled.delete(tag);
      if (message) tell(message);
    }
    if (this.#isRetired && this.#unsettled.size === 0) void this.close();
  }
}

function reading<T>(queue: string, call: Promise<T>): Promise<T> {
  return call.catch((cause: unknown) => {
    const isMissing = (cause as { code?: unknown }).code === 404;
    const why = isMissing
      ? `it does not exist, or its node is down. To create it, use declare({ queues: ['${queue}'] }).`
      : describeError(cause);
    const code = isMissing ? 'AMQP_QUEUE_MISSING' : undefined;
    throw new ConnectionError(`The queue '${queue}' cannot be read: ${why}`, { cause, code });
  });
}
