import { describe, expect, test } from '@jest/globals';
import { MongoDb } from '@millrace/adapters-mongodb';
import { IntegrationFlows } from '@millrace/dsl';
import { ObjectId } from 'mongodb';
import { calling, running } from './mongo.js';

const ORDERS = [1, 2, 3].map((_id) => ({ _id, shop: _id === 2 ? 'south' : 'north' }));

export function outboundCases(mongo) {
  const adapter = () => MongoDb.outboundAdapter(mongo.connection());
  const gateway = () => MongoDb.outboundGateway(mongo.connection()).collectionName('orders');
  const fill = (documents = ORDERS) => mongo.db.collection('orders').insertMany(documents);
  const ask = async (spec, payload) => (await calling(spec)).sendAndReceive('out', payload);

  describe('an outbound adapter', () => {
    test('replaces the document with the same id, and saves each item of a list', async () => {
      const context = await calling(adapter());
      await context.send('out', { _id: 1, old: true });
      await context.send('out', []);
      await context.send('out', ORDERS);
      expect(await mongo.all('data')).toEqual(ORDERS);
    });

    test('gives a document an id, and leaves the payload as it was', async () => {
      const payload = { shop: 'north' };
      await (await calling(adapter().collectionName(({ shop }) => shop))).send('out', payload);
      expect(await mongo.all('north')).toEqual([{ _id: expect.any(ObjectId), shop: 'north' }]);
      expect(payload).toEqual({ shop: 'north' });
    });

    test('does not take an id for a condition', async () => {
      await fill();
      const context = await calling(adapter().collectionName('orders'));
      await expect(context.send('out', { _id: { $ne: null } })).rejects.toMatchObject({
        code: 'MONGODB_FAILED',
        permanent: true,
      });
      expect(await mongo.all('orders')).toEqual(ORDERS);
    });

    test('refuses what would not be saved whole, and saves no part of its list', async () => {
      const context = await calling(adapter().collectionName((_, { to = 'data' }) => to));
      for (const [payload, reason] of [
        ['text', "must be an object, and is 'text'"],
        [Buffer.from('a'), 'must be an object'],
        [{ tags: new Set([1]) }, "'tags' is Set"],
        [{ items: [{ price() {} }] }, "'items.0.price' is [Function"],
        [{ n: 2n ** 63n }, "'n' is 9223372036854775808n"],
        [{ at: new Date(NaN) }, "'at' is Invalid Date"],
        [{ a: { 'b\0': 1 } }, "'a' has the key"],
        [{ bytes: Buffer.alloc(2 ** 24) }, 'limit is 16777216'],
      ])
        await expect(context.send('out', [{}, payload])).rejects.toMatchObject({
          message: expect.stringContaining(reason),
          permanent: true,
        });
      for (const to of ['system.js', '$cmd', '', 7])
        await expect(context.send('out', {}, { to })).rejects.toThrow('name of a collection');
      expect(await mongo.all('data')).toEqual([]);
    });
  });

  describe('an outbound gateway', () => {
    test('replies with the matches as a list, also an empty one', async () => {
      await fill();
      const byShop = gateway()
        .query((shop) => ({ shop }))
        .sort({ _id: -1 });
      expect(await ask(byShop, 'north')).toEqual([ORDERS[2], ORDERS[0]]);
      expect(await ask(byShop.maxResults(1), 'north')).toEqual([ORDERS[2]]);
      expect(await ask(byShop, 'west')).toEqual([]);
    });

    test('replies with the first match or null, and names the collection', async () => {
      await fill();
      const flow = IntegrationFlows.from('out')
        .handle(
          gateway()
            .query((_id) => ({ _id }))
            .expectSingleResult(),
        )
        .transform((order, headers) => [order, headers.mongo_collectionName]);
      const context = await running({ flow });
      expect(await context.sendAndReceive('out', 2)).toEqual([ORDERS[1], 'orders']);
      expect(await context.sendAndReceive('out', 9)).toEqual([null, 'orders']);
    });

    test('fails rather than cut off a long list, or run without a query', async () => {
      await fill(Array.from({ length: 10_001 }, (_, _id) => ({ _id })));
      await expect(ask(gateway().query({}), 'a')).rejects.toThrow('over 10000 documents');
      await expect(
        ask(
          gateway().query(() => undefined),
          'a',
        ),
      ).rejects.toThrow('must be an object');
    });

    test("replies with what its callback gives, or fails with the server's code", async () => {
      await fill();
      const count = gateway().collectionCallback((orders, shop) => orders.countDocuments({ shop }));
      expect(await ask(count, 'north')).toBe(2);
      const insert = gateway().collectionCallback((orders, _id) => orders.insertOne({ _id }));
      await expect(ask(insert, 1)).rejects.toMatchObject({ mongoCode: 11_000, permanent: true });
    });
  });
}
