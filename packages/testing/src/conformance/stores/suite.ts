import assert from 'node:assert/strict';
import { declareSuite, type Runner, type Subject } from '../suite.js';
import { flowCases } from './flows.js';
import { change, groupCases } from './groups.js';
import { acquire, assertRising, lockCases } from './locks.js';
import { queueCases } from './queues.js';
import { deadLetterCases, messageCases, metadataCases } from './records.js';
import {
  body,
  item,
  NOW,
  open,
  type StoreCase,
  type StoreFixture,
  text,
  texts,
} from './store-case.js';

/** What a store may lack. */
export type StoreCapability = 'reconnect';

/** A store to try. */
export type StoreSubject = Subject<StoreFixture, StoreCapability>;

const durability: StoreCase = {
  name: 'each part keeps its own data when the store is closed and opened again',
  async run(fixture, trial) {
    const { client: before, close } = await open(fixture, trial);
    await before.messages.put('name', body('message'));
    await before.metadata.put('name', 'metadata');
    await before.deadLetters.add('name', body('letter'));
    await before.queues.push('name', [item('item')]);
    await before.groups.change('name', 'name', change(undefined, 'v1', { add: ['member'] }));
    const token = await acquire(before.locks, NOW, 'name');
    await close();

    const after = (await open(fixture, trial)).client;
    assert.equal(text(await after.messages.get('name')), 'message');
    assert.equal(await after.metadata.get('name'), 'metadata');
    assert.equal(text(await after.deadLetters.get('name')), 'letter');
    assert.deepEqual(texts(await after.queues.claim('name', 10, NOW, NOW + 1)), ['item']);
    assert.equal(text((await after.groups.load('name', 'name'))?.members[0]), 'member');
    assert.equal(await after.locks.acquire('name', NOW, NOW + 1), undefined);
    assertRising([token, await acquire(after.locks, NOW + 100, 'name')]);
  },
};

/**
 * Declares the tests that every store must pass.
 *
 * @example
 * storeConformance({ describe, test }, {
 *   name: 'MemoryStore',
 *   setUp: () => ({ store: new MemoryStore() }),
 *   cannot: { reconnect: 'it has no connection' },
 * });
 */
export function storeConformance(runner: Runner, subject: StoreSubject): void {
  declareSuite(runner, subject, {
    role: 'a store',
    capabilities: ['reconnect'],
    cases: [
      ...messageCases,
      ...metadataCases,
      ...queueCases,
      ...groupCases,
      ...deadLetterCases,
      ...lockCases,
      durability,
      ...flowCases,
    ],
  });
}
