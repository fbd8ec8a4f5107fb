import { describe, expect, test } from '@jest/globals';
import { MongoDb } from '@millrace/adapters-mongodb';
import { MemoryStore } from '@millrace/core';
import { Pollers } from '@millrace/dsl';
import { Decimal128, Long, ObjectId, UUID } from 'mongodb';
import { deferred, until } from '#test/waiting';
import { consuming, polling } from './mongo.js';

const DONE = { $set: { state: 'done' } };
const orders = (length) => Array.from({ length }, (_, _id) => ({ _id, state: 'new' }));
const idsOf = (documents) => documents.map(({ _id }) => _id);
const fail = () => Promise.reject(new Error('no stock'));

export function pollingCases(mongo) {
  const put = (documents, name = 'data') => mongo.db.collection(name).insertMany(documents);
  const from = (query = { state: 'new' }) => MongoDb.inboundAdapter(mongo.connection(), query);
  const polled = (source, options) => consuming(source, { endpoint: polling, ...options });

  describe('a polled query', () => {
    test('gives its matches as one list, again on each poll', async () => {
      await put([...orders(2), { _id: 9, state: 'old' }], 'orders');
      const { seen, headers } = await polled(from().collectionName('orders').sort({ _id: -1 }));
      await until(() => seen.length >= 2);
      expect(seen.slice(0, 2)).toEqual([orders(2).reverse(), orders(2).reverse()]);
      expect(headers[0].mongo_collectionName).toBe('orders');
    });

    test('is made anew by a function, and gives no message without a match', async () => {
      let polls = 0;
      await put(orders(2));
      const query = () => ({ state: ++polls < 3 ? 'none' : 'new' });
      const { seen } = await polled(from(query).sort({ _id: 1 }).expectSingleResult());
      expect(await until(() => seen[0])).toEqual(orders(1)[0]);
    });

    test('with an update drains in lists, and marks them only when their work is done', async () => {
      const gate = deferred();
      await put(orders(5));
      const source = from().sort({ _id: 1 }).maxResults(2).update(DONE);
      const endpoint = (e) => e.poller(Pollers.fixedDelay('1h'));
      const { seen, context } = await consuming(source, { endpoint, work: () => gate.promise });
      await until(() => seen.length === 1);
      expect(await mongo.all('data')).toEqual(orders(5));
      gate.resolve();
      await context.idle();
      expect(seen.map(idsOf)).toEqual([[0, 1], [2, 3], [4]]);
      await until(async () => (await mongo.all('data')).every(({ state }) => state === 'done'));
    });

    test('ends its poll though the update leaves a document in the query', async () => {
      await put(orders(1));
      const endpoint = (e) => e.poller(Pollers.fixedDelay('1h'));
      const { seen, context } = await consuming(from().update({ $inc: { n: 1 } }), { endpoint });
      await context.idle();
      expect(seen).toHaveLength(1);
    });

    test('deletes what is done, whatever the type of its id, and nothing that came later', async () => {
      const ids = [
        new ObjectId(),
        new UUID(),
        Long.fromString('9007199254740993'),
        { a: 1 },
        '1',
        1,
      ];
      await put(ids.map((_id) => ({ _id })));
      const gates = [deferred(), deferred()];
      const work = (list) => gates[list.length === ids.length ? 0 : 1].promise;
      const { seen } = await polled(from({}).deleteAfterProcessing(), { work });
      await until(() => seen.length === 1);
      await put([{ _id: 'later' }]);
      gates[0].resolve();
      await until(async () => (await mongo.all('data')).length === 1);
      expect(await mongo.all('data')).toEqual([{ _id: 'later' }]);
    });

    test('puts a failed document aside with its error', async () => {
      await put(orders(1));
      const source = from()
        .update(DONE)
        .parkUpdate((failure) => ({ $set: { state: 'failed', failure } }));
      await polled(source, { work: fail });
      expect(await until(async () => (await mongo.all('data'))[0].failure)).toEqual({
        message: expect.stringContaining('no stock'),
        code: 'HANDLING_FAILED',
        attempts: 3,
      });
    });

    test('leaves a document that is parked in memory unmarked, and goes past it', async () => {
      await put(orders(1));
      const source = from().sort({ _id: 1 }).expectSingleResult().update(DONE);
      const { seen, context } = await polled(source, { work: ({ _id }) => _id === 0 && fail() });
      await until(() => context.deadLetters.size());
      await put([{ _id: 1, state: 'new' }]);
      await until(async () => (await mongo.all('data'))[1].state === 'done');
      expect([idsOf(seen), (await mongo.all('data'))[0].state]).toEqual([[0, 0, 0, 1], 'new']);
    });

    test("keeps BSON's types in a document that is parked in a store", async () => {
      const document = {
        _id: new ObjectId(),
        key: new UUID(),
        total: Decimal128.fromString('19.90'),
        count: Long.fromString('9007199254740993'),
        at: new Date(5),
      };
      await put([document]);
      const source = from({}).expectSingleResult().deleteAfterProcessing();
      const { context } = await polled(source, { work: fail, store: new MemoryStore() });
      await until(async () => (await mongo.all('data')).length === 0);
      expect((await context.deadLetters.list())[0].message.payload).toStrictEqual(document);
    });
  });
}
