import { describeValue } from '@millrace/core';
import { Violation } from './frames.js';

/** What one session has subscribed to. Destinations are matched exactly. */
export class Subscriptions {
  readonly #destinations = new Map<string, string>();

  constructor(private readonly limit: number) {}

  add(id: string, destination: string): void {
    if (this.#destinations.has(id))
      throw new Violation(`There is a subscription with the id ${describeValue(id)} already.`);
    if (this.#destinations.size >= this.limit)
      throw new Violation(
        `The limit of ${this.limit} subscriptions is reached (maxSubscriptions).`,
      );
    this.#destinations.set(id, destination);
  }

  /** Gives the destination, if there was such a subscription. */
  remove(id: string): string | undefined {
    const destination = this.#destinations.get(id);
    this.#destinations.delete(id);
    return destination;
  }

  /** The ids of those to a destination. */
  to(destination: string | undefined): string[] {
    const ids = [];
    for (const [id, each] of this.#destinations) if (each === destination) ids.push(id);
    return ids;
  }
}
