/** A scheduled task. */
export interface Timer {
  cancel(): void;
}

/** The source of all time in a context. Tests replace it with a virtual one. */
export interface Clock {
  /** Epoch milliseconds. */
  now(): number;
  /** Runs `task` once, after `delay` milliseconds. It never runs if the delay is infinite. */
  schedule(delay: number, task: () => void): Timer;
  /** Time passes only when a test says so, and a stopping context must not wait for it. */
  readonly manual?: boolean;
}

// Node runs a longer timeout at once.
const LONGEST_TIMEOUT = 2 ** 31 - 1;

class SystemTimer implements Timer {
  #timeout: NodeJS.Timeout | undefined;

  constructor(delay: number, task: () => void) {
    if (delay !== Infinity) this.#arm(Math.max(0, delay), task);
  }

  cancel(): void {
    clearTimeout(this.#timeout);
  }

  #arm(delay: number, task: () => void): void {
    this.#timeout =
      delay > LONGEST_TIMEOUT
        ? setTimeout(() => this.#arm(delay - LONGEST_TIMEOUT, task), LONGEST_TIMEOUT)
        : setTimeout(task, delay);
  }
}

/** Real time. */
export const systemClock: Clock = {
  now: () => Date.now(),
  schedule: (delay, task) => new SystemTimer(delay, task),
};

/** Waits on a clock. Resolves to `false` as soon as `signal` aborts, and to `true` otherwise. */
export function sleep(clock: Clock, delay: number, signal?: AbortSignal): Promise<boolean> {
  if (signal?.aborted) return Promise.resolve(false);
  if (delay <= 0) return Promise.resolve(true);
  return new Promise((resolve) => {
    const wake = (): void => {
      timer.cancel();
      signal?.removeEventListener('abort', wake);
      resolve(!signal?.aborted);
    };
    const timer = clock.schedule(delay, wake);
    signal?.addEventListener('abort', wake);
  });
}
