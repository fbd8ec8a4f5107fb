import { z } from 'zod';
import { Option } from '../graph/option.js';

export const rateOption = z.object({ count: Option.count, per: Option.period });

export type Rate = z.output<typeof rateOption>;

/** Lets no more than `count` things start within any stretch of `per` milliseconds. */
export class RateLimiter {
  /** The latest starts, as a ring whose oldest is at `#oldest`. */
  readonly #starts: number[] = [];
  #oldest = 0;

  constructor(private readonly rate: Rate) {}

  /** How long the next one must wait. */
  wait(now: number): number {
    if (this.#starts.length < this.rate.count) return 0;
    return Math.max(0, (this.#starts[this.#oldest] ?? 0) + this.rate.per - now);
  }

  /** Books a start, which may lie ahead. */
  book(time: number): void {
    if (this.rate.count === Infinity) return;
    this.#starts[this.#oldest] = time;
    this.#oldest = (this.#oldest + 1) % this.rate.count;
  }
}
