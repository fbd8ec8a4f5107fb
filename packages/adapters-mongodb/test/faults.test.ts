import { randomBytes } from 'node:crypto';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { MongoDb } from '@millrace/adapters-mongodb';
import { MemoryStore } from '@millrace/core';
import { MONGODB, startReplicaSet } from '#test/servers/mongodb';
import { describeWith } from '#test/servers/required';
import { until } from '#test/waiting';
import { BROKEN_TEXT, insertRaw } from './broken-text.js';
import { calling, consuming, polling, useMongo } from './mongo.js';

describeWith('MongoDB', MONGODB)('faults of a MongoDB replica set', () => {
  let set;
  // The oplog holds a megabyte, and is cut back at a checkpoint.
  const args = ['--oplogSize', '1', '--syncdelay', '1'];
  beforeAll(async () => void (set = await startReplicaSet({ args })), 150_000);
  afterAll(() => set?.dispose());
  const mongo = useMongo(() => set.members[0]);
  const saving = (options) => calling(MongoDb.outboundAdapter(mongo.connection(options)));
  const changes = (options) => MongoDb.changeStreamInboundAdapter(mongo.connection(options));
  const put = (...documents) => mongo.db.collection('data').insertMany(documents);

  test('a write waits for the majority, unless the URL says otherwise', async () => {
    await mongo.db.setProfilingLevel('all');
    await (await saving()).send('out', {});
    await (await saving({ url: `${mongo.server.url}&w=1` })).send('out', {});
    const inserts = await mongo.db.collection('system.profile').find({ op: 'insert' }).toArray();
    expect(inserts.map(({ command }) => command.writeConcern.w)).toEqual(['majority', 1]);
  });

  test('an outage that the driver gives up on is reported, and survived', async () => {
    const { options, proxy } = await mongo.fragile({ serverSelectionTimeoutMS: 2000 });
    const context = await saving(options);
    const events = [];
    for (const name of ['connectionLost', 'connectionRestored'])
      context.events.on(name, () => events.push(name));
    proxy.refuse();
    while (events.length === 0)
      await expect(context.send('out', { _id: 1 })).rejects.toThrow('cannot be reached');
    proxy.restore();
    await context.send('out', { _id: 2 });
    expect(await mongo.all('data')).toEqual([{ _id: 2 }]);
    expect(events).toEqual(['connectionLost', 'connectionRestored']);
  });

  test('an operation that gets no answer fails at its timeout', async () => {
    const { options, proxy } = await mongo.fragile();
    const context = await saving({ ...options, operationTimeout: 50 });
    proxy.silence();
    await expect(context.send('out', {})).rejects.toThrow('operationTimeout of 50 ms');
    proxy.restore();
  });

  test('a change stream outlives three crashes of the server, with each change once', async () => {
    const { seen } = await consuming(changes());
    for (const _id of [1, 2, 3]) {
      await mongo.server.restart('SIGKILL');
      await set.primary();
      await put({ _id });
      await until(() => seen.length >= _id);
    }
    expect(seen).toEqual([{ _id: 1 }, { _id: 2 }, { _id: 3 }]);
  }, 180_000);

  test('a change stream whose position has left the oplog does not start', async () => {
    const store = new MemoryStore();
    await (await consuming(changes(), { store })).context.stop();
    await put({ _id: 'missed' });
    const oplog = mongo.db.client.db('local').collection('oplog.rs');
    await until(
      async () => {
        await mongo.db.collection('filler').insertOne({ bytes: randomBytes(200_000) });
        return !(await oplog.findOne({ 'o._id': 'missed' }));
      },
      { every: 100, timeout: 50_000 },
    );
    await expect(consuming(changes(), { store })).rejects.toThrow("Changes to 'data' were missed");
    const { seen } = await consuming(changes().id('anew'), { store });
    await put({ _id: 'next' });
    expect(await until(() => seen[0])).toEqual({ _id: 'next' });
  });

  test('a filter that the server refuses fails the start', async () => {
    await expect(consuming(changes().filter({ n: { $near0: 1 } }))).rejects.toThrow('$near0');
  });

  test.each([
    ['a change stream', () => consuming(changes())],
    [
      'a polled query',
      () => {
        const source = MongoDb.inboundAdapter(mongo.connection(), {}).deleteAfterProcessing();
        return consuming(source, { endpoint: polling });
      },
    ],
  ])('a document that is not UTF-8 is parked, and does not block %s', async (_, start) => {
    const { seen, context } = await start();
    await insertRaw(mongo, [{ _id: 1 }, { _id: 2, name: BROKEN_TEXT }, { _id: 3 }]);
    await until(() => seen.flat().length >= 2);
    const letter = await until(async () => (await context.deadLetters.list())[0]);
    expect(seen.flat()).toEqual([{ _id: 1 }, { _id: 3 }]);
    expect([letter.message.payload].flat()).toEqual([{ _id: 2, name: '\ufffdbroken>' }]);
    expect(letter).toMatchObject({
      replayable: false,
      error: { message: expect.stringContaining('UTF-8') },
    });
  });
});
