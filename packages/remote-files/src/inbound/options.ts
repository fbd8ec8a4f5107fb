import { posix, resolve } from 'node:path';
import { types } from 'node:util';
import type { FileRef } from '@millrace/adapters-file';
import { type MaybePromise, Option, storeOption } from '@millrace/core';
import { z } from 'zod';
import { connectionOption } from '../sessions/connection.js';
import type { RemoteFile } from '../transfers/walk.js';

/** The options by which sources and gateways choose remote files. */
export const filterOptions = {
  pattern: Option.name.optional(),
  regex: z.custom<RegExp>(types.isRegExp, 'expected a regular expression').optional(),
  filter: Option.fn<(file: RemoteFile) => MaybePromise<boolean>>().optional(),
};

export const suffixOption = Option.name
  .refine((suffix) => !/[\\/\p{Cc}]/u.test(suffix), 'expected the end of a name')
  .optional();

export function isSamePath(a: string, b: string): boolean {
  return posix.normalize(`./${a}/`) === posix.normalize(`./${b}/`);
}

const pollingOptions = z
  .object({
    ...filterOptions,
    connection: connectionOption,
    remoteDirectory: z
      .union([z.string(), Option.fn<() => MaybePromise<string>>()], 'expected a text or a function')
      .default('.'),
    recursive: z.boolean().default(false),
    ignoreHidden: z.boolean().default(true),
    temporaryFileSuffix: suffixOption,
    minimumAge: Option.duration.default(0),
    markerSuffix: suffixOption,
    comparator: Option.fn<(a: RemoteFile, b: RemoteFile) => number>().optional(),
    maxFetchSize: z
      .preprocess((size: number) => (size < 0 ? Infinity : size), Option.count)
      .default(Infinity),
    store: storeOption.optional(),
    prefix: z.string().optional(),
    deleteRemoteFiles: z.boolean().default(false),
    moveTo: Option.name.optional(),
  })
  .refine((o) => !(o.deleteRemoteFiles && o.moveTo), 'a file can be deleted or moved, not both')
  .refine(
    ({ moveTo, remoteDirectory: polled }) =>
      !moveTo || typeof polled !== 'string' || !isSamePath(moveTo, polled),
    'files cannot be moved to the directory that is polled',
  )
  .refine(
    (o) => o.recursive || !o.pattern?.includes('/'),
    "a pattern with '/' in it needs recursive()",
  );

export const inboundOptions = pollingOptions.safeExtend({
  localDirectory: Option.name.transform((path) => resolve(path)),
  autoCreateLocalDirectory: z.boolean().default(true),
  localFilename: Option.fn<(name: string, file: RemoteFile) => MaybePromise<string>>().optional(),
  localFilter: Option.fn<(file: FileRef) => MaybePromise<boolean>>().optional(),
  preserveTimestamp: z.boolean().default(false),
  deleteLocalFiles: z.boolean().default(false),
});

export const streamingOptions = pollingOptions.safeExtend({
  fileInfoJson: z.boolean().default(true),
});

export type PollingInput = z.input<typeof pollingOptions>;
export type PollingOptions = z.output<typeof pollingOptions>;
export type InboundOptions = z.output<typeof inboundOptions>;
