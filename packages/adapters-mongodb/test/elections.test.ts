import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { MongoDb } from '@millrace/adapters-mongodb';
import { IntegrationFlows, MessageChannels } from '@millrace/dsl';
import { MONGODB, startReplicaSet } from '#test/servers/mongodb';
import { describeWith } from '#test/servers/required';
import { until } from '#test/waiting';
import { running, useMongo } from './mongo.js';

describeWith('MongoDB', MONGODB)('on a MongoDB replica set of three', () => {
  let set;
  beforeAll(async () => void (set = await startReplicaSet({ size: 3 })), 150_000);
  afterAll(() => set?.dispose());
  const mongo = useMongo(() => set);

  test('no change is lost between a stream, a stored queue and a write when the primary dies', async () => {
    const connection = mongo.connection();
    const flow = IntegrationFlows.from(
      MongoDb.changeStreamInboundAdapter(connection).id('orders').collectionName('orders'),
    )
      .channel(MessageChannels.queue('billing'))
      .handle(MongoDb.outboundAdapter(connection).collectionName('invoices'));
    const store = MongoDb.store(mongo.options());
    const context = await running({ flow }, { store });

    const orders = Array.from({ length: 300 }, (_, _id) => ({ _id }));
    const collection = mongo.db.collection('orders', { writeConcern: { w: 'majority' } });
    const [primary, invoices] = [await set.primary(), mongo.db.collection('invoices')];
    await collection.insertMany(orders.slice(0, 200));
    await until(() => invoices.findOne());
    await primary.stop('SIGKILL');
    // The driver does not retry a write to a socket that has just been closed.
    const rest = orders.slice(200).map((order) => ({
      replaceOne: { filter: order, replacement: order, upsert: true },
    }));
    await until(() => collection.bulkWrite(rest), { timeout: 60_000 });

    const patiently = { timeout: 120_000, every: 100 };
    await until(async () => (await invoices.countDocuments()) === orders.length, patiently);
    expect(await mongo.all('invoices')).toEqual(orders);
    expect(await context.deadLetters.size()).toBe(0);
  }, 180_000);
});
