import { mkdir, readdir, rename, unlink } from 'node:fs/promises';
import { join } from 'node:path';
import { type Delivery, Option, sourceType } from '@millrace/core';
import picomatch from 'picomatch';
import { z } from 'zod';
import { FileRef, headersOf } from '../file-ref.js';
import { TEMPORARY_SUFFIX } from '../paths.js';

export const inboundOptions = z
  .object({
    directory: Option.name,
    pattern: Option.name.default('*'),
    filter: Option.fn<(file: FileRef) => boolean | Promise<boolean>>().optional(),
    remove: z.boolean().default(false),
    moveTo: Option.name.optional(),
  })
  .refine((o) => !(o.remove && o.moveTo), 'a file can be deleted or moved, not both');

export const inboundAdapter = sourceType({
  name: 'file:inbound-adapter',
  polled: 'drains',
  schema: inboundOptions,

  async create({ directory, pattern, filter, remove, moveTo }, context) {
    /** The files that are being worked on, are done, or have failed. */
    const { taken } = context.retained(() => ({ taken: new Set<string>() }));
    const matches = picomatch(pattern);
    let waiting: FileRef[] = [];
    for (const each of [directory, moveTo ?? directory]) await mkdir(each, { recursive: true });

    async function scan(): Promise<FileRef[]> {
      const files: FileRef[] = [];
      for (const entry of await readdir(directory, { withFileTypes: true })) {
        const file = new FileRef(join(directory, entry.name));
        const isCandidate =
          entry.isFile() &&
          !entry.name.endsWith(TEMPORARY_SUFFIX) &&
          matches(entry.name) &&
          !taken.has(file.path);
        if (isCandidate && ((await filter?.(file)) ?? true)) files.push(file);
      }
      return files.sort((a, b) => (a.path < b.path ? 1 : -1));
    }

    return {
      async poll(): Promise<Delivery | undefined> {
        if (waiting.length === 0) waiting = await scan();
        const file = waiting.pop();
        if (!file) return undefined;
        taken.add(file.path);
        return {
          payload: file,
          headers: { ...headersOf(file), file_relativePath: file.name },
          async acknowledge() {
            if (!remove && !moveTo) return;
            await (moveTo ? rename(file.path, join(moveTo, file.name)) : unlink(file.path));
            taken.delete(file.path);
          },
          park: (error) => context.publish('file:failed', { file, error }),
          release: () => taken.delete(file.path),
        };
      },
    };
  },
});
