import { monthNamed } from './months.js';
import { type Spelling, Unreadable } from './spelling.js';
import { instantsIn } from './time-zones.js';

export const DATE_ORDERS = ['DMY', 'MDY', 'YMD'] as const;

/** The order of day, month and year in a date such as `01/02/03`. */
export type DateOrder = (typeof DATE_ORDERS)[number];

const YEAR_FIRST = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)$|^((?:19|20)\d\d)(\d\d)(\d\d)$/;
const NUMERIC = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d\d|\d{4})$/;
const DAY_FIRST = /^(\d\d?)(?:st|nd|rd|th|\.)?[-/ ]?(\p{L}+)\.?,?[-/ ]?(\d\d|\d{4})$/u;
const MONTH_FIRST = /^(\p{L}+)\.? (\d\d?)(?:st|nd|rd|th)?,? (\d{4})$/u;
const TIME =
  /(?:T|,?\s+)(\d\d?):([0-5]\d)(?::([0-5]\d)(?:[.,](\d+))?)?\s?(?:([ap])\.?m\.?)?\s?(?:(Z|UTC|GMT)|([+-](?:[01]\d))(?::?([0-5]\d))?)?$/i;

const pad = (digits: string | number): string => String(digits).padStart(2, '0');

function calendarDay(year = '', month: string | number = 0, day = ''): string | undefined {
  // The turn of the century is where POSIX has it.
  const fullYear = year.length > 2 ? year : (Number(year) < 69 ? '20' : '19') + pad(year);
  const [m, d] = [Number(month), Number(day)];
  const exists =
    m >= 1 &&
    m <= 12 &&
    d >= 1 &&
    (d <= 28 || d <= new Date(Date.UTC(+fullYear, m, 0)).getUTCDate());
  return exists ? `${fullYear}-${pad(m)}-${pad(d)}` : undefined;
}

function dayOf(text: string, order: DateOrder): string | undefined {
  let parts = YEAR_FIRST.exec(text);
  if (parts) return calendarDay(parts[1] ?? parts[4], parts[2] ?? parts[5], parts[3] ?? parts[6]);
  if ((parts = NUMERIC.exec(text))) {
    const [, first = '', , second, third = ''] = parts;
    if (order === 'DMY') return calendarDay(third, second, first);
    if (order === 'MDY') return calendarDay(third, first, second);
    return first.length === 2 && third.length === 2 ? calendarDay(first, second, third) : undefined;
  }
  if ((parts = DAY_FIRST.exec(text))) {
    const [, day, name = '', year = ''] = parts;
    const mayBeYearFirst = order === 'YMD' && year.length === 2;
    return mayBeYearFirst ? undefined : calendarDay(year, monthNamed(name), day);
  }
  const [, name, day, year] = MONTH_FIRST.exec(text) ?? [];
  return name && calendarDay(year, monthNamed(name), day);
}

function timeOf(parts: RegExpExecArray): string | undefined {
  const [
    ,
    hour,
    minute = '',
    second = '00',
    fraction = '',
    half,
    utc,
    offset,
    offsetMinutes = '00',
  ] = parts;
  if (Number(hour) > (half ? 12 : 23)) return undefined;
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  const zone = utc ? 'Z' : offset ? `${offset}:${offsetMinutes}` : '';
  return `${pad(hours)}:${minute}:${second}.${fraction.padEnd(3, '0').slice(0, 3)}${zone}`;
}

/** ISO 8601, with a time and an offset only if the cell has them. */
function standardize(cell: string, order: DateOrder): string | undefined {
  const clock = cell.includes(':') ? TIME.exec(cell) : null;
  if (!clock) return dayOf(cell, order);
  const [day, time] = [dayOf(cell.slice(0, clock.index), order), timeOf(clock)];
  return day && time && `${day}T${time}`;
}

function dayAlone(standard: string, cell: string): string | Unreadable {
  return /T(?!00:00:00\.000Z?$)/.test(standard)
    ? Unreadable.of(cell, 'has a time, and must be a date alone')
    : standard.slice(0, 10);
}

/** Dates as `Date`s, or as the texts that zod's ISO formats take. A date alone is midnight UTC. */
export function dates(
  kind: 'date' | 'iso-date' | 'iso-datetime',
  timeZone: string | undefined,
): Spelling<DateOrder> {
  const instantsAt = timeZone ? instantsIn(timeZone) : (shown: number) => [shown];

  function instant(standard: string, cell: string): unknown {
    const isLocal = /\.\d+$/.test(standard);
    const [at, other] = isLocal ? instantsAt(Date.parse(`${standard}Z`)) : [Date.parse(standard)];
    if (at === undefined || other !== undefined) {
      const how = at === undefined ? 'does not exist' : 'comes twice';
      return Unreadable.of(cell, `${how} in ${timeZone ?? 'UTC'}, whose clocks are changed then`);
    }
    return kind === 'date' ? new Date(at) : new Date(at).toISOString();
  }

  return {
    what: 'a date',
    option: 'dateOrder',
    conventions: DATE_ORDERS,
    standardize,
    valueOf: kind === 'iso-date' ? dayAlone : instant,
  };
}
