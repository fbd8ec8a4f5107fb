import { describe, expect, test } from '@jest/globals';
import { MongoDb } from '@millrace/adapters-mongodb';
import { freePort } from '#test/servers/launch';
import { calling, consuming } from './mongo.js';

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
