import { randomBytes } from 'node:crypto';
import { lstat } from 'node:fs/promises';
import { basename, dirname, join, win32 } from 'node:path';
import { ContentError } from '@millrace/core';
import { makeDirectory, unlessMissing } from './entries.js';

export const TEMPORARY_SUFFIX = '.writing';

const MAX_NAME_BYTES = 255;

function refusal(name: string, why: string): ContentError {
  return new ContentError(`The file name '${name.slice(0, 300)}' ${why}.`, {
    code: 'INVALID_FILE_NAME',
  });
}

/** Gives back a relative name, with `/` between its parts, unless it could leave its directory. */
export function safeFileName(name: string): string {
  const parts = name.split('/');
  if (win32.isAbsolute(name)) throw refusal(name, 'is absolute');
  if (name.split(/[\\/]/).includes('..'))
    throw refusal(name, "has '..' in it, which could lead out of the directory");
  if (/\p{Cc}/u.test(name))
    throw refusal(JSON.stringify(name).slice(1, -1), 'has a control character in it');
  if (parts.some((part) => part.trim() === '' || part === '.'))
    throw refusal(name, 'is blank, or has a part that is no name');
  if (parts.some((part) => Buffer.byteLength(part) > MAX_NAME_BYTES))
    throw refusal(name, `is longer than the limit of ${MAX_NAME_BYTES} bytes`);
  return name;
}

/** The path of a name inside a directory, whose sub-directories it makes. It refuses any way out. */
export async function pathInside(directory: string, name: string): Promise<string> {
  const parts = safeFileName(name).split('/');
  let path = directory;
  for (const [index, part] of parts.entries()) {
    path = join(path, part);
    const found = await lstat(path).catch(unlessMissing);
    if (found?.isSymbolicLink()) throw refusal(name, 'leads through a symbolic link');
    if (!found && index < parts.length - 1) await makeDirectory(path);
  }
  return path;
}

/** A path beside this one that no other writer uses, and no inbound adapter takes. */
export function temporaryPath(path: string, suffix = TEMPORARY_SUFFIX): string {
  // At up to three bytes for each, this many characters leave room for the rest.
  const start = basename(path).slice(0, 64);
  return join(dirname(path), `${start}.${randomBytes(6).toString('hex')}${suffix}`);
}

/** A temporary name for a file that is being removed, from which its own can be told. */
export function asidePath(path: string): string {
  const name = basename(path);
  const kept = Buffer.byteLength(name) <= 220 ? name : name.slice(-64);
  return join(
    dirname(path),
    `${kept}.${randomBytes(6).toString('hex')}.removing${TEMPORARY_SUFFIX}`,
  );
}

export function originalOf(aside: string): string | undefined {
  return /^(.+)\.[\da-f]{12}\.removing\.writing$/s.exec(aside)?.[1];
}
