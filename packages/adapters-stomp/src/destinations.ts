import { Option, parseOptions } from '@millrace/core';
import type { Subscriptions } from '@millrace/stomp-client';

const followers = new WeakMap<StompDestinations, Set<Subscriptions>>();

const checked = (destination: string): string =>
  parseOptions(Option.name, destination, 'a STOMP destination');

/** Destinations that can change while the adapters that subscribe to them run. */
export class StompDestinations implements Iterable<string> {
  readonly #names: Set<string>;
  readonly #followers = new Set<Subscriptions>();

  constructor(destinations: string[]) {
    this.#names = new Set(destinations.map(checked));
    followers.set(this, this.#followers);
  }

  /** Resolves once the running adapters are subscribed. If one cannot be, none stays so. */
  async addDestination(destination: string): Promise<void> {
    const isNew = !this.#names.has(checked(destination));
    this.#names.add(destination);
    const added = [...this.#followers].map((each) => each.add(destination));
    const ends = await Promise.allSettled(added);
    if (isNew && ends.some(({ status }) => status === 'rejected'))
      await this.removeDestination(destination);
    await Promise.all(added);
  }

  /** Resolves once the messages that were taken from it are settled, and its subscriptions are gone. */
  async removeDestination(destination: string): Promise<void> {
    this.#names.delete(destination);
    await Promise.all([...this.#followers].map((each) => each.remove(destination)));
  }

  [Symbol.iterator](): Iterator<string> {
    return this.#names.values();
  }
}

/** Has an adapter hear of each change, until `signal` aborts. */
export function follow(
  destinations: StompDestinations,
  subscriptions: Subscriptions,
  signal: AbortSignal,
): void {
  followers.get(destinations)?.add(subscriptions);
  signal.addEventListener('abort', () => followers.get(destinations)?.delete(subscriptions));
}
