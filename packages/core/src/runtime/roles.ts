import type { OwnedLease } from '../connections/connections.js';
import { DestinationResolutionError, LifecycleError } from '../errors/errors.js';
import type { Lock, Locks } from '../stores/locks.js';
import type { Store } from '../stores/store.js';
import { sleep } from '../time/clock.js';
import { toMillis, type Duration } from '../time/duration.js';
import type { Endpoint } from './endpoint.js';
import { logFailure } from './logger.js';
import { suggest } from './near-names.js';
import type { Services } from './services.js';

/** How instances elect the one that runs a role. */
export interface ElectionOptions {
  /** Shared by the instances. The context's store by default. */
  store?: Store;
  /** How long the role is vacant at most after its leader has died. 10 s by default. */
  ttl?: Duration;
}

/** One instance's part in an election. */
export interface Candidacy extends AsyncDisposable {
  readonly isLeader: boolean;
  /** The fencing token of the current term, while this instance leads. */
  readonly token: number | undefined;
  /** Stops the role, and leaves the election. */
  resign(): Promise<void>;
}

/** Starts and stops the endpoints that share a role. */
export interface RoleController {
  start(role: string): Promise<void>;
  stop(role: string): Promise<void>;
  /** Whether all of its endpoints are running. */
  isRunning(role: string): boolean;
  /** Runs the role only while this instance is its leader. Its endpoints need `autoStartup(false)`. */
  elect(role: string, options?: ElectionOptions): Candidacy;
}

export class Roles implements RoleController {
  readonly #campaigns = new Map<AbortController, Promise<void>>();
  #contextStopping = false;

  constructor(
    private readonly services: Services,
    private readonly locks: Locks,
  ) {}

  async start(role: string): Promise<void> {
    for (const endpoint of this.#members(role)) await endpoint.start();
  }

  async stop(role: string): Promise<void> {
    for (const endpoint of this.#members(role).reverse()) await endpoint.stop();
  }

  isRunning(role: string): boolean {
    return this.#members(role).every(({ running }) => running);
  }

  elect(
    role: string,
    { store = this.services.settings.store, ttl = '10s' }: ElectionOptions = {},
  ): Candidacy {
    const eager = this.#members(role).find(({ startsWithFlow }) => startsWithFlow);
    if (eager)
      throw new LifecycleError(
        `It needs autoStartup(false), or it would run without leading '${role}'.`,
        { endpointId: eager.id },
      );
    if (!store)
      throw new LifecycleError(
        `Electing a leader for '${role}' needs a store: its own, or the context's.`,
      );
    const controller = new AbortController();
    const term: { lock?: Lock | undefined } = {};
    const campaign = this.#campaign(role, store, toMillis(ttl), term, controller.signal);
    this.#campaigns.set(controller, campaign);
    const resign = async (): Promise<void> => {
      controller.abort();
      await campaign;
      this.#campaigns.delete(controller);
    };
    return {
      get isLeader() {
        return term.lock?.signal.aborted === false;
      },
      get token() {
        return this.isLeader ? term.lock?.token : undefined;
      },
      resign,
      [Symbol.asyncDispose]: resign,
    };
  }

  /** The context is stopping: it keeps what it leads until it has drained, and wins nothing more. */
  halt(): void {
    this.#contextStopping = true;
  }

  async resign(): Promise<void> {
    for (const controller of this.#campaigns.keys()) controller.abort();
    await Promise.all(this.#campaigns.values());
    this.#campaigns.clear();
    this.#contextStopping = false;
  }

  async #campaign(
    role: string,
    store: Store,
    ttl: number,
    term: { lock?: Lock | undefined },
    signal: AbortSignal,
  ): Promise<void> {
    const { clock, logger, connections } = this.services;
    // Held throughout, so that the store is not opened anew for each attempt.
    let lease: OwnedLease<unknown> | undefined;
    do {
      if (this.#contextStopping || !this.#members(role, false).some(({ flow }) => flow.live))
        continue;
      try {
        lease ??= await connections.lease(store);
        term.lock = await this.locks.take(`leader:${role}`, { store, ttl, timeout: 0 });
        if (term.lock) await this.#lead(role, term.lock, signal);
      } catch (error) {
        logFailure(logger, `The election for '${role}' failed, and goes on`)(error);
      }
    } while (await sleep(clock, Math.min(1000, ttl / 4), signal));
    await lease?.release();
  }

  async #lead(role: string, lock: Lock, resigned: AbortSignal): Promise<void> {
    const over = AbortSignal.any([lock.signal, resigned]);
    try {
      if (!over.aborted) await this.start(role);
      this.services.publish('leadershipGranted', { role, token: lock.token });
      await sleep(this.services.clock, Infinity, over);
    } finally {
      for (const endpoint of this.#members(role, false).reverse()) await endpoint.stop();
      await lock.release().catch(() => undefined);
      this.services.publish('leadershipRevoked', { role });
    }
  }

  #members(role: string, required = true): Endpoint[] {
    const all = this.services.directory.all();
    const members = all
      .filter(({ options }) => options.role === role)
      .sort((a, b) => a.phase - b.phase);
    if (members.length > 0 || !required) return members;
    const roles = new Set(all.flatMap(({ options }) => options.role ?? []));
    throw new DestinationResolutionError(
      `No endpoint has the role '${role}'.${suggest(role, roles)}`,
    );
  }
}
