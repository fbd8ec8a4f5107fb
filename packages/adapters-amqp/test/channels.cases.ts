import { describe, expect, test } from '@jest/globals';
import { Amqp } from '@millrace/adapters-amqp';
import { IntegrationFlows } from '@millrace/dsl';
import { started } from '#test/context';
import { until } from '#test/waiting';
import { next, numbers, put, rabbit, sizeOf, unique } from './broker.js';

const producer = (channel) => started({ flow: IntegrationFlows.from('in').channel(channel) });

const consumer = (channel, work) => started({ flow: IntegrationFlows.from(channel).handle(work) });

export function channelCases() {
  describe('backed channels', () => {
    test('keep whole messages for a context that starts later', async () => {
      const name = unique('orders');
      const payload = { due: new Date(5), lines: new Map([['tea', 2n]]) };
      const seen = [];
      const first = await producer(Amqp.channel(rabbit(), name));
      await first.send('in', payload, { file_name: 'a.json' });
      await first.stop();
      expect(await sizeOf(`si.${name}`)).toBe(1);

      await consumer(Amqp.channel(rabbit(), name), (...message) => void seen.push(message));
      await until(() => seen.length > 0);
      expect(seen[0][0]).toEqual(payload);
      expect(seen[0][1].file_name).toBe('a.json');
    });

    test('share the work among contexts', async () => {
      const channel = Amqp.channel(rabbit(), unique('orders')).prefetchCount(1);
      const shares = [[], []];
      for (const share of shares) await consumer(channel, (text) => void share.push(text));
      const context = await producer(channel);
      await Promise.all(numbers(20).map((text) => context.send('in', text)));
      await until(() => shares.flat().length === 20);
      expect(shares.flat().sort()).toEqual(numbers(20).sort());
      expect(shares.map((share) => share.length > 0)).toEqual([true, true]);
    });

    test('bring a reply back to a caller in the same context', async () => {
      const channel = Amqp.channel(rabbit(), unique('orders'));
      const flow = IntegrationFlows.from('in')
        .channel(channel)
        .transform((n) => n + 1);
      expect(await (await started({ flow })).sendAndReceive('in', 1)).toBe(2);
    });

    test('speak plain AMQP with extractPayload', async () => {
      const queue = unique('shared');
      const channel = Amqp.channel(rabbit(), 'orders')
        .queueName(queue)
        .queueArguments({ 'x-max-length': 1, 'x-overflow': 'reject-publish' })
        .extractPayload();
      const context = await producer(channel);
      await context.send('in', { id: 1 }, { shop: 'north' });
      await expect(context.send('in', { id: 2 })).rejects.toThrow('refused');
      const { content, properties } = await next(queue);
      expect([`${content}`, properties.headers.shop]).toEqual(['{"id":1}', 'north']);

      const seen = [];
      await consumer(channel, (order) => void seen.push(order));
      await put(queue, '{"id":3}', { contentType: 'application/json' });
      await until(() => seen.length > 0);
      expect(seen).toEqual([{ id: 3 }]);
    });

    test('park what cannot be read', async () => {
      const name = unique('orders');
      await consumer(Amqp.channel(rabbit(), name), () => {});
      await put(`si.${name}`, Buffer.of(9, 9), { contentType: 'application/vnd.millrace.message' });
      const { content, properties } = await next(`si.${name}.dlq`);
      expect([...content]).toEqual([9, 9]);
      expect(properties.headers['x-exception-code']).toBe('NEWER_FORMAT');
    });

    test('publish to every subscriber in every context', async () => {
      const channel = Amqp.publishSubscribeChannel(rabbit(), unique('news'));
      const seen = [];
      const listener = (name) =>
        IntegrationFlows.from(channel).handle((text) => void seen.push(`${name} ${text}`));
      const context = await producer(channel);
      await context.send('in', 'unheard');
      await started({ a: listener('a'), b: listener('b') });
      await started({ c: listener('c') });
      await context.send('in', 'hello');
      await until(() => seen.length === 3);
      expect(seen.sort()).toEqual(['a hello', 'b hello', 'c hello']);
    });
  });
}
