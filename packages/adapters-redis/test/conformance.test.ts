import { randomUUID } from 'node:crypto';
import { describe, test } from '@jest/globals';
import { Redis } from '@millrace/adapters-redis';
import { outboundConformance, sourceConformance } from '@millrace/testing/conformance';
import { until } from '#test/waiting';
import {
  call,
  callForBytes,
  connectPeer,
  describeOnRedis,
  entriesIn,
  fragile,
  unique,
} from './server.js';

const runner = { describe, test };

const payloadsIn = async (stream) =>
  (await entriesIn(stream, callForBytes)).map(({ payload }) => payload);

const elementsOf = (list) => () => callForBytes('LRANGE', list, 0, -1);

/** A subject whose fixtures each get a key of their own, and a connection that can be broken. */
const subject = (name, fixtureOf, more = {}) => ({
  name: `Redis.${name}`,
  quietPeriod: 40,
  async setUp() {
    const { options, outage } = await fragile();
    return { ...outage, ...(await fixtureOf(Redis.connection(options), unique('key'))) };
  },
  ...more,
});

const source = (...args) => sourceConformance(runner, subject(...args));
const outbound = (...args) => outboundConformance(runner, subject(...args));

describeOnRedis('Redis', () => {
  source('streamInboundAdapter', (redis, key) => ({
    source: Redis.streamInboundAdapter(redis, key, 'group'),
    send: (content) => call('XADD', key, '*', 'millrace', 1, 'payload', content),
    parked: () => payloadsIn(`${key}.dlq`),
    remaining: async () => (await call('XPENDING', key, 'group'))[0],
  }));

  source('queueInboundAdapter', (redis, key) => ({
    source: Redis.queueInboundAdapter(redis, key).rawPayload(),
    send: (content) => call('LPUSH', key, content),
    parked: () => payloadsIn(`${key}.dlq`),
    remaining: () => call('EXISTS', key, `${key}:held:v1`, `${key}:consumers:v1`),
  }));

  source(
    'queueInboundGateway',
    (redis, key) => {
      let isOver = false;
      return {
        source: Redis.queueInboundGateway(redis, key).rawPayload(),
        async send(content) {
          const id = randomUUID();
          await Promise.all([call('LPUSH', key, id), call('LPUSH', id, content)]);
          await until(() => isOver || call('EXISTS', `${id}.reply`, `${id}.error`));
          if (!(await call('EXISTS', `${id}.reply`))) throw new Error('It was not a success.');
        },
        tearDown: () => (isOver = true),
      };
    },
    { requestReply: true },
  );

  source(
    'inboundAdapter',
    (redis, topic) => ({
      source: Redis.inboundAdapter(redis).topics(topic).rawPayload(),
      send: (content) => call('PUBLISH', topic, content),
    }),
    { cannot: { acknowledge: 'a topic keeps nothing', backpressure: 'a publisher never waits' } },
  );

  outbound('streamOutboundAdapter', (redis, key) => ({
    adapter: Redis.streamOutboundAdapter(redis, key),
    received: () => payloadsIn(key),
  }));

  outbound('queueOutboundAdapter', (redis, key) => ({
    adapter: Redis.queueOutboundAdapter(redis, key),
    received: elementsOf(key),
  }));

  outbound('storeOutboundAdapter', (redis, key) => ({
    adapter: Redis.storeOutboundAdapter(redis, key),
    received: elementsOf(key),
  }));

  outbound('outboundGateway', (redis, key) => ({
    adapter: Redis.outboundGateway(redis)
      .command('RPUSH')
      .arguments((payload) => [key, payload]),
    received: elementsOf(key),
  }));

  outbound('outboundAdapter', async (redis, topic) => {
    const bodies = [];
    const peer = await connectPeer();
    await peer.subscribe(topic, (body) => bodies.push(body), true);
    return {
      adapter: Redis.outboundAdapter(redis, topic),
      received: () => bodies,
      tearDown: () => peer.destroy(),
    };
  });

  outbound('queueOutboundGateway', async (redis, key) => {
    const bodies = [];
    const peer = await connectPeer();
    const serve = async () => {
      for (;;) {
        const { element: id } = await peer.brPop(key, 0);
        bodies.push(await callForBytes('RPOP', id));
        await call('LPUSH', `${id}.reply`, 'ok');
      }
    };
    // It ends with the peer.
    serve().catch(() => {});
    return {
      adapter: Redis.queueOutboundGateway(redis, key),
      received: () => bodies,
      tearDown: () => peer.destroy(),
    };
  });
});
