import type { Clock } from '../time/clock.js';

/** Callers that wait for something, served in order. Each can time out or be called off. */
export class WaitingLine<T = true> {
  readonly #waiting = new Set<(value: T | undefined) => void>();

  constructor(private readonly clock: Clock) {}

  get size(): number {
    return this.#waiting.size;
  }

  /** Resolves with what it is served, or with `undefined` on a timeout or an abort. */
  wait(timeout = Infinity, signal?: AbortSignal): Promise<T | undefined> {
    if (timeout <= 0 || signal?.aborted) return Promise.resolve(undefined);
    return new Promise((resolve) => {
      const serve = (value: T | undefined): void => {
        this.#waiting.delete(serve);
        timer.cancel();
        signal?.removeEventListener('abort', giveUp);
        resolve(value);
      };
      const giveUp = (): void => serve(undefined);
      const timer = this.clock.schedule(timeout, giveUp);
      signal?.addEventListener('abort', giveUp);
      this.#waiting.add(serve);
    });
  }

  /** Serves the first in line. */
  serve(value: T): void {
    for (const first of this.#waiting) {
      first(value);
      return;
    }
  }

  serveAll(value: T | undefined): void {
    for (const serve of [...this.#waiting]) serve(value);
  }
}
