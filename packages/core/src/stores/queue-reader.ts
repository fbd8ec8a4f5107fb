import type { Lease } from '../connections/connection.js';
import { BusyFlag, type Activity } from '../delivery/activity.js';
import { Fifo } from '../channels/orderings.js';
import type { Message } from '../messages/message.js';
import type { Component } from '../runtime/component.js';
import { logFailure } from '../runtime/logger.js';
import type { Delivery } from '../sources/source.js';
import type { SourceIntake } from '../sources/intake.js';
import type { Timer } from '../time/clock.js';
import type { ClaimedItem, QueueItem, StoreClient } from './store.js';

/** How long a dead process's messages stay out of reach. */
const CLAIM_LIFETIME = 10_000;
const POLL_INTERVAL = 500;
const POLL_INTERVAL_WHEN_WATCHING = 30_000;

export interface QueueReaderOptions {
  readonly queue: string;
  readonly intake: SourceIntake;
  /** How many messages are claimed at once. */
  readonly prefetch: number;
  /** The activity of whoever wants messages pushed to it, or `undefined` if nobody does now. */
  readonly consumer: () => Activity | undefined;
}

/** Works off a queue in a store. A message leaves the queue when its receipt has settled. */
export class QueueReader {
  readonly #claimed = new Set<string>();
  readonly #prefetched = new Fifo<ClaimedItem>();
  #pollInterval = POLL_INTERVAL;
  #nextPoll: Timer | undefined;
  #nextRenewal: Timer | undefined;
  #reading: Promise<void> | undefined;
  #woken = false;
  #listener: (() => void) | undefined;

  private constructor(
    private readonly store: Lease<StoreClient>,
    private readonly component: Component,
    private readonly options: QueueReaderOptions,
  ) {}

  static async open(
    store: Lease<StoreClient>,
    component: Component,
    options: QueueReaderOptions,
  ): Promise<QueueReader> {
    const reader = new QueueReader(store, component, options);
    await store.keep(async ({ queues }, { signal }) => {
      if (queues.watch) reader.#pollInterval = POLL_INTERVAL_WHEN_WATCHING;
      await queues.watch?.(options.queue, reader.wake, signal);
      reader.wake();
    });
    return reader;
  }

  /** Hears of each reason to look at the queue, for readers that `take`. */
  set onWake(listener: () => void) {
    this.#listener = listener;
  }

  encode(message: Message, { priority = 0, availableAt = 0 } = {}): QueueItem {
    return { body: this.component.services.storedForm.encode(message), priority, availableAt };
  }

  async push(item: QueueItem): Promise<void> {
    await (await this.store.get()).queues.push(this.options.queue, [item]);
    this.component.services.ambient.whenCommitted(this.wake);
  }

  async size(): Promise<number> {
    return (await this.store.get()).queues.size(this.options.queue);
  }

  /** Looks at the queue as soon as possible. */
  readonly wake = (): void => {
    this.#listener?.();
    this.#woken = true;
    this.#nextPoll?.cancel();
    const consumer = this.options.consumer();
    if (this.#reading || !consumer || this.options.intake.signal.aborted) return;
    this.#reading = this.component.services.ambient.detached(() =>
      this.#read(new BusyFlag(consumer)),
    );
  };

