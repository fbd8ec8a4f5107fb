import {
  builtIn,
  type Clock,
  type Duration,
  MessagingError,
  type Timer,
  toMillis,
} from '@millrace/core';
import { nextTurn, rest } from './real-time.js';

interface Task {
  at: number;
  serial: number;
  index: number;
  readonly run: () => void;
}

/** How many timers may be set for the present moment before that counts as a loop. */
const MAX_ZERO_DELAYS = 20_000;

/** A call of `advance` that has not ended. */
interface Journey {
  readonly end: number;
  readonly resolve: () => void;
  readonly reject: (error: unknown) => void;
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
  readonly #timers = new builtIn.time.Timetable<Task>();
  /** The nearest end is first. */
  readonly #journeys: Journey[] = [];
  #now: number;
  #zeroDelays = 0;

  /** It starts at `start`, the beginning of the year 2030 (UTC) by default. */
  constructor(start: number | Date = Date.UTC(2030, 0, 1)) {
    this.#now = Number(start);
    if (!Number.isFinite(this.#now))
      throw new MessagingError(`A clock starts at a date or a number, not at ${String(start)}.`);
  }

  /** How many timers are waiting. */
  get pendingTimers(): number {
    return this.#timers.size;
  }

  now(): number {
    return this.#now;
  }

  schedule(delay: number, run: () => void): Timer {
    if (delay === Infinity) return { cancel: () => undefined };
    const entry = this.#timers.add(
      { at: 0, serial: 0, index: -1, run },
      this.#now + (delay > 0 ? delay : 0),
    );
    if (entry.at === this.#now) this.#zeroDelays++;
    return { cancel: () => this.#timers.remove(entry) };
  }

  /**
   * Runs every timer that falls due, in order, and lets the work of each come to rest before the
   * next. Calls that overlap count from the same moment, so a handler may advance to seem slow.
   */
  async advance(duration: Duration): Promise<void> {
    const millis = toMillis(duration);
    if (!(millis >= 0 && millis < Infinity))
      throw new MessagingError(`A clock cannot advance by ${millis} ms.`);
    await new Promise<void>((resolve, reject) => {
      const underWay = this.#journeys.push({ end: this.#now + millis, resolve, reject }) > 1;
      this.#journeys.sort((a, b) => a.end - b.end);
      if (underWay) return;
      this.#travel().catch((error: unknown) => {
        for (const journey of this.#journeys.splice(0)) journey.reject(error);
      });
    });
  }

  async #travel(): Promise<void> {
    this.#zeroDelays = 0;
    // Work that never rests is waited for once, and not again at each timer.
    let rests = true;
    while (this.#journeys.length > 0) {
      if (rests) rests = await rest();
      else await nextTurn();
      const [{ end, resolve }] = this.#journeys as [Journey];
      const timer = this.#timers.first;
      if (timer && timer.at <= end) {
        this.#moveTo(timer.at);
        this.#timers.remove(timer);
        timer.run();
      } else {
        this.#moveTo(end);
        this.#journeys.shift();
        resolve();
      }
    }
  }

  #moveTo(time: number): void {
    if (this.#zeroDelays > MAX_ZERO_DELAYS) {
      throw new MessagingError(
        `The clock cannot get past ${new Date(this.#now).toISOString()}: more than ${MAX_ZERO_DELAYS} timers ` +
          'were set there with no delay. Something waits 0 ms in a loop; give it a delay.',
        { code: 'TIMER_LOOP' },
      );
    }
    if (time > this.#now) this.#zeroDelays = 0;
    this.#now = time;
  }
}
