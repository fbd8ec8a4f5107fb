import { type FileHandle, open } from 'node:fs/promises';
import { dirname } from 'node:path';
import { types } from 'node:util';
import { type ComponentContext, describeError, encodeText, type Timer } from '@millrace/core';
import { syncDirectory, unlessMissing } from '../disk/entries.js';
import { FileRef } from '../file-ref.js';
import type { Turn } from './lanes.js';
import type { OutboundOptions } from './options.js';
import { prepare, type Write, type Writer } from './write.js';

const MAX_UNSYNCED_FILES = 1024;
const MAX_JOINED_BYTES = 1024 * 1024;

/** Payloads that are in memory go out in one write. A stream is a run of its own. */
function runsOf(turns: Turn<Write>[]): Turn<Write>[][] {
  const runs: Turn<Write>[][] = [];
  let room = 0;
  for (const turn of turns) {
    const { content } = turn.job;
    const size = types.isUint8Array(content) ? content.length : Infinity;
    if (size < room) runs.at(-1)?.push(turn);
    else runs.push([turn]);
    room = (size < room ? room : MAX_JOINED_BYTES) - size;
  }
  return runs;
}

/**
 * Adds payloads to the ends of files, with one sync for all that were waiting. No file is kept open,
 * as someone may take it away at any time.
 */
export class Appender implements Writer {
  readonly #unsynced = new Map<string, Timer>();
  readonly #syncs = new Set<Promise<void>>();

  constructor(
    private readonly options: OutboundOptions,
    private readonly context: ComponentContext,
  ) {}

  async write(turns: [Turn<Write>, ...Turn<Write>[]]): Promise<void> {
    const { mode, chmod } = this.options;
    const path = await prepare(turns[0].job, this.options);
    const file = await open(path, 'a', chmod);
    try {
      let { size } = await file.stat();
      const isNew = size === 0;
      if (isNew && chmod !== undefined) await file.chmod(chmod);
      for (const { job, reject } of turns) if (job.signal.aborted) reject(job.signal.reason);
      for (const run of runsOf(turns.filter(({ job }) => !job.signal.aborted))) {
        const writes = run.map(({ job }) => job);
        try {
          size += await this.#append(file, size, writes);
        } catch (error) {
          for (const { reject } of run) reject(error);
        }
      }
      if (mode === 'APPEND') await file.datasync();
      else await this.#syncLater(path);
      if (isNew) await syncDirectory(dirname(path));
    } finally {
      await file.close();
    }
  }

  async close(): Promise<void> {
    for (const path of [...this.#unsynced.keys()]) await this.#sync(path);
    await Promise.all(this.#syncs);
  }

  /** Appends all of these or nothing, and resolves to the number of bytes. */
  async #append(file: FileHandle, size: number, writes: Write[]): Promise<number> {
    const header = size === 0 ? writes[0]?.header : undefined;
    const held: Uint8Array[] = header ? [encodeText(header, this.options.charset)] : [];
    let written = 0;
    const put = async (...pieces: Uint8Array[]): Promise<void> => {
      const bytes = Buffer.concat([...held.splice(0), ...pieces]);
      for (let at = 0; at < bytes.length;) {
        const { bytesWritten } = await file.write(bytes, at);
        at += bytesWritten;
        written += bytesWritten;
      }
    };
    try {
      for (const { content } of writes) {
        if (types.isUint8Array(content)) held.push(content);
        else for await (const chunk of content) await put(chunk);
      }
      await put();
      return written;
    } catch (error) {
      // Half a record would run into the next. But what another writer has added must stay.
      if (written > 0 && (await file.stat()).size === size + written) await file.truncate(size);
      throw error;
    }
  }

  async #syncLater(path: string): Promise<void> {
    const { flushInterval, flushWhenIdle } = this.options;
    const planned = this.#unsynced.get(path);
    if (planned && !flushWhenIdle) return;
    planned?.cancel();
    const timer = this.context.clock.schedule(flushInterval, () => void this.#sync(path));
    this.#unsynced.set(path, timer);
    const [oldest = path] = this.#unsynced.keys();
    if (this.#unsynced.size > MAX_UNSYNCED_FILES) await this.#sync(oldest);
  }

  #sync(path: string): Promise<void> {
    const { id, logger } = this.context;
    this.#unsynced.get(path)?.cancel();
    this.#unsynced.delete(path);
    const sync = open(path, 'r+')
      .then(async (file) => {
        await file.datasync().finally(() => file.close());
        this.context.publish('file:flushed', { file: new FileRef(path) });
      }, unlessMissing)
      .catch((error: unknown) => {
        logger.error({}, `[${id}] '${path}' could not be flushed: ${describeError(error)}`);
      })
      .finally(() => this.#syncs.delete(sync));
    this.#syncs.add(sync);
    return sync;
  }
}
