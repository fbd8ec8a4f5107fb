import { type FSWatcher, watch } from 'node:fs';
import { dirname } from 'node:path';
import { describeError, redact } from '@millrace/core';
import { contextOf, type FlowFile, loadFlowFile } from '../loading/flow-file.js';
import { readSources, SourceError, type Sources } from '../loading/sources.js';
import { type Running, swap } from './swap.js';

/** An editor's save is several changes in a row. */
const SETTLING = 100;

/** Swaps a flow file's flows in whenever it, or a file that it imports, is saved. */
export class Reloader implements AsyncDisposable {
  readonly #watchers = new Map<string, FSWatcher>();
  /** The last version or complaint, which a change to some other file need not bring up again. */
  #last: string | undefined;
  #timer: NodeJS.Timeout | undefined;
  #reloading = Promise.resolve();
  #isOver = false;

  constructor(
    private readonly file: string,
    private readonly first: Sources,
    private readonly loaded: FlowFile,
    private readonly running: Running,
  ) {
    this.#last = first.versions.get(first.entry);
  }

  start(): void {
    this.#watch(this.first.versions.keys());
    // It may have been saved while the flows were starting.
    this.#changed();
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.#isOver = true;
    clearTimeout(this.#timer);
    for (const watcher of this.#watchers.values()) watcher.close();
    await this.#reloading;
  }

  /** Folders are watched, since many editors save by putting a new file in the old one's place. */
  #watch(files: Iterable<string>): void {
    for (const folder of new Set([...files].map(dirname))) {
      if (this.#isOver || this.#watchers.has(folder)) continue;
      const watcher = watch(
        folder,
        (_, name) => /\.([cm]?[jt]s|json)$/.test(name ?? '.js') && this.#changed(),
      );
      this.#watchers.set(
        folder,
        watcher.on('error', () => this.#watchers.delete(folder)),
      );
    }
  }

  #changed(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.#reloading = this.#reloading.then(() => this.#reload());
    }, SETTLING);
  }

  async #reload(): Promise<void> {
    const sources = await readSources(this.file).catch((error: unknown) => {
      if (error instanceof SourceError) this.#watch(error.files);
      if (this.#isNews(describeError(error))) this.#complain(error);
    });
    if (!sources || !this.#isNews(sources.versions.get(sources.entry))) return;
    try {
      this.#watch(sources.versions.keys());
      const { flows } = await loadFlowFile(sources);
      (await contextOf({ ...this.loaded, flows })).check();
      await swap(this.running, flows);
      this.running.logger.info({}, `Reloaded ${this.file}.`);
    } catch (error) {
      this.#complain(error);
    }
  }

  #isNews(state: string | undefined): boolean {
    const isNews = !this.#isOver && state !== this.#last;
    this.#last = state;
    return isNews;
  }

  #complain(error: unknown): void {
    this.running.logger.error({}, `The flows go on as they were. ${redact(describeError(error))}`);
  }
}
