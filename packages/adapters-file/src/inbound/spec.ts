import { type Duration, type MaybePromise, SourceSpec, type Store } from '@millrace/core';
import type { z } from 'zod';
import type { FileHeaders, FileRef } from '../file-ref.js';
import type { FileInfo, FileLocker, inboundOptions, selectionOptions } from './options.js';
import type { resourceOptions } from './resources.js';

/** The headers of a file that was found in a directory. */
export interface InboundFileHeaders extends FileHeaders {
  /** From the directory that is polled, with `/` between its parts. */
  readonly file_relativePath: string;
}

type Selection = z.input<z.ZodObject<typeof selectionOptions>>;

/** What the sources that poll for files have in common. */
class SelectingSpec<T, H, Options extends Selection> extends SourceSpec<T, H, Options> {
  /** Takes only the files that a function accepts. It never sees a temporary file. */
  filter(filter: (file: FileRef) => MaybePromise<boolean>): this {
    return this.select({ filter });
  }

  /** Whether a file that is done is left alone until it changes. It is by default. */
  preventDuplicates(preventDuplicates = true): this {
    return this.select({ preventDuplicates });
  }

  /**
   * Where to record which files are done or being worked on: by default the context's store, or else
   * memory. Sources that share a store and an id, or a `prefix`, share the files between them.
   */
  metadataStore(store: Store, prefix?: string): this {
    return this.select({ store, prefix });
  }

  private select(changes: Selection): this {
    return this.with(changes as Partial<Options>);
  }
}

/** Polls a directory, and emits each file. A file whose work fails stays where it is. */
export class FileInboundSpec extends SelectingSpec<
  FileRef,
  InboundFileHeaders,
  z.input<typeof inboundOptions>
> {
  /** Takes only the files whose names match a glob, such as `*.{json,jsonl}`. */
  patternFilter(pattern: string): this {
    return this.with({ pattern });
  }

  /** Takes only the files whose whole names match. */
  regexFilter(regex: RegExp): this {
    return this.with({ regex });
  }

  /** Whether names that start with a dot are passed over. They are by default. */
  ignoreHidden(ignoreHidden = true): this {
    return this.with({ ignoreHidden });
  }

  /** Passes over names with this end, such as `.part`, as well as those that end in `.writing`. */
  temporaryFileSuffix(temporaryFileSuffix: string): this {
    return this.with({ temporaryFileSuffix });
  }

  /** Takes a file only once it has not been written to for this long. */
  minimumAge(minimumAge: Duration): this {
    return this.with({ minimumAge });
  }

  /** Takes `a.csv` only once `a.csv.complete` is there. The marker is deleted with its file. */
  markerFile(suffix = '.complete'): this {
    return this.with({ markerSuffix: suffix });
  }

  /** Also takes the files in sub-directories. */
  recursive(recursive = true): this {
    return this.with({ recursive });
  }

  /** Has the system report changes, so that a poll need not list the directory. */
  watch(watch = true): this {
    return this.with({ watch });
  }

  /** The order of the files that one scan finds. By default it is that of their paths. */
  comparator(comparator: (a: FileInfo, b: FileInfo) => number): this {
    return this.with({ comparator });
  }

  /** Scans before each file, so that a newcomer can go ahead of those that are waiting. */
  scanEachPoll(scanEachPoll = true): this {
    return this.with({ scanEachPoll });
  }

  /** Emits a file only once it is locked. */
  locker(locker: FileLocker): this {
    return this.with({ locker });
  }

  /** Whether missing directories are made at start. They are by default. */
  autoCreateDirectory(autoCreateDirectory = true): this {
    return this.with({ autoCreateDirectory });
  }

  /** Deletes each file once all the work that it caused is done, unless it has changed. */
  deleteAfterProcessing(remove = true): this {
    return this.with({ remove });
  }

  /**
   * Moves each file to a directory once all the work that it caused is done, unless it has changed.
   * If `a.csv` is taken there, it becomes `a.1.csv`.
   */
  moveAfterProcessing(directory: string): this {
    return this.with({ moveTo: directory });
  }
}

/** Polls a glob, and emits its new matches as one list. */
export class ResourceSpec extends SelectingSpec<
  FileRef[],
  unknown,
  z.input<typeof resourceOptions>
> {}
