import type { StompClient } from '../broker/client.js';
import type { Session } from '../broker/session.js';
import type { FrameHeaders } from '../frames/frame.js';
import { Arrival } from './arrival.js';

/** How far a broker may exceed the prefetch before its socket is no longer read. */
const OVERRUN = 1000;

/** How to subscribe to a destination. */
export interface Terms {
  readonly prefetch: number;
  readonly clientId?: string | undefined;
  /** Further headers of the `SUBSCRIBE` frame. */
  readonly headers?: FrameHeaders | undefined;
}

/** Whether the broker is known to deliver again what such a subscription does not acknowledge. */
export function keepsMessages(destination: string, headers: Terms['headers']): boolean {
  const isDurable = headers?.['activemq.subscriptionName'] !== undefined;
  return /^\/(amq\/)?queue\//.test(destination) || isDurable;
}

/**
 * One subscription, on a session of its own. Closing that is the only way to give messages back
 * that all brokers agree on: ActiveMQ takes a `NACK` for poison, and RabbitMQ keeps them assigned
 * after an `UNSUBSCRIBE`.
 */
export class Consumer {
  readonly #unsettled = new Set<Arrival>();
  #drained: (() => void) | undefined;

  private constructor(
    readonly client: StompClient,
    readonly session: Session,
    readonly destination: string,
    private readonly prefetch: number,
    readonly keepsMessages: boolean,
  ) {}

  static async open(
    client: StompClient,
    destination: string,
    { prefetch, clientId, headers }: Terms,
    receive: (arrival: Arrival) => Promise<unknown>,
  ): Promise<Consumer> {
    const session = await client.session({ clientId });
    const isKept = keepsMessages(destination, headers);
    const consumer = new Consumer(client, session, destination, prefetch, isKept);
    // RabbitMQ has 16 bits for it.
    const limit = String(Math.min(prefetch, 65_535));
    const subscription = {
      ...headers,
      id: headers?.id ?? session.newId(),
      destination,
      ack: 'client-individual',
      [client.isActiveMq ? 'activemq.prefetchSize' : 'prefetch-count']: limit,
    };
    try {
      await session.subscribe(subscription, (frame) => {
        if (!consumer.#drained) consumer.#follow(new Arrival(consumer, frame), receive);
      });
    } catch (error) {
      await session.close();
      throw error;
    }
    return consumer;
  }

  /** Takes no more messages, waits for those that were taken, and closes. */
  async retire(): Promise<void> {
    await new Promise<void>((resolve) => {
      this.#drained = resolve;
      if (this.#unsettled.size === 0) resolve();
      void this.session.ended.then(() => resolve());
    });
    await this.session.close();
  }

  #follow(arrival: Arrival, receive: (arrival: Arrival) => Promise<unknown>): void {
    const unsettled = this.#unsettled.add(arrival);
    if (unsettled.size > this.prefetch + OVERRUN) this.session.setPaused(true);
    void receive(arrival).then(() => {
      unsettled.delete(arrival);
      if (unsettled.size <= this.prefetch) this.session.setPaused(false);
      if (unsettled.size === 0) this.#drained?.();
    });
  }
}
