import { createReadStream } from 'node:fs';
import { mkdir, open, rm, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { type FileExistsMode, FileRef, writeAtomically } from '@millrace/adapters-file';
import { ConnectionError, MessagingError } from '@millrace/core';
import { fileExists, noSuchFile, RemoteFileError } from '../errors.js';
import { temporaryName } from '../paths.js';
import type { RemoteServer } from '../sessions/server.js';
import { type RemoteStats, type Session, versionOf } from '../sessions/session.js';

/** What a download does with a local file that exists. */
export type DownloadMode = Exclude<FileExistsMode, 'APPEND_NO_FLUSH'>;

/** How a file is fetched from a server. */
export interface DownloadOptions {
  /** `FAIL` by default. */
  readonly fileExistsMode?: DownloadMode | undefined;
  /** Gives the local file the time of the remote one. */
  readonly preserveTimestamp?: boolean | undefined;
  /** `.writing` by default. */
  readonly temporaryFileSuffix?: string | undefined;
}

/** A file as it was when it was chosen. */
export interface Snapshot extends RemoteStats {
  readonly path: string;
}

export async function snapshot(
  { connection }: RemoteServer,
  session: Session,
  path: string,
): Promise<Snapshot> {
  const stats = await session.stat(path);
  if (!stats || stats.isDirectory) throw noSuchFile(path, connection.description);
  return { ...stats, path };
}

export async function isUnchanged(session: Session, file: Snapshot): Promise<boolean> {
  const now = await session.stat(file.path);
  return now !== undefined && versionOf(now) === versionOf(file);
}

/** The bytes of a file. It throws in place of ending if they are not all, or the file has changed. */
export async function* bytesOf(session: Session, file: Snapshot): AsyncGenerator<Uint8Array> {
  let size = 0;
  for await (const chunk of session.read(file.path)) {
    size += chunk.length;
    yield chunk;
  }
  if (size === file.size) return;
  const count = `${size} bytes came in place of ${file.size}.`;
  const incomplete = `Cannot read '${file.path}' to its end: ${count}`;
  const isSame = await isUnchanged(session, file).catch((cause: unknown) => {
    // A line may break after the server has confirmed bytes that were still on their way.
    if (!(cause instanceof ConnectionError)) throw cause;
    throw new ConnectionError(`${incomplete} ${cause.reason}`, { cause });
  });
  if (!isSame)
    throw new RemoteFileError(`'${file.path}' changed while it was read: ${count}`, {
      code: 'FILE_CHANGED',
    });
  // FTP takes a data connection that was cut for the end of the file. More bytes mean a server that tells no sizes.
  if (size < file.size) throw new RemoteFileError(incomplete);
}

export async function requireLocalDirectory(path: string, autoCreate = true): Promise<void> {
  if (autoCreate) await mkdir(path, { recursive: true });
  else if (!(await stat(path).catch(() => undefined))?.isDirectory()) {
    throw new MessagingError(
      `The directory '${path}' does not exist, and autoCreateLocalDirectory is off.`,
      { code: 'NO_DIRECTORY' },
    );
  }
}

/** Fetches a file. It gives `undefined` if the mode has it skipped. */
export async function download(
  session: Session,
  file: Snapshot,
  target: string,
  { fileExistsMode: mode = 'FAIL', preserveTimestamp, temporaryFileSuffix }: DownloadOptions,
): Promise<FileRef | undefined> {
  const skip = (): undefined => {
    if (mode === 'FAIL') throw fileExists(target);
  };
  const replace = mode !== 'FAIL' && mode !== 'IGNORE';
  const isCompared = mode === 'REPLACE_IF_MODIFIED';
  const local = await stat(target).catch(() => undefined);
  const isSame = local?.mtimeMs === file.lastModified && local?.size === file.size;
  if (local && (!replace || (isCompared && isSame))) return skip();

  const content = bytesOf(session, file);
  const lastModified = preserveTimestamp || isCompared ? file.lastModified : undefined;
  if (mode === 'APPEND') await append(target, content, lastModified, temporaryFileSuffix);
  else if (
    !(await writeAtomically(target, content, { replace, lastModified, temporaryFileSuffix }))
  )
    return skip();
  return new FileRef(target);
}

/** The whole download is staged first, so that a broken one adds nothing. */
async function append(
  target: string,
  content: AsyncIterable<Uint8Array>,
  lastModified: number | undefined,
  suffix: string | undefined,
): Promise<void> {
  const staged = join(dirname(target), temporaryName(basename(target), suffix));
  try {
    await writeFile(staged, content);
    await using file = await open(target, 'a');
    await writeFile(file, createReadStream(staged));
    if (lastModified !== undefined) await file.utimes(lastModified / 1000, lastModified / 1000);
    await file.sync();
  } finally {
    await rm(staged, { force: true });
  }
}
