import { AsyncLocalStorage } from 'node:async_hooks';
import type { Transaction, TransactionManager } from '../transactions/transaction.js';

/** Who is calling. */
export interface Identity {
  readonly name: string;
  readonly roles?: readonly string[];
}

/** What holds for one inline stretch, without being in the message. */
export interface Surroundings {
  readonly identity?: Identity | undefined;
  readonly transactions?: ReadonlyMap<TransactionManager, Transaction>;
  /** Tasks to run once the innermost transaction has ended. */
  readonly endings?: ((committed: boolean) => void)[];
  /** Stands for the request being served, to which request-scoped channels are confined. */
  readonly request?: object;
}

const NONE: Surroundings = {};

/** Carries surroundings along inline work. It slows every `await`, so it starts with its first use. */
export class Ambient {
  /** Set once the context has a request-scoped channel. */
  scopeRequests = false;
  #storage: AsyncLocalStorage<Surroundings> | undefined;

  get current(): Surroundings {
    return this.#storage?.getStore() ?? NONE;
  }

  with<T>(changes: Surroundings, work: () => T): T {
    this.#storage ??= new AsyncLocalStorage();
    return this.#storage.run({ ...this.current, ...changes }, work);
  }

  /** Runs work that had to wait as the caller who brought it, and not as whoever wakes it. */
  as<T>(identity: Identity | undefined, work: () => T): T {
    return this.current.identity === identity ? work() : this.with({ identity }, work);
  }

  /** Runs work as one request, unless it is part of one already. */
  serving<T>(work: () => T): T {
    return this.scopeRequests && !this.current.request ? this.with({ request: {} }, work) : work();
  }

  /** Runs work that follows a hand-off, free of whatever surrounds the code that happens to wake it. */
  detached<T>(work: () => T, identity?: Identity): T {
    return this.#storage ? this.#storage.run(identity ? { identity } : NONE, work) : work();
  }

  /** Runs a task once what the current work has written can be seen by others. */
  whenCommitted(task: () => void): void {
    this.whenEnded((committed) => committed && task());
  }

  /** Runs a task once the transactions around the current work have ended, or now if there are none. */
  whenEnded(task: (committed: boolean) => unknown): void {
    const { transactions, endings } = this.current;
    if (endings && transactions?.size) endings.push(task);
    else task(true);
  }

  close(): void {
    this.#storage?.disable();
  }
}
