import { type Duration, type Dynamic, HandlerSpec } from '@millrace/core';
import type { z } from 'zod';
import type { FileContent } from '../content.js';
import type { FileExistsMode, outboundOptions } from './options.js';

/** Writes each payload to a file, which has its final name only when it is complete and on disk. */
export class FileOutboundSpec<T extends FileContent, Reply = never> extends HandlerSpec<
  T,
  Reply,
  unknown,
  z.input<typeof outboundOptions>
> {
  /**
   * Names the file, which may be in a sub-directory. By default the name is the `file_name` header,
   * else that of a file payload, else `<message id>.msg`.
   */
  fileNameGenerator(name: Dynamic<T, string>): this {
    return this.with({ name: name as string });
  }

  /** What to do with a file that exists. `REPLACE` by default. */
  fileExistsMode(mode: FileExistsMode): this {
    return this.with({ mode });
  }

  /** Whether a missing directory is made. It is by default. */
  autoCreateDirectory(autoCreateDirectory = true): this {
    return this.with({ autoCreateDirectory });
  }

  /** Ends the name of a file while it is being written. `.writing` by default. */
  temporaryFileSuffix(temporaryFileSuffix: string): this {
    return this.with({ temporaryFileSuffix });
  }

  /** The encoding of text. UTF-8 by default. A character that it lacks is an error. */
  charset(charset: string): this {
    return this.with({ charset });
  }

  /** Ends each payload with a line feed. */
  appendNewLine(appendNewLine = true): this {
    return this.with({ appendNewLine });
  }

  /** The text that each new file starts with, such as a line of column names with its line end. */
  newFileHeader(header: Dynamic<T, string>): this {
    return this.with({ newFileHeader: header as string });
  }

  /** How long `APPEND_NO_FLUSH` waits before it forces a file to disk. 30 s by default. */
  flushInterval(flushInterval: Duration): this {
    return this.with({ flushInterval });
  }

  /** Whether `flushInterval` runs from the last write, as by default, or from the first. */
  flushWhenIdle(flushWhenIdle = true): this {
    return this.with({ flushWhenIdle });
  }

  /** Gives the file the time of a file payload, or that in the `file_setModified` header. */
  preserveTimestamp(preserveTimestamp = true): this {
    return this.with({ preserveTimestamp });
  }

  /** The permissions of new files, such as `0o640`. */
  chmod(chmod: number): this {
    return this.with({ chmod });
  }

  /** Once it is written, deletes the file payload, or else the file in `file_originalFile`. */
  deleteSourceFiles(deleteSourceFiles = true): this {
    return this.with({ deleteSourceFiles });
  }
}
