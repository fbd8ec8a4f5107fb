import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from '@jest/globals';
import { Redis } from '@millrace/adapters-redis';
import { IntegrationFlows } from '@millrace/dsl';
import { started } from '#test/context';
import { deferred, until } from '#test/waiting';
import {
  call,
  connection,
  consuming,
  entriesIn,
  event,
  fragile,
  numbers,
  redis,
  sending,
  unique,
  whileFull,
} from './server.js';

const KINDS = [
  {
    kind: 'list',
    adapter: 'queueInboundAdapter',
    outbound: Redis.queueOutboundAdapter,
    put: (key, text) => call('LPUSH', key, text),
    held: (key) => call('HLEN', `${key}:held:v1`),
    /** What a take leaves behind when its answer is lost. */
    async takeUnseen(key, text) {
      const [consumer] = await call('ZRANGE', `${key}:consumers:v1`, 0, -1);
      await call('HSET', `${key}:held:v1`, '9'.repeat(16) + consumer, text);
    },
  },
  {
    kind: 'stream',
    adapter: 'streamInboundAdapter',
    outbound: Redis.streamOutboundAdapter,
    put: putEntry,
    held: async (key) => (await call('XPENDING', key, 'group'))[0],
    async takeUnseen(key, text) {
      const [[, consumer]] = await call('XPENDING', key, 'group', '-', '+', 1);
      await putEntry(key, text);
      await call('XREADGROUP', 'GROUP', 'group', consumer, 'STREAMS', key, '>');
    },
  },
];

function putEntry(key, text) {
  return call('XADD', key, '*', 'millrace', 1, 'contentType', 'text/plain', 'payload', text);
}

const forever = () => new Promise(() => {});

