import { randomUUID } from 'node:crypto';
import {
  type Clock,
  ConnectionError,
  ContentError,
  describeError,
  ReplyTimeoutError,
} from '@millrace/core';
import type * as amqp from 'amqplib';
import { AmqpNotConfirmedError, AmqpReturnedError, type ReturnDetails } from '../errors.js';

/** Tells which publication a returned message was, since nothing else about one need be unique. */
export const PUBLICATION_HEADER = 'x-millrace-publication';

const DIRECT_REPLY_TO = 'amq.rabbitmq.reply-to';

/** A message as it goes to the broker. */
export interface Envelope {
  readonly body: Buffer;
  readonly properties: Omit<amqp.Options.Publish, 'headers'> & {
    headers: Record<string, unknown>;
  };
}

/** Where a message goes, and how long its sender waits for the broker. */
export interface Route {
  readonly exchange: string;
  readonly routingKey: string;
  readonly mandatory: boolean;
  readonly confirmTimeout: number;
}

export const isDirectReplyTo = (address: string): boolean => address.startsWith(DIRECT_REPLY_TO);

/** A channel on which each publication settles with the broker's word on it. */
export class ConfirmChannel {
  readonly #returned = new Map<unknown, ReturnDetails>();
  readonly #callers = new Map<unknown, (reply: amqp.Message | Error) => void>();
  #listening: Promise<unknown> | undefined;
  #published = 0;
  #overdue = 0;
  #fault: unknown;

  constructor(
    private readonly channel: amqp.ConfirmChannel,
    private readonly clock: Clock,
    /** Why the broker has stopped reading from publishers, if it has. */
    private readonly blockedBy: () => string | undefined,
  ) {
    channel.on('error', (error) => (this.#fault = error));
    channel.on('return', ({ fields, properties }) => {
      this.#returned.set(properties.headers?.[PUBLICATION_HEADER], fields as never);
    });
    channel.on('close', () => {
      const reason = `The reply can no longer arrive: ${this.#whyClosed}`;
      for (const answer of this.#callers.values()) answer(new ConnectionError(reason));
    });
  }

  /** Resolves once the broker has taken responsibility for the message. */
  publish(route: Route, { body, properties }: Envelope): Promise<void> {
    const { exchange, routingKey, mandatory, confirmTimeout } = route;
    // More messages would only pile up in memory behind those that the broker is not reading.
    if (this.#overdue > 0) return Promise.reject(this.#silence('Earlier messages are unconfirmed'));
    const number = ++this.#published;
    properties.mandatory = mandatory;
    if (mandatory) properties.headers[PUBLICATION_HEADER] = number;
    return new Promise((resolve, reject) => {
      let isOverdue = false;
      const timer = this.clock.schedule(confirmTimeout, () => {
        isOverdue = true;
        this.#overdue++;
        reject(this.#silence(`The broker did not confirm the message in ${confirmTimeout} ms`));
      });
      const confirmed = (refusal: Error | null): void => {
        const returned = this.#returned.get(number);
        timer.cancel();
        if (isOverdue) this.#overdue--;
        if (returned) this.#returned.delete(number);
        if (returned) reject(new AmqpReturnedError(returned));
        else if (refusal) reject(this.#refusal(refusal));
        else resolve();
      };
      try {
        this.channel.publish(exchange, routingKey, body, properties, confirmed);
      } catch (cause) {
        timer.cancel();
        reject(this.#unsent(cause as Error));
      }
    });
  }

  /** Publishes a request, and resolves with its reply. RabbitMQ sends that to this very channel. */
  async request(route: Route, envelope: Envelope, timeout: number): Promise<amqp.Message> {
    await (this.#listening ??= this.channel.consume(
      DIRECT_REPLY_TO,
      (reply) => reply && this.#callers.get(reply.properties.correlationId)?.(reply),
      { noAck: true },
    ));
    const correlationId = randomUUID();
    Object.assign(envelope.properties, { correlationId, replyTo: DIRECT_REPLY_TO });
    return new Promise((resolve, reject) => {
      const answer = (reply: amqp.Message | Error): void => {
        timer.cancel();
        this.#callers.delete(correlationId);
        if ('content' in reply) resolve(reply);
        else reject(reply);
      };
      const timer = this.clock.schedule(timeout, () => {
        answer(new ReplyTimeoutError(`No reply to '${route.routingKey}' came in ${timeout} ms.`));
      });
      this.#callers.set(correlationId, answer);
      this.publish(route, envelope).catch(answer);
    });
  }

  get #whyClosed(): string {
    return this.#fault ? describeError(this.#fault) : 'the connection was lost.';
  }

  #refusal(cause: Error): Error {
    const reason =
      cause.message === 'message nacked'
        ? 'The broker refused the message, as it does when a queue is full.'
        : `The broker did not confirm the message: ${this.#whyClosed}`;
    return new AmqpNotConfirmedError(reason, { cause: this.#fault ?? cause });
  }

  #unsent(cause: Error): Error {
    return cause.name === 'IllegalOperationError'
      ? this.#refusal(cause)
      : new ContentError(`The message does not fit AMQP: ${cause.message}`, { cause });
  }

  #silence(what: string): Error {
    const blockedBy = this.blockedBy();
    const why = blockedBy ? `: the broker blocks publishers (${blockedBy})` : '';
    return new AmqpNotConfirmedError(`${what}${why}.`);
  }
}
