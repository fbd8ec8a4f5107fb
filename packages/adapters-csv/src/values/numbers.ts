import type { DecimalSeparator } from '../dialect.js';
import { type Spelling, Unreadable } from './spelling.js';

function patternFor(decimal: string, thousands: string): RegExp {
  // In India, the groups before the last have two digits.
  const grouped = `[1-9]\\d{0,2}([${thousands}\\s'’])(?:(?:\\d{3}\\2)*|(?:\\d{2}\\2)+)\\d{3}`;
  return new RegExp(
    `^(?=[${decimal}]?\\d)(${grouped}|\\d*)(?:[${decimal}](\\d*))?(e[+-]?\\d+)?$`,
    'i',
  );
}

const UNSIGNED = { '.': patternFor('.', ','), ',': patternFor(',', '.') };
/** Accounts put a minus at the end, or brackets around. */
const NEGATIVE = /^(?:[-−–] ?(.+)|(.+)-|\((.+)\))$/;
const FULL_WIDTH = /[＋-９]/g;

function standardize(cell: string, separator: DecimalSeparator): string | undefined {
  if (/^-?\d+$/.test(cell)) return cell;
  const text = cell.replace(FULL_WIDTH, (character) => character.normalize('NFKC'));
  const negative = NEGATIVE.exec(text)?.slice(1).join('');
  const parts = UNSIGNED[separator].exec(negative ?? text.replace(/^\+/, ''));
  if (!parts) return undefined;
  const [, whole = '', group, fraction, exponent = ''] = parts;
  if (group && exponent) return undefined;
  const digits = group ? whole.replaceAll(group, '') : whole || '0';
  return `${negative ? '-' : ''}${digits}${fraction ? `.${fraction}` : ''}${exponent}`;
}

const common = { option: 'decimalSeparator', conventions: ['.', ','], standardize } as const;

export const numbers: Spelling<DecimalSeparator> = {
  ...common,
  what: 'a number',
  valueOf(standard, cell) {
    const value = Number(standard);
    const isExact = /e/i.test(standard) || Math.abs(value) <= Number.MAX_SAFE_INTEGER;
    return isExact && Number.isFinite(value)
      ? value
      : Unreadable.of(cell, 'is too large for a number. Make the field a bigint or a string');
  },
};

export const bigints: Spelling<DecimalSeparator> = {
  ...common,
  what: 'a whole number',
  valueOf(standard, cell) {
    const digits = /^(-?\d+)(?:\.0+)?$/.exec(standard)?.[1];
    return digits
      ? BigInt(digits)
      : Unreadable.of(cell, 'is not a whole number with all its digits');
  },
};
