import type { FileContent, LineHeaders } from '@millrace/adapters-file';
import { SplitterSpec } from '@millrace/core';
import type { z } from 'zod';
import type { DateOrder } from '../values/dates.js';
import type { splitterOptions } from './options.js';

/**
 * Splits a file, text, bytes or a stream of CSV into records, which it reads as the flow takes them.
 * A bad row goes to the step's error channel, or else fails the input once the others are done.
 */
export class CsvSplitterSpec<T> extends SplitterSpec<
  FileContent,
  T,
  LineHeaders,
  z.input<typeof splitterOptions>
> {
  /** The encoding of files that are not Unicode. Without it, one that is ambiguous is an error. */
  charset(charset: string): this {
    return this.with({ charset });
  }

  /** The character between cells. By default it is found among comma, semicolon, tab and `|`. */
  delimiter(delimiter: string): this {
    return this.with({ delimiter });
  }

  /** How many lines come before the header. By default it is searched for. */
  skipLines(skipLines: number): this {
    return this.with({ skipLines });
  }

  /** Names the columns of a file that has no header. */
  columns(...columns: string[]): this {
    return this.with({ columns });
  }

  /** What the columns of some fields are called in the file, as in `{ price: 'Prix HT' }`. */
  headings(headings: Readonly<Record<string, string>>): this {
    return this.with({ headings });
  }

  /** Takes the cells that a row lacks at its end as empty. By default such a row is bad. */
  allowShortRows(allowShortRows = true): this {
    return this.with({ allowShortRows });
  }

  /** Says whether `1,234` has a fraction. By default each column's other values must show that. */
  decimalSeparator(decimalSeparator: '.' | ','): this {
    return this.with({ decimalSeparator });
  }

  /** Says how to read `01/02/2024`. By default each column's other values must show that. */
  dateOrder(dateOrder: DateOrder): this {
    return this.with({ dateOrder });
  }

  /** The zone of times that have no offset, such as `Europe/Paris`. UTC by default. */
  timeZone(timeZone: string): this {
    return this.with({ timeZone });
  }

  /** The most characters in a row, with the line breaks in its cells. 1 Mi by default. */
  maxLineLength(maxLineLength: number): this {
    return this.with({ maxLineLength });
  }
}
