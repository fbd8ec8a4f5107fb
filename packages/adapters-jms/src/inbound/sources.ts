import {
  type Delivery,
  type DeliveryOutcome,
  type Source,
  type SourceContext,
  sourceType,
} from '@millrace/core';
import {
  type Arrival,
  BrokerDelivery,
  DEFAULT_PREFETCH,
  Subscriptions,
} from '@millrace/stomp-client';
import { type Consuming, consumingOptions, contentReader, interestOf } from './options.js';

export const messageDrivenAdapter = sourceType({
  name: 'jms:message-driven-channel-adapter',
  schema: consumingOptions,
  concurrency: 1,
  maxUnsettled: DEFAULT_PREFETCH,
  create(options, context) {
    const contentOf = contentReader(options);
    const deliver = (arrival: Arrival): Promise<DeliveryOutcome> =>
      context.intake.deliver(new BrokerDelivery(arrival, contentOf(arrival.frame), options));
    return new Subscriptions(interestOf(options), context, deliver).start();
  },
});

/** ActiveMQ remembers each acknowledgement of a transaction, and searches them all at each commit. */
const COMMITS_PER_SESSION = 1000;

/** STOMP cannot ask for a message, so those that the broker has sent ahead wait here. */
class PolledSource implements Source {
  readonly subscriptions: Subscriptions;
  readonly #contentOf: ReturnType<typeof contentReader>;
  readonly #waiting: Arrival[] = [];
  readonly #handedOut = new Set<Arrival>();
  #commits = 0;

  constructor(
    private readonly options: Consuming,
    private readonly context: SourceContext,
  ) {
    this.#contentOf = contentReader(options);
    // The prefetch bounds what waits.
    this.subscriptions = new Subscriptions(interestOf(options), context, (arrival) => {
      if (this.#waiting[0]?.comesAgain) this.#waiting.length = 0;
      return Promise.resolve(this.#waiting.push(arrival));
    });
  }

  async poll(): Promise<Delivery | undefined> {
    if (this.#commits >= COMMITS_PER_SESSION && this.#isAtRest()) {
      this.#commits = 0;
      await this.subscriptions.renew();
    }
    let arrival = this.#waiting.shift();
    while (arrival?.comesAgain) arrival = this.#waiting.shift();
    return arrival && this.#deliveryOf(arrival);
  }

  stop(): Promise<void> {
    return this.subscriptions.stop();
  }

  #deliveryOf(arrival: Arrival): Delivery {
    const { options, context } = this;
    const delivery = new BrokerDelivery(arrival, this.#contentOf(arrival.frame), options);
    const beforeCommit = (): void => {
      const transaction = context.transaction(options.connection);
      if (!transaction?.hasSends || !(arrival.isHeld || arrival.comesAgain)) return;
      transaction.acknowledge(arrival);
      if (arrival.origin.keepsMessages) this.#commits++;
    };
    this.#forgetSettled();
    this.#handedOut.add(arrival);
    return Object.assign(delivery, { beforeCommit });
  }

  #isAtRest(): boolean {
    this.#forgetSettled();
    return this.#handedOut.size === 0;
  }

  #forgetSettled(): void {
    for (const arrival of this.#handedOut) if (arrival.isSettled) this.#handedOut.delete(arrival);
  }
}

export const polledAdapter = sourceType({
  name: 'jms:inbound-adapter',
  schema: consumingOptions,
  polled: 'single',
  maxUnsettled: DEFAULT_PREFETCH,
  async create(options, context) {
    const source = new PolledSource(options, context);
    await source.subscriptions.start();
    return source;
  },
});
