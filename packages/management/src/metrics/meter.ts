import type { Counter } from '@millrace/core';

/** How long calls took, in milliseconds, with the inline work after them. */
export interface Latency {
  /** An average that forgets over about ten calls. */
  readonly mean: number;
  /** Percentiles of the latest 512 calls. */
  readonly p50: number;
  readonly p95: number;
  readonly p99: number;
  /** Since the start. */
  readonly max: number;
}

/** What has happened at one place. */
export interface Counts {
  readonly messages: number;
  /** The errors that arose here, whether or not they were handled. */
  readonly errors: number;
  readonly filtered: number;
  /** The messages that came in here and were put aside, among the dead letters or at their origin. */
  readonly parked: number;
  /** Messages a second, as an average that forgets over about a minute. */
  readonly rate: number;
  readonly successRatio: number;
  /** The calls that have not ended. It comes with statistics, as `latency` does. */
  readonly active?: number;
  readonly latency?: Latency;
}

/** An error, without the message that it befell. */
export interface RecentError {
  readonly at: number;
  readonly code: string;
  readonly reason: string;
  readonly messageId: string | undefined;
}

const SAMPLES = 512;
const RATE_MEMORY = 60_000;
const ERRORS_KEPT = 10;

/** The measures of one source, step or channel. */
export class Meter implements Counter {
  messages = 0;
  filtered = 0;
  parked = 0;
  errors = 0;
  /** How many flows have the place, as several may have a channel. */
  users = 0;
  /** Absent until calls are timed. */
  active: number | undefined;
  readonly recentErrors: RecentError[] = [];
  readonly #samples: number[] = [];
  #timed = 0;
  #mean = 0;
  #max = 0;
  readonly #rate: { at: number; messages: number; sum: number; weight: number };

  constructor(now: number) {
    this.#rate = { at: now, messages: 0, sum: 0, weight: 0 };
  }

  failed(error: RecentError): void {
    this.errors++;
    if (this.recentErrors.unshift(error) > ERRORS_KEPT) this.recentErrors.pop();
  }

  took(millis: number): void {
    this.#samples[this.#timed++ % SAMPLES] = millis;
    this.#mean += (millis - this.#mean) / Math.min(this.#timed, 10);
    this.#max = Math.max(this.#max, millis);
  }

  read(now: number): Counts {
    const { messages, errors, filtered, parked, active } = this;
    const successRatio = errors === 0 ? 1 : Math.max(0, 1 - errors / Math.max(1, messages));
    return {
      ...{ messages, errors, filtered, parked, successRatio, rate: this.#rateAt(now) },
      ...(active !== undefined && { active }),
      ...(this.#timed > 0 && { latency: this.#latency() }),
    };
  }

  /** Worked out when it is read, so that a message costs only an increment. */
  #rateAt(now: number): number {
    const rate = this.#rate;
    const elapsed = now - rate.at;
    if (elapsed > 0) {
      const share = 1 - Math.exp(-elapsed / RATE_MEMORY);
      rate.sum += share * (((this.messages - rate.messages) * 1000) / elapsed - rate.sum);
      rate.weight += share * (1 - rate.weight);
      Object.assign(rate, { at: now, messages: this.messages });
    }
    // The weight makes up for the time before the start, in which nothing could be counted.
    return rate.weight > 0 ? rate.sum / rate.weight : 0;
  }

  #latency(): Latency {
    const sorted = Float64Array.from(this.#samples).sort();
    const at = (share: number): number => sorted[Math.ceil(share * sorted.length) - 1] ?? 0;
    return { mean: this.#mean, p50: at(0.5), p95: at(0.95), p99: at(0.99), max: this.#max };
  }
}
