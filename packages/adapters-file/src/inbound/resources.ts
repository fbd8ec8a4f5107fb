import { basename, resolve } from 'node:path';
import { type Delivery, Option, sourceType } from '@millrace/core';
import { glob } from 'tinyglobby';
import { z } from 'zod';
import { statIfPresent, versionOf } from '../disk/entries.js';
import { FileRef } from '../file-ref.js';
import { AcceptOnce, type Claim } from '../selection/accept-once.js';
import { nameFilter } from '../selection/name-filter.js';
import { selectionOptions } from './options.js';

export const resourceOptions = z.object({ ...selectionOptions, pattern: Option.name });

interface Match {
  readonly file: FileRef;
  readonly version: string;
  readonly claim: Claim;
}

export const resourceAdapter = sourceType({
  name: 'file:resource-adapter',
  polled: 'single',
  schema: resourceOptions,

  async create({ pattern, filter, preventDuplicates, store, prefix }, context) {
    const acceptOnce = await AcceptOnce.open(context, { store, prefix });
    const isComplete = nameFilter({ ignoreHidden: false });
    const working = new Set<string>();
    /** The versions that are done or have failed, by path. */
    const settled = new Map<string, string>();

    async function claimed(path: string): Promise<Match | undefined> {
      if (working.has(path) || !isComplete(basename(path))) return undefined;
      const [file, stats] = [new FileRef(path), await statIfPresent(path)];
      const version = stats && versionOf(stats);
      if (!version || settled.get(path) === version || (filter && !(await filter(file))))
        return undefined;
      const claim = await acceptOnce.claim(path, version);
      if (claim === 'seen') settled.set(path, version);
      if (typeof claim === 'string') return undefined;
      working.add(path);
      return { file, version, claim };
    }

    async function end(matches: Match[], how: keyof Claim, stays: boolean): Promise<void> {
      const ends = matches.map(async ({ file, version, claim }) => {
        if (stays) settled.set(file.path, version);
        await claim[how]().finally(() => working.delete(file.path));
      });
      await Promise.all(ends);
    }

    async function forgetAllBut(paths: ReadonlySet<string>): Promise<void> {
      for (const [path, version] of settled) {
        if (paths.has(path)) continue;
        await acceptOnce.forget(path, version);
        settled.delete(path);
      }
    }

    return {
      async poll(): Promise<Delivery | undefined> {
        const found = await glob(pattern, { absolute: true, expandDirectories: false });
        const paths = new Set(found.sort().map((path) => resolve(path)));
        const matches: Match[] = [];
        const release = (): Promise<void> => end(matches, 'release', false);
        await forgetAllBut(paths);
        try {
          for (const path of paths) {
            const match = await claimed(path);
            if (match) matches.push(match);
          }
        } catch (error) {
          await release();
          throw error;
        }
        if (matches.length === 0) return undefined;
        return {
          payload: matches.map(({ file }) => file),
          acknowledge: () => (preventDuplicates ? end(matches, 'markSeen', true) : release()),
          async park(error) {
            await end(matches, 'release', true);
            for (const { file } of matches) context.publish('file:failed', { file, error });
          },
          release,
        };
      },
      stop: () => acceptOnce.close(),
    };
  },
});
