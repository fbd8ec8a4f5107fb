import { HandlerSpec } from '@millrace/core';
import type { z } from 'zod';
import type { writerOptions } from './writer.js';

/** Replies with the CSV of a record or a list of records. No cell of it can become a formula. */
export class CsvWriterSpec<Reply = string> extends HandlerSpec<
  object,
  Reply,
  unknown,
  z.input<typeof writerOptions>
> {
  /** The fields to write, in this order. By default all, in the order in which they appear. */
  columns(...columns: string[]): this {
    return this.with({ columns });
  }

  /** What the header calls some fields, as in `{ price: 'Unit price' }`. */
  headings(headings: Readonly<Record<string, string>>): this {
    return this.with({ headings });
  }

  /** Whether a header is written. It is by default. */
  header(header = true): this {
    return this.with({ header });
  }

  /** The character between cells. A comma by default. */
  delimiter(delimiter: string): this {
    return this.with({ delimiter });
  }

  /** The character before the fraction of a number. A point by default. */
  decimalSeparator(decimalSeparator: '.' | ','): this {
    return this.with({ decimalSeparator });
  }

  /** What ends each row. CRLF by default. */
  lineEnd(lineEnd: '\r\n' | '\n'): this {
    return this.with({ lineEnd });
  }

  /** Starts the text with a byte order mark, by which Excel knows UTF-8. */
  byteOrderMark(byteOrderMark = true): this {
    return this.with({ byteOrderMark });
  }

  /** Whether text that starts like a formula gets a `'` in front. It does by default. */
  escapeFormulas(escapeFormulas = true): this {
    return this.with({ escapeFormulas });
  }

  /** Also takes a stream of records, and replies with a stream of text that reads it as needed. */
  streaming(): CsvWriterSpec<AsyncIterable<string>> {
    return new CsvWriterSpec(this.type, { ...this.options, streaming: true });
  }
}
