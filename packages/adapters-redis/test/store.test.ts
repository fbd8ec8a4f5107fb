import { readFileSync } from 'node:fs';
import { inspect } from 'node:util';
import { describe, expect, test } from '@jest/globals';
import { Redis } from '@millrace/adapters-redis';
import { IntegrationFlows, MessageChannels } from '@millrace/dsl';
import { VirtualClock } from '@millrace/testing';
import { storeConformance } from '@millrace/testing/conformance';
import { drain, started } from '#test/context';
import { freePort } from '#test/servers/launch';
import { until } from '#test/waiting';
import {
  call,
  describeOnRedis,
  event,
  fragile,
  numbers,
  reaching,
  redis,
  unique,
  whileFull,
} from './server.js';

const newStore = (options = {}) => Redis.store(reaching({ prefix: unique('store'), ...options }));

const queueIn = (store) => MessageChannels.queue('orders').messageStore(store);

const producer = (store) => started({ flow: IntegrationFlows.from('in').channel(queueIn(store)) });

const failureOf = (store) => producer(store).catch((error) => error);

/** Real time, from a moment of the test's choosing. */
function clockAt(time) {
  const offset = time - Date.now();
  return {
    now: () => Date.now() + offset,
    schedule(delay, task) {
      const timeout = delay < 2 ** 31 ? setTimeout(task, delay) : undefined;
      return { cancel: () => clearTimeout(timeout) };
    },
  };
}

async function withClient(store, work) {
  const client = await store.open({ lost() {}, logger: { warn() {} } });
  try {
    return await work(client);
  } finally {
    await store.close(client);
  }
}

describeOnRedis('Redis.store', () => {
  storeConformance(
    { describe, test },
    {
      name: 'Redis.store',
      quietPeriod: 40,
      async setUp() {
        const { options, outage } = await fragile({ prefix: unique('store') });
        return { ...outage, store: Redis.store(options) };
      },
    },
  );

  test('opens what version 1 of its format wrote', async () => {
    // The commands that make a store as it was left at the start of 2025. Never change the file.
    const commands = readFileSync(new URL('fixtures/store-v1.json', import.meta.url), 'utf8');
    const revive = (_, word) => (word.base64 ? Buffer.from(word.base64, 'base64') : word);
    for (const command of JSON.parse(commands, revive)) await call(...command);
    const store = Redis.store(reaching());
    const written = Date.UTC(2025, 0, 1);
    const [claim, token] = await withClient(store, async ({ metadata, locks }) => {
      expect(await locks.acquire('nightly', written, written + 1)).toBeUndefined();
      return [await metadata.get('claim'), Number(await metadata.get('token'))];
    });

    const seen = [];
    const see = (payload) => void seen.push(payload);
    const flows = {
      queue: IntegrationFlows.from('enqueue').channel(queueIn(store)),
      gather: IntegrationFlows.from('parts')
        .aggregate((a) => a.id('gather').groupTimeout('1h').sendPartialResultOnExpiry())
        .handle((parts) => see(parts.join('+'))),
      wait: IntegrationFlows.from('later')
        .delay((d) => d.id('wait').defaultDelay('1h'))
        .handle(see),
      stock: IntegrationFlows.from([], (e) => e.id('stock')).handle(see),
      claims: IntegrationFlows.from('claim').claimCheckOut(),
    };
    const context = await started(flows, { store, clock: clockAt(written + 60_000) });
    expect(await drain(context, 'orders')).toEqual([
      { id: 1, due: new Date(5), customer: 'Zoë' },
      Buffer.of(0, 255),
    ]);
    expect(await context.sendAndReceive('claim', claim)).toBe('luggage');
    expect((await context.lock('nightly')).token).toBeGreaterThan(token);
    const [letter] = await context.deadLetters.list();
    expect(letter.error.message).toMatch('out of stock');
    await context.deadLetters.replay(letter.id);
    await context.send('parts', 'second', {
      correlationId: 'order-1',
      sequenceNumber: 2,
      sequenceSize: 2,
    });
    await until(() => seen.length === 2);
    await context.stop();
    expect(seen.splice(0)).toEqual(['unsold', 'first+second']);

    await started(flows, { store, clock: clockAt(written + 7_200_000) });
    await until(() => seen.length === 2);
    expect(seen.sort()).toEqual(['alone', 'reminder']);
  });

  test.each([
    ['2', 'NEWER_FORMAT', 'Upgrade Millrace'],
    ['mine', 'UNDECODABLE', 'another prefix'],
  ])('refuses the format %s, and leaves it alone', async (format, code, text) => {
    const prefix = unique('store');
    await call('SET', `{${prefix}}:format`, format);
    const error = await failureOf(newStore({ prefix }));
    expect([error.code, error.message]).toEqual([code, expect.stringContaining(text)]);
    expect(await call('GET', `{${prefix}}:format`)).toBe(format);
  });

  test("keeps a group's timeout across a restart, and then nothing of the group", async () => {
    const prefix = unique('store');
    const seen = [];
    const flow = IntegrationFlows.from('in')
      .aggregate((a) => a.id('gather').groupTimeout('2m').sendPartialResultOnExpiry())
      .handle((parts) => void seen.push(parts));
    const store = newStore({ prefix });
    const first = await started({ flow }, { store });
    for (const sequenceNumber of [1, 2])
      await first.send('in', sequenceNumber, { correlationId: 7, sequenceNumber, sequenceSize: 3 });
    await first.stop();

    const second = await started({ flow }, { store, clock: clockAt(Date.now() + 119_700) });
    await until(() => seen.length > 0);
    await second.stop();
    expect(seen).toEqual([[1, 2]]);
    const keys = await call('KEYS', `{${prefix}}:*`);
    expect(keys.sort()).toEqual([`{${prefix}}:format`, `{${prefix}}:sequence`]);
  });

  test("a holder whose lock has run out is told so, and does not release another's", async () => {
    const clock = new VirtualClock();
    const store = newStore();
    const [a, b, c] = await Promise.all([1, 2, 3].map(() => started({}, { store, clock })));
    const first = await a.lock('report', { ttl: 200, autoRenew: false });
    await clock.advance(150);
    await first.renew();
    await clock.advance(150);
    expect(await b.tryLock('report')).toBeUndefined();

    await clock.advance(100);
    const second = await b.lock('report', { ttl: '5s' });
    await expect(first.release()).rejects.toThrow("The lock 'report' had expired");
    expect(await c.tryLock('report')).toBeUndefined();
    expect(second.token).toBeGreaterThan(first.token);
    await second.release();
  });

  test('gives out no id or token twice, even after Redis has forgotten everything', () =>
    withClient(newStore(), async ({ locks, queues }) => {
      const issue = async () => {
        await queues.push('q', [{ body: Buffer.of(1), priority: 0, availableAt: 0 }]);
        return [(await queues.claim('q', 1, 0, 9))[0].id, await locks.acquire('lock', 0, 9)];
      };
      const [id, token] = await issue();
      await call('FLUSHALL');
      await call('SCRIPT', 'FLUSH');
      const [laterId, laterToken] = await issue();
      expect(laterId).not.toBe(id);
      expect(laterToken).toBeGreaterThan(token);
    }));

  test('claims by priority among thousands of items that fall due at once', () =>
    withClient(newStore(), async ({ queues }) => {
      const itemOf = (n) => ({ body: Buffer.from(n), priority: Number(n), availableAt: n * 1 + 1 });
      await queues.push('q', numbers(2500).map(itemOf));
      expect(`${(await queues.claim('q', 1, 9999, 99_999))[0].body}`).toBe('2499');
    }));

  test('refuses a message when Redis is full, and can still be worked off', async () => {
    const store = newStore();
    const context = await producer(store);
    await context.send('in', 'kept');
    await whileFull(async () => {
      await expect(context.send('in', 'refused')).rejects.toThrow('OOM');
      expect(await drain(await producer(store), 'orders')).toEqual(['kept']);
    });
  });

  test('parks a stored message that cannot be read, and carries on', async () => {
    const prefix = unique('store');
    const store = newStore({ prefix });
    const item = { body: Buffer.from('junk'), priority: 0, availableAt: 0 };
    const seen = [];
    await (await producer(store)).send('in', 'good');
    const [key] = await call('KEYS', `{${prefix}}:queue:bodies:*`);
    await withClient(store, ({ queues }) => queues.push(key.split(':bodies:')[1], [item]));
    const flow = IntegrationFlows.from(queueIn(store)).handle((text) => void seen.push(text));
    const context = await started({ flow }, { store });
    await until(async () => seen.length > 0 && (await context.deadLetters.size()));
    expect(`${(await context.deadLetters.list())[0].message.payload}`).toBe('junk');
    expect(seen).toEqual(['good']);
  });

  test('warns of a server that is set up to forget', async () => {
    await call('CONFIG', 'SET', 'maxmemory', '1gb', 'maxmemory-policy', 'allkeys-lru');
    const { logged } = await producer(newStore()).finally(() =>
      call('CONFIG', 'SET', 'maxmemory', 0, 'maxmemory-policy', 'noeviction'),
    );
    expect(logged.filter(({ level }) => level === 'warn').map(({ text }) => text)).toEqual([
      expect.stringContaining('appendonly'),
      expect.stringContaining('noeviction'),
    ]);
  });

  test('names a server that cannot be reached, without the password', async () => {
    const port = await freePort();
    const error = await failureOf(Redis.store(`redis://app:s3cret@127.0.0.1:${port}`));
    expect(error.message).toMatch(`redis://127.0.0.1:${port}: connect ECONNREFUSED`);
    expect(inspect(error, { depth: 9 })).not.toContain('s3cret');
  });
});

