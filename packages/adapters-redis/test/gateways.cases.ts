import { randomUUID } from 'node:crypto';
import { describe, expect, test } from '@jest/globals';
import { Redis, RedisCommandError, RedisRemoteError } from '@millrace/adapters-redis';
import { IntegrationFlows } from '@millrace/dsl';
import { deferred, until } from '#test/waiting';
import {
  call,
  connection,
  consuming,
  entriesIn,
  event,
  fragile,
  numbers,
  sending,
  unique,
} from './server.js';

const server = (key) => Redis.queueInboundGateway(connection(), key);
const caller = (key, redis = connection()) =>
  Redis.queueOutboundGateway(redis, key).receiveTimeout('20s');

export function gatewayCases() {
  describe('the queue gateways', () => {
    test('give each of many callers its own reply, and leave no key behind', async () => {
      const key = unique('quotes');
      await consuming(server(key).json(), ({ n }) => n);
      const context = await sending(caller(key).json());
      const replies = numbers(300).map((n) => context.sendAndReceive('out', { n }));
      expect(await Promise.all(replies)).toEqual(numbers(300));
      expect(await call('KEYS', '????????-????-*')).toEqual([]);
      expect((await call('CLIENT', 'LIST')).match(/name=millrace/g)).toHaveLength(4);
    });

    test("bring the flow's error to the caller", async () => {
      const key = unique('quotes');
      await consuming(server(key), () => Promise.reject(new Error('no such customer')));
      const context = await sending(caller(key));
      const error = await context.sendAndReceive('out', 'a').catch((error) => error);
      expect(error).toBeInstanceOf(RedisRemoteError);
      expect(error.remoteCode).toBe('HANDLING_FAILED');
      expect(error.message).toMatch('no such customer');
    });

    test('answer with an error when the flow takes too long', async () => {
      const key = unique('quotes');
      const gate = deferred();
      await consuming(server(key).replyTimeout(10), () => gate.promise);
      const asked = (await sending(caller(key))).sendAndReceive('out', 'a');
      await expect(asked).rejects.toMatchObject({ remoteCode: 'REPLY_TIMEOUT' });
      gate.resolve();
    });

    test('fail a call that nobody answers, and never begin it later', async () => {
      const key = unique('quotes');
      const seen = [];
      const context = await sending(caller(key).receiveTimeout(20));
      await expect(context.sendAndReceive('out', 'a')).rejects.toThrow(`No reply to '${key}'`);
      await until(async () => !(await call('EXISTS', await call('LINDEX', key, 0))));
      const { logged } = await consuming(server(key), (text) => seen.push(text));
      await until(() => logged.some(({ text }) => text.includes('has no body')));
      await until(async () => !(await call('EXISTS', key, `${key}:held:v1`)));
      expect(seen).toEqual([]);
    });

    test('answer a Spring caller whose body follows its id, with a reply that expires', async () => {
      const [key, id] = [unique('quotes'), randomUUID()];
      await consuming(server(key), (text) => text.toUpperCase());
      await call('LPUSH', key, id);
      await until(() => call('EXISTS', `${key}:held:v1`), { every: 0 });
      await call('LPUSH', id, 'ping');
      await until(async () => (await call('TTL', `${id}.reply`)) > 0);
      expect(await call('RPOP', `${id}.reply`)).toBe('PING');
    });

    test('park an element that is no request, and leave the key that it names alone', async () => {
      const [key, other] = [unique('quotes'), unique('stock')];
      await call('LPUSH', other, 'tea');
      await call('LPUSH', key, other);
      await consuming(server(key), () => 'reply');
      await until(() => call('EXISTS', `${key}.dlq`));
      expect((await entriesIn(`${key}.dlq`))[0].payload).toBe(other);
      expect(await call('LRANGE', other, 0, -1)).toEqual(['tea']);
    });

    test('pass a request to another server if its work outlasts a stop', async () => {
      const key = unique('quotes');
      const entered = deferred();
      const first = await consuming(server(key), () => (entered.resolve(), new Promise(() => {})));
      const reply = (await sending(caller(key).rawPayload())).sendAndReceive('out', 'slow');
      await entered.promise;
      await first.stop({ grace: 0 });
      await consuming(server(key), (text) => `${text} done`);
      expect(await reply).toEqual(Buffer.from('slow done'));
    });

    test('bring a reply that came while the caller was cut off', async () => {
      const key = unique('quotes');
      const { proxy, options } = await fragile();
      const redis = Redis.connection(options);
      const context = await sending(caller(key, redis));
      const reply = context.sendAndReceive('out', 'a');
      const id = await until(() => call('RPOP', key));
      // Once this has its answer, so has the command that sent the request.
      const ping = Redis.outboundGateway(redis).command('PING');
      await context.register('ping', IntegrationFlows.from('ping').handle(ping).get());
      await context.sendAndReceive('ping', []);
      await Promise.all([event(context, 'connectionLost'), proxy.refuse()]);
      await until(async () => !/cmd=brpop/.test(await call('CLIENT', 'LIST')));
      await call('LPUSH', `${id}.reply`, 'late');
      proxy.restore();
      expect(await reply).toBe('late');
    });
  });

  describe('the command gateway', () => {
    async function runner(configure = (gateway) => gateway) {
      const context = await sending(configure(Redis.outboundGateway(connection())));
      return (redis_command, args) => context.sendAndReceive('out', args, { redis_command });
    }

    test('runs the command in a header, and gives its result as it is', async () => {
      const key = unique('key');
      const run = await runner();
      expect(await run('GET', key)).toBeNull();
      expect(await run('SET', [key, '007'])).toBe('OK');
      expect(await run('MGET', [key, 'none'])).toEqual(['007', null]);
      expect(await run('DEL', key)).toBe(1);
      expect(await run('INCRBY', [key, 2n ** 60n + 1n])).toBe(2n ** 60n + 1n);
      expect(await run('HSET', [`${key}.map`, 'two words', { n: 1 }])).toBe(1);
      expect(await run('HGETALL', `${key}.map`)).toEqual({ 'two words': '{"n":1}' });
      expect(await (await runner((g) => g.json()))('HVALS', `${key}.map`)).toEqual([{ n: 1 }]);
      expect(await (await runner((g) => g.rawPayload()))('ECHO', 'a')).toEqual(Buffer.from('a'));
    });

    test('takes the command and its arguments from functions', async () => {
      const run = await runner((g) => g.command(({ op }) => op).arguments(({ key }) => [key, 5]));
      expect(await run('GET', { op: 'DECRBY', key: unique('key') })).toBe(-5);
    });

    test('says why Redis refused a command, and that one is missing', async () => {
      const run = await runner();
      await expect(run('INCRBY', ['key', 'many'])).rejects.toThrow(RedisCommandError);
      await expect(run('INCRBY', ['key', 'many'])).rejects.toThrow('not an integer');
      await expect(run(undefined, 'key')).rejects.toThrow('the header redis_command');
    });

    test.each([
      ['brpop', ['key', 0]],
      ['SUBSCRIBE', 'news'],
      ['SELECT', 1],
      ['MULTI', []],
      ['XREAD', ['block', 0, 'STREAMS', 'key', '$']],
    ])('refuses %s, which would spoil the shared connection', async (command, args) => {
      await expect((await runner())(command, args)).rejects.toThrow('would block or change');
    });
  });
}
