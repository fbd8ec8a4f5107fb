import type { Stats } from 'node:fs';
import { mkdir, open, stat } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { MessagingError } from '@millrace/core';

export function hasCode(error: unknown, ...codes: string[]): boolean {
  return codes.includes((error as NodeJS.ErrnoException | undefined)?.code ?? '');
}

/** Gives `undefined` in place of the error for a file that is not there. */
export function unlessMissing(error: unknown): undefined {
  if (!hasCode(error, 'ENOENT', 'ENOTDIR')) throw error;
}

export function statIfPresent(path: string): Promise<Stats | undefined> {
  return stat(path).catch(unlessMissing);
}

/** Tells one content of a file from the next. It holds on any machine that mounts the file. */
export function versionOf({ mtimeMs, size }: Stats): string {
  return `${mtimeMs}:${size}`;
}

export function isUnchanged(before: Stats, now: Stats | undefined): boolean {
  return now?.ino === before.ino && versionOf(now) === versionOf(before);
}

/** Makes the names in a directory outlast a power cut. */
export async function syncDirectory(path: string): Promise<void> {
  try {
    const directory = await open(path, 'r');
    await directory.sync().finally(() => directory.close());
  } catch (error) {
    // Windows, some network file systems and write-only drop boxes do not allow it.
    if (!hasCode(error, 'EISDIR', 'EPERM', 'EACCES', 'EINVAL', 'ENOTSUP')) throw error;
  }
}

export async function makeDirectory(path: string): Promise<void> {
  const first = await mkdir(resolve(path), { recursive: true });
  if (first === undefined) return;
  for (let made = resolve(path); made.length >= first.length; made = dirname(made))
    await syncDirectory(dirname(made));
}

export async function requireDirectory(path: string, autoCreate: boolean): Promise<void> {
  const found = await statIfPresent(path);
  if (found?.isDirectory()) return;
  if (!found && autoCreate) return makeDirectory(path);
  throw new MessagingError(
    found
      ? `'${path}' is not a directory.`
      : `The directory '${path}' does not exist, and autoCreateDirectory is off.`,
    { code: 'NO_DIRECTORY' },
  );
}
