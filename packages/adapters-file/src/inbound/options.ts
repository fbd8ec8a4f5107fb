import { resolve } from 'node:path';
import { types } from 'node:util';
import { type MaybePromise, Option, storeOption } from '@millrace/core';
import { z } from 'zod';
import type { FileRef } from '../file-ref.js';

/** A file that waits for its turn, as a comparator sees it. */
export interface FileInfo {
  readonly path: string;
  readonly name: string;
  /** In bytes. */
  readonly size: number;
  /** Epoch milliseconds. */
  readonly lastModified: number;
}

/** Keeps other programs off a file while it is being worked on. */
export interface FileLocker {
  /** A file that cannot be locked now is asked for again at the next poll. */
  lock(file: FileRef): MaybePromise<boolean>;
  /** Called when the work on the file has ended, in whatever way. */
  unlock(file: FileRef): unknown;
}

/** The options by which polled sources choose their files. */
export const selectionOptions = {
  filter: Option.fn<(file: FileRef) => MaybePromise<boolean>>().optional(),
  preventDuplicates: z.boolean().default(true),
  store: storeOption.optional(),
  prefix: z.string().optional(),
};

export const inboundOptions = z
  .object({
    ...selectionOptions,
    directory: Option.name.transform((path) => resolve(path)),
    autoCreateDirectory: z.boolean().default(true),
    recursive: z.boolean().default(false),
    watch: z.boolean().default(false),
    pattern: Option.name.optional(),
    regex: z.custom<RegExp>(types.isRegExp, 'expected a regular expression').optional(),
    ignoreHidden: z.boolean().default(true),
    temporaryFileSuffix: Option.name.optional(),
    minimumAge: Option.duration.default(0),
    markerSuffix: Option.name.optional(),
    comparator: Option.fn<(a: FileInfo, b: FileInfo) => number>().optional(),
    scanEachPoll: z.boolean().default(false),
    locker: Option.object<FileLocker>('a locker', 'lock', 'unlock').optional(),
    remove: z.boolean().default(false),
    moveTo: Option.name.transform((path) => resolve(path)).optional(),
  })
  .refine((o) => !(o.remove && o.moveTo), 'a file can be deleted or moved, not both')
  .refine((o) => o.moveTo !== o.directory, 'files cannot be moved to the directory that is polled')
  .refine(
    (o) => o.recursive || !o.pattern?.includes('/'),
    "a pattern with '/' in it needs recursive()",
  );

export type InboundOptions = z.output<typeof inboundOptions>;
