import { isCharset, Option } from '@millrace/core';
import { z } from 'zod';
import { charsetOption, markLength } from '../content.js';
import { TEMPORARY_SUFFIX } from '../disk/names.js';

const modes = z.enum([
  'REPLACE',
  'REPLACE_IF_MODIFIED',
  'APPEND',
  'APPEND_NO_FLUSH',
  'FAIL',
  'IGNORE',
]);

/** What a writer does with a file that exists. */
export type FileExistsMode = z.output<typeof modes>;

export const appends = (mode: FileExistsMode): boolean => mode.startsWith('APPEND');

export const outboundOptions = z
  .object({
    directory: Option.dynamic(Option.name),
    autoCreateDirectory: z.boolean().default(true),
    name: Option.dynamic(z.string()).optional(),
    mode: modes.default('REPLACE'),
    temporaryFileSuffix: Option.name
      .refine((suffix) => !/[\\/]/.test(suffix), 'expected the end of a name')
      .optional(),
    charset: charsetOption.optional(),
    appendNewLine: z.boolean().default(false),
    newFileHeader: Option.dynamic(z.string()).optional(),
    flushInterval: Option.period.optional(),
    flushWhenIdle: z.boolean().optional(),
    preserveTimestamp: z.boolean().default(false),
    chmod: z.number().int().min(0).max(0o7777).optional(),
    deleteSourceFiles: z.boolean().default(false),
  })
  .refine(
    (o) => o.mode === 'APPEND_NO_FLUSH' || (o.flushInterval ?? o.flushWhenIdle) === undefined,
    'flushInterval and flushWhenIdle need the mode APPEND_NO_FLUSH',
  )
  .refine(
    (o) => !appends(o.mode) || (o.temporaryFileSuffix === undefined && !o.preserveTimestamp),
    'appends are written in place, so temporaryFileSuffix and preserveTimestamp do not apply',
  )
  .refine(
    ({ mode, charset }) =>
      !appends(mode) || !charset || !isCharset(charset) || markLength(charset) === 0,
    'this charset would put a byte order mark before each append: name the byte order, as in utf-16le',
  )
  .transform((o) => ({
    ...o,
    temporaryFileSuffix: o.temporaryFileSuffix ?? TEMPORARY_SUFFIX,
    flushInterval: o.flushInterval ?? 30_000,
    flushWhenIdle: o.flushWhenIdle ?? true,
  }));

export type OutboundOptions = z.output<typeof outboundOptions>;
