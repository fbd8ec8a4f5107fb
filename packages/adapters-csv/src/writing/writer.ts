import { types } from 'node:util';
import { ContentError, describeValue, handlerType } from '@millrace/core';
import { stringify } from 'csv-stringify/sync';
import { z } from 'zod';
import {
  columnsOption,
  decimalSeparatorOption,
  delimiterOption,
  headingsOption,
} from '../dialect.js';
import { cellOf } from './cells.js';

export const writerOptions = z
  .object({
    columns: columnsOption.optional(),
    headings: headingsOption.optional(),
    header: z.boolean().default(true),
    delimiter: delimiterOption.default(','),
    decimalSeparator: decimalSeparatorOption.default('.'),
    lineEnd: z.enum(['\r\n', '\n']).default('\r\n'),
    byteOrderMark: z.boolean().default(false),
    escapeFormulas: z.boolean().default(true),
    streaming: z.boolean().default(false),
  })
  .refine((o) => o.header || o.columns, 'rows without a header need columns, to keep their order')
  .refine((o) => o.header || !o.headings, 'headings need a header');

type Options = z.output<typeof writerOptions>;
type Fields = Readonly<Record<string, unknown>>;

/** Readers may take any of these for a delimiter, and may trim what has no quotes. */
const NEEDS_QUOTES = /[,;\t|\r\n]|^\s|\s$/;
/** A stream is given out in pieces of this many rows. */
const ROWS_AT_ONCE = 256;

function fieldsOf(record: unknown): Fields {
  if (types.isMap(record)) return Object.fromEntries(record) as Fields;
  if (Object.prototype.toString.call(record) === '[object Object]') return record as Fields;
  throw new ContentError(`A row is written from a record, not from ${describeValue(record)}.`);
}

function recordsOf(payload: unknown): Iterable<unknown> | AsyncIterable<unknown> {
  const isMany =
    typeof payload === 'object' &&
    payload !== null &&
    !types.isMap(payload) &&
    (Symbol.iterator in payload || Symbol.asyncIterator in payload);
  return isMany ? (payload as Iterable<unknown>) : [payload];
}

/** Writes the records of one payload, some at a time. The first of them settle its columns. */
class Sheet {
  #columns: ReadonlySet<string> | undefined;

  constructor(private readonly options: Options) {}

  write(records: readonly Fields[]): string {
    const { options } = this;
    const isStart = !this.#columns;
    const known = (this.#columns ??= new Set(options.columns ?? records.flatMap(Object.keys)));
    const columns = [...known];
    const rows = records.map((record) => {
      const late = options.columns ? undefined : Object.keys(record).find((key) => !known.has(key));
      if (late === undefined)
        return columns.map((key) => cellOf(valueOf(record, key), key, options));
      throw new ContentError(
        `The field '${late}' first appears after the header was written. Set the columns option.`,
      );
    });
    if (isStart && options.header && columns.length > 0)
      rows.unshift(
        columns.map((key) => cellOf(valueOf(options.headings, key) ?? key, key, options)),
      );
    const text = stringify(rows, {
      delimiter: options.delimiter,
      record_delimiter: options.lineEnd,
      quoted_match: NEEDS_QUOTES,
    });
    return isStart && options.byteOrderMark ? `\ufeff${text}` : text;
  }
}

/** A getter of a class counts, but not what every object has, such as `constructor`. */
function valueOf(record: Fields = {}, key: string): unknown {
  return key in Object.prototype && !Object.hasOwn(record, key) ? undefined : record[key];
}

async function* piecesOf(payload: unknown, options: Options): AsyncGenerator<string, void> {
  const sheet = new Sheet(options);
  const waiting: Fields[] = [];
  for await (const record of recordsOf(payload))
    if (waiting.push(fieldsOf(record)) === ROWS_AT_ONCE) yield sheet.write(waiting.splice(0));
  yield sheet.write(waiting);
}

function textOf(payload: unknown, options: Options): string {
  const records = recordsOf(payload);
  if (Symbol.iterator in records) return new Sheet(options).write(Array.from(records, fieldsOf));
  throw new ContentError('A stream of records needs Csv.writer().streaming().');
}

export const csvWriter = handlerType({
  name: 'csv:writer',
  oneWay: false,
  schema: writerOptions,
  create: (options) => ({
    handle: ({ payload }) => (options.streaming ? piecesOf : textOf)(payload, options),
  }),
});
