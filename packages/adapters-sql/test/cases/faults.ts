import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { inspect } from 'node:util';
import { describe, expect, test } from '@jest/globals';
import { Sql } from '@millrace/adapters-sql';
import { IntegrationFlows, MessageChannels } from '@millrace/dsl';
import { VirtualClock } from '@millrace/testing';
import { started } from '#test/context';
import { until } from '#test/waiting';
import { breakable, column, reconnect, step } from '../databases.js';

const queueIn = (store) => MessageChannels.queue('orders').messageStore(store);
const producer = (store) => started({ flow: IntegrationFlows.from('in').channel(queueIn(store)) });

async function consumer(store, options?) {
  const seen = [];
  const flow = IntegrationFlows.from(queueIn(store)).handle((payload) => seen.push(payload));
  return { seen, context: await started({ flow }, { store, ...options }) };
}

/** SQLite really runs out of pages. On the servers, a trigger stands in with their error for it. */
const FULL_DISK = {
  sqlite: { fill: ['pragma max_page_count = 1'], free: 'pragma max_page_count = 1000000' },
  postgres: {
    fill: [
      "create function refuse() returns trigger language plpgsql as $$ begin raise disk_full using message = 'the disk is full'; end $$",
      'create trigger refuse before insert on millrace_queue execute function refuse()',
    ],
    free: 'drop trigger refuse on millrace_queue',
  },
  mysql: {
    fill: [
      "create trigger refuse before insert on millrace_queue for each row signal sqlstate 'HY000' set mysql_errno = 1114, message_text = 'The table is full'",
    ],
    free: 'drop trigger refuse',
  },
};

export function faultCases(target) {
  describe('a store', () => {
    test('refuses sends while its disk is full, and keeps what it had', async () => {
      const store = Sql.store(await target.fresh());
      const { fill, free } = FULL_DISK[target.dialect];
      const context = await producer(store);
      const large = 'x'.repeat(50_000);
      await context.send('in', 'before');
      for (const statement of fill) await store.update(statement);
      const refusals = await Promise.all(
        [1, 2, 3].map(() => context.send('in', large).catch((error) => error)),
      );
      for (const error of refusals)
        expect(error).toMatchObject({
          message: expect.stringContaining('is full'),
          permanent: false,
          failedMessage: { payload: large },
        });

      await store.update(free);
      await context.send('in', large);
      const reader = await consumer(store);
      await reader.context.idle();
      expect(reader.seen).toEqual(['before', large]);
    });

    test.each([
      ['damaged', Buffer.from([1, 0xc1, 0xff]), 'UNDECODABLE'],
      ['of a newer format', Buffer.from([200, 1, 2]), 'NEWER_FORMAT'],
    ])('parks the bytes of a message that is %s, and goes on', async (_, body, code) => {
      const store = Sql.store(await target.fresh());
      const sender = await producer(store);
      await sender.send('in', 'spoilt');
      await store.update('update millrace_queue set body = :body', { body });
      await sender.send('in', 'sound');

      const { context, seen } = await consumer(store);
      await context.idle();
      const [letter] = await context.deadLetters.list();
      expect(seen).toEqual(['sound']);
      expect([letter.error.code, letter.replayable, [...letter.message.payload]]).toEqual([
        code,
        false,
        [...body],
      ]);
      expect(await context.channel('orders').size()).toBe(0);
    });

    if (target.dialect === 'sqlite') fileCases(target);
    else serverCases(target);
  });
}

function fileCases(target) {
  test('names a file that is no database, and leaves it as it is', async () => {
    const url = await target.fresh();
    const [path, text] = [url.slice('sqlite:'.length), 'id,total\n1,20\n'.repeat(100)];
    writeFileSync(path, text);
    await expect(producer(Sql.store(url))).rejects.toThrow(`${path}: file is not a database`);
    expect(readFileSync(path, 'utf8')).toBe(text);
  });

  test('names a path that is a directory', async () => {
    const url = await target.fresh();
    mkdirSync(url.slice('sqlite:'.length));
    await expect(producer(Sql.store(url))).rejects.toThrow('.db: it is a directory');
  });
}

