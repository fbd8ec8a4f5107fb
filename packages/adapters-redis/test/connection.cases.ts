import { describe, expect, test } from '@jest/globals';
import { Redis } from '@millrace/adapters-redis';
import { freePort } from '#test/servers/launch';
import { until } from '#test/waiting';
import { call, connection, consuming, event, fragile, numbers, sending, unique } from './server.js';

const pushing = (options, key = unique('key')) =>
  sending(Redis.queueOutboundAdapter(Redis.connection(options), key));

export function connectionCases() {
  describe('a connection', () => {
    test('gives up on a server that never answers', async () => {
      const { proxy, options } = await fragile({ connectTimeout: 50 });
      proxy.silence();
      await expect(pushing(options)).rejects.toThrow(/not answered in 50 ms|Connection timeout/);
    });

    test('notices a server that has gone silent, and fails what waited for it', async () => {
      const { proxy, options } = await fragile({ heartbeat: 200, connectTimeout: '2s' });
      const context = await pushing(options);
      proxy.silence();
      await expect(context.send('out', 'unheard')).rejects.toThrow('before a command was answered');
      proxy.restore();
      await context.send('out', 'after');
      expect(context.logged.map(({ text }) => text).join()).toMatch('has not answered in 1200 ms');
    });

    test('when cut, leaves each send either done or rejected with its message', async () => {
      const key = unique('key');
      const { proxy, options } = await fragile();
      const context = await pushing(options, key);
      const texts = numbers(1000);
      const send = (text) => context.send('out', text);
      await Promise.all(texts.slice(0, 400).map(send));
      const sends = Promise.allSettled(texts.slice(400).map(send));
      await new Promise(setImmediate);
      proxy.cut();
      const failed = (await sends).flatMap(({ reason }) => reason?.failedMessage.payload ?? []);
      expect(failed.length).toBeGreaterThan(0);
      await Promise.all(failed.map(send));
      expect(new Set(await call('LRANGE', key, 0, -1)).size).toBe(1000);
    });

    test('is made again when its server has become a replica', async () => {
      const context = await pushing((await fragile()).options);
      const lost = event(context, 'connectionLost');
      await call('REPLICAOF', '127.0.0.1', await freePort());
      const sent = context.send('out', 'a').finally(() => call('REPLICAOF', 'NO', 'ONE'));
      await expect(sent).rejects.toThrow('READONLY');
      await lost;
      await context.send('out', 'b');
    });

    test('lets a consumer stop during an outage, and says what stays held', async () => {
      const { proxy, options } = await fragile();
      const source = Redis.queueInboundAdapter(Redis.connection(options), unique('key'));
      const context = await consuming(source, () => {});
      await Promise.all([event(context, 'connectionLost'), proxy.refuse()]);
      await context.stop();
      await until(() => context.logged.some(({ text }) => text.includes('stay held')));
      expect(proxy.connections).toBe(0);
    });
  });

  describe('before start', () => {
    test.each([
      'localhost:6379',
      'http://app:s3cret@localhost',
      'redis://app:123/s3cret@localhost',
      'redis://app:123#s3cret@localhost',
      'redis://:s3cret@localhost/orders',
    ])('the URL %s is refused without being shown', (url) => {
      expect(() => Redis.connection(url)).toThrow(/^(?!.*s3cret).*expected redis:/s);
    });

    test('options that would go unused are refused', () => {
      const url = 'redis://localhost';
      expect(() => Redis.connection({ url, tls: {} })).toThrow('tls needs a rediss:// URL');
      expect(() => Redis.store({ url, tls: {} })).toThrow('tls needs a rediss:// URL');
      expect(() => Redis.connection({ url, prefix: 'a' })).toThrow('prefix');
    });

    test.each([
      ['say what to subscribe to', (redis) => Redis.inboundAdapter(redis)],
      ['from Redis.connection()', () => Redis.queueInboundAdapter('redis://', 'a')],
      [
        'must not be the key',
        (redis) => Redis.queueInboundGateway(redis, 'a').deadLetterStream('a'),
      ],
      ['group: expected a name', (redis) => Redis.streamInboundAdapter(redis, 'a')],
      ["an entry's id", (redis) => Redis.streamInboundAdapter(redis, 'a', 'g').startFrom('$')],
    ])('a source is refused with "%s"', async (text, sourceOf) => {
      await expect(consuming(sourceOf(connection()), () => {})).rejects.toThrow(text);
    });

    test.each([
      ['BLPOP would block', (redis) => Redis.outboundGateway(redis).command('BLPOP')],
      ['only for collectionType', (redis) => Redis.storeOutboundAdapter(redis).mapKey('a')],
      [
        'of no use',
        (redis) => Redis.streamOutboundAdapter(redis, 'a').asFields().mappedRequestHeaders('*'),
      ],
    ])('a step is refused with "%s"', async (text, stepOf) => {
      await expect(sending(stepOf(connection()))).rejects.toThrow(text);
    });
  });
}
