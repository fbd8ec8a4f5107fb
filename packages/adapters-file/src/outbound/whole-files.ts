import { type Message, MessagingError } from '@millrace/core';
import { writeAtomically } from '../disk/atomic-write.js';
import { statIfPresent } from '../disk/entries.js';
import { FileRef } from '../file-ref.js';
import type { OutboundOptions } from './options.js';
import { prepare, type Write, type Writer } from './write.js';

async function timeOf({ payload, headers }: Message): Promise<number | undefined> {
  if (payload instanceof FileRef) return (await statIfPresent(payload.path))?.mtimeMs;
  return typeof headers.file_setModified === 'number' ? headers.file_setModified : undefined;
}

/** Resolves to `false` if the mode says that the file there is to stay. */
async function writeWhole(write: Write, options: OutboundOptions): Promise<boolean> {
  const { mode, temporaryFileSuffix, chmod, preserveTimestamp } = options;
  write.signal.throwIfAborted();
  const path = await prepare(write, options);
  const comparesTimes = mode === 'REPLACE_IF_MODIFIED';
  const lastModified = preserveTimestamp || comparesTimes ? await timeOf(write.message) : undefined;
  const replace = mode === 'REPLACE' || comparesTimes;
  const present = mode === 'REPLACE' ? undefined : await statIfPresent(path);

  // A time that is set goes through a fraction of seconds, which can move it by a little.
  if (comparesTimes && Math.abs((present?.mtimeMs ?? NaN) - (lastModified ?? NaN)) < 0.5)
    return false;
  if (mode === 'IGNORE' && (await statIfPresent(path + temporaryFileSuffix))) return false;
  const isWritten =
    (replace || !present) &&
    (await writeAtomically(path, write.content, {
      replace,
      temporaryFileSuffix,
      chmod,
      lastModified,
    }));
  if (isWritten || mode !== 'FAIL') return isWritten;
  throw new MessagingError(`The file '${path}' exists, and the mode is FAIL.`, {
    code: 'FILE_EXISTS',
    permanent: true,
  });
}

/** Gives each payload a file of its own. */
export function wholeFiles(options: OutboundOptions): Writer {
  return {
    async write(turns) {
      for (const { job, resolve, reject } of turns)
        await writeWhole(job, options).then(resolve, reject);
    },
  };
}
