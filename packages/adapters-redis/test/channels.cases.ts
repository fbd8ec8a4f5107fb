import { describe, expect, test } from '@jest/globals';
import { Redis } from '@millrace/adapters-redis';
import { IntegrationFlows } from '@millrace/dsl';
import { started } from '#test/context';
import { deferred, until } from '#test/waiting';
import { call, connection, entriesIn, numbers, unique } from './server.js';

const producer = (channel) => started({ flow: IntegrationFlows.from('in').channel(channel) });

const consumer = (channel, work) => started({ flow: IntegrationFlows.from(channel).handle(work) });

export function channelCases() {
  describe('backed channels', () => {
    test('keep whole messages for a context that starts later', async () => {
      const name = unique('orders');
      const payload = { due: new Date(5), lines: new Map([['tea', 2n]]) };
      const seen = deferred();
      const first = await producer(Redis.channel(connection(), name));
      await first.send('in', payload, { file_name: 'a.json' });
      await first.stop();
      expect(await call('LLEN', `millrace:channel:${name}`)).toBe(1);
      await consumer(Redis.channel(connection(), name), (it, { file_name }) =>
        seen.resolve([it, file_name]),
      );
      expect(await seen.promise).toEqual([payload, 'a.json']);
    });

    test('pass to another context what one has no room for, or leaves unfinished', async () => {
      const channel = Redis.channel(connection(), unique('orders'))
        .prefetchCount(2)
        .claimAfter('1m');
      const [stuck, seen] = [[], []];
      const context = await producer(channel);
      for (const text of numbers(6)) await context.send('in', text);
      const first = await consumer(channel, (text) => new Promise(() => stuck.push(text)));
      await until(() => stuck.length > 0);
      await consumer(channel, (text) => void seen.push(text));
      await until(() => seen.length === 4);
      await first.stop({ grace: 0 });
      await until(() => seen.length === 6);
      expect(seen).toEqual(['2', '3', '4', '5', '0', '1']);
    });

    test('bring a reply back to a caller in the same context', async () => {
      const flow = IntegrationFlows.from('in')
        .channel(Redis.channel(connection(), unique('orders')))
        .transform((n) => n + 1);
      expect(await (await started({ flow })).sendAndReceive('in', 1)).toBe(2);
    });

    test('park a message of a newer format', async () => {
      const key = unique('list');
      await consumer(Redis.channel(connection(), 'orders').key(key), () => {});
      await call('LPUSH', key, Buffer.of(9, 9));
      await until(() => call('EXISTS', `${key}.dlq`));
      expect((await entriesIn(`${key}.dlq`))[0]['millrace-failure']).toMatch('NEWER_FORMAT');
    });

    test('publish to every subscriber in every context', async () => {
      const topic = unique('topic');
      const channelOf = (name) => Redis.publishSubscribeChannel(connection(), name).topic(topic);
      const [here, there] = [channelOf('here'), channelOf('there')];
      const seen = [];
      const listener = (channel, name) =>
        IntegrationFlows.from(channel).handle((due) => void seen.push([name, due]));
      const context = await producer(here);
      await context.send('in', new Date(1));
      await started({ a: listener(here, 'a'), b: listener(here, 'b') });
      await started({ c: listener(there, 'c') });
      await context.send('in', new Date(2));
      await until(() => seen.length === 3);
      expect(seen.sort()).toEqual(['a', 'b', 'c'].map((name) => [name, new Date(2)]));
    });
  });
}
