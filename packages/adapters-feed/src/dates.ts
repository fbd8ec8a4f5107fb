const ISO = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?))?\s*(\S*)$/i;
const MAIL =
  /^(?:\p{L}+\.?,?\s+)?(\d\d?)\s+([a-z]{3})[a-z]*\s+(\d{4}|\d\d)(?:\s+(\d\d?:\d\d(?::\d\d)?))?\s*(\S*)$/iu;
const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');

/** Hours east of Greenwich: the zones of RFC 822, and Europe's. Others, such as IST, are ambiguous. */
const ZONES = new Map(
  Object.entries({
    ...{ '': 0, Z: 0, UT: 0, UTC: 0, GMT: 0, WET: 0, WEST: 1, CET: 1, CEST: 2, EET: 2, EEST: 3 },
    ...{ EDT: -4, EST: -5, CDT: -5, CST: -6, MDT: -6, MST: -7, PDT: -7, PST: -8 },
  }),
);

function minutesEast(zone: string): number {
  const [, sign, hours, minutes = 0] = /^(?:GMT|UTC)?([+-])(\d\d):?(\d\d)?$/.exec(zone) ?? [];
  if (sign === undefined) return 60 * (ZONES.get(zone.toUpperCase()) ?? NaN);
  return (sign === '-' ? -1 : 1) * (60 * Number(hours) + Number(minutes));
}

function mailAsIso(text: string): string {
  const [, day = '', name = '', year = '', time = '0:00', zone = ''] = MAIL.exec(text) ?? [];
  const month = String(MONTHS.indexOf(name.toLowerCase()) + 1);
  const century = year.length > 2 ? '' : Number(year) < 50 ? '20' : '19';
  const date = `${century}${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`;
  return `${date}T${time.replace(/^\d:/, '0$&')} ${zone}`;
}

/**
 * Reads a date of RSS or Atom, as UTC if it names no zone. `new Date` would take the machine's
 * zone, and guess at 01/02/2024.
 */
export function parseDate(text: string | undefined): Date | undefined {
  if (text === undefined || text.length > 100) return undefined;
  const [, date = '', time = '00:00', zone = ''] =
    ISO.exec(text) ?? ISO.exec(mailAsIso(text)) ?? [];
  const isReal = new Date(date).getUTCDate() === Number(date.slice(-2));
  const millis = Date.parse(`${date}T${time}Z`) - minutesEast(zone) * 60_000;
  return isReal && !Number.isNaN(millis) ? new Date(millis) : undefined;
}
