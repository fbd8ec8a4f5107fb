import { describe, expect } from '@jest/globals';
import { Kafka, KafkaRemoteError } from '@millrace/adapters-kafka';
import { IntegrationFlows } from '@millrace/dsl';
import { numbers, recorder, unique } from './cluster.js';

const serving = ({ cluster, topic, group }) =>
  Kafka.inboundGateway(cluster.connection(), topic).groupId(group);

const asking = ({ cluster, topic }, replyTopic) =>
  Kafka.outboundGateway(cluster.connection())
    .topic(topic)
    .replyTopic(replyTopic)
    .replyTimeout('50s');

export function gatewayCases(test) {
  describe('gateways', () => {
    test('give each of two processes on one reply topic its own replies and errors', async (scene) => {
      const replyTopic = unique('replies');
      const double = (n) => {
        if (n < 0) throw new Error('too small');
        return { twice: 2 * n };
      };
      const caller = () =>
        scene.started({ flow: IntegrationFlows.from('ask').handle(asking(scene, replyTopic)) });
      const [first, second] = await Promise.all([
        caller(),
        caller(),
        scene.started({ flow: IntegrationFlows.from(serving(scene)).transform(double) }),
      ]);
      const asked = numbers(10).map(Number);
      const replies = asked.map((n) => (n % 2 ? first : second).sendAndReceive('ask', n));
      expect(await Promise.all(replies)).toEqual(asked.map(double));

      const error = await first.sendAndReceive('ask', -1).catch((thrown) => thrown);
      expect(error).toBeInstanceOf(KafkaRemoteError);
      expect(error.remoteCode).toBe('TRANSFORMATION_FAILED');
      expect(error.message).toContain('too small');
    });

    test('answer at the topic and partition that a Spring request names', async (scene) => {
      const { cluster, topic, group } = scene;
      const [replyTopic, fallback] = [unique('replies'), unique('fallback')];
      const id = Buffer.from([0, 0xff, 0x80]);
      const headers = {
        kafka_correlationId: id,
        kafka_replyTopic: replyTopic,
        kafka_replyPartition: Buffer.from([0, 0, 0, 3]),
      };
      await cluster.put(topic, { value: 'named', headers }, 'unnamed');
      const source = serving(scene).defaultReplyTopic(fallback).defaultContentType('text/plain');
      await scene.started({
        flow: IntegrationFlows.from(source).transform((t) => t.toUpperCase()),
      });
      await cluster.commitOf(group, topic, 2);

      const [reply] = await cluster.records(replyTopic);
      expect([`${reply.value}`, reply.partition]).toEqual(['NAMED', 3]);
      expect(reply.headers.kafka_correlationId).toEqual(id);
      expect(reply.headers).not.toHaveProperty('kafka_replyTopic');
      expect(await cluster.texts(fallback)).toEqual(['UNNAMED']);
    });

    test('park a request that cannot be answered', async (scene) => {
      const { cluster, topic, group } = scene;
      const seen = recorder(() => 'done');
      const kafka_replyTopic = unique('replies');
      const requests = Object.entries({
        'no address': {},
        'bad topic': { kafka_replyTopic: 'a b' },
        'own topic': { kafka_replyTopic: topic },
        'bad partition': { kafka_replyTopic, kafka_replyPartition: '1' },
        'missing partition': { kafka_replyTopic, kafka_replyPartition: Buffer.from([0, 0, 0, 9]) },
      }).map(([value, headers]) => ({ value, headers }));
      await cluster.put(topic, ...requests);
      await scene.started({ flow: IntegrationFlows.from(serving(scene)).handle(seen.handle) });
      await cluster.commitOf(group, topic, 5);
      expect(await cluster.texts(`${topic}-dlt`)).toHaveLength(5);
      expect(seen.payloads.map(String)).toEqual(['missing partition']);
    });

    test("ask as a Spring listener expects, and go on with the reply's headers", async (scene) => {
      const { cluster, topic } = scene;
      const replyTopic = unique('replies');
      const types = '{"price":"java.lang.Double"}';
      scene.respond(topic, () => ({
        partition: 2,
        value: '{"ok":true}',
        headers: { price: '1.5', spring_json_header_types: types },
      }));
      const seen = recorder();
      const gateway = asking(scene, replyTopic)
        .partitionId(0)
        .replyPartition(2)
        .defaultContentType('application/json');
      const context = await scene.started({
        flow: IntegrationFlows.from('ask').handle(gateway).handle(seen.handle),
      });
      await context.send('ask', 'quote', { customer: 'c' });

      const [{ headers }] = await cluster.records(topic);
      expect(headers.kafka_correlationId).toHaveLength(16);
      expect(headers.kafka_replyPartition).toEqual(Buffer.from([0, 0, 0, 2]));
      expect(seen.payloads).toEqual([{ ok: true }]);
      expect(seen.headers[0]).toMatchObject({
        customer: 'c',
        price: 1.5,
        kafka_receivedTopic: replyTopic,
      });
      expect(seen.headers[0].kafka_correlationId).toBeUndefined();
    });

    test('time out when nobody answers', async (scene) => {
      const gateway = asking(scene, unique('replies')).replyTimeout(50);
      const context = await scene.started({ flow: IntegrationFlows.from('ask').handle(gateway) });
      await expect(context.sendAndReceive('ask', 'a')).rejects.toMatchObject({
        code: 'REPLY_TIMEOUT',
        message: expect.stringContaining('within 50 ms'),
      });
    });
  });
}
