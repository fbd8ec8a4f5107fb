import { describe, expect } from '@jest/globals';
import { Kafka } from '@millrace/adapters-kafka';
import { IntegrationFlows } from '@millrace/dsl';
import { recorder } from './cluster.js';

const textsOf = ({ headers }) =>
  Object.fromEntries(Object.entries(headers).map(([name, bytes]) => [name, bytes && `${bytes}`]));

/** Starts a flow from the scene's topic, and one from `out` to it. */
async function bothWays(scene, source = scene.source()) {
  const seen = recorder();
  const adapter = Kafka.outboundAdapter(scene.cluster.connection());
  const context = await scene.started({
    in: IntegrationFlows.from(source).handle(seen.handle),
    out: IntegrationFlows.from('out').handle(adapter.topic(scene.topic).partitionId(0)),
  });
  return { seen, send: (payload, headers = {}) => context.send('out', payload, headers) };
}

export function mappingCases(test) {
  describe('records and messages', () => {
    test('carry text, bytes, objects and tombstones there and back', async (scene) => {
      const { seen, send } = await bothWays(scene);
      const payloads = ['Zoë', '', Buffer.from([0, 255]), { total: 2n ** 60n }, [1], 0, null];
      for (const payload of payloads) await send(payload);
      await seen.count(payloads.length);
      expect(seen.payloads).toEqual(payloads);
      expect((await scene.cluster.records(scene.topic)).at(-1).value).toBeNull();
    });

    test('carry typed headers as Spring writes them, and no credentials', async (scene) => {
      const { seen, send } = await bothWays(scene);
      const headers = {
        text: 'Zoë',
        quoted: '"a"',
        count: 7,
        long: 2 ** 40,
        ratio: 0.5,
        flag: true,
        list: [1, 'a'],
        table: { a: 1 },
        date: new Date(86_400_000),
        bytes: Buffer.from('raw'),
        nothing: null,
      };
      await send('a', { ...headers, authorization: 'Bearer secret', kafka_messageKey: 'key' });
      await seen.count(1);
      expect(seen.headers[0]).toMatchObject({
        ...headers,
        kafka_receivedTopic: scene.topic,
        kafka_receivedPartitionId: 0,
        kafka_receivedMessageKey: 'key',
        kafka_receivedTimestamp: expect.any(Number),
        kafka_offset: 0,
        kafka_groupId: scene.group,
      });

      const { spring_json_header_types: types, ...written } = textsOf(
        (await scene.cluster.records(scene.topic))[0],
      );
      expect(written).toEqual({
        ...{ text: 'Zoë', quoted: '"\\"a\\""', count: '7', long: '1099511627776', ratio: '0.5' },
        ...{ flag: 'true', list: '[1,"a"]', table: '{"a":1}', date: '86400000', bytes: 'raw' },
        ...{ nothing: 'null', contentType: 'text/plain; charset=utf-8' },
      });
      expect(JSON.parse(types)).toEqual({
        text: 'java.lang.String',
        quoted: 'java.lang.String',
        count: 'java.lang.Integer',
        long: 'java.lang.Long',
        ratio: 'java.lang.Double',
        flag: 'java.lang.Boolean',
        list: 'java.util.ArrayList',
        table: 'java.util.LinkedHashMap',
        date: 'java.util.Date',
        nothing: 'java.lang.Object',
        contentType: 'java.lang.String',
      });
    });

    test("read a peer's value by whatever names its type", async (scene) => {
      const { seen } = await bothWays(scene);
      await scene.cluster.put(
        scene.topic,
        { value: '[1]' },
        { value: '[2]', headers: { contentType: '"application/json"' } },
        { value: '[3]', headers: { 'content-type': 'application/cloudevents+json' } },
        { value: '[4]', headers: { __TypeId__: 'com.example.Order' } },
        { value: Buffer.from([0xe9]), headers: { contentType: 'text/plain; charset=latin1' } },
      );
      await seen.count(5);
      expect(seen.payloads).toEqual([Buffer.from('[1]'), [2], [3], [4], 'é']);
    });

    test("keep a peer's odd headers as bytes, and let none steer the flow", async (scene) => {
      const { seen } = await bothWays(scene, scene.source().mappedRequestHeaders('!private', '*'));
      const steering = ['kafka_topic', 'replyChannel', 'errorChannel', 'routingSlip', 'private'];
      const headers = {
        ...Object.fromEntries(steering.map((name) => [name, 'elsewhere'])),
        ...{ kafka_offset: '99', unlisted: 'a', broken: '{', twice: ['1', '2'], constructor: 'c' },
        spring_json_header_types: '{"broken":"java.util.Map","twice":"java.lang.Integer"}',
      };
      const key = Buffer.from([0xff, 1]);
      const damaged = { unlisted: 'b', spring_json_header_types: '{' };
      await scene.cluster.put(
        scene.topic,
        { key, value: '', headers },
        { value: '', headers: damaged },
      );
      await seen.count(2);
      expect(seen.headers[0]).toMatchObject({
        kafka_offset: 0,
        kafka_receivedMessageKey: key,
        unlisted: Buffer.from('a'),
        broken: Buffer.from('{'),
        constructor: Buffer.from('c'),
        twice: 2,
      });
      expect(steering.filter((name) => name in seen.headers[0])).toEqual([]);
      expect(seen.headers[1].unlisted).toEqual(Buffer.from('b'));
    });
  });
}
