import { types } from 'node:util';
import { type Input, inputOf } from '@millrace/adapters-file';
import {
  annotate,
  BadPart,
  Batches,
  decodeTextStream,
  LineReader,
  splitterType,
  validateWith,
  ValidationError,
} from '@millrace/core';
import { layoutError, layoutOf } from './layout.js';
import { type Reading, splitterOptions } from './options.js';
import { type Row, RowReader } from './rows.js';
import { Table } from './table.js';

/** This much of a file's start shows how it is laid out, and how it spells numbers and dates. */
const SAMPLE_LINES = 1000;
const SAMPLE_CHARACTERS = 1024 * 1024;

async function* linesOf(input: Input, reading: Reading): AsyncGenerator<string[], void> {
  const { name: what, charset, maxLineLength } = reading;
  const reader = new LineReader({ maxLineLength, what });
  for await (const text of decodeTextStream(input.chunks, { charset, what }))
    yield reader.write(text);
  yield reader.end();
}

/** Makes the first batch the sample, which is thus the same however the input was cut up. */
async function* sampleFirst(
  batches: AsyncIterable<string[]>,
  { skipLines = 0 }: Reading,
): AsyncGenerator<string[], void> {
  const sample: string[] = [];
  let [characters, isFull] = [0, false];
  for await (const lines of batches) {
    let taken = 0;
    while (!isFull && taken < lines.length) {
      const line = lines[taken++] ?? '';
      if (sample.push(line) > skipLines) characters += line.length;
      isFull = sample.length >= skipLines + SAMPLE_LINES || characters >= SAMPLE_CHARACTERS;
      if (isFull) yield sample;
    }
    if (isFull) yield lines.slice(taken);
  }
  if (!isFull) yield sample;
}

/** Batches of rows, from the header on. */
async function* rowsOf(input: Input, reading: Reading): AsyncGenerator<Row[], void> {
  let reader: RowReader | undefined;
  for await (const lines of sampleFirst(linesOf(input, reading), reading)) {
    if (!reader) {
      const layout = layoutOf(lines, reading);
      reader = new RowReader({ ...reading, ...layout });
      lines.splice(0, layout.skipLines);
    }
    yield reader.write(lines);
  }
  yield reader?.end() ?? [];
}

async function* partsOf(input: Input, reading: Reading): AsyncGenerator<unknown[], void> {
  const { schema, columns } = reading;
  let table: Table | undefined;
  for await (const rows of rowsOf(input, reading)) {
    if (rows.length === 0) continue;
    table ??= new Table(columns ? undefined : rows.shift(), rows, reading);
    const parts = [];
    for (const row of rows) {
      if (table.repeatsHeader(row)) continue;
      const headers = Object.assign({ file_lineNumber: row.line }, input.headers);
      try {
        const record = table.recordOf(row);
        const valid = schema ? validateWith(schema, record) : record;
        parts.push(annotate(types.isPromise(valid) ? await valid : valid, headers));
      } catch (error) {
        const placed = error instanceof ValidationError ? table.errorOf(row, error) : error;
        parts.push(new BadPart(placed, row.text, headers));
      }
    }
    yield parts;
  }
  if (!table && !columns) throw layoutError(`There is no header in ${input.name}: it is empty.`);
}

export const rowSplitter = splitterType({
  name: 'csv:splitter',
  schema: splitterOptions,
  create:
    (options) =>
    ({ payload, headers }, { signal }) => {
      const input = inputOf(payload, headers, signal);
      return new Batches(partsOf(input, { ...options, name: input.name }));
    },
});