  /** Claims the next message for a reader that asks, if there is one. */
  async take(limit = 1): Promise<Delivery<Message> | undefined> {
    for (;;) {
      if (this.#prefetched.size === 0) await this.#claim(limit);
      const item = this.#prefetched.next();
      if (!item) return undefined;
      const delivery = await this.#deliveryOf(item);
      if (delivery) return delivery;
    }
  }

  /** Returns how many messages stay unacknowledged. They go back to the queue for others. */
  async stop(): Promise<number> {
    this.#nextPoll?.cancel();
    const left = await this.options.intake.close();
    await this.#giveBack([...this.#claimed]);
    this.#nextRenewal?.cancel();
    return left;
  }

  async #read(busy: BusyFlag): Promise<void> {
    const { intake, consumer, prefetch, queue } = this.options;
    const { clock, logger } = this.component;
    let pause = this.#pollInterval;
    busy.set(true);
    try {
      do {
        this.#woken = false;
        while (consumer() && (intake.hasRoom || (await this.#awaitRoom(busy)))) {
          const delivery = await this.take(prefetch);
          if (!delivery) break;
          if (consumer()) await intake.dispatch(delivery);
          else await delivery.release?.();
        }
        await this.#giveBack(this.#prefetched.drain().map(({ id }) => id));
        if (intake.signal.aborted) return;
        const next = await (await this.store.get()).queues.nextAvailable(queue);
        pause = Math.max(1, Math.min(this.#pollInterval, (next ?? Infinity) - clock.now()));
      } while (this.#woken);
    } catch (error) {
      pause = POLL_INTERVAL;
      if (!intake.signal.aborted) logFailure(logger, `The queue '${queue}' cannot be read`)(error);
    } finally {
      this.#reading = undefined;
      if (consumer() && !intake.signal.aborted) this.#nextPoll = clock.schedule(pause, this.wake);
      busy.set(false);
    }
  }

  /** Room may take new messages to come about, so waiting for it is not being busy. */
  async #awaitRoom(busy: BusyFlag): Promise<boolean> {
    busy.set(false);
    const ready = await this.options.intake.ready();
    busy.set(true);
    return ready;
  }

  async #claim(limit: number): Promise<void> {
    const { queues } = await this.store.get();
    const now = this.component.clock.now();
    for (const item of await queues.claim(this.options.queue, limit, now, now + CLAIM_LIFETIME)) {
      // A claim of ours can run out during an outage, while its work goes on.
      if (!this.#claimed.has(item.id)) this.#prefetched.add(item);
      this.#claimed.add(item.id);
    }
    this.#keepClaims();
  }

  #keepClaims(): void {
    const { clock, logger, signal } = this.component;
    if (this.#nextRenewal || this.#claimed.size === 0 || signal.aborted) return;
    this.#nextRenewal = clock.schedule(CLAIM_LIFETIME / 3, () => {
      void this.#defer([...this.#claimed], clock.now() + CLAIM_LIFETIME)
        .catch(logFailure(logger, `Claims on '${this.options.queue}' were not renewed`))
        .then(() => {
          this.#nextRenewal = undefined;
          this.#keepClaims();
        });
    });
  }

  /** An item that cannot be read is parked as its bytes, and gives no delivery. */
  async #deliveryOf({ id, body }: ClaimedItem): Promise<Delivery<Message> | undefined> {
    const { services, id: origin } = this.component;
    const acknowledge = async (): Promise<void> => {
      try {
        await (await this.store.get()).queues.remove(this.options.queue, [id]);
      } finally {
        this.#claimed.delete(id);
      }
    };
    const park = async (
      parcel: Parameters<typeof services.deadLetters.keepIn>[1],
    ): Promise<void> => {
      this.#claimed.delete(id);
      await services.deadLetters.keepIn((await this.store.get()).deadLetters, parcel);
      await acknowledge();
    };
    try {
      const message = services.storedForm.decodeMessage(body);
      return {
        payload: message,
        acknowledge,
        release: () => this.#giveBack([id]),
        park: (error, attempts) => park({ message, error, origin, attempts }),
      };
    } catch (cause) {
      const message = services.born(Buffer.from(body));
      const error = services.failures.asError(cause, message, origin);
      services.failures.observe(error);
      await park({ message, error, origin, attempts: 1, replayable: false });
      services.publish('parked', { origin, message, error, attempts: 1 });
      return undefined;
    }
  }

  async #giveBack(ids: string[]): Promise<void> {
    const held = ids.filter((id) => this.#claimed.delete(id));
    await this.#defer(held, 0).catch(
      logFailure(this.component.logger, 'Messages were not given back at once'),
    );
  }

  async #defer(ids: string[], until: number): Promise<void> {
    if (ids.length > 0) await (await this.store.get()).queues.defer(this.options.queue, ids, until);
  }
}
