import { constants, type Stats } from 'node:fs';
import {
  copyFile,
  link,
  lstat,
  open,
  realpath,
  rename,
  rm,
  unlink,
  utimes,
} from 'node:fs/promises';
import { dirname, join, parse } from 'node:path';
import {
  hasCode,
  isUnchanged,
  makeDirectory,
  statIfPresent,
  syncDirectory,
  unlessMissing,
} from './entries.js';
import { asidePath, originalOf, temporaryPath } from './names.js';

const NO_HARD_LINKS = ['EXDEV', 'EPERM', 'ENOTSUP', 'ENOSYS', 'EMLINK'];

const STRANDED_AFTER = 5000;

/** Renames a file unless the new name is taken, and resolves to whether it did. */
export async function renameIfFree(from: string, to: string): Promise<boolean> {
  try {
    // Unlike a rename, a link fails where there is a file.
    await link(from, to);
  } catch (error) {
    if (hasCode(error, 'EEXIST')) return false;
    if (!hasCode(error, ...NO_HARD_LINKS)) throw error;
    if (await lstat(to).catch(unlessMissing)) return false;
    await rename(from, to);
    return true;
  }
  await unlink(from);
  return true;
}

/** Renames a file to `a.csv`, or else `a.1.csv` and so on. Resolves to the path that it got. */
async function renameToFree(from: string, wanted: string): Promise<string> {
  const { dir, name, ext } = parse(wanted);
  let path = wanted;
  // The strides grow, so that a name that comes every minute never means a long search.
  for (let count = 1; !(await renameIfFree(from, path)); count += stride(count))
    path = join(dir, `${name}.${count}${ext}`);
  return path;
}

function stride(count: number): number {
  return count < 100 ? 1 : Math.ceil(Math.random() * count);
}

/** Deletes a file if it is still as it was, and resolves to whether it did. */
export async function removeIfUnchanged(path: string, before: Stats): Promise<boolean> {
  if (!isUnchanged(before, await statIfPresent(path))) return false;
  // A successor may take the name at any moment, so the last look is at a name that is ours alone.
  const aside = asidePath(path);
  if (!(await rename(path, aside).then(() => true, unlessMissing))) return false;
  const isSame = isUnchanged(before, await statIfPresent(aside));
  await (isSame ? unlink(aside) : renameToFree(aside, path)).catch(unlessMissing);
  return isSame;
}

/** Puts back a file that a process had set aside when it died. It may never have been handled. */
export async function restoreIfStranded(aside: string, now: number): Promise<void> {
  const path = originalOf(aside);
  const stats = path === undefined ? undefined : await statIfPresent(aside);
  if (path !== undefined && stats && now - stats.ctimeMs > STRANDED_AFTER)
    await renameToFree(aside, path).catch(unlessMissing);
}

async function duplicate(from: string, to: string, { atime, mtime }: Stats): Promise<void> {
  try {
    await link(await realpath(from), to);
  } catch (error) {
    if (!hasCode(error, ...NO_HARD_LINKS)) throw error;
    await copyFile(from, to, constants.COPYFILE_EXCL);
    await utimes(to, atime, mtime);
    const copy = await open(to, process.platform === 'win32' ? 'r+' : 'r');
    await copy.sync().finally(() => copy.close());
  }
}

/** Moves a file if it is still as it was, also to another device. It never overwrites one. */
export async function moveIfUnchanged(from: string, to: string, before: Stats): Promise<boolean> {
  await makeDirectory(dirname(to));
  const temporary = temporaryPath(to);
  let placed: string;
  try {
    await duplicate(from, temporary, before);
    placed = await renameToFree(temporary, to);
  } catch (error) {
    await rm(temporary, { force: true });
    throw error;
  }
  await syncDirectory(dirname(to));
  if (await removeIfUnchanged(from, before)) return true;
  if (await statIfPresent(from)) await unlink(placed);
  return false;
}
