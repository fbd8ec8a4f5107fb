import { rm } from 'node:fs/promises';
import { resolve } from 'node:path';
import { FileRef, pathInside, safeFileName } from '@millrace/adapters-file';
import type { SourceContext } from '@millrace/core';
import { hasCode } from '../errors.js';
import { checkedPath } from '../paths.js';
import type { RemoteServer } from '../sessions/server.js';
import { download, requireLocalDirectory } from '../transfers/download.js';
import type { RemoteFile } from '../transfers/walk.js';
import type { Cargo, Carrier } from './cargo.js';
import type { InboundOptions } from './options.js';

/** Downloads each file, and gives the flow the local copy. */
export class LocalCopies implements Carrier {
  /** The copies that the flow is working on, which no other download may replace. */
  readonly #inUse: Set<string>;

  constructor(
    private readonly options: InboundOptions,
    private readonly server: RemoteServer,
    private readonly context: SourceContext,
  ) {
    this.#inUse = context.retained(() => new Set());
  }

  async load(file: RemoteFile): Promise<Cargo | 'later' | 'never'> {
    const { localDirectory, localFilename, localFilter, deleteLocalFiles } = this.options;
    const given = localFilename ? await localFilename(file.name, file) : file.name;
    const name = safeFileName(checkedPath(given, 'local file name'));
    const copy = new FileRef(resolve(localDirectory, name));
    if (this.#inUse.has(copy.path)) return 'later';

    let failed: { failure: unknown } | undefined;
    const fetch = async (signal: AbortSignal): Promise<void> => {
      failed = await this.#fetch(file, name, signal).then(
        () => undefined,
        (failure: unknown) => ({ failure }),
      );
    };
    const close: Cargo['close'] = async (isDone) => {
      try {
        if (isDone && !failed && deleteLocalFiles) await rm(copy.path, { force: true });
      } finally {
        this.#inUse.delete(copy.path);
      }
      return failed ?? 'whole';
    };

    this.#inUse.add(copy.path);
    try {
      await fetch(this.context.intake.signal);
      if (hasCode(failed?.failure, 'FILE_CHANGED')) return (await close(false), 'later');
      if (!failed && localFilter && !(await localFilter(copy))) return (await close(true), 'never');
    } catch (error) {
      await close(false);
      throw error;
    }
    let attempts = 0;
    return {
      headers: { file_name: copy.name, file_originalFile: copy, file_relativePath: name },
      close,
      open: async () => {
        // The attempt before may have moved or changed the copy.
        if (attempts++ > 0) await fetch(this.context.signal);
        if (failed) throw failed.failure;
        return copy;
      },
    };
  }

  async #fetch(file: RemoteFile, name: string, signal: AbortSignal): Promise<void> {
    const { options } = this;
    await requireLocalDirectory(options.localDirectory, options.autoCreateLocalDirectory);
    const target = await pathInside(options.localDirectory, name);
    await this.server.use(signal, (session) =>
      download(session, file, target, { ...options, fileExistsMode: 'REPLACE' }),
    );
  }
}
