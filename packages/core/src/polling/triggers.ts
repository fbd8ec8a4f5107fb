import type * as Croner from 'croner';
import { z } from 'zod';
import { describeError } from '../errors/describe.js';
import { Option } from '../graph/option.js';
import { onDemand } from '../runtime/on-demand.js';

const croner = onDemand<typeof Croner>('croner');

/** What a trigger knows of the poll before. All times are epoch milliseconds. */
export interface TriggerContext {
  readonly now: number;
  /** Absent before the first poll. */
  readonly last?: {
    readonly scheduled: number;
    readonly started: number;
    readonly ended: number;
    /** How many messages it received. */
    readonly received: number;
  };
}

/** Says when to poll next, in epoch milliseconds, or `undefined` for never again. */
export type Trigger = (context: TriggerContext) => number | Date | undefined;

/** Reads Spring's six fields, seconds first, with both day fields required to match. */
function cronTrigger(expression: string, timezone: string | undefined): Trigger {
  const fields = expression.trim().split(/\s+/).length;
  if (fields !== 6 && !expression.startsWith('@')) {
    throw new Error(
      `it has ${fields} fields, and needs six: second, minute, hour, day, month, weekday`,
    );
  }
  const cron = new (croner().Cron)(expression.replaceAll('?', '*'), {
    timezone,
    sloppyRanges: true,
    domAndDow: true,
  });
  if (!cron.nextRun(new Date(0))) throw new Error('no date matches it');
  return ({ now, last }) =>
    cron.nextRun(new Date(Math.max(now, last?.scheduled ?? now))) ?? undefined;
}

const fixedDelay = z.object({ kind: z.literal('fixedDelay'), period: Option.duration }).transform(
  ({ period }): Trigger =>
    ({ now, last }) =>
      last ? last.ended + period : now,
);

// A poll that overran is followed by one at once, not by a burst that catches up.
const fixedRate = z.object({ kind: z.literal('fixedRate'), period: Option.period }).transform(
  ({ period }): Trigger =>
    ({ now, last }) =>
      last ? Math.max(now, last.scheduled + period) : now,
);

const cron = z
  .object({ kind: z.literal('cron'), expression: z.string(), timeZone: z.string().optional() })
  .transform(({ expression, timeZone }, context) => {
    try {
      return cronTrigger(expression, timeZone);
    } catch (error) {
      const zone = timeZone === undefined ? '' : ` in '${timeZone}'`;
      context.addIssue({
        code: 'custom',
        message: `the cron expression '${expression}'${zone} is invalid: ${describeError(error)}`,
      });
      return z.NEVER;
    }
  });

const custom = z
  .object({ kind: z.literal('custom'), trigger: Option.fn<Trigger>() })
  .transform(({ trigger }) => trigger);

export const triggerOption = z.discriminatedUnion('kind', [fixedDelay, fixedRate, cron, custom]);
