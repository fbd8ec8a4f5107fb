import type { LockStore } from '@millrace/core';
import { escape, type Layout, unlessDuplicate } from './layout.js';

/** A lock's document stays after its release, to remember the last token. */
export function lockStore(layout: Layout): LockStore {
  const locks = layout.collection<{ _id: string; token: number; until: number }>('locks');

  const renew: LockStore['renew'] = async (name, token, now, until) => {
    const held = { _id: escape(name), token, until: { $gt: now } };
    return (await locks.updateOne(held, { $set: { until } })).matchedCount > 0;
  };

  return {
    async acquire(name, now, until) {
      const taking = locks.findOneAndUpdate(
        { _id: escape(name), until: { $lte: now } },
        { $set: { until }, $inc: { token: 1 } },
        { upsert: true, returnDocument: 'after' },
      );
      // A lock that is held does not match, so the upsert tries to insert its name again.
      return (await unlessDuplicate(taking, () => null))?.token;
    },
    renew,
    release: (name, token, now) => renew(name, token, now, -Infinity),
  };
}
