import { readFileSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { MongoDb } from '@millrace/adapters-mongodb';
import { IntegrationFlows, MessageChannels } from '@millrace/dsl';
import { VirtualClock } from '@millrace/testing';
import { BSON } from 'mongodb';
import { drain } from '#test/context';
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

    test('opens what version 1 of its format wrote', async () => {
      const store = MongoDb.store(mongo.options());
      const seen = [];
      const flows = {
        queue: IntegrationFlows.from('in').channel(
          MessageChannels.queue('orders').messageStore(store),
        ),
        gather: IntegrationFlows.from('parts')
          .aggregate((a) => a.id('gather').groupTimeout('1h'))
          .handle((parts) => seen.push(parts.join('+'))),
        wait: IntegrationFlows.from('later')
          .delay((d) => d.id('wait').defaultDelay('1h'))
          .handle((text) => seen.push(text)),
        claims: IntegrationFlows.from('claim').claimCheckOut(),
      };
      const part = (sequenceNumber) => ({
        correlationId: 'order-1',
        sequenceNumber,
        sequenceSize: 2,
      });
      const written = Date.UTC(2025, 0, 1);
      const fixture = new URL('fixtures/store-v1.json', import.meta.url);

      // The collections as they were left at that time. Never change the file.
      for (const [name, documents] of Object.entries(
        BSON.EJSON.parse(readFileSync(fixture, 'utf8')),
      ))
        await mongo.db.collection(name).insertMany(documents);

      const clock = new VirtualClock(written + 60_000);
      const client = await store.open({ clock, logger: console, lost() {} });
      const [claim, token] = [
        await client.metadata.get('claim'),
        await client.metadata.get('token'),
      ];
      await store.close(client);
      const context = await running(flows, { store, clock });
      expect(await drain(context, 'orders')).toEqual([
        { id: 1, due: new Date(5), customer: 'Zoë' },
        Buffer.of(0, 255),
      ]);
      expect(await context.sendAndReceive('claim', claim)).toBe('luggage');
      expect((await context.lock('nightly')).token).toBeGreaterThan(Number(token));
      expect(await context.deadLetters.list()).toMatchObject([{ message: { payload: 'unsold' } }]);
      await context.send('parts', 'second', part(2));
      await until(() => seen.length === 1);
      await context.stop({ grace: 0 });
      await running(flows, { store, clock: new VirtualClock(written + 7_200_000) });
      await until(() => seen.length === 2);
      expect(seen).toEqual(['first+second', 'reminder']);
    });

    test('refuses collections of a newer format', async () => {
      await mongo.db.collection('millrace_counters').insertOne({ _id: 'format', value: 2 });
      await expect(queueIn()).rejects.toThrow('have format 2');
    });
  });
}
