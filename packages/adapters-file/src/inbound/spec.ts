import { SourceSpec } from '@millrace/core';
import type { z } from 'zod';
import type { FileHeaders, FileRef } from '../file-ref.js';
import type { inboundOptions } from './source.js';

/** The headers of a file that was found in a directory. */
export interface InboundFileHeaders extends FileHeaders {
  /** From the directory that is polled. */
  readonly file_relativePath: string;
}

/** Polls a directory, and emits each file. A file whose work fails stays where it is. */
export class FileInboundSpec extends SourceSpec<
  FileRef,
  InboundFileHeaders,
  z.input<typeof inboundOptions>
> {
  /** Takes only the files whose names match a glob, such as `*.{json,jsonl}`. */
  patternFilter(pattern: string): this {
    return this.with({ pattern });
  }

  /** Takes only the files that a function accepts. It never sees a temporary file. */
  filter(filter: (file: FileRef) => boolean | Promise<boolean>): this {
    return this.with({ filter });
  }

  /** Deletes each file once all the work that it caused is done. */
  deleteAfterProcessing(): this {
    return this.with({ remove: true });
  }

  /** Moves each file to a directory once all the work that it caused is done. */
  moveAfterProcessing(directory: string): this {
    return this.with({ moveTo: directory });
  }
}
