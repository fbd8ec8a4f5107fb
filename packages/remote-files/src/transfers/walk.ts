import { LimitExceededError, type MaybePromise } from '@millrace/core';
import { hasCode } from '../errors.js';
import { joinPath } from '../paths.js';
import type { RemoteEntry, Session } from '../sessions/session.js';

const MAX_DEPTH = 64;

/** A file, directory or link on a server. */
export interface RemoteFile extends RemoteEntry {
  /** From the directory that was listed, with `/` between its parts. */
  readonly name: string;
  /** The directory that was listed. */
  readonly directory: string;
  readonly path: string;
}

export function byName(a: { name: string }, b: { name: string }): number {
  return a.name < b.name ? -1 : Number(a.name > b.name);
}

export function baseName({ name }: RemoteFile): string {
  return name.slice(name.lastIndexOf('/') + 1);
}

/** Which sub-directories a walk goes into, and what it does about one that it cannot list. */
export interface Descent {
  enters(directory: RemoteFile): MaybePromise<boolean>;
  failed?(directory: RemoteFile, error: unknown): void;
}

/** Lists a directory, and with `descent` those inside it. It follows no links. */
export async function walk(
  session: Session,
  directory: string,
  descent?: Descent,
): Promise<RemoteFile[]> {
  const files: RemoteFile[] = [];
  const visit = async (inside: string, path: string, depth: number): Promise<void> => {
    if (depth > MAX_DEPTH)
      throw new LimitExceededError(`'${path}' is more than ${MAX_DEPTH} directories deep.`);
    for (const entry of await session.list(path)) {
      const name = inside + entry.name;
      const file = { ...entry, name, directory, path: joinPath(directory, name) };
      files.push(file);
      const isPlainName = !/[\\/]/.test(entry.name);
      if (!entry.isDirectory || !isPlainName || !(await descent?.enters(file))) continue;
      await visit(`${name}/`, file.path, depth + 1).catch((error: unknown) => {
        if (hasCode(error, 'NO_SUCH_FILE')) return;
        if (!descent?.failed || !session.isOpen) throw error;
        descent.failed(file, error);
      });
    }
  };
  await visit('', directory, 0);
  return files;
}

/** What a link leads to, under the link's name, or `undefined` if that is nothing. */
export async function followed(
  session: Session,
  file: RemoteFile,
): Promise<RemoteFile | undefined> {
  if (!file.isLink) return file;
  const stats = await session.stat(file.path);
  return stats && { ...file, ...stats };
}
