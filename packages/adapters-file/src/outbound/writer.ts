import { mkdir, open, rename, writeFile } from 'node:fs/promises';
import { types } from 'node:util';
import {
  ContentError,
  describeValue,
  evaluate,
  handlerType,
  type Message,
  Option,
} from '@millrace/core';
import { z } from 'zod';
import { FileRef } from '../file-ref.js';
import { pathInside, TEMPORARY_SUFFIX } from '../paths.js';

export const outboundOptions = z.object({
  directory: Option.dynamic(Option.name),
  name: Option.dynamic(z.string()).optional(),
  mode: z.enum(['REPLACE', 'APPEND']).default('REPLACE'),
  appendNewLine: z.boolean().default(false),
});

type Options = z.output<typeof outboundOptions>;

async function* contentOf(
  payload: unknown,
  { appendNewLine }: Options,
): AsyncGenerator<string | Uint8Array> {
  if (typeof payload === 'string' || types.isUint8Array(payload)) yield payload;
  else if (payload instanceof FileRef) yield* payload.stream();
  else if (Symbol.asyncIterator in Object(payload)) yield* payload as AsyncIterable<Uint8Array>;
  else
    throw new ContentError(
      `Only text, bytes, a file or a stream can be written, not ${describeValue(payload)}. Use Transformers.toJson() first.`,
    );
  if (appendNewLine) yield '\n';
}

async function write(options: Options, message: Message): Promise<void> {
  const { payload, headers } = message;
  const directory = await evaluate(options.directory, message);
  const given = (await evaluate(options.name, message)) ?? headers.file_name;
  await mkdir(directory, { recursive: true });
  const path = await pathInside(directory, typeof given === 'string' ? given : `${headers.id}.msg`);
  const appends = options.mode === 'APPEND';
  const file = await open(appends ? path : path + TEMPORARY_SUFFIX, appends ? 'a' : 'w');
  try {
    await writeFile(file, contentOf(payload, options));
    await file.datasync();
  } finally {
    await file.close();
  }
  if (!appends) await rename(path + TEMPORARY_SUFFIX, path);
}

export const outboundAdapter = handlerType({
  name: 'file:outbound-adapter',
  oneWay: true,
  schema: outboundOptions,
  create(options) {
    // One write at a time, so that appends keep the order of their sends.
    let latest: Promise<unknown> = Promise.resolve();
    return {
      handle(message) {
        const written = latest.then(() => write(options, message));
        latest = written.catch(() => undefined);
        return written;
      },
    };
  },
});
