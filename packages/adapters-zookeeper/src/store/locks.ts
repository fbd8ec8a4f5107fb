import { type LockStore, StoreError } from '@millrace/core';
import { type Found, Slot } from './slot.js';
import type { Tree } from './tree.js';

/**
 * A lock is an ephemeral node that holds the time at which it runs out. Its token is the number of
 * the transaction that made it.
 */
export function lockStore(tree: Tree, folder: string): LockStore {
  function isHeld(lock: Found, { path }: Slot, now: number): boolean {
    const until = Number.parseFloat(lock.data.toString());
    if (!Number.isNaN(until)) return now < until;
    throw new StoreError(`The node ${path} is not a lock. Delete it.`, { code: 'UNDECODABLE' });
  }

  function ifHolder(
    name: string,
    token: number,
    now: number,
    change: (lock: Found) => Promise<unknown>,
  ): Promise<boolean> {
    const slot = new Slot(tree, folder, name);
    return slot.update(async (lock) => {
      if (!lock || Number(lock.createdBy) !== token || !isHeld(lock, slot, now)) return false;
      await change(lock);
      return true;
    });
  }

  return {
    revoked: tree.session.ended,
    acquire(name, now, until) {
      const slot = new Slot(tree, folder, name);
      return slot.update(async (lock) => {
        if (lock && isHeld(lock, slot, now)) return undefined;
        await lock?.remove();
        return Number(await slot.create(String(until), { isEphemeral: true }));
      });
    },
    renew: (name, token, now, until) =>
      ifHolder(name, token, now, (lock) => lock.write(String(until))),
    release: (name, token, now) => ifHolder(name, token, now, (lock) => lock.remove()),
  };
}
