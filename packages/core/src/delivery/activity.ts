import type { Pending, Sink } from './sink.js';

/** Counts the work that is running or waiting for a running consumer, for `idle` and draining. */
export class Activity {
  #count = 0;
  #listeners: (() => void)[] = [];

  constructor(private readonly parent?: Activity) {}

  get busy(): boolean {
    return this.#count > 0;
  }

  enter(): void {
    if (this.#count++ === 0) this.parent?.enter();
  }

  readonly leave = (): void => {
    if (--this.#count > 0) return;
    this.parent?.leave();
    if (this.#listeners.length > 0) for (const listener of this.#listeners.splice(0)) listener();
  };

  /** Counts a promise until it settles. */
  track<T>(work: Promise<T>): Promise<T> {
    this.enter();
    work.then(this.leave, this.leave);
    return work;
  }

  /** Counts each call of a sink. */
  around(sink: Sink): Sink {
    return (message, receipt): Pending => {
      this.enter();
      try {
        const pending = sink(message, receipt);
        return pending && this.track(pending);
      } finally {
        this.leave();
      }
    };
  }

  /** Resolves once nothing is counted, and nothing has started in reaction to that. */
  async quiet(): Promise<void> {
    do {
      if (this.busy) await new Promise<void>((resolve) => this.#listeners.push(resolve));
      await nextTurn();
    } while (this.busy);
  }
}

/** Keeps an activity busy for as long as a condition holds. */
export class BusyFlag {
  #raised = false;

  constructor(private readonly activity: Activity) {}

  set(raised: boolean): void {
    if (raised === this.#raised) return;
    this.#raised = raised;
    if (raised) this.activity.enter();
    else this.activity.leave();
  }
}

/** Lets I/O, timers and every pending promise callback run. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}