function serverCases(target) {
  test('names a server that cannot be reached, without the password', async () => {
    const { options, proxy, tearDown } = await breakable(target);
    proxy.refuse();
    const error = await producer(Sql.store(options))
      .catch((error) => error)
      .finally(tearDown);
    expect(error.message).toMatch(
      new RegExp(`Cannot open the \\w+ database 127.0.0.1:${proxy.port}`),
    );
    expect(error.message).not.toContain('sesame');
  });

  test('says that a password is wrong, without showing it', async () => {
    const store = Sql.store(target.server.url.replace('sesame', 'hunter2'));
    const error = await producer(store).catch((error) => error);
    expect(error.message).toMatch(/Cannot open .*(password authentication failed|Access denied)/);
    expect(inspect([error, store], { depth: 10 })).not.toContain('hunter2');
  });

  test('fails a statement that gets no answer, and goes on with a new connection', async () => {
    const { options, proxy, tearDown } = await breakable(target);
    const db = Sql.connection({ ...options, queryTimeout: '1s' });
    const { context, ask } = await step(Sql.outboundGateway(db, 'select 1 as one'));
    proxy.silence();
    const unanswered = ask('lost');
    context.events.on('connectionLost', proxy.restore);
    await expect(unanswered).rejects.toThrow('no answer within 1000 ms');
    expect(await until(() => ask('again')).finally(tearDown)).toEqual({ one: 1 });
  });

  test("verifies the server's certificate", async () => {
    const { url, ca } = target.server;
    const local = url.replace('127.0.0.1', 'localhost');
    expect(await column(Sql.connection({ url: local, tls: { ca } }), 'select 1')).toEqual([1]);
    await expect(Sql.connection({ url: local, tls: true }).query('select 1')).rejects.toThrow(
      /self.signed/,
    );
  });

  if (target.dialect === 'postgres')
    test('wakes a consumer in another instance without a poll, also after an outage', async () => {
      const { url, options, proxy, tearDown } = await breakable(target);
      const clock = new VirtualClock();
      const { context, seen } = await consumer(Sql.store(options), { clock });
      const sender = await producer(Sql.store(url));
      const arrives = async (payload) => {
        await context.idle();
        await sender.send('in', payload);
        await until(() => seen.includes(payload));
        await context.idle();
      };
      await arrives('before');
      let restored = false;
      context.events.on('connectionRestored', () => (restored = true));
      proxy.cut();
      await until(async () => restored || void (await clock.advance(10)));
      await arrives('after');
      await context.stop().finally(tearDown);
      expect(seen).toEqual(['before', 'after']);
    });

  test('loses no send through three restarts of its server, and limits those that wait', async () => {
    const store = Sql.store({
      url: await target.fresh(),
      reconnect: { ...reconnect, maxWaiting: 3, waitTimeout: '1m' },
    });
    const { context, seen } = await consumer(store);
    const [accepted, refusals] = [[], []];
    let count = 0;
    const send = (n = ++count) =>
      context.send('orders', n).then(
        () => accepted.push(n),
        (error) => refusals.push(error.message),
      );
    const burst = () => Array.from({ length: 10 }, () => send());
    let losses = 0;
    context.events.on('connectionLost', () => losses++);

    for (const signal of [undefined, target.crash, undefined]) {
      const before = losses;
      const sends = burst();
      await target.server.stop(signal);
      await until(() => losses > before);
      sends.push(...burst());
      await target.server.start();
      await Promise.all(sends);
      await until(async () => (await send(), accepted.includes(count)));
    }
    await until(() => accepted.every((n) => seen.includes(n)));
    expect(accepted.length + refusals.length).toBe(count);
    expect(
      refusals.filter((text) => text.includes('3 messages already wait')).length,
    ).toBeGreaterThanOrEqual(21);
  }, 180_000);
}
