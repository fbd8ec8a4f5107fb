import type { Pending } from '../delivery/sink.js';
import { MessageDeliveryError } from '../errors/errors.js';
import type { Message } from '../messages/message.js';
import type { Clock } from '../time/clock.js';
import type { Ordering, Queued } from './orderings.js';

interface BlockedSend {
  readonly entry: Queued;
  readonly accept: () => void;
  readonly refuse: (error: unknown) => void;
}

export function channelFull(
  name: string,
  timeout: number,
  failedMessage: Message,
): MessageDeliveryError {
  const details = { code: 'CHANNEL_FULL', endpointId: name, failedMessage };
  return new MessageDeliveryError(`The channel had no room within ${timeout} ms.`, details);
}

/** Holds up to `capacity` messages, and makes further senders wait in line. */
export class BoundedBuffer {
  readonly #blocked = new Set<BlockedSend>();

  constructor(
    private readonly name: string,
    private readonly capacity: number,
    private readonly ordering: Ordering,
    private readonly clock: Clock,
  ) {}

  get size(): number {
    return this.ordering.size;
  }

  /** Including the messages whose senders wait for room. */
  get waiting(): number {
    return this.ordering.size + this.#blocked.size;
  }

  /** Takes over the entry's receipt. `offered` runs once the entry can be had from `next`. */
  add(entry: Queued, timeout: number, offered: () => void): Pending {
    if (this.#blocked.size === 0 && this.size < this.capacity) {
      this.#enter(entry);
      offered();
      return undefined;
    }
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        this.#blocked.delete(send);
        timer?.cancel();
      };
      const send: BlockedSend = {
        entry,
        accept: () => (leave(), resolve()),
        refuse: (error) => (leave(), reject(error)),
      };
      const giveUp = (): void => {
        send.refuse(channelFull(this.name, timeout, entry.message));
        entry.receipt.done();
        offered();
      };
      const timer = timeout > 0 ? this.clock.schedule(timeout, giveUp) : undefined;
      this.#blocked.add(send);
      // A rendezvous has no room, but a receiver may be waiting.
      offered();
      if (timeout <= 0 && this.#blocked.has(send)) giveUp();
    });
  }

  next(): Queued | undefined {
    if (this.capacity === 0) this.#admit(1);
    const entry = this.ordering.next();
    if (entry && this.#blocked.size > 0) this.#admit(this.capacity);
    return entry;
  }

  remove(keep: (message: Message) => boolean, andSenders: boolean): Queued[] {
    if (andSenders) this.#admit(Infinity);
    const all = this.ordering.drain();
    const removed = new Set<Queued>();
    try {
      for (const entry of all) if (!keep(entry.message)) removed.add(entry);
    } catch (error) {
      removed.clear();
      throw error;
    } finally {
      for (const entry of all) if (!removed.has(entry)) this.ordering.add(entry);
      this.#admit(this.capacity);
    }
    return [...removed];
  }

  /** Fails the senders that wait for room. */
  turnAway(error: (message: Message) => unknown): void {
    for (const { entry, refuse } of this.#blocked) {
      refuse(error(entry.message));
      entry.receipt.done();
    }
  }

  #admit(upTo: number): void {
    for (const send of this.#blocked) {
      if (this.size >= upTo) return;
      try {
        this.#enter(send.entry);
        send.accept();
      } catch (error) {
        send.refuse(error);
      }
    }
  }

  // A user's comparator may throw.
  #enter(entry: Queued): void {
    try {
      this.ordering.add(entry);
    } catch (error) {
      entry.receipt.done();
      throw error;
    }
  }
}
