import type { DeadLetterStore, MessageStore, MetadataStore } from '@millrace/core';
import type { Binary } from 'mongodb';
import { atMost, binaryOf, escape, type Layout, unescape, upserting } from './layout.js';

const UPSERT = { upsert: true };

/** A collection of bodies by key. Only a dead letter has a place. */
function bodies(layout: Layout, name: string) {
  const collection = layout.collection<{ _id: string; body: Binary; place?: number }>(name);
  return {
    collection,
    put: async (key: string, fields: { body: Binary; place?: number }) =>
      void (await upserting(() => collection.replaceOne({ _id: escape(key) }, fields, UPSERT))),
    get: async (key: string) => (await collection.findOne({ _id: escape(key) }))?.body.value(),
    remove: async (key: string) =>
      (await collection.deleteOne({ _id: escape(key) })).deletedCount > 0,
  };
}

export function messageStore(layout: Layout): MessageStore {
  const { put, get, remove } = bodies(layout, 'messages');
  return { put: async (key, body) => put(key, { body: binaryOf(body) }), get, remove };
}

export function deadLetterStore(layout: Layout): DeadLetterStore {
  const { collection, put, get, remove } = bodies(layout, 'deadLetters');
  return {
    get,
    remove,
    add: async (id, body) => put(id, { body: binaryOf(body), place: await layout.reserve(1) }),
    async list(skip, limit) {
      const letters = await atMost(limit, (limit) =>
        collection.find({}, { sort: { place: 1 }, skip, limit }).toArray(),
      );
      return letters.map(({ _id, body }) => ({ id: unescape(_id), body: body.value() }));
    },
    size: () => collection.countDocuments(),
  };
}

export function metadataStore(layout: Layout): MetadataStore {
  const collection = layout.collection<{ _id: string; value: string }>('metadata');
  const named = (key: string) => ({ _id: escape(key) });
  const holding = (value: string) => ({ value: escape(value) });
  const valueOf = (found: { value: string } | null) => (found ? unescape(found.value) : undefined);
  return {
    get: async (key) => valueOf(await collection.findOne(named(key))),
    put: async (key, value) =>
      void (await upserting(() => collection.replaceOne(named(key), holding(value), UPSERT))),
    async putIfAbsent(key, value) {
      const update = { $setOnInsert: holding(value) };
      return valueOf(
        await upserting(() => collection.findOneAndUpdate(named(key), update, UPSERT)),
      );
    },
    async replace(key, old, value) {
      const filter = { ...named(key), ...holding(old) };
      return (await collection.updateOne(filter, { $set: holding(value) })).matchedCount > 0;
    },
    remove: async (key) => valueOf(await collection.findOneAndDelete(named(key))),
  };
}
