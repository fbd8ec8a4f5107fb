import { ContentError, ValidationError, type ValidationIssue } from '@millrace/core';
import { Unreadable } from '../values/spelling.js';
import { type Column, columnsOf } from './columns.js';
import { layoutError } from './layout.js';
import type { Reading } from './options.js';
import type { Row } from './rows.js';

const isEmpty = (cell: string): boolean => cell === '';

function headingsOf(header: Row, name: string): readonly string[] {
  if (header.problem)
    throw layoutError(`In the header at line ${header.line} of ${name}, ${header.problem}.`);
  const cells = header.cells.map((cell) => cell.trim());
  return cells.slice(0, cells.findLastIndex((cell) => !isEmpty(cell)) + 1);
}

/** Makes records of the rows below one header. */
export class Table {
  readonly #columns: readonly Column[];
  /** How many columns have a place in the header. */
  readonly #width: number;
  /** How many cells a row may have, if those past the width are empty. */
  readonly #paddedWidth: number;
  /** Has every key as its own, so that even `__proto__` is one like any other. */
  readonly #blank: object;

  constructor(
    private readonly header: Row | undefined,
    sample: readonly Row[],
    private readonly reading: Reading,
  ) {
    const headings = header ? headingsOf(header, reading.name) : (reading.columns ?? []);
    // A delimiter that ends every row is a habit. In a single row it shows that cells have shifted.
    const counts = sample.filter((row) => !row.problem).map(({ cells }) => cells.length);
    const habit = counts.length > 1 ? Math.min(...counts) : 0;
    this.#width = headings.length;
    this.#paddedWidth = Math.max(header?.cells.length ?? this.#width, habit);
    const sound = sample.filter((row) => !this.#misfitOf(row));
    this.#columns = columnsOf(headings, sound, reading);
    this.#blank = Object.fromEntries(
      reading.shape ? [] : this.#columns.map(({ key }) => [key, '']),
    );
  }

  /** Whether a row is the header again, as where exports have been joined. */
  repeatsHeader({ text }: Row): boolean {
    const header = this.#width > 1 ? this.header?.text : undefined;
    return text === header || (text.startsWith('\ufeff') && text.slice(1) === header);
  }

  /** Throws if the row does not fit the header, or a cell cannot be converted. */
  recordOf(row: Row): Record<string, unknown> {
    const misfit = this.#misfitOf(row);
    if (misfit) throw new ValidationError([{ field: '', message: misfit }]);
    const record: Record<string, unknown> = { ...this.#blank };
    let issues: ValidationIssue[] | undefined;
    for (const { index, key, convert } of this.#columns) {
      const value = convert(row.cells[index] ?? '');
      if (value instanceof Unreadable) (issues ??= []).push({ field: key, message: value.reason });
      else if (value !== undefined) record[key] = value;
    }
    if (issues) throw new ValidationError(issues);
    return record;
  }

  /** Puts what is wrong with a row in the terms of its file: line and column. */
  errorOf({ line }: Row, cause: ValidationError): ContentError {
    const issues = cause.issues.map(({ field, message }) => {
      const heading = this.#columns.find(({ key }) => key === field)?.heading ?? field;
      return { field: heading && `column '${heading}'`, message };
    });
    const { reason } = new ValidationError(issues);
    return new ContentError(
      `The row at line ${line} of ${this.reading.name} is invalid: ${reason}`,
      {
        code: 'INVALID_ROW',
        cause,
      },
    );
  }

  #misfitOf({ cells, problem }: Row): string | undefined {
    const width = this.#width;
    if (problem || cells.length === width) return problem;
    const counts = `it has ${cells.length} ${cells.length === 1 ? 'cell' : 'cells'} for ${width} columns`;
    if (cells.length < width)
      return this.reading.allowShortRows
        ? undefined
        : `${counts}. If empty cells at the end are left out, set the allowShortRows option`;
    return cells.length <= this.#paddedWidth && cells.slice(width).every(isEmpty)
      ? undefined
      : `${counts}. A cell with a delimiter in it needs quotes`;
  }
}
