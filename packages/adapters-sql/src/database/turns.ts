import { SqlError } from './errors.js';

interface Waiter {
  resolve(): void;
  reject(error: unknown): void;
}

/** Lets so many in at a time, in order. Waiters fail only once the line has stood still for long. */
export class Turns {
  readonly #waiters = new Set<Waiter>();
  #patience: NodeJS.Timeout | undefined;

  constructor(
    private free: number,
    private readonly timeout: number,
    private readonly what: string,
  ) {}

  async take(): Promise<void> {
    if (this.free > 0) return void this.free--;
    this.#patience ??= setTimeout(() => this.failAll(busy(this.what, this.timeout)), this.timeout);
    await new Promise<void>((resolve, reject) => this.#waiters.add({ resolve, reject }));
  }

  give(): void {
    const [next] = this.#waiters;
    if (!next) return void this.free++;
    this.#waiters.delete(next);
    if (this.#waiters.size > 0) this.#patience?.refresh();
    else this.#rest();
    next.resolve();
  }

  failAll(error: unknown): void {
    for (const waiter of this.#waiters) waiter.reject(error);
    this.#waiters.clear();
    this.#rest();
  }

  #rest(): void {
    clearTimeout(this.#patience);
    this.#patience = undefined;
  }
}

export function busy(what: string, timeout: number): SqlError {
  const mend = 'Look for a transaction that stays open, or raise busyTimeout.';
  return new SqlError(`Waited ${timeout} ms for ${what}. ${mend}`, { code: 'SQL_BUSY' });
}
