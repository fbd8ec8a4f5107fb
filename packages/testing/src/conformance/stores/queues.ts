import assert from 'node:assert/strict';
import type { ClaimedItem, QueueStore } from '@millrace/core';
import { assertSameBytes, numbered } from '../payloads.js';
import {
  alone,
  assertKeptApart,
  BODIES,
  inTurn,
  item,
  KEYS,
  NOW,
  open,
  racing,
  type StoreCase,
  texts,
} from './store-case.js';

const LEASE = 1000;

const claim = (queues: QueueStore, limit = 10, now = NOW, queue = 'q'): Promise<ClaimedItem[]> =>
  queues.claim(queue, limit, now, now + LEASE);

const idsOf = (items: readonly ClaimedItem[]): string[] => Array.from(items, ({ id }) => id);

export const queueCases: StoreCase[] = [
  alone('a queue is empty until something is pushed', async ({ queues }) => {
    await queues.push('q', []);
    await queues.defer('q', [], NOW);
    await queues.remove('q', []);
    assert.deepEqual(texts(await claim(queues)), []);
    assert.equal(await queues.size('q'), 0);
    assert.equal(await queues.nextAvailable('q'), undefined);
  }),

  alone('items are claimed in the order they were pushed', async ({ queues }) => {
    const all = numbered(1200);
    await queues.push(
      'q',
      all.slice(0, -1).map((each) => item(each)),
    );
    await queues.push(
      'q',
      all.slice(-1).map((each) => item(each)),
    );
    const claimed = [await claim(queues, 15), await claim(queues, 2000)];
    assert.deepEqual(claimed.map(texts), [all.slice(0, 15), all.slice(15)]);
    await queues.remove('q', claimed.flatMap(idsOf));
    assert.equal(await queues.size('q'), 0);
  }),

  alone('items of a higher priority are claimed first', async ({ queues }) => {
    const priorities = [0, 9, -(2 ** 31), 10, 2 ** 31 - 1, -1, 9, 2 ** 31 - 2];
    await queues.push(
      'q',
      priorities.map((priority, index) => item(String(index), { priority })),
    );
    assert.deepEqual(texts(await claim(queues, 3)), ['4', '7', '3']);
    assert.deepEqual(texts(await claim(queues)), ['1', '6', '0', '5', '2']);
  }),

  alone('an item is available from its time, and then in its place', async ({ queues }) => {
    await queues.push('q', [
      item('second due', { availableAt: NOW + 2 }),
      item('first due', { availableAt: NOW + 1 }),
      item('urgent', { availableAt: NOW + 3, priority: 5 }),
    ]);
    assert.equal(await queues.nextAvailable('q'), NOW + 1);
    assert.deepEqual(texts(await claim(queues)), []);
    assert.deepEqual(texts(await claim(queues, 10, NOW + 2)), ['second due', 'first due']);
    assert.equal(await queues.nextAvailable('q'), NOW + 3);
  }),

  alone('a claimed item comes back when its lease ends, unless removed', async ({ queues }) => {
    await queues.push('q', [item('same'), item('same')]);
    assert.equal(await queues.nextAvailable('q'), 0);
    const ids = idsOf(await claim(queues));
    assert.equal(new Set(ids).size, 2, 'Equal items must have ids of their own.');
    assert.equal(await queues.size('q'), 2, 'A claimed item must stay until it is removed.');
    assert.equal(await queues.nextAvailable('q'), NOW + LEASE);
    assert.deepEqual(texts(await claim(queues, 10, NOW + LEASE - 1)), []);
    await queues.remove('q', ids.slice(0, 1));
    assert.deepEqual(idsOf(await claim(queues, 10, NOW + LEASE)), ids.slice(1));
  }),

  alone('a lease is renewed, and an item given back keeps its place', async ({ queues }) => {
    await queues.push('q', [item('renewed'), item('given back'), item('waiting')]);
    const ids = idsOf(await claim(queues, 2));
    await queues.defer('q', ids.slice(0, 1), NOW + 9 * LEASE);
    await queues.defer('q', ids.slice(1), 0);
    assert.deepEqual(texts(await claim(queues)), ['given back', 'waiting']);
    assert.deepEqual(texts(await claim(queues, 1, NOW + 2 * LEASE)), ['given back']);
    assert.deepEqual(texts(await claim(queues, 1, NOW + 9 * LEASE)), ['renewed']);
  }),

  alone('the id of a removed item means nothing any more', async ({ queues }) => {
    await queues.push('q', [item('old')]);
    const stale = idsOf(await claim(queues));
    await queues.remove('q', stale);
    await queues.push('q', [item('new')]);
    await queues.defer('q', stale, 0);
    await queues.remove('q', stale);
    await queues.defer('q', stale, 0);
    assert.deepEqual(texts(await claim(queues)), ['new']);
    assert.equal(await queues.size('q'), 1);
  }),

  alone('items keep their bytes', async ({ queues }) => {
    await queues.push(
      'q',
      BODIES.map((body) => ({ ...item(''), body })),
    );
    const claimed = await claim(queues);
    for (const [index, body] of BODIES.entries()) assertSameBytes(claimed[index]?.body, body);
  }),

  alone('queue names are compared exactly', async ({ queues }) => {
    await inTurn(KEYS, (queue, index) => queues.push(queue, [item(String(index))]));
    const found = await inTurn(KEYS, (queue) => claim(queues, 10, NOW, queue));
    assertKeptApart(
      KEYS,
      found.map((items) => texts(items).join()),
    );
  }),

  racing('each item is claimed by one client', async (race) => {
    const pushed = await race(async ({ queues }, turn) => {
      const own = numbered(5, `${turn}-`);
      await queues.push(
        'q',
        own.map((each) => item(each)),
      );
      return own;
    });
    const claimed = await race(async ({ queues }) => {
      const own: ClaimedItem[] = [];
      for (let more; own.length <= 60 && (more = await claim(queues, 3)).length > 0;)
        own.push(...more);
      return texts(own);
    });
    assert.deepEqual(claimed.flat().sort(), pushed.flat().sort());
  }),

  {
    name: "a queue's watcher, if the store has them, hears of pushes until it is ended",
    async run(fixture, trial) {
      const { queues } = (await open(fixture, trial)).client;
      if (!queues.watch) return;
      const other = (await open(fixture, trial)).client;
      const watching = new AbortController();
      let heard = 0;
      trial.defer(() => watching.abort());
      await queues.watch('q', () => heard++, watching.signal);
      heard = 0;
      await other.queues.push('q', [item('pushed')]);
      await trial.until(() => heard > 0, "the watcher has not heard of another client's push.");

      await trial.quiet();
      heard = 0;
      await other.groups.change('region', 'key', {
        expected: undefined,
        next: undefined,
        clear: false,
        add: [],
        push: { queue: 'q', items: [item('released')] },
      });
      await trial.until(() => heard > 0, 'the watcher has not heard of what a group released.');

      watching.abort();
      await trial.quiet();
      heard = 0;
      await other.queues.push('q', [item('late')]);
      await trial.quiet();
      assert.equal(heard, 0, 'The watcher was called after its signal had aborted.');
    },
  },
];
