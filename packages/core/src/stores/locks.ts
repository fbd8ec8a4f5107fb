import { z } from 'zod';
import type { Lease } from '../connections/connection.js';
import { LockError } from '../errors/errors.js';
import { Option, parseOptions } from '../graph/option.js';
import type { Services } from '../runtime/services.js';
import { sleep, type Clock, type Timer } from '../time/clock.js';
import type { Duration } from '../time/duration.js';
import { storeOption, type Store, type StoreClient } from './store.js';

/** How a lock is taken. */
export interface LockOptions {
  /** Where the lock lives. The context's store by default. */
  store?: Store;
  /** How long the lock lasts without renewal. 10 s by default. */
  ttl?: Duration;
  /** Whether the lock renews itself at each third of its lifetime. It does by default. */
  autoRenew?: boolean;
  /** How long to wait for a lock that someone else holds. 30 s by default. */
  timeout?: Duration;
}

/** A lock that is held, among all processes that share a store. */
export interface Lock extends AsyncDisposable {
  readonly name: string;
  /** Rises with each holder. A resource that refuses lower tokens is safe from a stale holder. */
  readonly token: number;
  /** Aborts when the lock has run out, was released, or was revoked by its store. */
  readonly signal: AbortSignal;
  /** Starts the lock's lifetime anew. Rejects with a `LockError` if it had run out. */
  renew(): Promise<void>;
  /** Rejects with a `LockError` if the lock had run out, and leaves its new holder alone. */
  release(): Promise<void>;
}

const lockOptions = z.strictObject({
  store: storeOption,
  ttl: Option.period.default(10_000),
  autoRenew: z.boolean().default(true),
  timeout: Option.timeout.default(30_000),
});

type Options = z.output<typeof lockOptions>;

const RETRY_PAUSE = 100;

/** The locks that one context holds. */
export class Locks {
  readonly #held = new Set<Lock>();

  constructor(private readonly services: Services) {}

  /** Resolves to `undefined` if the lock is still someone else's when the timeout has passed. */
  async take(name: string, given: LockOptions): Promise<Lock | undefined> {
    const { clock, connections, settings } = this.services;
    const options = parseOptions(
      lockOptions,
      { store: settings.store, ...given },
      `lock '${name}'`,
    );
    const lease = await connections.lease(options.store);
    const deadline = clock.now() + options.timeout;
    let lock: Lock | undefined;
    try {
      do {
        const { locks } = await lease.get();
        const now = clock.now();
        const token = await locks.acquire(name, now, now + options.ttl);
        if (token === undefined) continue;
        const held = new HeldLock(name, token, now, options, lease, clock, () => {
          this.#held.delete(held);
          return lease.release();
        });
        if (locks.revoked) held.endWith(locks.revoked);
        this.#held.add((lock = held));
      } while (!lock && clock.now() < deadline && (await sleep(clock, RETRY_PAUSE)));
    } finally {
      if (!lock) await lease.release();
    }
    return lock;
  }

  async releaseAll(): Promise<void> {
    await Promise.allSettled([...this.#held].map((lock) => lock.release()));
  }
}

class HeldLock implements Lock {
  readonly #controller = new AbortController();
  #timers: Timer[] = [];
  #released: Promise<void> | undefined;

  constructor(
    readonly name: string,
    readonly token: number,
    since: number,
    private readonly options: Options,
    private readonly lease: Lease<StoreClient>,
    private readonly clock: Clock,
    private readonly forget: () => Promise<void>,
  ) {
    this.#arm(since);
  }

  get signal(): AbortSignal {
    return this.#controller.signal;
  }

  endWith(revoked: AbortSignal): void {
    if (revoked.aborted) this.#end();
    else revoked.addEventListener('abort', () => this.#end(), { signal: this.signal });
  }

  async renew(): Promise<void> {
    if (this.signal.aborted) throw this.#expired();
    const { locks } = await this.lease.get();
    const now = this.clock.now();
    const renewed = await locks.renew(this.name, this.token, now, now + this.options.ttl);
    if (!renewed) this.#end();
    if (this.signal.aborted) throw this.#expired();
    this.#arm(now);
  }

  release(): Promise<void> {
    return (this.#released ??= this.#release().finally(this.forget));
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.release();
  }

  async #release(): Promise<void> {
    const expired = this.signal.aborted;
    this.#end();
    if (expired) throw this.#expired();
    const { locks } = await this.lease.get();
    if (!(await locks.release(this.name, this.token, this.clock.now()))) throw this.#expired();
  }

  #arm(since: number): void {
    const { ttl, autoRenew } = this.options;
    const at = (share: number, task: () => void): Timer =>
      this.clock.schedule(since + ttl * share - this.clock.now(), task);
    // A renewal that fails is tried once more; after that, the expiry tells the holder.
    const renew = (): void => void this.renew().catch(() => undefined);
    for (const timer of this.#timers) timer.cancel();
    this.#timers = [at(1, () => this.#end())];
    if (autoRenew) this.#timers.push(at(1 / 3, renew), at(2 / 3, renew));
  }

  #end(): void {
    for (const timer of this.#timers) timer.cancel();
    this.#controller.abort(this.#expired());
  }

  #expired(): LockError {
    return new LockError(`The lock '${this.name}' had expired, and may be someone else's by now.`);
  }
}
