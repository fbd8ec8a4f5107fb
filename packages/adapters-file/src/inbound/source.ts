import type { Stats } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import {
  type Delivery,
  describeError,
  type Source,
  type SourceContext,
  sourceType,
} from '@millrace/core';
import { isUnchanged, requireDirectory, statIfPresent, versionOf } from '../disk/entries.js';
import { moveIfUnchanged, removeIfUnchanged } from '../disk/placing.js';
import { FileRef, headersOf } from '../file-ref.js';
import { AcceptOnce, type Claim } from '../selection/accept-once.js';
import { Backlog, isMisnamed, UNREADABLE } from './backlog.js';
import { type InboundOptions, inboundOptions } from './options.js';

/** A file as it was when its turn came. */
interface Found {
  readonly relativePath: string;
  readonly file: FileRef;
  readonly stats: Stats;
}

class DirectorySource implements Source {
  readonly #backlog: Backlog;

  constructor(
    private readonly options: InboundOptions,
    private readonly context: SourceContext,
    private readonly acceptOnce: AcceptOnce,
  ) {
    this.#backlog = new Backlog(options, context, acceptOnce);
  }

  poll(): Promise<Delivery | undefined> {
    return this.#backlog.next((relativePath) => this.#take(relativePath));
  }

  stop(): Promise<void> {
    this.#backlog.close();
    return this.acceptOnce.close();
  }

  async #take(relativePath: string): Promise<Delivery | undefined> {
    const backlog = this.#backlog;
    if (this.context.intake.signal.aborted) return void backlog.defer(relativePath);
    const found = await this.#find(relativePath);
    if (!found) return undefined;
    if (!(await this.#isReady(found))) return void backlog.defer(relativePath);

    const version = versionOf(found.stats);
    const claim = await this.acceptOnce.claim(found.file.path, version);
    if (claim === 'seen') return void backlog.settle(relativePath, version);
    let isOurs = false;
    if (claim !== 'busy') {
      try {
        isOurs = await this.#secure(found);
      } finally {
        if (!isOurs) await claim.release();
      }
      if (isOurs) return this.#deliveryOf(found, claim);
    }
    return void backlog.defer(relativePath);
  }

  /** What is wrong with one entry must not keep the others waiting, nor be said at each poll. */
  async #find(relativePath: string): Promise<Found | undefined> {
    const file = new FileRef(join(this.options.directory, relativePath));
    try {
      const stats = await statIfPresent(file.path);
      if (stats?.isFile()) return { relativePath, file, stats };
      if (stats) return void this.#backlog.settle(relativePath, versionOf(stats));
      if (isMisnamed(relativePath)) throw new Error('its name is not UTF-8');
      this.#backlog.drop(relativePath);
    } catch (error) {
      const { id, logger } = this.context;
      logger.error({}, `[${id}] '${file.path}' cannot be read: ${describeError(error)}`);
      this.#backlog.settle(relativePath, UNREADABLE);
    }
    return undefined;
  }

  async #isReady({ file, stats }: Found): Promise<boolean> {
    const { minimumAge, markerSuffix, filter } = this.options;
    if (minimumAge > 0 && this.context.clock.now() - stats.mtimeMs < minimumAge) return false;
    if (markerSuffix && !(await statIfPresent(file.path + markerSuffix))) return false;
    return filter ? filter(file) : true;
  }

  async #secure({ file, stats }: Found): Promise<boolean> {
    // Another instance may have finished with the file just before the claim.
    if (!isUnchanged(stats, await statIfPresent(file.path))) return false;
    return this.options.locker?.lock(file) ?? true;
  }

  #deliveryOf(found: Found, claim: Claim): Delivery {
    const { relativePath, file, stats } = found;
    const { remove, moveTo, preventDuplicates, locker } = this.options;
    const end = async (fate: 'settle' | 'defer' | 'drop', ending: Promise<void>): Promise<void> => {
      try {
        await ending;
      } finally {
        this.#backlog[fate](relativePath, versionOf(stats));
        await locker?.unlock(file);
      }
    };
    return {
      payload: file,
      headers: { ...headersOf(file), file_relativePath: relativePath },
      acknowledge: async () => {
        if (!remove && !moveTo)
          return preventDuplicates
            ? end('settle', claim.markSeen())
            : end('defer', claim.release());
        const isGone = await this.#clearAway(found).catch(async (error: unknown) => {
          await end('settle', claim.markSeen());
          throw error;
        });
        await end(isGone ? 'drop' : 'defer', claim.release());
      },
      park: async (error) => {
        await end('settle', claim.release());
        this.context.publish('file:failed', { file, error });
      },
      release: () => end('defer', claim.release()),
    };
  }

  /** Resolves to whether the file is gone. One that changed meanwhile stays, and comes again. */
  async #clearAway({ relativePath, file: { path }, stats }: Found): Promise<boolean> {
    const { moveTo, markerSuffix } = this.options;
    const now = await statIfPresent(path);
    if (now && !isUnchanged(stats, now)) return false;
    // A marker that outlived its file would vouch for the next one of that name.
    if (markerSuffix) await rm(path + markerSuffix, { force: true });
    if (!now) return true;
    return moveTo
      ? moveIfUnchanged(path, join(moveTo, relativePath), stats)
      : removeIfUnchanged(path, stats);
  }
}

export const inboundAdapter = sourceType({
  name: 'file:inbound-adapter',
  polled: 'drains',
  schema: inboundOptions,
  async create(options, context) {
    const { directory, moveTo, autoCreateDirectory } = options;
    await requireDirectory(directory, autoCreateDirectory);
    if (moveTo) await requireDirectory(moveTo, autoCreateDirectory);
    return new DirectorySource(options, context, await AcceptOnce.open(context, options));
  },
});
