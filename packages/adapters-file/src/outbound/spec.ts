import { HandlerSpec, type MessageFunction } from '@millrace/core';
import type { z } from 'zod';
import type { FileRef } from '../file-ref.js';
import type { outboundOptions } from './writer.js';

/** What can be written to a file. */
export type FileContent = string | Uint8Array | FileRef | AsyncIterable<string | Uint8Array>;

/** Writes each payload to a file, which has its final name only when it is complete and on disk. */
export class FileOutboundSpec<T extends FileContent> extends HandlerSpec<
  T,
  never,
  unknown,
  z.input<typeof outboundOptions>
> {
  /** Names the file. By default that is the `file_name` header, or else `<message id>.msg`. */
  fileNameGenerator(name: string | MessageFunction<T, string>): this {
    return this.with({ name: name as string });
  }

  /** What to do with a file that exists. `REPLACE` by default. */
  fileExistsMode(mode: 'REPLACE' | 'APPEND'): this {
    return this.with({ mode });
  }

  /** Ends each payload with a line feed. */
  appendNewLine(appendNewLine = true): this {
    return this.with({ appendNewLine });
  }
}
