import { randomUUID } from 'node:crypto';
import type { QueueItem, QueueStore } from '@millrace/core';
import type { Binary, Collection } from 'mongodb';
import { atMost, binaryOf, escape, type Layout } from './layout.js';

/**
 * An item that is delayed or claimed has its time in `waitsUntil`, and a ready one has 0. A claim
 * first makes the due items ready, so it never reads past a backlog of either kind.
 */
interface Entry {
  _id: number;
  queue: string;
  /** The negated priority. */
  place: number;
  waitsUntil: number;
  availableAt: number;
  body: Binary;
  /** Tells the winner of a claim which items it got. */
  claim?: string;
}

type NewEntry = Omit<Entry, '_id'>;

const IN_TURN = { waitsUntil: 1, place: 1, _id: 1 } as const;

const availableFrom = (time: number) => ({ waitsUntil: Math.max(0, time), availableAt: time });

export const entriesOf = (queue: string, items: readonly QueueItem[]): NewEntry[] =>
  items.map(({ body, priority, availableAt }) => ({
    queue: escape(queue),
    place: 0 - priority,
    ...availableFrom(availableAt),
    body: binaryOf(body),
  }));

export const entriesIn = (layout: Layout): Collection<Entry> => layout.collection('queue');

export async function numbered(layout: Layout, entries: NewEntry[]): Promise<Entry[]> {
  const first = entries.length > 0 ? await layout.reserve(entries.length) : 0;
  return entries.map((entry, index) => ({ _id: first + index, ...entry }));
}

/** Writes pushes in the order of their calls. Those that come during one write share the next. */
function pusher(layout: Layout): QueueStore['push'] {
  const collection = entriesIn(layout);
  let last: Promise<unknown> = Promise.resolve();
  let next: { pushes: NewEntry[][]; written: Promise<void> } | undefined;

  async function write(pushes: NewEntry[][]): Promise<void> {
    next = undefined;
    const entries = await numbered(layout, pushes.flat());
    if (entries.length === pushes.length) await collection.insertMany(entries);
    // A push of several items is made whole or not at all.
    else await layout.transaction((session) => collection.insertMany(entries, { session }));
  }

  return async (queue, items) => {
    const entries = entriesOf(queue, items);
    if (entries.length === 0) return;
    if (!next) {
      const pushes: NewEntry[][] = [];
      next = { pushes, written: last.then(() => write(pushes)) };
      last = next.written.catch(() => undefined);
    }
    next.pushes.push(entries);
    await next.written;
  };
}

export function queueStore(layout: Layout): QueueStore {
  const entries = entriesIn(layout);
  const among = (queue: string, ids: readonly (string | number)[]) => ({
    _id: { $in: ids.map(Number) },
    queue: escape(queue),
  });

  return {
    push: pusher(layout),

    async claim(queue, limit, now, until) {
      const due = { queue: escape(queue), waitsUntil: { $gt: 0, $lte: now } };
      const ready = { queue: escape(queue), waitsUntil: 0, availableAt: { $lte: now } };
      await entries.updateMany(due, { $set: { waitsUntil: 0 } });
      // A round that wins nothing has lost to a rival, which took those items out of the way.
      for (;;) {
        const front = await atMost(limit, (limit) =>
          entries.find(ready, { sort: IN_TURN, limit, projection: { _id: 1 } }).toArray(),
        );
        if (front.length === 0) return [];
        const wanted = among(
          queue,
          front.map(({ _id }) => _id),
        );
        const claim = randomUUID();
        await entries.updateMany(
          { ...wanted, ...ready },
          { $set: { ...availableFrom(until), claim } },
        );
        const won = await entries.find({ ...wanted, claim }).toArray();
        won.sort((one, other) => one.place - other.place || one._id - other._id);
        if (won.length > 0)
          return won.map(({ _id, body }) => ({ id: String(_id), body: body.value() }));
      }
    },

    defer: async (queue, ids, until) =>
      void (await entries.updateMany(among(queue, ids), { $set: availableFrom(until) })),

    remove: async (queue, ids) => void (await entries.deleteMany(among(queue, ids))),

    size: (queue) => entries.countDocuments({ queue: escape(queue) }),

    async nextAvailable(queue) {
      const options = { sort: IN_TURN, projection: { availableAt: 1 } };
      return (await entries.findOne({ queue: escape(queue) }, options))?.availableAt;
    },
  };
}
