import { describe, expect } from '@jest/globals';
import { Kafka } from '@millrace/adapters-kafka';
import { IntegrationFlows } from '@millrace/dsl';
import { numbers, recorder, unique } from './cluster.js';

const sendingTo = (channel) => ({ flow: IntegrationFlows.from('in').channel(channel) });
const takingFrom = (channel, { handle }) => ({
  flow: IntegrationFlows.from(channel).handle(handle),
});

export function channelCases(test) {
  describe('a channel on a topic', () => {
    test('keeps whole messages for a subscriber that starts later, in order by key', async (scene) => {
      const { cluster, topic, group } = scene;
      const channel = Kafka.channel(cluster.connection(), 'orders')
        .topic(topic)
        .groupId(group)
        .messageKey(({ customer }) => customer);
      const orders = numbers(5).map((id) => ({ id, customer: 'c', at: new Date(0) }));
      const sender = await scene.started(sendingTo(channel));
      await Promise.all(orders.map((order) => sender.send('in', order, { priority: 3 })));

      const seen = recorder();
      await scene.started(takingFrom(channel, seen));
      await seen.count(5);
      expect(seen.payloads).toEqual(orders);
      expect(seen.headers[0].priority).toBe(3);
      await cluster.commitOf(group, topic, 5, (await cluster.records(topic))[0].partition);
    });

    test('is shared with other clients through extractPayload, and parks what it cannot read', async (scene) => {
      const { cluster, topic } = scene;
      const deadLetters = unique('failed');
      const channel = Kafka.channel(cluster.connection(), topic)
        .extractPayload()
        .deadLetterTopic(deadLetters);
      const seen = recorder();
      const context = await scene.started(takingFrom(channel, seen));
      await context.send(topic, { id: 1 });
      expect(await cluster.texts(topic)).toEqual(['{"id":1}']);
      await seen.count(1);

      const newer = {
        value: Buffer.from([99, 1]),
        headers: { contentType: 'application/vnd.millrace.message' },
      };
      await cluster.put(topic, newer, 'from a peer');
      await seen.count(2);
      expect(seen.payloads).toEqual([{ id: 1 }, 'from a peer']);
      expect((await cluster.arrived(deadLetters))[0].value).toEqual(newer.value);
    });

    test('broadcasts to every running process, and nothing from before', async (scene) => {
      const channel = Kafka.publishSubscribeChannel(scene.cluster.connection(), scene.topic);
      await scene.cluster.put(scene.topic, 'before');
      const subscribers = [recorder(), recorder()];
      const [context] = await Promise.all(
        subscribers.map((seen) => scene.started(takingFrom(channel, seen))),
      );
      await context.send(scene.topic, 'news', { kafka_messageKey: 'k' });
      for (const seen of subscribers) {
        await seen.sight('news');
        expect(seen.payloads).toEqual(['news']);
      }
    });
  });
}
