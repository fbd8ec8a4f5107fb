import { randomBytes } from 'node:crypto';
import { posix } from 'node:path';
import { joinPath, splitPath } from '../paths.js';
import { type Session, versionOf } from '../sessions/session.js';
import type { Snapshot } from '../transfers/download.js';
import { makeDirectories, removeIfPresent, renameIfFree } from '../transfers/placing.js';
import type { PollingOptions } from './options.js';

const NUMBERED_NAMES = 20;

/** Deletes or moves a file that is done. One that has changed meanwhile stays, and comes again. */
export async function clearAway(
  session: Session,
  file: Snapshot & { readonly name: string },
  { moveTo, markerSuffix }: PollingOptions,
): Promise<void> {
  const now = await session.stat(file.path);
  if (now && versionOf(now) !== versionOf(file)) return;
  // A marker that outlived its file would vouch for the next one of that name.
  if (markerSuffix) await removeIfPresent(session, file.path + markerSuffix);
  if (!now) return;
  if (moveTo) await moveBeside(session, file.path, joinPath(moveTo, file.name));
  else await removeIfPresent(session, file.path);
}

/** Moves a file to `a.csv`, or else `a.1.csv` and so on. It never overwrites one. */
async function moveBeside(session: Session, from: string, wanted: string): Promise<void> {
  const extension = posix.extname(wanted);
  const stem = wanted.slice(0, wanted.length - extension.length);
  await makeDirectories(session, splitPath(wanted).directory);
  for (let count = 1, to = wanted; !(await renameIfFree(session, from, to)); count++) {
    // Each try asks the server, so a name that comes every minute must not mean a long search.
    const tag = count <= NUMBERED_NAMES ? count : randomBytes(6).toString('hex');
    to = `${stem}.${tag}${extension}`;
  }
}
