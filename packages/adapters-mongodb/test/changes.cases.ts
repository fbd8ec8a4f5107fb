import { describe, expect, test } from '@jest/globals';
import { MongoDb } from '@millrace/adapters-mongodb';
import { MemoryStore } from '@millrace/core';
import { IntegrationFlows, MessageChannels } from '@millrace/dsl';
import { deferred, until } from '#test/waiting';
import { consuming, running } from './mongo.js';

export function changeCases(mongo) {
  const orders = () => mongo.db.collection('orders');
  const put = (...ids) => orders().insertMany(ids.map((_id) => ({ _id })));
  const changes = () =>
    MongoDb.changeStreamInboundAdapter(mongo.connection()).collectionName('orders');
  const operationsIn = (headers) => headers.map((each) => each.mongo_changeStream_operationType);

  describe('a change stream', () => {
    test('gives each document as it changes from the start on, and null once it is deleted', async () => {
      await put('earlier');
      const { seen, headers } = await consuming(changes());
      await put('a');
      await mongo.db.collection('other').insertOne({});
      await orders().updateOne({ _id: 'a' }, { $set: { n: 1 } });
      await until(() => seen.length === 2);
      await orders().deleteOne({ _id: 'a' });
      await until(() => seen.length === 3);
      expect(seen).toEqual([{ _id: 'a' }, { _id: 'a', n: 1 }, null]);
      expect(operationsIn(headers)).toEqual(['insert', 'update', 'delete']);
      expect(headers[2]).toMatchObject({
        mongo_collectionName: 'orders',
        mongo_changeStream_documentKey: { _id: 'a' },
        mongo_changeStream_resumeToken: expect.stringMatching(/^[\da-f]+$/i),
      });
      expect(headers[2].mongo_changeStream_timestamp).toBeGreaterThan(Date.UTC(2020));
    });

    test('can give whole events, and only those that fit a filter', async () => {
      const source = changes().filter({ operationType: 'update' }).fullDocument('default');
      const { seen } = await consuming(source.extractBody(false));
      await put('a');
      await orders().updateOne({ _id: 'a' }, { $set: { n: 1 } });
      const event = await until(() => seen[0]);
      expect(event).toMatchObject({ operationType: 'update', documentKey: { _id: 'a' } });
      expect(event).not.toHaveProperty('fullDocument');
    });

    test.each([
      [undefined, ['insert', 'drop', 'insert']],
      [{ operationType: 'insert' }, ['insert', 'insert']],
    ])(
      'goes on when its collection is dropped and made again (filter: %j)',
      async (filter, expected) => {
        const { headers, context } = await consuming(changes().filter(filter));
        await put('a');
        await orders().drop();
        await put('b');
        await until(() => headers.length === expected.length);
        expect([operationsIn(headers), context.logged]).toEqual([expected, []]);
      },
    );

    test('goes on before the oldest unfinished change, from a position in its own store', async () => {
      const source = changes().metadataStore(MongoDb.store(mongo.options()));
      const before = [];
      const flow = IntegrationFlows.from(source)
        .channel(MessageChannels.executor().concurrency(3))
        .handle(({ _id }) => before.push(_id) && _id === 'b' && deferred().promise);
      const first = await running({ in: flow });
      await put('a', 'b', 'c');
      await until(() => before.length === 3);
      await first.stop({ grace: 0 });
      const { seen } = await consuming(source);
      await until(() => seen.length >= 2);
      expect(seen).toEqual([{ _id: 'b' }, { _id: 'c' }]);
    });

    test('passes to the flow that replaces it in order, with no change twice', async () => {
      const [gate, later] = [deferred(), []];
      const { seen, context } = await consuming(changes(), {
        work: () => gate.promise,
        store: new MemoryStore(),
      });
      await put('a');
      await until(() => seen.length === 1);
      const next = IntegrationFlows.from(changes().filter({})).handle(({ _id }) => later.push(_id));
      const replaced = context.getRegistration('in').replace(next.get());
      gate.resolve();
      await replaced;
      await put('b');
      await until(() => later.length > 0);
      expect([seen, later]).toEqual([[{ _id: 'a' }], ['b']]);
    });
  });
}
