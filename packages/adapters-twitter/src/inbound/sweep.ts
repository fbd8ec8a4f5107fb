import { MessagingError } from '@millrace/core';
import type { Item, Page } from '../api/items.js';

/** An item of a timeline, with the users that its page names. */
export interface Entry {
  readonly id: bigint;
  readonly item: Item;
  readonly users: Page['users'];
}

/**
 * One reading of a timeline, back to an id. Pages come newest first, so nothing can be emitted before
 * the last. A sweep that a rate limit interrupts goes on where it was.
 */
export class Sweep {
  /** Newest first. */
  #entries: Entry[] = [];
  #token: string | undefined;
  readonly #tokens = new Set<string>();
  /** Whether newer entries were let go for lack of room. The next sweep reads them again. */
  isPartial = false;

  constructor(
    /** Without it, the sweep reads only the newest page that has any items. */
    readonly since: bigint | undefined,
    private readonly maxBuffered: number,
  ) {}

  /** Resolves with the entries, newest first. */
  async run(fetchPage: (token: string | undefined) => Promise<Page>): Promise<Entry[]> {
    for (;;) {
      const { items, users, nextToken } = await fetchPage(this.#token);
      const { since } = this;
      const fresh = items
        .map((item) => ({ id: BigInt(item.id), item, users }))
        .filter(({ id }) => id > (since ?? 0n));
      this.#keep(fresh);
      const hasEnough = since === undefined ? items.length > 0 : fresh.length < items.length;
      if (hasEnough || nextToken === undefined) return this.#entries;
      if (this.#tokens.has(nextToken))
        throw new MessagingError('X gave the same page twice, so the timeline has no end.');
      this.#tokens.add((this.#token = nextToken));
    }
  }

  #keep(fresh: Entry[]): void {
    const all = [...this.#entries, ...fresh].sort((a, b) => Number(b.id - a.id));
    this.isPartial ||= all.length > this.maxBuffered;
    this.#entries = all.slice(-this.maxBuffered);
  }
}
