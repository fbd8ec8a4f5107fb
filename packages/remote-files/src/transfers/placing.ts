import { RemoteFileError } from '../errors.js';
import { joinPath, splitPath, temporaryName } from '../paths.js';
import type { Session } from '../sessions/session.js';

export function unlessRefused(error: unknown): undefined {
  if (!(error instanceof RemoteFileError)) throw error;
}

/** Makes a directory, and those above it that are missing. */
export async function makeDirectories(
  session: Session,
  path: string,
  separator = '/',
): Promise<void> {
  if (path === '.' || path === separator || (await session.stat(path))?.isDirectory) return;
  const { directory, name } = splitPath(path, separator);
  await makeDirectories(session, directory, separator);
  if (name === '') return;
  await session.makeDirectory(path).catch(async (error: unknown) => {
    unlessRefused(error);
    // Another writer may have been quicker.
    if (!(await session.stat(path))?.isDirectory) throw error;
  });
}

/** Resolves to whether there was a file to delete. */
export async function removeIfPresent(session: Session, path: string): Promise<boolean> {
  try {
    await session.remove(path);
    return true;
  } catch (error) {
    unlessRefused(error);
    if (await session.stat(path)) throw error;
    return false;
  }
}

/** Renames a file unless the new name is taken, and resolves to whether it did. */
export async function renameIfFree(session: Session, from: string, to: string): Promise<boolean> {
  if (await session.stat(to)) return false;
  try {
    await session.rename(from, to, false);
    return true;
  } catch (error) {
    unlessRefused(error);
    if (await session.stat(to)) return false;
    throw error;
  }
}

/** Renames a file over any other, also on a server that refuses to do that in one step. */
export async function renameOver(
  session: Session,
  from: string,
  to: string,
  separator = '/',
): Promise<void> {
  try {
    return await session.rename(from, to, true);
  } catch (error) {
    unlessRefused(error);
    if ((await session.stat(to))?.isDirectory !== false || !(await session.stat(from))) throw error;
  }
  // The old file is kept until the new one has its place.
  const { directory, name } = splitPath(to, separator);
  const aside = joinPath(directory, temporaryName(name), separator);
  await session.rename(to, aside, false);
  await session.rename(from, to, false).catch(async (error: unknown) => {
    await session.rename(aside, to, false).catch(() => undefined);
    throw error;
  });
  await session.remove(aside).catch(unlessRefused);
}
