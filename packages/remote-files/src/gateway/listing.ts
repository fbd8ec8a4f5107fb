import { nameFilter } from '@millrace/adapters-file';
import { splitPath } from '../paths.js';
import type { Session } from '../sessions/session.js';
import { baseName, byName, type RemoteFile, walk } from '../transfers/walk.js';
import type { OptionsOf } from './options.js';

export type Selection = Omit<OptionsOf<'ls'>, 'connection' | 'path'>;

/** A directory, and perhaps a glob for the names in it. */
export interface Place {
  readonly directory: string;
  readonly glob?: string | undefined;
}

/** Only `*` and `?` are special in a path, since brackets and braces are common in names. */
export async function placeOf(
  session: Session,
  path: string,
  { flags }: Selection,
): Promise<Place> {
  const { directory, name } = splitPath(path);
  // The path of one file is a pattern too, except where that would stand for the whole tree beside it.
  const isPattern =
    /[*?]/.test(name) ||
    (!flags.includes('-R') && (await session.stat(path))?.isDirectory === false);
  return isPattern ? { directory, glob: name } : { directory: path };
}

function globTest(glob: string): (name: string) => boolean {
  const pattern = glob.replace(/[^*?\p{L}\p{N}\s._-]/gu, '\\$&');
  return nameFilter({ pattern, ignoreHidden: false });
}

/** The entries at a place that the options let through, directories and links among them. */
export async function select(
  session: Session,
  { directory, glob }: Place,
  { flags, pattern, regex, filter, alwaysAcceptDirectories }: Selection,
): Promise<RemoteFile[]> {
  const isRecursive = flags.includes('-R');
  const showsHidden = flags.includes('-a') || glob?.startsWith('.');
  const tests = [
    glob && !isRecursive ? globTest(glob) : undefined,
    (pattern ?? regex) && nameFilter({ pattern, regex, ignoreHidden: false }),
  ];
  const accepts = async (file: RemoteFile): Promise<boolean> => {
    if (!showsHidden && baseName(file).startsWith('.')) return false;
    if (file.isDirectory && alwaysAcceptDirectories) return true;
    return tests.every((test) => !test || test(file.name)) && (filter ? filter(file) : true);
  };
  // A filter is asked once about each entry.
  const verdicts = new Map<RemoteFile, boolean>();
  const enters = async (each: RemoteFile): Promise<boolean> => {
    const verdict = await accepts(each);
    verdicts.set(each, verdict);
    return verdict;
  };
  const chosen = [];
  for (const file of await walk(session, directory, isRecursive ? { enters } : undefined))
    if (verdicts.get(file) ?? (await accepts(file))) chosen.push(file);
  return flags.includes('-f') ? chosen : chosen.sort(byName);
}
