import { types } from 'node:util';
import { ContentError, describeValue } from '@millrace/core';

/** What a spreadsheet would take for the start of a formula. */
const FORMULA = /^(?:[\t\r]|[\s\p{Cc}\p{Cf}]*[=+\-@＝＋－＠])/u;
const PLAIN_NUMBER = /^[+-]\d+(?:[.,]\d+)?$/;

/** How values are written. */
export interface CellOptions {
  readonly decimalSeparator: string;
  readonly escapeFormulas: boolean;
}

/** The text of a value, before any quoting. */
export function cellOf(value: unknown, field: string, options: CellOptions): string {
  if (typeof value === 'string') {
    const isFormula = options.escapeFormulas && FORMULA.test(value) && !PLAIN_NUMBER.test(value);
    return isFormula ? `'${value}` : value;
  }
  if (value === undefined || value === null) return '';
  if (typeof value === 'bigint' || typeof value === 'boolean') return String(value);
  if (typeof value === 'number' && Number.isFinite(value))
    return String(value).replace('.', options.decimalSeparator);
  if (types.isDate(value) && !Number.isNaN(value.getTime())) return value.toISOString();
  throw new ContentError(
    `The field '${field}' is ${describeValue(value)}, which a cell cannot hold. Make it a text first.`,
  );
}
