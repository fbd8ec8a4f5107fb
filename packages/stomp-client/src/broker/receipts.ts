import type { Clock, Timer } from '@millrace/core';

interface Awaited {
  resolve(): void;
  reject(error: Error): void;
}

/** The receipts that a session waits for. */
export class Receipts {
  readonly #awaited = new Map<string, Awaited>();
  #timer: Timer | undefined;

  constructor(
    private readonly clock: Clock,
    private readonly timeout: number,
    private readonly overdue: () => void,
  ) {}

  expect(id: string): Promise<void> {
    return new Promise((resolve, reject) => {
      this.#awaited.set(id, { resolve, reject });
      if (!this.#timer) this.#watch();
    });
  }

  /** Returns whether anybody was waiting. */
  settle(id = '', error?: Error): boolean {
    const awaited = this.#awaited.get(id);
    if (error) awaited?.reject(error);
    else awaited?.resolve();
    return this.#awaited.delete(id);
  }

  /** Each gets an error of its own, since a flow notes its message on it. */
  failAll(error: () => Error): void {
    this.#timer?.cancel();
    for (const id of this.#awaited.keys()) this.settle(id, error());
  }

  // Only the oldest is timed: a long line is no fault as long as it moves.
  #watch(): void {
    const [oldest] = this.#awaited.keys();
    this.#timer =
      oldest === undefined
        ? undefined
        : this.clock.schedule(this.timeout, () =>
            this.#awaited.has(oldest) ? this.overdue() : this.#watch(),
          );
  }
}
