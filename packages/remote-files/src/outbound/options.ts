import { isCharset, Option } from '@millrace/core';
import { z } from 'zod';
import { suffixOption } from '../inbound/options.js';
import { connectionOption } from '../sessions/connection.js';

/** The options that say how an upload is made, as opposed to what and where. */
export const uploadOptions = {
  fileExistsMode: z.enum(['REPLACE', 'APPEND', 'IGNORE', 'FAIL']).optional(),
  autoCreateDirectory: z.boolean().optional(),
  useTemporaryFileName: z.boolean().optional(),
  temporaryFileSuffix: suffixOption,
  remoteFileSeparator: Option.name.optional(),
  charset: Option.name.refine(isCharset, 'expected a known charset').optional(),
  chmod: z.number().int().min(0).max(0o7777).optional(),
};

export const destinationOptions = {
  connection: Option.dynamic(connectionOption),
  remoteDirectory: Option.dynamic(z.string()).optional(),
  temporaryRemoteDirectory: Option.dynamic(Option.name).optional(),
  fileNameGenerator: Option.dynamic(z.string()).optional(),
};

export const IN_PLACE =
  'an append, or an upload without a temporary name, is written in place and takes no other option for temporary files';

export function stagingFits(o: {
  fileExistsMode?: string | undefined;
  useTemporaryFileName?: boolean | undefined;
  temporaryFileSuffix?: unknown;
  temporaryRemoteDirectory?: unknown;
}): boolean {
  const isInPlace = o.fileExistsMode === 'APPEND' || o.useTemporaryFileName === false;
  return (
    !isInPlace || !(o.useTemporaryFileName || o.temporaryFileSuffix || o.temporaryRemoteDirectory)
  );
}

export const outboundOptions = z
  .object({ ...uploadOptions, ...destinationOptions })
  .refine(stagingFits, IN_PLACE);

export type OutboundOptions = z.output<typeof outboundOptions>;
