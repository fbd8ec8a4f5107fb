import { LimitExceededError, type MetadataStore } from '@millrace/core';
import { Slot } from './slot.js';
import type { Tree } from './tree.js';

/** A server drops the connection of a client that sends it a request of 1 MiB. */
const MAX_VALUE_BYTES = 1_000_000;

export function metadataStore(tree: Tree, folder: string): MetadataStore {
  function slotFor(key: string, value = ''): Slot {
    const size = Buffer.byteLength(value);
    if (size <= MAX_VALUE_BYTES) return new Slot(tree, folder, key);
    throw new LimitExceededError(
      `A metadata value has ${size} bytes, and the limit in ZooKeeper is ${MAX_VALUE_BYTES}.`,
    );
  }

  return {
    get: async (key) => (await slotFor(key).read())?.data.toString(),

    async put(key, value) {
      const slot = slotFor(key, value);
      await slot.update((found) => (found ? slot.overwrite(value) : slot.create(value)));
    },

    async putIfAbsent(key, value) {
      const slot = slotFor(key, value);
      return slot.update(async (found) => {
        if (!found) await slot.create(value);
        return found?.data.toString();
      });
    },

    replace: async (key, old, value) =>
      slotFor(key, value).update(async (found) => {
        if (found?.data.toString() !== old) return false;
        await found.write(value);
        return true;
      }),

    remove: (key) =>
      slotFor(key).update(async (found) => {
        await found?.remove();
        return found?.data.toString();
      }),
  };
}
