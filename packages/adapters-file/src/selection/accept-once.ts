import { AsyncResource } from 'node:async_hooks';
import { randomUUID } from 'node:crypto';
import {
  type ComponentContext,
  describeError,
  type MetadataStore,
  type Store,
  type Timer,
} from '@millrace/core';
import { progressStore } from './progress.js';

/** The sole right to work on one version of an item. */
export interface Claim {
  /** The work is done: this version is not accepted again. */
  markSeen(): Promise<void>;
  /** Leaves no trace, so that the item can be claimed again. */
  release(): Promise<void>;
}

/** Where an {@link AcceptOnce} keeps its entries. */
export interface AcceptOnceOptions {
  /** The context's store by default, or else memory. */
  readonly store?: Store | undefined;
  /** Starts each key. By default it is made from the source's id. */
  readonly prefix?: string | undefined;
}

const CLAIMED = 'claimed by ';
const LIFETIME = 10_000;

const heartbeatKey = (owner: string): string => `file-claims:${owner}`;

/**
 * Lets each version of an item through once, among all sources that share a store and a prefix.
 *
 * An item's entry holds the version that was done, or the name of whoever is working on it. That
 * owner has one more entry, which says until when it counts as alive. So one write renews all its
 * claims, and those of a process that died fall to the others.
 */
export class AcceptOnce {
  readonly #owner = randomUUID();
  #claims = 0;
  #heartbeat: Promise<void> | undefined;
  #timer: Timer | undefined;
  #isClosed = false;

  // Bound, so that a renewal is no part of the transaction in which a claim was made.
  readonly #renew = AsyncResource.bind(() => {
    const { id, logger } = this.context;
    this.#heartbeat = undefined;
    if (this.#claims === 0) return;
    this.#beat().catch((error: unknown) => {
      logger.warn({}, `[${id}] Its claims could not be renewed: ${describeError(error)}`);
    });
  });

  private constructor(
    private readonly context: ComponentContext,
    private readonly metadata: MetadataStore,
    private readonly prefix: string,
  ) {}

  static async open(
    context: ComponentContext,
    { store, prefix = `file:${context.id}:` }: AcceptOnceOptions = {},
  ): Promise<AcceptOnce> {
    return new AcceptOnce(context, await progressStore(context, store), prefix);
  }

  /** `busy` means that someone is working on the item, and may yet fail. */
  async claim(item: string, version: string): Promise<Claim | 'seen' | 'busy'> {
    const { metadata } = this;
    const key = this.prefix + item;
    const mine = CLAIMED + this.#owner;
    const found = await metadata.get(key);
    if (found === version) return 'seen';
    if (found?.startsWith(CLAIMED) && (await this.#isAlive(found.slice(CLAIMED.length))))
      return 'busy';

    let isWon = false;
    this.#claims++;
    try {
      await (this.#heartbeat ?? this.#beat());
      isWon =
        found === undefined
          ? (await metadata.putIfAbsent(key, mine)) === undefined
          : await metadata.replace(key, found, mine);
    } finally {
      if (!isWon) this.#claims--;
    }
    if (!isWon) return 'busy';
    const end = (ending: Promise<void>): Promise<void> => ending.finally(() => this.#claims--);
    return {
      markSeen: () => end(metadata.put(key, version)),
      release: () => end(this.#removeIf(key, mine)),
    };
  }

  /** Drops the entry of an item that is gone, so that the store does not grow for ever. */
  forget(item: string, version: string): Promise<void> {
    return this.#removeIf(this.prefix + item, version);
  }

  /** Gives up any claims that are left. */
  async close(): Promise<void> {
    this.#isClosed = true;
    this.#timer?.cancel();
    if (this.#timer) await this.metadata.remove(heartbeatKey(this.#owner));
  }

  async #removeIf(key: string, value: string): Promise<void> {
    if ((await this.metadata.get(key)) === value) await this.metadata.remove(key);
  }

  async #isAlive(owner: string): Promise<boolean> {
    // A source does not ask for what it is working on: it only failed to end this claim.
    if (owner === this.#owner) return false;
    const until = await this.metadata.get(heartbeatKey(owner));
    if (until === undefined) return false;
    if (Number(until) > this.context.clock.now()) return true;
    await this.#removeIf(heartbeatKey(owner), until);
    return false;
  }

  #beat(): Promise<void> {
    const { clock } = this.context;
    this.#timer?.cancel();
    if (this.#isClosed) return Promise.resolve();
    this.#timer = clock.schedule(LIFETIME / 3, this.#renew);
    return (this.#heartbeat = this.metadata
      .put(heartbeatKey(this.#owner), String(clock.now() + LIFETIME))
      .catch((error: unknown) => {
        this.#heartbeat = undefined;
        throw error;
      }));
  }
}
