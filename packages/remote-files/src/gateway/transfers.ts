import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { FileRef, nameFilter, pathInside, safeFileName } from '@millrace/adapters-file';
import { ContentError, describeValue, evaluate, type Message } from '@millrace/core';
import { PartialSuccessError } from '../errors.js';
import type { Destination } from '../outbound/uploader.js';
import { checkedPath } from '../paths.js';
import type { Session } from '../sessions/session.js';
import { download, isUnchanged, requireLocalDirectory } from '../transfers/download.js';
import { makeDirectories, removeIfPresent } from '../transfers/placing.js';
import { targetPath, upload } from '../transfers/upload.js';
import { byName, type RemoteFile } from '../transfers/walk.js';
import type { MputFilter, OptionsOf } from './options.js';

/** Makes transfers one after another. A failure after the first says how far they got. */
export async function inTurn<Input, Result>(
  planned: readonly Input[],
  transfer: (input: Input) => Promise<Result[]>,
): Promise<Result[]> {
  const results: Result[] = [];
  for (const input of planned) {
    try {
      for (const result of await transfer(input)) results.push(result);
    } catch (error) {
      if (results.length === 0 && !(error instanceof PartialSuccessError)) throw error;
      throw new PartialSuccessError(results, planned, error);
    }
  }
  return results;
}

/** Makes the way to fetch the files of one message. */
export async function fetcher(
  options: OptionsOf<'get'>,
  message: Message,
): Promise<(session: Session, file: RemoteFile) => Promise<{ copy: FileRef; isFetched: boolean }>> {
  const { localFilename, flags } = options;
  const directory = checkedPath(await evaluate(options.localDirectory, message), 'local directory');
  const how = { ...options, preserveTimestamp: flags.includes('-P') };
  const origins = new Map<string, string>();
  await requireLocalDirectory(directory, options.autoCreateLocalDirectory);
  return async (session, file) => {
    const name = safeFileName(file.name);
    const given = localFilename ? await localFilename(name, file) : name;
    const target = await pathInside(directory, checkedPath(given, 'local file name'));
    const other = origins.get(target);
    if (other !== undefined && options.fileExistsMode?.startsWith('REPLACE'))
      throw new ContentError(`'${file.path}' would replace '${other}', as '${target}'.`);
    origins.set(target, file.path);

    const isFetched = (await download(session, file, target, how)) !== undefined;
    if (isFetched && flags.includes('-D') && (await isUnchanged(session, file)))
      await removeIfPresent(session, file.path);
    return { copy: new FileRef(target), isFetched };
  };
}

function localTest(filter: MputFilter | undefined): (file: FileRef) => Promise<boolean> {
  const matches = nameFilter({
    pattern: typeof filter === 'string' ? filter : undefined,
    regex: typeof filter === 'object' ? filter : undefined,
    ignoreHidden: false,
  });
  return async (file) => matches(file.name) && (typeof filter !== 'function' || filter(file));
}

/** Uploads a local directory, or a list of files. Resolves with the paths that were written. */
export async function putAll(
  payload: unknown,
  { server, directory, options: how }: Destination,
  { flags, mputFilter, alwaysAcceptDirectories }: OptionsOf<'mput'>,
  signal: AbortSignal,
): Promise<string[]> {
  const accepts = localTest(mputFilter);
  const separator = how.remoteFileSeparator;
  const put = async (files: FileRef[], into: string): Promise<string[]> => {
    const planned = new Map<FileRef, 'file' | 'directory'>();
    for (const file of files) {
      const stats = await stat(file.path);
      if (stats.isFile() && (await accepts(file))) planned.set(file, 'file');
      if (!stats.isDirectory() || !flags.includes('-R')) continue;
      if (alwaysAcceptDirectories || (await accepts(file))) planned.set(file, 'directory');
    }
    return inTurn([...planned.keys()], async (file) => {
      const path = targetPath(into, file.name, separator);
      if (planned.get(file) === 'file')
        return (await upload(server, file, path, how, signal)) ? [path] : [];
      if (how.autoCreateDirectory || (await server.use(signal, (s) => s.stat(into))))
        await server.use(signal, (session) => makeDirectories(session, path, separator));
      return put(await filesIn(file), path);
    });
  };
  const files = Array.isArray(payload) ? payload.map(toFile) : await filesIn(toFile(payload));
  const twin = files.toSorted(byName).find(({ name }, at, all) => name === all[at + 1]?.name);
  if (twin) throw new ContentError(`Two of the files have the name '${twin.name}'.`);
  return put(files, directory);
}

/** Links are left out, since they could lead anywhere. */
async function filesIn({ path }: FileRef): Promise<FileRef[]> {
  const entries = await readdir(path, { withFileTypes: true });
  return entries
    .filter((entry) => !entry.isSymbolicLink())
    .sort(byName)
    .map(({ name }) => new FileRef(join(path, name)));
}

function toFile(value: unknown): FileRef {
  if (value instanceof FileRef) return value;
  if (typeof value === 'string' && value !== '') return new FileRef(value);
  throw new ContentError(
    `mput takes a local directory or a list of files, not ${describeValue(value)}.`,
  );
}
