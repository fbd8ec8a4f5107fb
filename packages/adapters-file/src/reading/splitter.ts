import {
  annotate,
  Batches,
  decodeTextStream,
  LineReader,
  Option,
  SplitterSpec,
  splitterType,
} from '@millrace/core';
import { z } from 'zod';
import { type FileHeaders, type FileRef, headersOf, toFile } from '../file-ref.js';

const schema = z.object({
  charset: Option.name.optional(),
  maxLineLength: Option.count.optional(),
});

/** The headers of a line. */
export interface LineHeaders extends FileHeaders {
  /** From 1. */
  readonly file_lineNumber: number;
}

async function* linesOf(
  file: FileRef,
  { charset, maxLineLength }: z.output<typeof schema>,
): AsyncGenerator<unknown[]> {
  const reader = new LineReader({ maxLineLength, what: file.name });
  const shared = headersOf(file);
  let count = 0;
  const part = (line: string): unknown => annotate(line, { ...shared, file_lineNumber: ++count });
  for await (const text of decodeTextStream(file.stream(), { charset, what: file.name }))
    yield reader.write(text).map(part);
  yield reader.end().map(part);
}

export const lineSplitter = splitterType({
  name: 'file:splitter',
  schema,
  applySequence: false,
  create: (options) => (message) => new Batches(linesOf(toFile(message.payload), options)),
});

/** Splits a file into lines, which it reads as the flow takes them. */
export class FileSplitterSpec extends SplitterSpec<
  FileRef | string,
  string,
  LineHeaders,
  z.input<typeof schema>
> {
  /** The encoding of files that are not Unicode. Without it, one that is ambiguous is an error. */
  charset(charset: string): this {
    return this.with({ charset });
  }

  /** The most characters in a line. 16 Mi by default. */
  maxLineLength(maxLineLength: number): this {
    return this.with({ maxLineLength });
  }
}
