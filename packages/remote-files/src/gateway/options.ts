import { types } from 'node:util';
import type { FileRef } from '@millrace/adapters-file';
import { type MaybePromise, Option } from '@millrace/core';
import { z } from 'zod';
import { filterOptions } from '../inbound/options.js';
import { destinationOptions, IN_PLACE, stagingFits, uploadOptions } from '../outbound/options.js';
import type { RemoteFile } from '../transfers/walk.js';

const FLAGS = {
  ls: ['-1', '-a', '-f', '-dirs', '-links', '-R'],
  nlst: ['-f'],
  get: ['-P', '-D', '-stream'],
  mget: ['-P', '-D', '-R', '-x', '-a'],
  put: [],
  mput: ['-R'],
  rm: [],
  mv: [],
} as const;

/** What an outbound gateway does on the server. */
export type Command = keyof typeof FLAGS;

/** The options that a command takes. */
export type Flag<C extends Command = Command> = (typeof FLAGS)[C][number];

/** Chooses local files: a glob or a regular expression for their names, or a function. */
export type MputFilter = string | RegExp | ((file: FileRef) => MaybePromise<boolean>);

const localOptions = {
  localDirectory: Option.dynamic(Option.name).optional(),
  autoCreateLocalDirectory: z.boolean().optional(),
  localFilename: Option.fn<(name: string, file: RemoteFile) => MaybePromise<string>>().optional(),
};

const common = { connection: destinationOptions.connection };
const selecting = { ...filterOptions, alwaysAcceptDirectories: z.boolean().optional() };
const located = { ...common, path: Option.dynamic(z.string()).optional() };
const downloading = {
  ...located,
  ...localOptions,
  localDirectory: Option.dynamic(Option.name),
  temporaryFileSuffix: uploadOptions.temporaryFileSuffix,
  fileExistsMode: z.enum(['REPLACE', 'REPLACE_IF_MODIFIED', 'APPEND', 'IGNORE', 'FAIL']).optional(),
};

/** An option that a command would ignore is a mistake. */
function command<C extends Command, Shape extends z.ZodRawShape>(name: C, shape: Shape) {
  const known: readonly string[] = FLAGS[name];
  const flag = z.custom<Flag>((each) => known.includes(each as string), {
    error: ({ input }) =>
      `${name} has no option ${String(input)}. It has: ${known.join(' ') || 'none'}`,
  });
  return z.strictObject(
    { ...shape, flags: z.array(flag).default([]) },
    {
      error: (issue) =>
        issue.code === 'unrecognized_keys'
          ? `${issue.keys.join(', ')} cannot be used with this command and its options`
          : undefined,
    },
  );
}

export const schemas = {
  ls: command('ls', { ...located, ...selecting }),
  nlst: command('nlst', located),
  get: command('get', downloading),
  stream: command('get', located).refine(
    ({ flags }) => flags.every((flag) => flag === '-stream'),
    '-stream cannot be used with -P or -D',
  ),
  mget: command('mget', { ...downloading, ...selecting }),
  put: command('put', { ...uploadOptions, ...destinationOptions }).refine(stagingFits, IN_PLACE),
  mput: command('mput', {
    ...uploadOptions,
    ...z.object(destinationOptions).omit({ fileNameGenerator: true }).shape,
    alwaysAcceptDirectories: selecting.alwaysAcceptDirectories,
    mputFilter: z
      .custom<MputFilter>(
        (each) =>
          typeof each === 'function' ||
          types.isRegExp(each) ||
          (typeof each === 'string' && each !== ''),
        'expected a glob, a regular expression or a function',
      )
      .optional(),
  }).refine(stagingFits, IN_PLACE),
  rm: command('rm', located),
  mv: command('mv', {
    ...located,
    renameTo: Option.dynamic(Option.name).optional(),
    fileExistsMode: z.enum(['REPLACE', 'IGNORE', 'FAIL']).optional(),
  }),
};

export type OptionsOf<Name extends keyof typeof schemas> = z.output<(typeof schemas)[Name]>;
