import { describe, expect, test } from '@jest/globals';
import { MongoDb } from '@millrace/adapters-mongodb';
import { IntegrationFlows, MessageChannels } from '@millrace/dsl';
import { until } from '#test/waiting';
import { running } from './mongo.js';

export function storeCases(mongo) {
  function queueIn(options, work) {
    const queue = MessageChannels.queue('queue').messageStore(
      MongoDb.store(mongo.options(options)),
    );
    const producer = IntegrationFlows.from('in').channel(queue);
    return running({
      producer,
      ...(work && { consumer: IntegrationFlows.from(queue).handle(work) }),
    });
  }

  describe('a store', () => {
    test('keeps the order of sends that do not wait for each other', async () => {
      const [numbers, seen] = [Array.from({ length: 100 }, (_, n) => n), []];
      const context = await queueIn({}, (n) => seen.push(n));
      await Promise.all(numbers.map((n) => context.send('in', n)));
      await until(() => seen.length === numbers.length);
      expect(seen).toEqual(numbers);
    });

    test('fails a message that is too large, and no other with it', async () => {
      const context = await queueIn({ collectionPrefix: 'shop_' });
      const [large, small] = [
        context.send('in', Buffer.alloc(15 * 2 ** 20)),
        context.send('in', 'a'),
      ];
      await expect(large).rejects.toThrow('holds up to 15728640');
      await small;
      expect(await mongo.all('shop_queue')).toHaveLength(1);
    });

    test('refuses collections of a newer format', async () => {
      await mongo.db.collection('millrace_counters').insertOne({ _id: 'format', value: 2 });
      await expect(queueIn()).rejects.toThrow('have format 2');
    });
  });
}
