/** Pauses that grow from one attempt to the next. */
export interface Backoff {
  readonly initial: number;
  readonly multiplier: number;
  readonly max: number;
  /** The share of each pause, from 0 to 1, that chance may take off it. */
  readonly jitter: number;
}

/** The pause after the given number of failed attempts. */
export function pauseAfter(failures: number, backoff: Backoff): number {
  const { initial, multiplier, max, jitter } = backoff;
  const pause = initial === 0 ? 0 : Math.min(max, initial * multiplier ** (failures - 1));
  return Math.round(pause * (1 - jitter * Math.random()));
}
