import { ContentError } from '@millrace/core';
import { DELIMITERS } from '../dialect.js';
import { essenceOf, type Shape } from './fields.js';
import type { Reading } from './options.js';
import { type Row, RowReader } from './rows.js';

/** How many lines are searched for the delimiter and the header. */
const SEARCHED_LINES = 100;

/** How a file is laid out. */
export interface Layout {
  readonly delimiter: string;
  /** How many lines come before the header, or before the first row if there is none. */
  readonly skipLines: number;
}

/** The first rows of a file, as they would be with one delimiter. */
interface Attempt {
  readonly delimiter: string;
  readonly rows: readonly Row[];
}

export function layoutError(reason: string): ContentError {
  return new ContentError(reason, { code: 'INVALID_CSV' });
}

const filled = ({ cells }: Row): number => cells.filter((cell) => cell !== '').length;

/** A title, or a line such as `Exported,2024-01-31`, fills no more than half of the columns. */
const isTitleOver = (header: Row, row: Row): boolean =>
  filled(row) <= Math.max(1, filled(header) / 2);

const isAllWords = ({ cells }: Row): boolean => cells.every((c) => c === '' || /\p{L}/u.test(c));

/** A delimiter gets a point for each row that it divides, and one more if into the usual number. */
function evenness({ rows }: Attempt): number {
  const widths = rows.map(({ cells }) => cells.length).filter((width) => width > 1);
  const frequencies = widths.map((width) => widths.filter((other) => other === width).length);
  return widths.length + Math.max(0, ...frequencies);
}

function mostEven(attempts: readonly Attempt[], name: string): Attempt {
  const [best, second] = attempts.toSorted((a, b) => evenness(b) - evenness(a)) as [
    Attempt,
    Attempt?,
  ];
  if (!second || evenness(best) === 0 || evenness(best) > evenness(second)) return best;
  const both = [best, second].map(({ delimiter }) => JSON.stringify(delimiter)).join(' or ');
  throw layoutError(`The delimiter of ${name} may be ${both}. Set the delimiter option.`);
}

/** The first of the rows that name the most fields. */
function headerByFields({ rows }: Attempt, { fields }: Shape): { index: number; count: number } {
  const wanted = fields.map(({ heading }) => essenceOf(heading));
  const counts = rows.map(({ cells }) => {
    const found = new Set(cells.map(essenceOf));
    return wanted.filter((heading) => found.has(heading)).length;
  });
  const count = Math.max(0, ...counts);
  return { index: count === 0 ? 0 : counts.indexOf(count), count };
}

/** The first row, unless a row of words with a table below it has only titles above it. */
function headerByLooks({ rows }: Attempt, name: string): number {
  const index = rows.findLastIndex(
    (row, at) =>
      filled(row) > 1 &&
      isAllWords(row) &&
      rows[at + 1]?.cells.length === row.cells.length &&
      rows.slice(0, at).every((above) => isTitleOver(row, above)),
  );
  const [above, header, below] = [rows[index - 1], rows[index], rows[index + 1]];
  if (!above || !header || !below) return 0;
  // One column of `Smith, Ann` looks just like two columns under a title.
  if (filled(header) > 2 || header.line > above.line + 1 || !isAllWords(below)) return index;
  throw layoutError(
    `The header of ${name} may be line ${above.line} or line ${header.line}. Set the skipLines option.`,
  );
}

/** Finds the delimiter and the header in the first lines of a file, as far as options leave it. */
export function layoutOf(lines: readonly string[], reading: Reading): Layout {
  const { name, shape, columns } = reading;
  const declared = /^"?sep=([^"])"?[,;\t ]*$/i.exec(lines[0] ?? '')?.[1];
  const skipLines = Math.max(reading.skipLines ?? 0, declared ? 1 : 0);
  const given = declared ?? reading.delimiter;
  const isSearched = !columns && reading.skipLines === undefined;

  const attempts = (given ? [given] : DELIMITERS).map((delimiter) => {
    const reader = new RowReader({ name, delimiter, skipLines, maxLineLength: Infinity });
    const rows = [
      ...reader.write(lines.slice(skipLines, skipLines + SEARCHED_LINES)),
      ...reader.end(),
    ];
    return { delimiter, rows };
  });
  const named = (attempt: Attempt): number =>
    shape && !columns ? headerByFields(attempt, shape).count : 0;
  const most = Math.max(...attempts.map(named));
  const attempt = mostEven(
    attempts.filter((each) => named(each) === most),
    name,
  );
  const { delimiter, rows } = attempt;
  if (!isSearched) return { delimiter, skipLines };

  const index =
    shape && most > 0 ? headerByFields(attempt, shape).index : headerByLooks(attempt, name);
  const header = rows[index];
  if (!header) return { delimiter, skipLines };
  const doubtful = rows.slice(0, index).find((row) => !isTitleOver(header, row));
  if (!doubtful) return { delimiter, skipLines: header.line - 1 };
  throw layoutError(
    `Line ${doubtful.line} of ${name} may be a row of data, and is above the header at line ${header.line}. If it is not, set the skipLines option.`,
  );
}
