import { z } from 'zod';
import { Option } from '../graph/option.js';
import type { Backoff } from '../time/backoff.js';

export const DEFAULT_MAX_UNSETTLED = 10_000;

/** How often a source delivers a failing message, and how long it pauses between attempts. */
export interface Redelivery {
  readonly maxAttempts: number;
  readonly backoff: Backoff;
}

export const DEFAULT_REDELIVERY: Redelivery = {
  maxAttempts: 3,
  backoff: { initial: 250, multiplier: 2, max: 30_000, jitter: 0.2 },
};

/** The options that say how attempts are spaced. */
export const attemptOptions = {
  maxAttempts: Option.count.default(DEFAULT_REDELIVERY.maxAttempts),
  backoff: z
    .object({
      initial: Option.duration,
      multiplier: z.number().min(1),
      max: Option.duration,
    })
    .refine(({ initial, max }) => initial <= max, 'the longest pause is below the first')
    .optional(),
  jitter: z.number().min(0).max(1).optional(),
};

export const redeliveryOption = z
  .object(attemptOptions)
  .transform(({ maxAttempts, backoff, jitter }): Redelivery => ({
    maxAttempts,
    backoff: {
      ...DEFAULT_REDELIVERY.backoff,
      ...(backoff && { ...backoff, jitter: 0 }),
      ...(jitter !== undefined && { jitter }),
    },
  }));
