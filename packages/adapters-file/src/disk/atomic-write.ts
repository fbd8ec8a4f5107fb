import { open, rename, rm, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { syncDirectory } from './entries.js';
import { temporaryPath } from './names.js';
import { renameIfFree } from './placing.js';

/** How a whole file is written. */
export interface WriteOptions {
  /** Whether a file of that name gives way. It does by default. */
  readonly replace?: boolean | undefined;
  readonly temporaryFileSuffix?: string | undefined;
  readonly chmod?: number | undefined;
  /** Epoch milliseconds. */
  readonly lastModified?: number | undefined;
}

/**
 * Writes a file that has its name only once it is complete and on disk, and leaves nothing behind
 * if that fails. Resolves to `false` if the name was taken and `replace` is off.
 */
export async function writeAtomically(
  path: string,
  content: Uint8Array | AsyncIterable<Uint8Array>,
  { replace = true, temporaryFileSuffix, chmod, lastModified }: WriteOptions = {},
): Promise<boolean> {
  const temporary = temporaryPath(path, temporaryFileSuffix);
  const file = await open(temporary, 'wx', chmod);
  let isPlaced = false;
  try {
    try {
      await writeFile(file, content);
      if (chmod !== undefined) await file.chmod(chmod);
      if (lastModified !== undefined) await file.utimes(lastModified / 1000, lastModified / 1000);
      await file.sync();
    } finally {
      await file.close();
    }
    if (replace) await rename(temporary, path);
    isPlaced = replace || (await renameIfFree(temporary, path));
  } finally {
    if (!isPlaced) await rm(temporary, { force: true });
  }
  if (isPlaced) await syncDirectory(dirname(path));
  return isPlaced;
}
