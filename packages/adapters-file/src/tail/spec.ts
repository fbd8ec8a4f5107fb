import { type Duration, SourceSpec, type Store } from '@millrace/core';
import type { z } from 'zod';
import type { FileHeaders } from '../file-ref.js';
import type { tailOptions } from './source.js';

/** Emits the lines that are added to a file, and follows its name when it is rotated. */
export class TailSpec extends SourceSpec<string, FileHeaders, z.input<typeof tailOptions>> {
  /** Whether the first start skips the lines that are there. It does by default. */
  end(end = true): this {
    return this.with({ end });
  }

  /** The pause between looks at the file. 1 s by default. */
  delay(delay: Duration): this {
    return this.with({ delay });
  }

  /** The pause between looks for a file that has not been there yet. 5 s by default. */
  fileDelay(fileDelay: Duration): this {
    return this.with({ fileDelay });
  }

  /** Publishes a `file:idle` event each time that no line has come for this long. */
  idleEventInterval(idleEventInterval: Duration): this {
    return this.with({ idleEventInterval });
  }

  /** The encoding of a file that is neither UTF-8 nor UTF-16 with a byte order mark. */
  charset(charset: string): this {
    return this.with({ charset });
  }

  /** The most characters in a line. A longer one fails alone. 16 Mi by default. */
  maxLineLength(maxLineLength: number): this {
    return this.with({ maxLineLength });
  }

  /** Where to record how far the lines are done: by default the context's store, or else memory. */
  metadataStore(store: Store): this {
    return this.with({ store });
  }
}
