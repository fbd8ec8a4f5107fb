import assert from 'node:assert/strict';
import type { GroupChange, GroupRecord, GroupStore } from '@millrace/core';
import { assertSameBytes, BINARY, numbered } from '../payloads.js';
import {
  alone,
  assertKeptApart,
  assertOneWinner,
  BODIES,
  body,
  inTurn,
  item,
  KEYS,
  NOW,
  racing,
  SHORT_KEYS,
  type StoreCase,
  text,
  texts,
} from './store-case.js';

function record(version: string, dueAt?: number): GroupRecord {
  return { version, state: body(`state of ${version}`), dueAt };
}

/** The change from one version to another. `undefined` is no group. */
export function change(
  expected: string | undefined,
  version: string | undefined,
  {
    add = [] as string[],
    push = [] as string[],
    clear = false,
    dueAt = undefined as number | undefined,
  } = {},
): GroupChange {
  return {
    expected,
    next: version === undefined ? undefined : record(version, dueAt),
    clear,
    add: add.map(body),
    push: { queue: 'released', items: push.map((each) => item(each)) },
  };
}

async function load(groups: GroupStore, region = 'r', key = 'k') {
  const group = await groups.load(region, key);
  if (!group) return group;
  const { version, state, dueAt, members } = group;
  return { version, state: text(state), dueAt, members: Array.from(members, text) };
}

async function apply(
  groups: GroupStore,
  what: GroupChange,
  region = 'r',
  key = 'k',
): Promise<void> {
  assert.equal(await groups.change(region, key, what), true, 'A rightful change was refused.');
}

export const groupCases: StoreCase[] = [
  alone('a group is made, added to, cleared and deleted', async ({ groups }) => {
    const members = numbered(12);
    assert.equal(await load(groups), undefined);
    await apply(groups, change(undefined, 'v1', { add: members, dueAt: NOW }));
    assert.deepEqual(await load(groups), {
      version: 'v1',
      state: 'state of v1',
      dueAt: NOW,
      members,
    });
    await apply(groups, change('v1', 'v2', { add: ['same', 'same'] }));
    assert.deepEqual(await load(groups), {
      version: 'v2',
      state: 'state of v2',
      dueAt: undefined,
      members: [...members, 'same', 'same'],
    });
    await apply(groups, change('v2', 'v3', { clear: true, add: ['only'] }));
    assert.deepEqual((await load(groups))?.members, ['only']);
    await apply(groups, change('v3', undefined, { add: ['last'] }));
    assert.equal(await load(groups), undefined);
    await apply(groups, change(undefined, 'v4'));
    assert.deepEqual((await load(groups))?.members, []);
  }),

  alone('a change to another version changes nothing', async ({ groups, queues }) => {
    const version = 'v'.repeat(64);
    const effects = { add: ['added'], push: ['pushed'], clear: true };
    assert.equal(await groups.change('r', 'k', change('v0', 'v1', effects)), false);
    assert.equal(await load(groups), undefined);
    await apply(groups, change(undefined, version, { add: ['member'] }));
    const before = await load(groups);
    for (const expected of [undefined, version.slice(1), version.toUpperCase()])
      for (const next of ['v2', undefined])
        assert.equal(await groups.change('r', 'k', change(expected, next, effects)), false);
    assert.deepEqual(await load(groups), before);
    assert.equal(await queues.size('released'), 0, 'A refused change pushed its items.');
  }),

  alone('a change puts what it releases on a queue', async ({ groups, queues }) => {
    await apply(groups, change(undefined, undefined, { push: ['never stored'] }));
    await apply(groups, change(undefined, 'v1', { push: ['made'] }));
    await apply(groups, change('v1', undefined, { push: ['deleted', 'too'] }));
    const released = texts(await queues.claim('released', 10, NOW, NOW + 1));
    assert.deepEqual(released, ['never stored', 'made', 'deleted', 'too']);
    assert.deepEqual([...(await groups.keys('r'))], []);
  }),

  alone('groups keep their bytes', async ({ groups }) => {
    const next = { ...record('v1'), state: BINARY };
    await apply(groups, { ...change(undefined, 'v1'), next, add: BODIES });
    const group = await groups.load('r', 'k');
    assertSameBytes(group?.state, BINARY);
    for (const [index, bytes] of BODIES.entries()) assertSameBytes(group?.members[index], bytes);
  }),

  alone('group keys and regions are compared exactly', async ({ groups }) => {
    const keys = [...SHORT_KEYS, '語'.repeat(64)];
    const made = (index: number): GroupChange => change(undefined, 'v1', { add: [String(index)] });
    await inTurn(keys, (key, index) => groups.change('r', key, made(index)));
    await inTurn(KEYS, (region, index) => groups.change(region, 'k', made(index)));
    const member = async (region: string, key: string) =>
      (await load(groups, region, key))?.members.join();
    assertKeptApart(keys, await inTurn(keys, (key) => member('r', key)));
    assertKeptApart(KEYS, await inTurn(KEYS, (region) => member(region, 'k')));
    assert.deepEqual([...(await groups.keys('r'))].sort(), keys.toSorted());
    assert.equal(await load(groups, 'r:key', 'a'), undefined);
  }),

  alone('groups that have a due time are listed, earliest first', async ({ groups }) => {
    const earliest = async (limit: number): Promise<[string, number][]> =>
      Array.from(await groups.earliest('r', limit), ({ key, dueAt }) => [key, dueAt]);
    const dues = { late: NOW + 2, never: undefined, zero: 0, soon: NOW + 1 };
    for (const [key, dueAt] of Object.entries(dues))
      await apply(groups, change(undefined, 'v1', { dueAt }), 'r', key);
    await apply(groups, change(undefined, 'v1', { dueAt: 1 }), 'another');
    assert.deepEqual(await earliest(2), [
      ['zero', 0],
      ['soon', NOW + 1],
    ]);
    await apply(groups, change('v1', undefined), 'r', 'zero');
    await apply(groups, change('v1', 'v2'), 'r', 'soon');
    await apply(groups, change('v1', 'v2', { dueAt: NOW }), 'r', 'never');
    assert.deepEqual(await earliest(10), [
      ['never', NOW],
      ['late', NOW + 2],
    ]);
  }),

  racing('one client makes, changes or deletes a group', async (race, { groups, queues }) => {
    const winners: string[] = [];
    for (const step of ['made', 'changed', 'deleted']) {
      const expected = winners.at(-1);
      const won = await race((client, turn) => {
        const own = `${step}-${turn}`;
        const next = step === 'deleted' ? undefined : own;
        return client.groups.change('r', 'k', change(expected, next, { add: [own], push: [own] }));
      });
      assertOneWinner(won, `${step} the group`);
      winners.push(`${step}-${won.indexOf(true)}`);
      assert.deepEqual((await load(groups))?.members, step === 'deleted' ? undefined : winners);
    }
    assert.deepEqual(texts(await queues.claim('released', 100, NOW, NOW + 1)), winners);
  }),

  racing('a group is loaded as of one moment', async (race, own) => {
    const turns = await race(async ({ groups }, turn) => {
      // Each failed change means that another succeeded, so this many are enough.
      for (let attempt = 0; attempt < 50; attempt++) {
        const group = await load(groups);
        const size = group?.members.length ?? 0;
        assert.equal(group?.version ?? '0', String(size), 'The version does not fit the members.');
        const added = change(group?.version, String(size + 1), { add: [String(turn)] });
        if (await groups.change('r', 'k', added)) break;
      }
      return String(turn);
    });
    assert.deepEqual((await load(own.groups))?.members.sort(), turns.sort());
  }),
];
