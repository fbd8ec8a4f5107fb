import { describe, expect, test } from '@jest/globals';
import { Stomp } from '@millrace/adapters-stomp';
import { unique } from '#test/stomp-broker';
import { deferred, until } from '#test/waiting';
import { consuming } from './flows.js';

const numbers = (length) => Array.from({ length }, (_, index) => String(index));

export function subscriptionCases(broker, { durably, refusedDestination }) {
  describe('subscriptions', () => {
    test('keep the order of a queue', async () => {
      const queue = unique('/queue/ordered');
      await Promise.all(numbers(50).map((text) => broker.peer.put(queue, text)));
      const source = Stomp.inboundAdapter(broker.connection(), queue).prefetchCount(7);
      const { seen } = await consuming(source, () => Promise.resolve());
      await until(() => seen.length === 50);
      expect(seen).toEqual(numbers(50));
    });

    test('work on several messages at once if told', async () => {
      const [queue, gate] = [unique('/queue/parallel'), deferred()];
      await Promise.all(numbers(3).map((text) => broker.peer.put(queue, text)));
      const source = Stomp.inboundAdapter(broker.connection(), queue).concurrentConsumers(3);
      const { seen } = await consuming(source, () => gate.promise);
      expect(await until(() => seen.length === 3 && seen)).toEqual(numbers(3));
      gate.resolve();
    });

    test('to a topic each get every message, also past the prefetch', async () => {
      const topic = unique('/topic/news');
      const source = Stomp.inboundAdapter(broker.connection(), topic).prefetchCount(2);
      const readers = [await consuming(source), await consuming(source)];
      for (const text of numbers(9)) await broker.peer.put(topic, text);
      await until(() => readers.every(({ seen }) => seen.length === 9));
      expect(readers.map(({ seen }) => seen)).toEqual([numbers(9), numbers(9)]);
    });

    test('that are durable get what was sent meanwhile', async () => {
      const topic = unique('/topic/durable');
      const source = durably(Stomp.inboundAdapter(broker.connection(), topic), unique('name'));
      await (await consuming(source)).context.stop();
      await broker.peer.put(topic, 'meanwhile');
      const { seen } = await consuming(source);
      expect(await until(() => seen[0])).toBe('meanwhile');
    });

    test('can be added at run time, and then outlive a lost connection', async () => {
      const [first, second] = [unique('/queue/first'), unique('/queue/second')];
      const { connection, proxy } = await broker.fragile();
      const destinations = Stomp.destinations();
      await destinations.addDestination(first);
      const { seen } = await consuming(Stomp.inboundAdapter(connection, destinations));
      await destinations.addDestination(second);
      await destinations.addDestination(second);
      expect([[...destinations], proxy.connections]).toEqual([[first, second], 3]);
      proxy.cut();
      await Promise.all([broker.peer.put(first, 'a'), broker.peer.put(second, 'b')]);
      await until(() => seen.length === 2);
      expect(seen.sort()).toEqual(['a', 'b']);
    });

    test('that are removed finish what they took, and leave the rest', async () => {
      const [queue, other, gate] = [unique('/queue/old'), unique('/queue/other'), deferred()];
      const destinations = Stomp.destinations(queue, other);
      const source = Stomp.inboundAdapter(broker.connection(), destinations);
      const { seen } = await consuming(source, () => gate.promise);
      await broker.peer.put(queue, 'taken');
      await until(() => seen.length === 1);
      const removed = destinations.removeDestination(queue);
      await broker.peer.put(queue, 'left');
      gate.resolve();
      await removed;
      await broker.peer.put(other, 'other');
      await until(() => seen.includes('other'));
      expect(seen).toEqual(['taken', 'other']);
      expect(await broker.peer.take(queue)).toMatchObject([{ text: 'left' }]);
    });

    test('that the broker refuses fail with its words, and disturb no other', async () => {
      const queue = unique('/queue/good');
      const { destination, words } = refusedDestination;
      const refused = Stomp.inboundAdapter(broker.connection(), queue, destination);
      await expect(consuming(refused)).rejects.toThrow(words);

      const destinations = Stomp.destinations(queue);
      const { seen, context } = await consuming(
        Stomp.inboundAdapter(broker.connection(), destinations),
      );
      await expect(destinations.addDestination(destination)).rejects.toThrow(words);
      await broker.peer.put(queue, 'a');
      await until(() => seen.length === 1);
      expect([[...destinations], context.logged]).toEqual([[queue], []]);
    });
  });
}
