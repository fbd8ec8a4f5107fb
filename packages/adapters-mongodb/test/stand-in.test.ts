import { rmSync } from 'node:fs';
import { inspect } from 'node:util';
import { describe, expect, test } from '@jest/globals';
import { MongoDb } from '@millrace/adapters-mongodb';
import { MemoryStore } from '@millrace/core';
import { certificateIn, freePort, serverFolder } from '#test/servers/launch';
import { until } from '#test/waiting';
import { commonCases } from './cases.js';
import { calling, consuming, polling, running, useMongo } from './mongo.js';
import { PASSWORD } from './stand-in/commands.js';
import { BROKEN_TEXT, startStandIn } from './stand-in/server.js';

describe('MongoDB with a stand-in for the server', () => {
  const mongo = useMongo(startStandIn);
  const saving = (options) => calling(MongoDb.outboundAdapter(mongo.connection(options)));
  const changes = (options) => MongoDb.changeStreamInboundAdapter(mongo.connection(options));
  const put = (...documents) => mongo.db.collection('data').insertMany(documents);

  async function withAnother(options, work) {
    const server = await startStandIn(options);
    await work(server.url).finally(server.close);
  }

  commonCases(mongo, { quietPeriod: 40 });

  test('a refused login says so, and shows no password', async () => {
    const url = `${mongo.server.url.replace('//', '//test:hunter2@')}&authMechanism=PLAIN`;
    const error = await saving({ url }).catch((thrown) => thrown);
    expect(error.message).toContain('Authentication failed');
    expect(inspect([error, mongo.connection({ url })], { depth: 10 })).not.toContain('hunter2');
    await (await saving({ url, password: PASSWORD })).send('out', {});
  });

  test('a server is verified over TLS', async () => {
    const folder = serverFolder('mongodb');
    const { key, cert } = certificateIn(folder);
    rmSync(folder, { recursive: true });
    await withAnother({ tls: { key, cert } }, async (plain) => {
      const url = `${plain}&tls=true`;
      const hasty = `${url}&serverSelectionTimeoutMS=1500`;
      await expect(saving({ url: hasty })).rejects.toThrow('self-signed');
      const context = await saving({ url, driver: { ca: cert } });
      await context.send('out', {});
      await context.stop();
    });
  });

  test('a standalone server is refused where a replica set is needed', () =>
    withAnother({ standalone: true }, async (url) => {
      await expect(consuming(changes({ url }))).rejects.toThrow(
        'change stream needs a replica set',
      );
      const store = MongoDb.store(mongo.options({ url }));
      await expect(
        running({}, { store }).then((context) => context.deadLetters.size()),
      ).rejects.toThrow('--replSet');
    }));

  test('a write waits for the majority, unless the URL says otherwise', async () => {
    await (await saving()).send('out', {});
    await (await saving({ url: `${mongo.server.url}&w=1` })).send('out', {});
    const inserts = mongo.server.received.filter(({ insert }) => insert);
    expect(inserts.map(({ writeConcern }) => writeConcern.w)).toEqual(['majority', 1]);
  });

  test('an outage that the driver gives up on is reported, and survived', async () => {
    const { options, proxy } = await mongo.fragile({ serverSelectionTimeoutMS: 1000 });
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

  test('a change stream outlives three restarts, with each change once', async () => {
    const { seen } = await consuming(changes({ driver: { minHeartbeatFrequencyMS: 20 } }));
    for (const _id of [1, 2, 3]) {
      mongo.server.restart();
      await put({ _id });
      await until(() => seen.length >= _id);
    }
    expect(seen).toEqual([{ _id: 1 }, { _id: 2 }, { _id: 3 }]);
  });

  test('a change stream whose position has left the oplog does not start', async () => {
    const store = new MemoryStore();
    await (await consuming(changes(), { store })).context.stop();
    await put({ _id: 'missed' });
    mongo.server.forgetHistory();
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
    await put({ _id: 1 }, { _id: 2, name: BROKEN_TEXT }, { _id: 3 });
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

describe('mistakes show before anything connects', () => {
  const nowhere = async () => MongoDb.connection(`mongodb://127.0.0.1:${await freePort()}/shop`);

  test.each([
    ['postgres://user:hunter2@127.0.0.1/shop', 'expected mongodb://'],
    ['mongodb://user:12/hunter2@127.0.0.1/shop', 'percent-encoded'],
    ['mongodb://user:12?hunter2@127.0.0.1/shop', 'percent-encoded'],
    ['mongodb://user:hunter2%@127.0.0.1/shop', 'URI malformed'],
    ['mongodb://user:hunter2@127.0.0.1:99999/shop', 'Invalid options'],
    ['mongodb://user:hunter2@127.0.0.1/?tls=true', 'name a database'],
    ['mongodb://user:hunter2@127.0.0.1/shop?w=0', 'lost unnoticed'],
    ['mongodb://user:hunter2@127.0.0.1/shop?promoteBuffers=true', 'cannot be changed'],
  ])('the URL %s is refused, and not shown', (url, reason) => {
    for (const describeServer of [MongoDb.connection, MongoDb.store]) {
      expect(() => describeServer(url)).toThrow(reason);
      expect(() => describeServer(url)).not.toThrow('hunter2');
    }
  });

  test('a connection is named without its login and parameters', () => {
    const { description } = MongoDb.connection(
      'mongodb://a:b@127.0.0.1:1,127.0.0.1:2/shop?replicaSet=r',
    );
    expect(description).toBe('mongodb://127.0.0.1:1,127.0.0.1:2/shop');
  });

  test.each([
    [(spec) => spec.update({ state: 'done' }), 'expected update operators'],
    [(spec) => spec.update({ $set: { a: 1 } }).deleteAfterProcessing(), 'exclude each other'],
    [(spec) => spec.parkUpdate(() => ({})), 'parkUpdate() needs'],
    [(spec) => spec.expectSingleResult().maxResults(2), 'no use'],
    [(spec) => spec.deleteAfterProcessing().maxResults(10_001), 'at most 10000'],
    [(spec) => spec.collectionName('a$b'), 'name of a collection'],
  ])('a polled query is refused (%#)', async (configure, reason) => {
    const source = MongoDb.inboundAdapter(await nowhere(), {});
    await expect(consuming(configure(source))).rejects.toThrow(reason);
  });

  test('a change stream must have documents to extract', async () => {
    const source = MongoDb.changeStreamInboundAdapter(await nowhere()).fullDocument('default');
    await expect(consuming(source)).rejects.toThrow('extractBody(false)');
  });

  test.each([
    [(spec) => spec.query({}), 'name a collection'],
    [(spec) => spec.collectionName('a'), 'either query() or'],
    [
      (spec) =>
        spec
          .collectionName('a')
          .query({})
          .collectionCallback(() => 1),
      'either query() or',
    ],
    [
      (spec) =>
        spec
          .collectionName('a')
          .collectionCallback(() => 1)
          .maxResults(1),
      'no use',
    ],
  ])('a gateway is refused (%#)', async (configure, reason) => {
    await expect(calling(configure(MongoDb.outboundGateway(await nowhere())))).rejects.toThrow(
      reason,
    );
  });
});
