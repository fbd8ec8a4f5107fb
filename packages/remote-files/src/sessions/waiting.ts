import { type Clock, ConnectionError } from '@millrace/core';

/** Waits for something that cannot itself be cancelled. */
export function unlessAborted<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason as Error);
    if (signal.aborted) abort();
    else signal.addEventListener('abort', abort);
    void work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}

/** A fixed number of turns, given out in the order they were asked for. */
export class Permits {
  readonly #waiting = new Set<() => void>();

  constructor(
    private free: number,
    private readonly clock: Clock,
    private readonly limit: { timeout: number; complaint: string },
  ) {}

  async take(signal: AbortSignal): Promise<void> {
    signal.throwIfAborted();
    if (this.free > 0) return void this.free--;
    await new Promise<void>((resolve, reject) => {
      const leave = (): void => {
        this.#waiting.delete(serve);
        signal.removeEventListener('abort', abort);
        timer.cancel();
      };
      const serve = (): void => (leave(), resolve());
      const abort = (): void => (leave(), reject(signal.reason as Error));
      const timer = this.clock.schedule(this.limit.timeout, () => {
        leave();
        reject(new ConnectionError(this.limit.complaint, { code: 'POOL_EXHAUSTED' }));
      });
      signal.addEventListener('abort', abort);
      this.#waiting.add(serve);
    });
  }

  give(): void {
    const [serve] = this.#waiting;
    if (serve) serve();
    else this.free++;
  }
}
