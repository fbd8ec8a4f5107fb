import { Fifo } from '../channels/orderings.js';
import type { Receipt } from '../delivery/receipt.js';
import type { Pending } from '../delivery/sink.js';

interface Held {
  owner: Receipt | undefined;
  waiting?: Fifo<() => void>;
}

/** Runs the work on each key one piece at a time. Work that runs inside the holder's goes ahead. */
export class KeyLocks {
  readonly #held = new Map<string, Held>();

  run(key: string, owner: Receipt | undefined, work: () => Pending): Pending {
    const held = this.#held.get(key);
    if (!held) {
      const lock = { owner };
      this.#held.set(key, lock);
      return this.#hold(key, lock, work);
    }
    if (held.owner && owner?.isWithin(held.owner)) return work();
    return new Promise<void>((resolve) => (held.waiting ??= new Fifo()).add(resolve)).then(() => {
      held.owner = owner;
      return this.#hold(key, held, work);
    });
  }

  #hold(key: string, lock: Held, work: () => Pending): Pending {
    let pending: Pending;
    try {
      pending = work();
    } finally {
      if (!pending) this.#pass(key, lock);
    }
    return pending?.finally(() => this.#pass(key, lock));
  }

  #pass(key: string, lock: Held): void {
    const next = lock.waiting?.next();
    lock.owner = undefined;
    if (next) next();
    else this.#held.delete(key);
  }
}
