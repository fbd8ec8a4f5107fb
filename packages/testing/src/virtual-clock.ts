import { type Clock, type Duration, MessagingError, type Timer, toMillis } from '@millrace/core';

interface Task {
  readonly at: number;
  readonly run: () => void;
}

// Taken now, so that a test's fake timers do not hold the clock up.
const { setImmediate } = globalThis;

/** A few turns of the event loop, in which work that needs no I/O comes to rest. */
async function settle(): Promise<void> {
  for (let turn = 0; turn < 3; turn++) await new Promise((resolve) => setImmediate(resolve));
}

/**
 * A clock that moves only when told to. Give it to a context as its `clock`.
 *
 * @example
 * const clock = new VirtualClock();
 * const context = new IntegrationContext({ clock });
 * await clock.advance('1h');
 */
export class VirtualClock implements Clock {
  readonly manual = true;
  /** The next to run is last. */
  readonly #tasks: Task[] = [];
  #now: number;

  /** It starts at `start`, the beginning of the year 2030 (UTC) by default. */
  constructor(start: number | Date = Date.UTC(2030, 0, 1)) {
    this.#now = Number(start);
  }

  /** How many timers are waiting. */
  get pendingTimers(): number {
    return this.#tasks.length;
  }

  now(): number {
    return this.#now;
  }

  schedule(delay: number, run: () => void): Timer {
    const task = { at: this.#now + Math.max(0, delay), run };
    if (delay !== Infinity)
      this.#tasks.splice(this.#tasks.findLastIndex(({ at }) => at > task.at) + 1, 0, task);
    return {
      cancel: () => {
        const index = this.#tasks.indexOf(task);
        if (index >= 0) this.#tasks.splice(index, 1);
      },
    };
  }

  /** Runs every timer that falls due, in order, and lets the work of each go on before the next. */
  async advance(duration: Duration): Promise<void> {
    const millis = toMillis(duration);
    if (millis < 0 || millis === Infinity)
      throw new MessagingError(`A clock cannot advance by ${millis} ms.`);
    await settle();
    const end = this.#now + millis;
    for (let task = this.#tasks.at(-1); task && task.at <= end; task = this.#tasks.at(-1)) {
      this.#tasks.pop();
      this.#now = Math.max(this.#now, task.at);
      task.run();
      await settle();
    }
    this.#now = Math.max(this.#now, end);
  }
}
