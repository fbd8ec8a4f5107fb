import { stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import type { ComponentContext } from '@millrace/core';
import { hasCode, versionOf } from '../disk/entries.js';
import type { AcceptOnce } from '../selection/accept-once.js';
import { nameFilter } from '../selection/name-filter.js';
import type { FileInfo, InboundOptions } from './options.js';
import { Tree } from './tree.js';

/** How many of the files that are dealt with one scan checks for a change. They take turns. */
const REVISITS_PER_SCAN = 1000;
/** While new files keep coming, the others are looked at this often. */
const REVISIT_INTERVAL = 1000;
const STATS_AT_ONCE = 64;

/** The version of a file that cannot be looked at. */
export const UNREADABLE = 'unreadable';

/** A name that is not UTF-8 is listed with replacement characters, and is then not found. */
export function isMisnamed(path: string): boolean {
  return path.includes('\ufffd');
}

/**
 * Which files of a directory want looking at, and in what order. It knows files by their relative
 * paths, and only for as long as they are there.
 */
export class Backlog {
  readonly #tree: Tree;
  readonly #working = new Set<string>();
  /** To be looked at again: they were not ready, or may have changed or gone. */
  readonly #deferred = new Set<string>();
  /** Done or failed in this version, with the one that was checked longest ago first. */
  readonly #settled = new Map<string, string>();
  /** The next is last. */
  #queue: string[] = [];
  #revisitAt = -Infinity;

  constructor(
    private readonly options: InboundOptions,
    private readonly context: ComponentContext,
    private readonly acceptOnce: AcceptOnce,
  ) {
    const { markerSuffix } = options;
    const matches = nameFilter(options);
    const isMarker = (path: string): boolean => !!markerSuffix && path.endsWith(markerSuffix);
    this.#tree = new Tree(
      options,
      context,
      (path) => this.#settled.has(path) || (matches(path) && !isMarker(path)),
    );
  }

  /** Offers files to `take` until it makes something of one. It must report back on each. */
  async next<T>(take: (path: string) => Promise<T | undefined>): Promise<T | undefined> {
    const taken = this.options.scanEachPoll ? undefined : await this.#offer(take);
    if (taken) return taken;
    await this.#scan();
    const found = await this.#offer(take);
    if (!found) this.#revisitAt = -Infinity;
    return found;
  }

  /** The file is to be offered again at the next poll. */
  defer(path: string): void {
    this.#working.delete(path);
    this.#deferred.add(path);
  }

  /** The file is not to be offered again until it changes. */
  settle(path: string, version: string): void {
    this.#working.delete(path);
    this.#settled.set(path, version);
  }

  /** The file is gone. */
  drop(path: string): void {
    this.#working.delete(path);
  }

  close(): void {
    this.#tree.close();
  }

  async #offer<T>(take: (path: string) => Promise<T | undefined>): Promise<T | undefined> {
    for (let path; (path = this.#queue.pop()) !== undefined;) {
      this.#working.add(path);
      try {
        const taken = await take(path);
        if (taken) return taken;
      } catch (error) {
        this.defer(path);
        throw error;
      }
    }
    return undefined;
  }

  async #scan(): Promise<void> {
    const { all, changed } = await this.#tree.look();
    const due = new Set(this.#queue);
    for (const path of changed) if (this.#isKnown(path)) this.#deferred.add(path);
    for (const path of all ?? changed) if (!this.#isKnown(path)) due.add(path);
    if (all) for (const path of this.#settled.keys()) if (!all.has(path)) this.#deferred.add(path);

    // One poll lasts until nothing is found, so a file that is always due would keep it spinning.
    const now = this.context.clock.now();
    if (now >= this.#revisitAt) {
      this.#revisitAt = now + REVISIT_INTERVAL;
      for (const path of await this.#revisit(all)) due.add(path);
    }
    this.#queue = (await this.#sorted([...due])).reverse();
  }

  #isKnown(path: string): boolean {
    return this.#settled.has(path) || this.#working.has(path) || this.#deferred.has(path);
  }

  /** Those of the known files that are due again. */
  async #revisit(all: ReadonlySet<string> | undefined): Promise<string[]> {
    const paths = new Set([...this.#deferred].filter((path) => !this.#working.has(path)));
    let turns = all ? (this.options.watch ? Infinity : REVISITS_PER_SCAN) : 0;
    for (const path of this.#settled.keys()) {
      if (turns-- <= 0) break;
      paths.add(path);
    }
    const due: string[] = [];
    await inGroups([...paths], async (path) => {
      if (!this.#settled.has(path) || (await this.#hasChanged(path, all?.has(path) ?? true)))
        due.push(path);
    });
    for (const path of paths) this.#deferred.delete(path);
    return due;
  }

  async #hasChanged(path: string, isListed: boolean): Promise<boolean> {
    const absolute = join(this.options.directory, path);
    const known = this.#settled.get(path) ?? UNREADABLE;
    const version = await stat(absolute).then(versionOf, (error: unknown) =>
      hasCode(error, 'ENOENT', 'ENOTDIR') && !(isMisnamed(path) && isListed)
        ? undefined
        : UNREADABLE,
    );
    if (version === undefined) await this.acceptOnce.forget(absolute, known);
    this.#settled.delete(path);
    if (version === undefined) return false;
    const isSame = version === known || version === UNREADABLE;
    if (isSame) this.#settled.set(path, known);
    return !isSame;
  }

  async #sorted(paths: string[]): Promise<string[]> {
    const { comparator, directory } = this.options;
    paths.sort();
    if (!comparator) return paths;
    const files = await inGroups(paths, async (relative): Promise<[string, FileInfo]> => {
      const path = join(directory, relative);
      const { size, mtimeMs } = await stat(path).catch(() => ({ size: 0, mtimeMs: 0 }));
      return [relative, { path, name: basename(path), size, lastModified: mtimeMs }];
    });
    return files.sort(([, a], [, b]) => comparator(a, b)).map(([relative]) => relative);
  }
}

async function inGroups<T>(paths: string[], work: (path: string) => Promise<T>): Promise<T[]> {
  const results: T[] = [];
  for (let at = 0; at < paths.length; at += STATS_AT_ONCE)
    results.push(...(await Promise.all(paths.slice(at, at + STATS_AT_ONCE).map(work))));
  return results;
}
