import { Readable } from 'node:stream';
import { contentOf, safeFileName } from '@millrace/adapters-file';
import { fileExists } from '../errors.js';
import { joinPath, splitPath, temporaryName } from '../paths.js';
import type { RemoteServer } from '../sessions/server.js';
import type { Session } from '../sessions/session.js';
import { makeDirectories, renameIfFree, renameOver, unlessRefused } from './placing.js';

/** What an upload does with a file that exists. */
export type UploadMode = 'REPLACE' | 'APPEND' | 'IGNORE' | 'FAIL';

/** How a file is put on a server. */
export interface UploadOptions {
  /** `REPLACE` by default. */
  readonly fileExistsMode?: UploadMode | undefined;
  /** Whether missing directories are made. They are not by default. */
  readonly autoCreateDirectory?: boolean | undefined;
  /** Whether the file has another name until it is complete. It has by default. */
  readonly useTemporaryFileName?: boolean | undefined;
  /** `.writing` by default. */
  readonly temporaryFileSuffix?: string | undefined;
  /** Where the file is until it is complete. */
  readonly temporaryRemoteDirectory?: string | undefined;
  /** `/` by default. */
  readonly remoteFileSeparator?: string | undefined;
  /** For text. UTF-8 by default. */
  readonly charset?: string | undefined;
  /** Such as `0o640`. */
  readonly chmod?: number | undefined;
}

/** The path of a name, which may be in a sub-directory, and may not leave the directory. */
export function targetPath(directory: string, name: string, separator = '/'): string {
  return joinPath(directory, safeFileName(name).replaceAll('/', separator), separator);
}

/** Puts text, bytes, a file or a stream on a server. Resolves to `false` if `IGNORE` skipped it. */
export async function upload(
  server: RemoteServer,
  payload: unknown,
  path: string,
  options: UploadOptions,
  signal: AbortSignal,
): Promise<boolean> {
  const content = contentOf(payload, { charset: options.charset, signal });
  const isWritten = await server.use(signal, async (session) => {
    await sweep(session, server.litter);
    return new Upload(session, server.litter, path, options).run(content);
  });
  // A stream that was skipped would stay open.
  if (payload instanceof Readable) payload.destroy();
  return isWritten;
}

async function sweep(session: Session, litter: Set<string>): Promise<void> {
  for (const path of litter) {
    await session.remove(path).catch(unlessRefused);
    litter.delete(path);
  }
}

type Content = ReturnType<typeof contentOf>;

class Upload {
  constructor(
    private readonly session: Session,
    private readonly litter: Set<string>,
    private readonly path: string,
    private readonly options: UploadOptions,
  ) {}

  async run(content: Content): Promise<boolean> {
    const { session, path, options } = this;
    const { fileExistsMode: mode = 'REPLACE', remoteFileSeparator: separator } = options;
    const mayExist = mode === 'REPLACE' || mode === 'APPEND';
    if (!mayExist && (await session.stat(path))) return this.#skip();

    const { directory, name } = splitPath(path, separator);
    const staging = options.temporaryRemoteDirectory ?? directory;
    for (const each of options.autoCreateDirectory ? new Set([directory, staging]) : [])
      await makeDirectories(session, each, separator);
    if (mode === 'APPEND' || options.useTemporaryFileName === false) {
      await this.#write(path, content, mode === 'APPEND');
      return true;
    }

    const temporary = joinPath(
      staging,
      temporaryName(name, options.temporaryFileSuffix),
      separator,
    );
    let isPlaced = false;
    try {
      await this.#write(temporary, content, false);
      if (mayExist) await renameOver(session, temporary, path, separator);
      isPlaced = mayExist || (await renameIfFree(session, temporary, path));
    } finally {
      if (!isPlaced) {
        // If the session is broken, the next upload clears up.
        this.litter.add(temporary);
        await sweep(session, this.litter).catch(() => undefined);
      }
    }
    return isPlaced || this.#skip();
  }

  async #write(path: string, content: Content, append: boolean): Promise<void> {
    const chunks = (async function* () {
      yield* Symbol.asyncIterator in content ? content : [content];
    })();
    try {
      // A payload that cannot be read at all must not create or empty a file.
      const first = await chunks.next();
      const all = async function* (): AsyncGenerator<Uint8Array> {
        if (!first.done) yield first.value;
        yield* chunks;
      };
      await this.session.write(path, all(), append);
    } finally {
      // Not awaited: a stream that is stuck answers only when it moves again.
      chunks.return().catch(() => undefined);
    }
    if (this.options.chmod !== undefined) await this.session.chmod(path, this.options.chmod);
  }

  #skip(): false {
    if (this.options.fileExistsMode === 'FAIL') throw fileExists(this.path);
    return false;
  }
}
