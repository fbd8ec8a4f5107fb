import { setMaxListeners } from 'node:events';
import { Readable } from 'node:stream';
import type { FileContent, FileRef } from '@millrace/adapters-file';
import { type Clock, ConnectionError, Option, parseOptions } from '@millrace/core';
import { z } from 'zod';
import { schemas } from './gateway/options.js';
import { IN_PLACE, stagingFits, uploadOptions } from './outbound/options.js';
import { checkedDirectory, checkedPath } from './paths.js';
import type { RemoteConnection } from './sessions/connection.js';
import type { SessionPool } from './sessions/pool.js';
import { RemoteServer } from './sessions/server.js';
import type { RemoteStats, Session } from './sessions/session.js';
import { download, type DownloadOptions, snapshot } from './transfers/download.js';
import { makeDirectories, removeIfPresent, renameOver } from './transfers/placing.js';
import { RemoteStream } from './transfers/stream.js';
import { upload, type UploadOptions } from './transfers/upload.js';
import { byName, type RemoteFile, walk } from './transfers/walk.js';

const sendOptions = z
  .strictObject({ ...uploadOptions, temporaryRemoteDirectory: Option.name.optional() })
  .refine(stagingFits, IN_PLACE);

const getOptions = z.strictObject({
  fileExistsMode: schemas.get.shape.fileExistsMode,
  temporaryFileSuffix: uploadOptions.temporaryFileSuffix,
  preserveTimestamp: z.boolean().optional(),
});

/** The operations of a server, for direct use. Any number of them may run at once. */
export class RemoteFileOperations {
  readonly #server: RemoteServer;
  readonly #signal: AbortSignal;

  constructor(server: RemoteServer, signal: AbortSignal) {
    this.#server = server;
    this.#signal = signal;
  }

  /** All that is in a directory, by name. */
  async list(directory = '.', { recursive = false } = {}): Promise<RemoteFile[]> {
    const path = checkedDirectory(directory);
    const files = await this.#use((session) => walk(session, path, { enters: () => recursive }));
    return files.sort(byName);
  }

  /** Follows links, and gives `undefined` if nothing is there. */
  stat(path: string): Promise<RemoteStats | undefined> {
    return this.#use((session) => session.stat(checkedPath(path)));
  }

  async exists(path: string): Promise<boolean> {
    return (await this.stat(path)) !== undefined;
  }

  /** The bytes of a file. Read the stream to its end, or destroy it. */
  read(path: string): Promise<Readable> {
    const server = this.#server;
    return this.#use(
      async (session) =>
        new RemoteStream(server, await snapshot(server, session, checkedPath(path))),
    );
  }

  /** Downloads a file to a local path. Gives `undefined` if `fileExistsMode` has it skipped. */
  get(
    path: string,
    localPath: string,
    options: DownloadOptions = {},
  ): Promise<FileRef | undefined> {
    return this.#use(async (session) => {
      const how = parseOptions(getOptions, options, 'get');
      return download(
        session,
        await snapshot(this.#server, session, checkedPath(path)),
        localPath,
        how,
      );
    });
  }

  /** Uploads text, bytes, a file or a stream. Resolves to `false` if `fileExistsMode` has it skipped. */
  async send(content: FileContent, path: string, options: UploadOptions = {}): Promise<boolean> {
    // An error before its turn would end the process. Reading the stream brings it up again.
    if (content instanceof Readable) content.on('error', () => undefined);
    const how = parseOptions(sendOptions, options, 'send');
    return upload(this.#server, content, checkedPath(path), how, this.#signal);
  }

  /** Resolves to whether there was a file to delete. */
  remove(path: string): Promise<boolean> {
    return this.#use((session) => removeIfPresent(session, checkedPath(path)));
  }

  /** Replaces a file that has the new path. */
  rename(from: string, to: string): Promise<void> {
    return this.#use((session) => renameOver(session, checkedPath(from), checkedPath(to)));
  }

  /** Makes a directory, and those above it, unless they are there. */
  mkdir(path: string): Promise<void> {
    return this.#use((session) => makeDirectories(session, checkedPath(path)));
  }

  /** Deletes an empty directory. */
  rmdir(path: string): Promise<void> {
    return this.#use((session) => session.removeDirectory(checkedPath(path)));
  }

  chmod(path: string, mode: number): Promise<void> {
    return this.#use((session) =>
      session.chmod(checkedPath(path), parseOptions(uploadOptions.chmod.unwrap(), mode, 'chmod')),
    );
  }

  #use<T>(work: (session: Session) => Promise<T>): Promise<T> {
    return this.#server.use(this.#signal, work);
  }
}

/** Its timers never keep the process alive by themselves. */
const realTime: Clock = {
  now: () => Date.now(),
  schedule(delay, task) {
    const timer = delay < 2 ** 31 ? setTimeout(task, delay).unref() : undefined;
    return { cancel: () => clearTimeout(timer) };
  },
};

/** Works on a server without any context. It logs in when it first needs to, and must be closed. */
export class RemoteFileTemplate extends RemoteFileOperations implements AsyncDisposable {
  readonly #close: () => Promise<void>;

  constructor(connection: RemoteConnection) {
    const closing = new AbortController();
    let pool: Promise<SessionPool> | undefined;
    const open = async (): Promise<SessionPool> => {
      closing.signal.throwIfAborted();
      // There is no reconnecting to do: a pool logs in again whenever it is asked.
      pool ??= connection
        .open({ clock: realTime, lost: () => undefined })
        .catch((error: unknown) => {
          pool = undefined;
          throw error;
        });
      return pool;
    };
    setMaxListeners(0, closing.signal);
    super(new RemoteServer(connection, open), closing.signal);
    this.#close = async () => {
      closing.abort(new ConnectionError(`The template for ${connection.description} is closed.`));
      await pool?.then(
        (opened) => connection.close(opened),
        () => undefined,
      );
    };
  }

  /** Logs out. Operations that are under way fail. */
  close(): Promise<void> {
    return this.#close();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }
}
