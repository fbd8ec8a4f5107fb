import { lstat, mkdir } from 'node:fs/promises';
import { isAbsolute, join, win32 } from 'node:path';
import { ContentError } from '@millrace/core';

export const TEMPORARY_SUFFIX = '.writing';

/** Gives `undefined` in place of the error for a file that is not there. */
export function unlessMissing(error: unknown): undefined {
  if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
}

/** The path of a name inside a directory, whose sub-directories it makes. It refuses any way out. */
export async function pathInside(directory: string, name: string): Promise<string> {
  const refusal = (why: string): ContentError =>
    new ContentError(`The file name '${name}' ${why}.`, { code: 'INVALID_FILE_NAME' });
  const parts = name.split('/');
  if (isAbsolute(name) || win32.isAbsolute(name)) throw refusal('is absolute');
  if (name.split(/[\\/]/).includes('..'))
    throw refusal("has '..' in it, which could lead out of the directory");
  if (name.includes('\0') || parts.some((part) => part.trim() === '' || part === '.'))
    throw refusal('is blank, or has a part that is no name');

  let path = directory;
  for (const [index, part] of parts.entries()) {
    path = join(path, part);
    const found = await lstat(path).catch(unlessMissing);
    if (found?.isSymbolicLink()) throw refusal('leads through a symbolic link');
    if (!found && index < parts.length - 1) await mkdir(path, { recursive: true });
  }
  return path;
}
