import { z } from 'zod';
import type { Receipt } from '../delivery/receipt.js';
import { attempt, ignore, type Pending } from '../delivery/sink.js';
import { AggregateMessageDeliveryError, MessageDeliveryError } from '../errors/errors.js';
import { attribute, type MessagingError } from '../errors/messaging-error.js';
import { Option } from '../graph/option.js';
import type { Message } from '../messages/message.js';
import { isTaking, type Subscriber, type TransportContext } from './transport.js';

export const dispatchOptions = {
  loadBalancing: z.boolean().default(true),
  failover: z.boolean().default(true),
  maxSubscribers: Option.count.optional(),
};

export function noSubscriber(channel: string, failedMessage: Message): MessageDeliveryError {
  const details = { code: 'NO_SUBSCRIBER', endpointId: channel, failedMessage };
  return new MessageDeliveryError('The channel has no running subscriber.', details);
}

/** Gives each message to one subscriber, in turns, and to the next if that one fails. */
export class Dispatcher {
  #turn = 0;

  constructor(
    private readonly options: { loadBalancing: boolean; failover: boolean },
    private readonly channel: TransportContext,
  ) {}

  readonly dispatch = (message: Message, receipt: Receipt): Pending => {
    const { subscribers } = this.channel;
    const only = subscribers[0];
    if (!only) throw noSubscriber(this.channel.id, message);
    if (subscribers.length === 1) return only.sink(message, receipt);

    // A paused subscriber makes its senders wait, so it is chosen only if all are paused.
    const willing = subscribers.some(isTaking) ? subscribers.filter(isTaking) : subscribers;
    const first = this.options.loadBalancing ? this.#turn++ % willing.length : 0;
    const ranked = [...willing.slice(first), ...willing.slice(0, first)];
    return this.#offer(this.options.failover ? ranked : ranked.slice(0, 1), message, receipt, []);
  };

  #offer(
    ranked: Subscriber[],
    message: Message,
    receipt: Receipt,
    errors: MessagingError[],
  ): Pending {
    const subscriber = ranked[errors.length];
    if (!subscriber) throw this.#allFailed(errors, message);
    return attempt(
      () => subscriber.sink(message, receipt),
      ignore,
      (error) => {
        const failure = attribute(error, MessageDeliveryError, subscriber.id, message);
        return this.#offer(ranked, message, receipt, [...errors, failure]);
      },
    );
  }

  #allFailed(errors: MessagingError[], failedMessage: Message): MessagingError {
    const [first] = errors;
    if (first && errors.length === 1) return first;
    const reasons = errors.map((error) => error.message).join('; ');
    return new AggregateMessageDeliveryError(`Every subscriber failed: ${reasons}`, errors, {
      endpointId: this.channel.id,
      failedMessage,
      permanent: errors.every((error) => error.permanent),
    });
  }
}
