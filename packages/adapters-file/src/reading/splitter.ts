import { types } from 'node:util';
import {
  annotate,
  Batches,
  decodeTextStream,
  LineReader,
  type Message,
  Option,
  SplitterSpec,
  splitterType,
} from '@millrace/core';
import { z } from 'zod';
import { charsetOption, type FileContent, isStream } from '../content.js';
import { type FileHeaders, FileRef } from '../file-ref.js';
import { type Input, inputOf } from './input.js';

const schema = z.object({
  charset: charsetOption.optional(),
  maxLineLength: Option.count.optional(),
  markers: z.enum(['object', 'json']).optional(),
  firstLineAsHeader: Option.name.optional(),
});

type Options = z.output<typeof schema>;

/** The headers of a line. Those of the file are set if the payload was a file or a path. */
export interface LineHeaders extends Partial<FileHeaders> {
  /** From 1. */
  readonly file_lineNumber: number;
}

/** The payload that comes before or after the lines of a file. */
export interface FileMarker {
  readonly filePath: string;
  readonly mark: 'START' | 'END';
  /** How many lines came before it. */
  readonly lineCount: number;
}

/** The headers of a line or a marker. */
export interface MarkedLineHeaders extends Partial<LineHeaders> {
  readonly file_marker?: FileMarker['mark'];
}

async function* linesOf(input: Input, options: Options): AsyncGenerator<string[]> {
  const { charset, maxLineLength } = options;
  const reader = new LineReader({ maxLineLength, what: input.name });
  for await (const text of decodeTextStream(input.chunks, { charset, what: input.name }))
    yield reader.write(text);
  yield reader.end();
}

async function* partsOf(input: Input, options: Options): AsyncGenerator<Iterable<unknown>> {
  const { markers, firstLineAsHeader } = options;
  const shared: Record<string, unknown> = { ...input.headers, file_lineNumber: 0 };
  let [lineNumber, lineCount] = [0, 0];

  function* marker(mark: FileMarker['mark']): Generator {
    const payload: FileMarker = { filePath: input.path, mark, lineCount };
    const headers = { ...input.headers, file_marker: mark };
    if (markers) yield annotate(markers === 'json' ? JSON.stringify(payload) : payload, headers);
  }

  function* numbered(lines: string[]): Generator {
    for (const line of lines) {
      if (++lineNumber === 1 && firstLineAsHeader) shared[firstLineAsHeader] = line;
      else {
        lineCount++;
        shared.file_lineNumber = lineNumber;
        yield annotate(line, { ...shared });
      }
    }
  }

  let hasStarted = false;
  for await (const lines of linesOf(input, options)) {
    // A file that cannot be opened gets no start marker.
    if (!hasStarted) yield marker('START');
    hasStarted = true;
    yield numbered(lines);
  }
  yield marker('END');
}

function isReadable({ payload }: Message): boolean {
  return (
    payload instanceof FileRef ||
    typeof payload === 'string' ||
    types.isUint8Array(payload) ||
    isStream(payload)
  );
}

export const lineSplitter = splitterType({
  name: 'file:splitter',
  schema,
  applySequence: false,
  create: (options) => (message, scope) => {
    const { payload, headers } = message;
    if (!isReadable(message)) return [payload];
    const content = typeof payload === 'string' ? new FileRef(payload) : payload;
    return new Batches(partsOf(inputOf(content, headers, scope.signal), options));
  },
});

/** Splits a file, a path, bytes or a stream into lines, which it reads as the flow takes them. */
export class FileSplitterSpec<Part = string, H = LineHeaders, Extra = unknown> extends SplitterSpec<
  FileContent,
  Part,
  H & Extra,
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

  /** Sends a marker before the lines, and one after them if the whole file could be read. */
  markers(): FileSplitterSpec<string | FileMarker, MarkedLineHeaders, Partial<Extra>> {
    return new FileSplitterSpec(this.type, { ...this.options, markers: 'object' });
  }

  /** As `markers`, with each marker as a JSON text. */
  jsonMarkers(): FileSplitterSpec<string, MarkedLineHeaders, Partial<Extra>> {
    return new FileSplitterSpec(this.type, { ...this.options, markers: 'json' });
  }

  /** Moves the first line into this header of each of the others. */
  firstLineAsHeader<Name extends string>(
    name: Name,
  ): FileSplitterSpec<Part, H, Record<Name, H extends LineHeaders ? string : string | undefined>> {
    return new FileSplitterSpec(this.type, { ...this.options, firstLineAsHeader: name });
  }
}
