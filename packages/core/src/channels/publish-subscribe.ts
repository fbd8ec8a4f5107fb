import { z } from 'zod';
import type { Receipt } from '../delivery/receipt.js';
import { attempt, inTurn, type Pending, type Sink } from '../delivery/sink.js';
import { MessageDeliveryError } from '../errors/errors.js';
import { Option } from '../graph/option.js';
import type { Message } from '../messages/message.js';
import { numberedCopies } from '../messages/sequence.js';
import { logFailure } from '../runtime/logger.js';
import { BufferedTransport, pool } from './buffered-transport.js';
import { channelType, DEFAULT_CAPACITY } from './channel-types.js';
import type { Subscriber, Transport, TransportContext } from './transport.js';

const schema = z.object({
  applySequence: z.boolean().default(false),
  ignoreFailures: z.boolean().default(false),
  minSubscribers: z.number().int().nonnegative().default(0),
  maxSubscribers: Option.count.optional(),
  /** With it, each delivery is a hand-off. */
  concurrency: Option.count.optional(),
});

type Options = z.output<typeof schema>;

class Broadcast implements Transport {
  /** For each subscriber with work, its own buffer: a slow one does not hold up the others. */
  readonly #handOffs = new Map<Subscriber, BufferedTransport>();

  constructor(
    private readonly options: Options,
    private readonly channel: TransportContext,
  ) {}

  send(message: Message, receipt: Receipt, timeout: number): Pending {
    const { applySequence, ignoreFailures, minSubscribers } = this.options;
    const { subscribers, services, id } = this.channel;
    const copy = applySequence
      ? numberedCopies(services, message, subscribers.length)
      : () => message;
    let delivered = 0;
    const count = (): undefined => void delivered++;
    const failed = (error: unknown): undefined => {
      if (!ignoreFailures) throw error;
      logFailure(services.logger, `A subscriber of '${id}' failed`)(error);
    };
    const check = (): undefined => {
      if (delivered >= minSubscribers) return;
      const reason = `${delivered} subscribers took the message, and the channel needs ${minSubscribers}.`;
      throw new MessageDeliveryError(reason, { endpointId: id, failedMessage: message });
    };
    if (subscribers.length === 0) receipt.tally.endedAt = id;
    if (subscribers.length > 1) receipt.pin();
    const pending = inTurn(subscribers, (subscriber, index) =>
      attempt(() => this.#sinkOf(subscriber, timeout)(copy(index), receipt), count, failed),
    );
    return pending ? pending.then(check) : check();
  }

  changed(): void {
    for (const [subscriber, buffer] of this.#handOffs) {
      buffer.changed();
      if (!this.channel.subscribers.includes(subscriber)) this.#handOffs.delete(subscriber);
    }
  }

  #sinkOf(subscriber: Subscriber, timeout: number): Sink {
    const { concurrency } = this.options;
    if (concurrency === undefined) return subscriber.sink;
    const buffer = this.#handOffs.get(subscriber) ?? this.#handOff(subscriber, concurrency);
    this.#handOffs.set(subscriber, buffer);
    return (message, receipt) => buffer.send(message, receipt, timeout);
  }

  /** It keeps its subscriber even after that has left, so that no accepted copy is stranded. */
  #handOff(subscriber: Subscriber, concurrency: number): BufferedTransport {
    const view = this.channel.restrictedTo({ ...subscriber, gate: undefined });
    return new BufferedTransport(view, pool(view, concurrency, subscriber.sink), {
      capacity: DEFAULT_CAPACITY,
    });
  }
}

export const publishSubscribe = channelType({
  name: 'publish-subscribe',
  delivery: 'broadcast',
  schema,
  create: (options, channel) => new Broadcast(options, channel),
});
