import assert from 'node:assert/strict';
import type { LockStore } from '@millrace/core';
import { alone, assertOneWinner, KEYS, NOW, racing, type StoreCase } from './store-case.js';

export async function acquire(locks: LockStore, now: number, name = 'lock'): Promise<number> {
  const token = await locks.acquire(name, now, now + 100);
  assert.ok(
    typeof token === 'number',
    `The free lock ${JSON.stringify(name.slice(0, 64))} gave no token.`,
  );
  return token;
}

export function assertRising(tokens: readonly number[]): void {
  const rising = tokens.every((token, index) => token > (tokens[index - 1] ?? -Infinity));
  assert.ok(rising, `Each token must be above the last, and they were ${tokens.join(', ')}.`);
}

export const lockCases: StoreCase[] = [
  alone('a lock is held until it runs out or is released', async ({ locks }) => {
    const first = await acquire(locks, NOW);
    assert.equal(await locks.acquire('lock', NOW + 99, NOW + 999), undefined);
    const second = await acquire(locks, NOW + 100);
    assert.equal(await locks.release('lock', second, NOW + 101), true);
    assert.equal(await locks.release('lock', second, NOW + 101), false);
    assert.equal(await locks.renew('lock', second, NOW + 101, NOW + 999), false);
    assertRising([first, second, await acquire(locks, NOW + 101)]);
  }),

  alone('a lock is renewed only while it is held', async ({ locks }) => {
    assert.equal(await locks.renew('lock', 1, NOW, NOW + 100), false);
    assert.equal(await locks.release('lock', 1, NOW), false);
    const token = await acquire(locks, NOW);
    assert.equal(await locks.renew('lock', token, NOW, NOW + 100), true);
    assert.equal(await locks.renew('lock', token, NOW + 99, NOW + 200), true);
    assert.equal(await locks.acquire('lock', NOW + 199, NOW + 999), undefined);
    assert.equal(await locks.renew('lock', token, NOW + 200, NOW + 999), false);
    assert.equal(await locks.release('lock', token, NOW + 200), false);
    await acquire(locks, NOW + 200);
  }),

  alone("a former holder's token is fenced off", async ({ locks }) => {
    const stale = await acquire(locks, NOW);
    const current = await acquire(locks, NOW + 100);
    // The former holder's clock is behind, so it takes the lock for its own.
    assert.equal(await locks.renew('lock', stale, NOW + 50, NOW + 999), false);
    assert.equal(await locks.release('lock', stale, NOW + 50), false);
    assert.equal(await locks.acquire('lock', NOW + 150, NOW + 999), undefined);
    assertRising([stale, current, await acquire(locks, NOW + 200)]);
  }),

  alone('lock names are compared exactly', async ({ locks }) => {
    for (const name of KEYS) await acquire(locks, NOW, name);
  }),

  racing('one client gets a lock, whether it is new or has run out', async (race) => {
    const tokens = [];
    for (const now of [NOW, NOW + 100, NOW + 200]) {
      const got = await race(({ locks }) => locks.acquire('lock', now, now + 100));
      assertOneWinner(
        got.map((token) => token !== undefined),
        'got the lock',
      );
      tokens.push(...got.filter((token) => token !== undefined));
    }
    assertRising(tokens);
  }),
];
