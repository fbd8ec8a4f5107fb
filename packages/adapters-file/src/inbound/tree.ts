import { type FSWatcher, watch } from 'node:fs';
import { lstat, readdir } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { type ComponentContext, describeError } from '@millrace/core';
import { hasCode, unlessMissing } from '../disk/entries.js';
import { originalOf } from '../disk/names.js';
import { restoreIfStranded } from '../disk/placing.js';
import type { InboundOptions } from './options.js';

/** The system may drop events without a word, and sends none for another machine's writes. */
const RELIST_INTERVAL = 60_000;
const MAX_CHANGES = 10_000;

/** What a look at a tree has found. Paths are relative, with `/` between their parts. */
export interface Listing {
  /** All the files, unless the look was only at the changes. */
  readonly all?: ReadonlySet<string>;
  /** The files that were reported as made, changed or removed since the last look. */
  readonly changed: ReadonlySet<string>;
}

/** The files in a directory, and in those below it if asked. Watched, it is seldom listed. */
export class Tree {
  readonly #watchers = new Map<string, FSWatcher>();
  #changed = new Set<string>();
  #unreadable: string[] = [];
  #relistAt = -Infinity;
  #hasWarned = false;

  constructor(
    private readonly options: InboundOptions,
    private readonly context: ComponentContext,
    private readonly wants: (path: string) => boolean,
  ) {}

  async look(): Promise<Listing> {
    const changes = this.#changed;
    this.#changed = new Set();
    const changed = new Set([...changes].filter(this.wants));
    const now = this.context.clock.now();
    if (now < this.#relistAt && !(await this.#includesDirectory(changes))) return { changed };

    // The watchers are made anew, as a directory may have been replaced by one of the same name.
    const stale = [...this.#watchers.values()];
    const [all, unreadable] = [new Set<string>(), new Array<string>()];
    this.#watchers.clear();
    if (this.options.watch) this.#relistAt = now + RELIST_INTERVAL;
    try {
      await this.#walk('', all, unreadable);
    } catch (error) {
      this.#relistSoon();
      throw error;
    } finally {
      for (const watcher of stale) watcher.close();
    }
    this.#unreadable = unreadable;
    return { all, changed };
  }

  close(): void {
    for (const watcher of this.#watchers.values()) watcher.close();
  }

  async #walk(folder: string, all: Set<string>, unreadable: string[]): Promise<void> {
    const { directory, recursive, ignoreHidden, moveTo } = this.options;
    if (this.options.watch) this.#watch(folder);
    for (const entry of await readdir(join(directory, folder), { withFileTypes: true })) {
      const path = folder + entry.name;
      if (!entry.isDirectory()) {
        if (this.wants(path)) all.add(path);
        else if (originalOf(path))
          await restoreIfStranded(join(directory, path), this.context.clock.now());
      } else if (recursive && !(ignoreHidden && entry.name.startsWith('.'))) {
        if (join(directory, path) === moveTo) continue;
        await this.#walk(`${path}/`, all, unreadable).catch((error: unknown) => {
          if (hasCode(error, 'ENOENT')) return;
          unreadable.push(`${path}/`);
          if (!this.#unreadable.includes(`${path}/`)) this.#warn('is passed over', path, error);
        });
      }
    }
  }

  #watch(folder: string): void {
    const path = join(this.options.directory, folder);
    if (this.context.signal.aborted) return;
    try {
      const watcher = watch(path, (_, name) => {
        // An event that has the directory's own name may say that it is gone.
        if (name === null || name === basename(path) || this.#changed.size >= MAX_CHANGES)
          this.#relistSoon();
        if (name !== null && this.#changed.size < MAX_CHANGES) this.#changed.add(folder + name);
      });
      this.#watchers.set(
        folder,
        watcher.on('error', () => this.#relistSoon()),
      );
    } catch (error) {
      this.#relistSoon();
      if (this.#hasWarned || hasCode(error, 'ENOENT')) return;
      this.#hasWarned = true;
      this.#warn('cannot be watched, and is listed at each poll', folder, error);
    }
  }

  async #includesDirectory(paths: Iterable<string>): Promise<boolean> {
    if (!this.options.recursive) return false;
    for (const path of paths) {
      if (this.#watchers.has(`${path}/`)) return true;
      const found = await lstat(join(this.options.directory, path)).catch(unlessMissing);
      if (found?.isDirectory()) return true;
    }
    return false;
  }

  #relistSoon(): void {
    this.#relistAt = -Infinity;
  }

  #warn(what: string, folder: string, error: unknown): void {
    const { id, logger } = this.context;
    const path = join(this.options.directory, folder);
    logger.warn({}, `[${id}] The directory '${path}' ${what}: ${describeError(error)}`);
  }
}
