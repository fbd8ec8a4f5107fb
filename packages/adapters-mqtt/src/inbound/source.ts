import {
  type Delivery,
  type DeliveryOutcome,
  describeError,
  type Lease,
  sleep,
  type Source,
  type SourceContext,
  sourceType,
} from '@millrace/core';
import { brokerOf } from '../broker/connection.js';
import { type Publisher, publishing } from '../outbound/publisher.js';
import { contentReader } from './content.js';
import type { Arrival } from './inbox.js';
import { type InboundOptions, inboundOptions } from './options.js';
import { park } from './parking.js';
import { Session } from './session.js';

const PAUSE_AFTER_FAILED_PARKING = 5000;

const ignore = (): undefined => undefined;

class Subscriber implements Source {
  readonly #contentOf;
  #deadLetters: Lease<Publisher> | undefined;
  #isWaiting = false;

  constructor(
    private readonly session: Session,
    private readonly options: InboundOptions,
    private readonly context: SourceContext,
  ) {
    this.#contentOf = contentReader(options);
  }

  async start(): Promise<void> {
    const { session, options, context } = this;
    const { id, intake, logger } = context;
    if (options.deadLetterTopic)
      this.#deadLetters = await context.connect(publishing(session.broker));
    const lease = await context.connect(session);
    const subscribe = (): Promise<void> => {
      const { topics, qos, deadLetterTopic } = options;
      session.subscriptions.owner = { context, deadLetterTopic };
      session.subscriptions.declare(
        new Map(topics.map((topic, at) => [topic, qos[at] ?? qos[0] ?? 1])),
      );
      return lease.keep((client) => session.subscriptions.applyTo(client));
    };
    // The topics stay those of the flow that this one replaces, until it has taken over.
    if (session.users === 0) await subscribe();
    else
      void intake
        .ready()
        .then((isLive) => (isLive ? subscribe() : undefined))
        .catch((error: unknown) =>
          logger.error({}, `[${id}] It cannot subscribe: ${describeError(error)}`),
        );
    session.users++;
    session.inbox.listeners.add(this.#feed);
    this.#feed();
  }

  async stop(): Promise<void> {
    const { session, context } = this;
    session.inbox.listeners.delete(this.#feed);
    if (--session.users > 0) return;
    if (this.options.unsubscribeOnStop) await session.subscriptions.suspend();
    const lost = session.inbox.remove(() => true).filter((arrival) => !this.#isKept(arrival));
    if (lost.length > 0)
      context.logger.warn(
        {},
        `[${context.id}] It stopped with ${lost.length} messages that the broker does not keep.`,
      );
  }

  readonly #feed = (): void => {
    const { intake } = this.context;
    const { inbox } = this.session;
    for (let arrival; intake.hasRoom && (arrival = inbox.take());) this.#deliver(arrival);
    if (inbox.size === 0 || this.#isWaiting || intake.signal.aborted) return;
    this.#isWaiting = true;
    void intake.ready().then(() => {
      this.#isWaiting = false;
      this.#feed();
    });
  };

  #isKept({ packet }: Arrival): boolean {
    return packet.qos > 0 && !this.session.identity.isClean;
  }

  #deliver(arrival: Arrival): void {
    const [lease, topic] = [this.#deadLetters, this.options.deadLetterTopic];
    const delivery: Delivery = this.#contentOf(arrival.packet);
    // With a way back to its origin, an unfinished message is not parked at a stop.
    if (this.#isKept(arrival)) delivery.release = ignore;
    if (lease && topic)
      delivery.park = (...failure) => park(lease, topic, arrival.packet, ...failure);
    void this.context.intake.deliver(delivery).then((outcome) => this.#conclude(arrival, outcome));
  }

  /** MQTT cannot refuse a message, and one that stays unacknowledged holds up all behind it. */
  #conclude(arrival: Arrival, outcome: DeliveryOutcome): void {
    if (outcome === 'released') void this.#tryAgainLater(arrival);
    else this.session.inbox.acknowledge(arrival);
  }

  async #tryAgainLater(arrival: Arrival): Promise<void> {
    const { clock, intake } = this.context;
    await sleep(clock, PAUSE_AFTER_FAILED_PARKING, intake.signal);
    const comesAgain = arrival.client.failure && this.#isKept(arrival);
    if (!comesAgain) this.session.inbox.giveBack(arrival);
  }
}

export const inboundAdapter = sourceType({
  name: 'mqtt:inbound-adapter',
  schema: inboundOptions,
  concurrency: 1,
  maxUnsettled: 250,
  async create(options, context) {
    const broker = brokerOf(options.connection);
    const { clientId = broker.clientId } = options;
    const { cleanSession: isClean = clientId === undefined } = broker;
    if (isClean && !broker.cleanSession && options.qos.some((qos) => qos > 0)) {
      const advice = 'Set a clientId to have them kept, or cleanSession: true to accept that.';
      context.logger.warn(
        {},
        `[${context.id}] The broker keeps no messages while this source is away. ${advice}`,
      );
    }
    const session = Session.of(
      broker,
      { clientId, isClean, window: context.intake.capacity },
      context,
    );
    const subscriber = new Subscriber(session, options, context);
    await subscriber.start();
    session.retainIn(context);
    return subscriber;
  },
});