export function consumingCases() {
  describe.each(KINDS)('consumers of a $kind', ({ adapter, outbound, put, held, takeUnseen }) => {
    const sourceOf = (key, server = connection()) => Redis[adapter](server, key, 'group');
    const putAll = (key, texts) => Promise.all(texts.map((text) => put(key, text)));

    /** Starts a consumer, and gives the list of what it sees. */
    async function watching(source) {
      const seen = [];
      return Object.assign(seen, { context: await consuming(source, (it) => void seen.push(it)) });
    }

    test('keep the order, also of what an earlier consumer left unfinished', async () => {
      const key = unique('orders');
      await putAll(key, numbers(40));
      const first = await consuming(sourceOf(key).prefetchCount(15), forever);
      await until(async () => (await held(key)) === 15);
      await first.stop({ grace: 0 });
      const seen = await watching(sourceOf(key).prefetchCount(4));
      await until(() => seen.length === 40);
      expect([...seen]).toEqual(numbers(40));
    });

    test('work on as many messages as told, and take no more than told', async () => {
      const key = unique('orders');
      const gate = deferred();
      let running = 0;
      await putAll(key, numbers(10));
      const source = sourceOf(key).concurrentConsumers(3).prefetchCount(4);
      await consuming(source, () => (running++, gate.promise));
      await until(() => running >= 3);
      expect([running, await held(key)]).toEqual([3, 4]);
      gate.resolve();
    });

    test('share the work, each message once', async () => {
      const key = unique('orders');
      const shares = [];
      for (const size of [2, 3000]) shares.push(await watching(sourceOf(key).prefetchCount(size)));
      await putAll(key, numbers(3000));
      await until(async () => shares.flat().length >= 3000 && (await held(key)) === 0);
      expect(shares.flat().sort()).toEqual(numbers(3000).sort());
    });

    test('take over from a process that is killed in mid-work', async () => {
      const key = unique('orders');
      const script = fileURLToPath(new URL('stuck-worker.js', import.meta.url));
      const stdio = ['ignore', 'pipe', 'inherit'];
      await put(key, 'order-7');
      const worker = spawn(process.execPath, [script, redis.server.url, adapter, key], { stdio });
      const [working] = await once(worker.stdout, 'data').finally(() => worker.kill('SIGKILL'));
      expect(`${working}`).toBe('order-7\n');

      const seen = await watching(sourceOf(key).claimAfter(300));
      await until(async () => seen.length > 0 && (await held(key)) === 0);
      expect([...seen]).toEqual(['order-7']);
    });

    test('keep a message for as long as they work on it', async () => {
      const key = unique('orders');
      const source = sourceOf(key).claimAfter(1500);
      const begun = deferred();
      await put(key, 'slow');
      const slow = await consuming(
        source.prefetchCount(1),
        () => (begun.resolve(Date.now()), forever()),
      );
      const since = await begun.promise;
      await until(() => Date.now() - since > 1600);
      const seen = await watching(source);
      await put(key, 'later');
      await until(() => seen.includes('later'));
      expect([...seen]).toEqual(['later']);
      await slow.stop({ grace: 0 });
      await until(() => seen.includes('slow'));
    });

    test('after an outage, fetch what they took unawares and repeat nothing in hand', async () => {
      const key = unique('orders');
      const { proxy, options } = await fragile();
      const gate = deferred();
      const seen = [];
      const source = sourceOf(key, Redis.connection(options)).concurrentConsumers(5);
      await put(key, 'in hand');
      const context = await consuming(source, (text) => (seen.push(text), gate.promise));
      await until(() => seen.length > 0);
      await Promise.all([event(context, 'connectionLost'), proxy.refuse()]);
      await takeUnseen(key, 'unawares');
      proxy.restore();
      await until(() => seen.length > 1);
      gate.resolve();
      await until(async () => (await held(key)) === 0);
      expect(seen).toEqual(['in hand', 'unawares']);
    });

    test('carry on through three restarts of the server, while sends wait', async () => {
      const key = unique('orders');
      const server = connection();
      const seen = await watching(sourceOf(key, server));
      const { context } = seen;
      await context.register(
        'out',
        IntegrationFlows.from('out').handle(outbound(server, key)).get(),
      );
      for (const round of numbers(3)) {
        await Promise.all([event(context, 'connectionLost'), redis.server.stop('SIGKILL')]);
        const during = context.send('out', round);
        await redis.server.start();
        await during;
        await until(async () => seen.includes(round) && (await held(key)) === 0);
      }
      expect([...seen]).toEqual(numbers(3));
      expect((await call('CLIENT', 'LIST')).match(/name=millrace/g)).toHaveLength(2);
    });

    test('park a poison message with its error, from where it can be replayed', async () => {
      const [key, failed] = [unique('orders'), unique('failed')];
      const seen = [];
      let isMended = false;
      const work = (text) => {
        if (text === 'bad' && !isMended) throw new Error('out of stock');
        seen.push(text);
      };
      await putAll(key, ['bad', 'good']);
      await consuming(sourceOf(key).deadLetterStream(failed), work, (e) =>
        e.redelivery((r) => r.maxAttempts(2).fixedBackoff(1)),
      );
      await until(() => call('EXISTS', failed));
      isMended = true;

      const failures = [];
      const replay = Redis.streamInboundAdapter(connection(), failed, 'replay');
      const flow = IntegrationFlows.from(replay.deleteAfterProcessing())
        .transform((payload, headers) => (failures.push(headers.redis_failure), payload))
        .handle(outbound(connection(), key));
      await started({ flow });
      await until(async () => seen.length === 2 && (await call('XLEN', failed)) === 0);
      expect(seen).toEqual(['good', 'bad']);
      expect(failures).toEqual([
        { code: 'HANDLING_FAILED', message: expect.stringContaining('out of stock'), attempts: 2 },
      ]);
    });

    test('go on when Redis is full, and keep what they cannot park until they can', async () => {
      const key = unique('orders');
      const seen = [];
      const source = sourceOf(key).claimAfter(150);
      const work = (text) => {
        if (text === 'bad') throw new Error('out of stock');
        seen.push(text);
      };
      const producer = await sending(outbound(connection(), key));
      await (await consuming(source, work)).stop();
      await putAll(key, ['bad', 'good']);
      await whileFull(async () => {
        await expect(producer.send('out', 'refused')).rejects.toThrow('OOM');
        const { logged } = await consuming(source, work, (e) =>
          e.redelivery((r) => r.maxAttempts(1)),
        );
        await until(() => seen.length > 0 && logged.some(({ text }) => /not be parked/.test(text)));
      });
      await until(() => call('EXISTS', `${key}.dlq`));
      expect((await entriesIn(`${key}.dlq`))[0].payload).toBe('bad');
    });

    test('lose and repeat nothing when their flow is replaced under load', async () => {
      const key = unique('orders');
      const seen = [];
      const version = (number) =>
        IntegrationFlows.from(sourceOf(key).prefetchCount(20))
          .handle((text) => void seen.push({ text, number }))
          .get();
      const context = await started({ flow: version(0) });
      for (let number = 1; number <= 3; number++) {
        await putAll(key, numbers(1500).slice(number * 500 - 500, number * 500));
        await until(() => seen.some((each) => each.number === number - 1));
        if (number < 3) await context.getRegistration('flow').replace(version(number));
      }
      await until(() => seen.length >= 1500);
      await context.stop();
      expect(seen.map(({ text }) => text).sort()).toEqual(numbers(1500).sort());
    });

    test.each(['', '.dlq'])("do not start if the key '<key>%s' holds a string", async (suffix) => {
      const key = unique('orders');
      await call('SET', key + suffix, 'taken');
      await expect(consuming(sourceOf(key), () => {})).rejects.toThrow(
        new RegExp(`The key '${key}${suffix}' must be a (list|stream), and is a string`),
      );
    });
  });
}
