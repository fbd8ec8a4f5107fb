import { describeValue } from '../errors/describe.js';
import { MessagingError } from '../errors/messaging-error.js';

/** Milliseconds, or a number with its unit: `'250ms'`, `'5s'`, `'2m'`, `'1h'`, `'30d'`. */
export type Duration = number | `${number}${'ms' | 's' | 'm' | 'h' | 'd'}`;

const MILLIS_PER = new Map([
  ['ms', 1],
  ['s', 1000],
  ['m', 60_000],
  ['h', 3_600_000],
  ['d', 86_400_000],
]);

export const DURATION_FORMS = "milliseconds or a text such as '250ms', '5s', '2m', '1h' or '30d'";

/** The milliseconds in a duration, which may be negative, or `undefined` if it is none. */
export function parseDuration(value: unknown): number | undefined {
  if (typeof value === 'number') return Number.isNaN(value) ? undefined : value;
  const match = typeof value === 'string' ? /^(-?\d*\.?\d+)([a-z]+)$/.exec(value) : null;
  const unit = MILLIS_PER.get(match?.[2] ?? '');
  return unit === undefined ? undefined : Number(match?.[1]) * unit;
}

/** The milliseconds in a duration. Throws if it is none. */
export function toMillis(duration: Duration): number {
  const millis = parseDuration(duration);
  if (millis !== undefined) return millis;
  throw new MessagingError(`${describeValue(duration)} is no duration. Use ${DURATION_FORMS}.`, {
    code: 'INVALID_DURATION',
  });
}

/** The time limit of a wait. None, or a negative one, means no limit. */
export function toTimeLimit(timeout: Duration | undefined): number {
  const millis = timeout === undefined ? -1 : toMillis(timeout);
  return millis < 0 ? Infinity : millis;
}
