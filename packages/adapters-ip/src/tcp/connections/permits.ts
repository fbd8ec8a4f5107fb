import type { Clock } from '@millrace/core';

/** Lets so many callers in at once, in the order of their arrival. */
export class Permits {
  readonly #waiting = new Set<(isGranted: boolean) => void>();

  constructor(
    private free: number,
    private readonly clock: Clock,
  ) {}

  /** Gives `false` if the time runs out or the signal aborts first. */
  take(timeout: number, signal: AbortSignal): boolean | Promise<boolean> {
    if (signal.aborted) return false;
    if (this.free > 0) {
      this.free--;
      return true;
    }
    return new Promise((resolve) => {
      const leave = (isGranted: boolean): void => {
        this.#waiting.delete(leave);
        timer.cancel();
        signal.removeEventListener('abort', giveUp);
        resolve(isGranted);
      };
      const giveUp = (): void => leave(false);
      const timer = this.clock.schedule(timeout, giveUp);
      signal.addEventListener('abort', giveUp);
      this.#waiting.add(leave);
    });
  }

  giveBack(): void {
    const [next] = this.#waiting;
    if (next) next(true);
    else this.free++;
  }
}
