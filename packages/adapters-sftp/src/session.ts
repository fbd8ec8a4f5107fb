import { LimitExceededError } from '@millrace/core';
import type { RemoteEntry, RemoteStats, Session } from '@millrace/remote-files';
import type { FileEntryWithStats, Stats } from 'ssh2';
import { hasStatus, type Limits, Requests, Status } from './requests.js';
import { readFile, writeFile } from './transfers.js';
import type { Channel } from './transport.js';

const MAX_ENTRIES = 1_000_000;

/** A server may leave out any attribute. */
function statsOf(stats: Stats): RemoteStats {
  const { size = 0, mtime } = stats as Partial<Stats>;
  return { size, lastModified: mtime && mtime * 1000, isDirectory: stats.isDirectory() };
}

function entryOf({ filename, attrs }: FileEntryWithStats): RemoteEntry {
  const { mode } = attrs as Partial<Stats>;
  return {
    name: filename,
    ...statsOf(attrs),
    permissions: mode && mode & 0o7777,
    isLink: attrs.isSymbolicLink(),
  };
}

/** Gives `undefined` in place of a refusal with this status. */
const unless =
  (status: number) =>
  (error: unknown): undefined => {
    if (!hasStatus(error, status)) throw error;
  };

/** One SFTP channel. */
export class SftpSession implements Session {
  readonly #requests: Requests;

  constructor(
    private readonly channel: Channel,
    limits: Limits,
  ) {
    this.#requests = new Requests(channel, limits);
  }

  get isOpen(): boolean {
    return !this.channel.ended.aborted;
  }

  async list(directory: string): Promise<RemoteEntry[]> {
    const [requests, what] = [this.#requests, `list '${directory}'`];
    const handle = await requests.send<Buffer>(what, (sftp, answer) =>
      sftp.opendir(directory, answer),
    );
    const nextBatch = (): Promise<FileEntryWithStats[] | undefined> =>
      requests
        .send<FileEntryWithStats[]>(what, (sftp, answer) => sftp.readdir(handle, answer))
        .catch(unless(Status.endOfFile));
    const entries: RemoteEntry[] = [];
    try {
      for (let batch; (batch = await nextBatch());) {
        // Reading a pipe or a device might never end.
        const kept = batch.filter(
          ({ attrs: a }) =>
            !(a.isFIFO() || a.isSocket() || a.isCharacterDevice() || a.isBlockDevice()),
        );
        if (entries.push(...kept.map(entryOf)) > MAX_ENTRIES)
          throw new LimitExceededError(`'${directory}' has more than ${MAX_ENTRIES} entries.`);
      }
    } finally {
      await requests
        .send(what, (sftp, answer) => sftp.close(handle, answer))
        .catch(() => undefined);
    }
    return entries;
  }

  async names(directory: string): Promise<string[]> {
    return (await this.list(directory)).map(({ name }) => name);
  }

  stat(path: string): Promise<RemoteStats | undefined> {
    return this.#requests
      .send<Stats>(`look at '${path}'`, (sftp, answer) => sftp.stat(path, answer))
      .then(statsOf, unless(Status.noSuchFile));
  }

  read(path: string): AsyncIterable<Uint8Array> {
    return readFile(this.#requests, path);
  }

  write(path: string, content: AsyncIterable<Uint8Array>, append: boolean): Promise<void> {
    return writeFile(this.#requests, path, content, append);
  }

  async rename(from: string, to: string, replace: boolean): Promise<void> {
    const by = (method: 'rename' | 'ext_openssh_rename'): Promise<void> =>
      this.#requests.send(`rename '${from}' to '${to}'`, (sftp, answer) =>
        sftp[method](from, to, answer),
      );
    const isDone =
      replace && (await by('ext_openssh_rename').then(() => true, unless(Status.unsupported)));
    if (!isDone) await by('rename');
  }

  remove(path: string): Promise<void> {
    return this.#requests.send(`delete '${path}'`, (sftp, answer) => sftp.unlink(path, answer));
  }

  makeDirectory(path: string): Promise<void> {
    return this.#requests.send(`make the directory '${path}'`, (sftp, answer) =>
      sftp.mkdir(path, answer),
    );
  }

  removeDirectory(path: string): Promise<void> {
    return this.#requests.send(`delete the directory '${path}'`, (sftp, answer) =>
      sftp.rmdir(path, answer),
    );
  }

  chmod(path: string, mode: number): Promise<void> {
    return this.#requests.send(`set the permissions of '${path}'`, (sftp, answer) =>
      sftp.chmod(path, mode, answer),
    );
  }

  close(): void {
    this.channel.close();
  }
}
