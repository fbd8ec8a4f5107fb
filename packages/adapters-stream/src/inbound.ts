import type { Readable } from 'node:stream';
import {
  isCharset,
  MAX_LINE_LENGTH,
  Option,
  type Source,
  type SourceContext,
  SourceSpec,
  sourceType,
} from '@millrace/core';
import { z } from 'zod';
import { bytesOf, Lines } from './framing.js';
import { Reader } from './reader.js';

const stream = Option.object<Readable>('a readable stream of Node', 'on', 'pause', 'resume');

function pump(reader: Reader, context: SourceContext): Source {
  const { signal } = context.intake;
  context.intake.pull(async () => {
    const delivery = await reader.next(signal);
    if (!delivery && !signal.aborted) context.publish('stream:closed');
    return delivery;
  });
  return {};
}

const lineOptions = z.object({
  stream,
  charset: Option.name.refine(isCharset, 'expected a known charset').optional(),
  maxLineLength: Option.count.default(MAX_LINE_LENGTH),
});

export const lineSource = sourceType({
  name: 'stream:line-source',
  schema: lineOptions,
  concurrency: 1,
  create({ stream, charset, maxLineLength }, context) {
    const manner = `${charset ?? 'text'} lines of up to ${maxLineLength} characters`;
    return pump(Reader.of(stream, manner, new Lines(charset, maxLineLength)), context);
  },
});

/** Makes a message of each line of a stream. Lines are numbered from 1. */
export class LineSourceSpec extends SourceSpec<
  string,
  { readonly stream_lineNumber: number },
  z.input<typeof lineOptions>
> {
  /** The encoding of a stream that is not Unicode. Without it, an ambiguous line is an error. */
  charset(charset: string): this {
    return this.with({ charset });
  }

  /** The most characters in a line. 16 Mi by default. */
  maxLineLength(maxLineLength: number): this {
    return this.with({ maxLineLength });
  }
}

const byteOptions = z.object({ stream, bytesPerMessage: z.int().positive().default(1024) });

export const byteSource = sourceType({
  name: 'stream:byte-source',
  schema: byteOptions,
  concurrency: 1,
  create: ({ stream, bytesPerMessage: size }, context) =>
    pump(Reader.of(stream, `pieces of up to ${size} bytes`, bytesOf(size)), context),
});

/** Makes messages of a stream's bytes, as they come. */
export class ByteSourceSpec extends SourceSpec<Buffer, unknown, z.input<typeof byteOptions>> {
  /** The most bytes in a message. 1024 by default. */
  bytesPerMessage(bytesPerMessage: number): this {
    return this.with({ bytesPerMessage });
  }
}
