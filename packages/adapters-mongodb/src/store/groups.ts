import type { GroupChange, GroupStore } from '@millrace/core';
import type { Binary, ClientSession } from 'mongodb';
import { atMost, binaryOf, escape, type Layout, unescape, unlessDuplicate } from './layout.js';
import { entriesIn, entriesOf, numbered } from './queues.js';

interface Group {
  _id: string;
  region: string;
  key: string;
  version: string;
  state: Binary;
  dueAt: number | null;
  /** How many members it has ever had, which gives the next one its place. */
  added: number;
}

/** Stands in for a group that comes and goes in one change, so that a rival's insert is noticed. */
const FLEETING = { version: '', state: new Uint8Array(), dueAt: undefined };

const idOf = (region: string, key: string): string => JSON.stringify([region, key]);

/** Members are documents of their own, so that a group is not bound by the size of one. */
export function groupStore(layout: Layout): GroupStore {
  const groups = layout.collection<Group>('groups');
  const members = layout.collection<{ group: string; place: number; body: Binary }>('members');

  /** Gives the place of the next member, or `undefined` if the group is not as expected. */
  async function swap(
    region: string,
    key: string,
    { expected, next, add }: GroupChange,
    session: ClientSession,
  ): Promise<number | undefined> {
    const _id = idOf(region, key);
    const { version, state, dueAt = null } = next ?? FLEETING;
    const record = { version: escape(version), state: binaryOf(state), dueAt };
    if (expected === undefined) {
      const names = { _id, region: escape(region), key: escape(key) };
      await groups.insertOne({ ...names, ...record, added: add.length }, { session });
      return 0;
    }
    const update = { $set: record, $inc: { added: add.length } };
    const unchanged = { _id, version: escape(expected) };
    return (await groups.findOneAndUpdate(unchanged, update, { session }))?.added;
  }

  return {
    load: (region, key) =>
      layout.transaction(async (session) => {
        const _id = idOf(region, key);
        const group = await groups.findOne({ _id }, { session });
        if (!group) return undefined;
        const found = await members.find({ group: _id }, { session, sort: { place: 1 } }).toArray();
        return {
          version: unescape(group.version),
          state: group.state.value(),
          dueAt: group.dueAt ?? undefined,
          members: found.map(({ body }) => body.value()),
        };
      }),

    async change(region, key, change) {
      const { next, clear, add, push } = change;
      const group = idOf(region, key);
      // Outside the transaction, where all that release would collide on the counter.
      const released = await numbered(layout, entriesOf(push.queue, push.items));
      const changing = layout.transaction(async (session) => {
        const first = await swap(region, key, change, session);
        if (first === undefined) return false;
        if (!next) await groups.deleteOne({ _id: group }, { session });
        if (first > 0 && (clear || !next)) await members.deleteMany({ group }, { session });
        if (next && add.length > 0) {
          const added = add.map((body, index) => ({
            group,
            place: first + index,
            body: binaryOf(body),
          }));
          await members.insertMany(added, { session });
        }
        if (released.length > 0) await entriesIn(layout).insertMany(released, { session });
        return true;
      });
      return unlessDuplicate(changing, () => false);
    },

    async earliest(region, limit) {
      // A comparison matches only its own type, so this leaves out the nulls.
      const due = { region: escape(region), dueAt: { $gte: -Infinity } };
      const found = await atMost(limit, (limit) =>
        groups.find(due, { sort: { dueAt: 1 }, limit, projection: { key: 1, dueAt: 1 } }).toArray(),
      );
      return found.map(({ key, dueAt }) => ({ key: unescape(key), dueAt: dueAt ?? 0 }));
    },

    keys: (region) =>
      groups
        .find({ region: escape(region) }, { projection: { key: 1 } })
        .map(({ key }) => unescape(key))
        .toArray(),
  };
}