describeOnRedis(
  'Redis.store on a server that keeps a log, behind a password and TLS',
  () => {
    test('loses nothing when the server is killed', async () => {
      const context = await producer(newStore());
      await Promise.all(numbers(50).map((text) => context.send('in', text)));
      expect(context.logged.filter(({ level }) => level === 'warn')).toEqual([]);
      await Promise.all([event(context, 'connectionLost'), redis.server.stop('SIGKILL')]);
      const during = context.send('in', '50');
      await redis.server.start();
      await during;
      expect(await drain(context, 'orders')).toEqual(numbers(51));
    });

    test('says that a login is wrong or missing, without the password', async () => {
      const store = newStore({ password: 's3cret' });
      const error = await failureOf(store);
      expect(error.message).toMatch('WRONGPASS');
      expect(inspect([error, store], { depth: 9 })).not.toContain('s3cret');
      const url = `redis://127.0.0.1:${redis.server.port}`;
      expect((await failureOf(newStore({ url }))).message).toMatch('NOAUTH');
    });

    test('uses TLS with a server that it trusts, and with no other', async () => {
      const { tlsPort, certificate } = redis.server;
      const options = { url: `rediss://127.0.0.1:${tlsPort}/3`, password: 'p@ss/word' };
      expect((await failureOf(newStore(options))).message).toMatch('self-signed certificate');
      const context = await producer(newStore({ ...options, tls: { ca: certificate.cert } }));
      await context.send('in', 'sealed');
      expect(await drain(context, 'orders')).toEqual(['sealed']);
      await until(async () => /db3:keys/.test(await call('INFO', 'keyspace')));
    });
  },
  { durable: true, password: 'p@ss/word', tls: true },
);
