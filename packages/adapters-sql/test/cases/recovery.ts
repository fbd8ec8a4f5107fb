import { fork } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { Sql } from '@millrace/adapters-sql';
import * as dsl from '@millrace/dsl';
import { VirtualClock } from '@millrace/testing';
import { started } from '#test/context';
import { until } from '#test/waiting';
import { column, database } from '../databases.js';
import { keepingFlows } from '../fixtures/keeping-flows.js';

const { IntegrationFlows, MessageChannels, Pollers } = dsl;
const fixture = (name) => new URL(`../fixtures/${name}`, import.meta.url);
const part = (sequenceNumber, sequenceSize) => ({
  correlationId: 'a',
  sequenceNumber,
  sequenceSize,
});

/** An instance that notes what each of its flows ends with. */
async function instance(url, clock) {
  const store = Sql.store(url);
  const seen = {};
  const note = (name, payload) => void (seen[name] ??= []).push(payload);
  const context = await started(keepingFlows(dsl, Sql, store, note), { store, clock });
  await context.idle();
  return { context, seen };
}

/** Lets time pass until a condition holds. */
const passUntil = (clock, condition) =>
  until(async () => (await condition()) || void (await clock.advance('1s')));

export function recoveryCases(target) {
  const withInbox = (...more) => database(target, 'create table inbox (id integer)', ...more);

  describe('stored data', () => {
    test('of version 1 opens, with all that it holds', async () => {
      const dump = readFileSync(fixture(`version-1.${target.dialect}.sql`), 'utf8');
      const db = await withInbox('insert into inbox values (1)', ...dump.trim().split(';\n'));
      const clock = new VirtualClock();
      const { context, seen } = await instance(db.url, clock);
      const order = { customer: 'Zoë', at: new Date(0), total: 2n ** 64n };
      expect(Object.keys(seen)).toEqual(['queued']);
      expect(seen.queued).toEqual([order]);
      expect(await context.tryLock('nightly')).toBeUndefined();

      await context.send('gathered', 'second', part(2, 2));
      await context.send('checkedOut', ...(await column(db, 'select name from millrace_message')));
      for (const key of ['old', 'new']) await context.send('once', key);
      await passUntil(clock, () => seen.delayed && seen.polled && seen.gathered);
      expect(seen).toEqual({
        queued: [order],
        gathered: [['first', 'second']],
        checkedOut: ['luggage'],
        once: ['new'],
        delayed: ['reminder'],
        polled: [[{ id: 1 }]],
      });
      expect((await context.lock('nightly')).token).toBe(2);
      expect(await context.deadLetters.list()).toMatchObject([
        {
          message: { payload: 'poison' },
          origin: 'queued',
          error: { message: expect.stringContaining('Out of stock') },
        },
      ]);
    });

    test.each(['store', 'claim'])(
      'in %s tables of a newer version is refused, and left alone',
      async (name) => {
        const db = await withInbox();
        await (await instance(db.url, new VirtualClock())).context.stop();
        await db.update('update millrace_schema set version = 2 where name = :name', { name });
        await expect(instance(db.url, new VirtualClock())).rejects.toThrow(
          /have version 2.*up to 1. Upgrade Millrace/,
        );
        expect(
          await column(db, 'select version from millrace_schema where name = :name', { name }),
        ).toEqual([2]);
      },
    );

    test('is kept apart by a table prefix', async () => {
      const url = await target.fresh();
      const [one, other] = await Promise.all(
        ['one_', 'other_'].map((tablePrefix) => {
          const queue = MessageChannels.queue('orders').messageStore(
            Sql.store({ url, tablePrefix }),
          );
          return started({ flow: IntegrationFlows.from('in').channel(queue) });
        }),
      );
      await one.send('in', 'order');
      expect([await one.channel('orders').size(), await other.channel('orders').size()]).toEqual([
        1, 0,
      ]);
    });
  });

  describe('a second instance', () => {
    test('releases a group that times out after a restart, once', async () => {
      const db = await withInbox();
      const clock = new VirtualClock();
      const first = await instance(db.url, clock);
      for (const number of [1, 2]) await first.context.send('gathered', number, part(number, 3));
      await first.context.stop();

      const { context, seen } = await instance(db.url, clock);
      await clock.advance(19_999);
      await context.idle();
      expect(seen).toEqual({});
      await passUntil(clock, () => seen.gathered);
      await clock.advance('2s');
      await context.idle();
      expect(seen).toEqual({ gathered: [[1, 2]] });
      for (const table of ['group', 'group_member', 'queue'])
        expect(await db.query(`select * from millrace_${table}`)).toEqual([]);
    });

    test('takes over the messages, rows, timeouts, delays and locks of one that is killed', async () => {
      const db = await withInbox('insert into inbox values (1)');
      const clock = new VirtualClock();
      const doomed = fork(fixture('doomed-instance.js'), [db.url, String(clock.now())], {
        execArgv: [],
      });
      const exited = once(doomed, 'exit');
      const begun = [];
      let survivor;
      doomed.on('message', (name) => begun.push(name));
      try {
        await until(() => begun.includes('queued') && begun.includes('polled'), {
          timeout: 50_000,
        });
        survivor = await instance(db.url, clock);
        expect(survivor.seen).toEqual({});
        expect(await survivor.context.tryLock('nightly')).toBeUndefined();
      } finally {
        doomed.kill('SIGKILL');
        await exited;
      }

      const { context, seen } = survivor;
      await passUntil(clock, () => Object.keys(seen).length === 4);
      await context.idle();
      expect(seen).toEqual({
        queued: ['order'],
        polled: [[{ id: 1 }]],
        gathered: [['part']],
        delayed: ['reminder'],
      });
      expect((await context.lock('nightly')).token).toBe(2);
    }, 90_000);

    test('keeps a lock that its first holder let expire, and gets none that was renewed', async () => {
      const url = await target.fresh();
      // The first holder's clock stands still, so only the store can tell it.
      const [stalled, clock] = [new VirtualClock(), new VirtualClock()];
      const [a, b, c] = await Promise.all(
        [stalled, clock, clock].map((clock) => started({}, { store: Sql.store(url), clock })),
      );
      const brief = { ttl: 200, autoRenew: false };
      const [expired, renewed] = [await a.lock('expired', brief), await c.lock('renewed', brief)];
      await clock.advance(150);
      await renewed.renew();
      await clock.advance(150);

      const held = await b.tryLock('expired', { ttl: '5s' });
      expect(held.token).toBeGreaterThan(expired.token);
      await expect(expired.release()).rejects.toThrow("The lock 'expired' had expired");
      expect(await c.tryLock('expired')).toBeUndefined();
      expect(await b.tryLock('renewed')).toBeUndefined();
      await held.release();
    });

    test('runs a role only once its leader has gone', async () => {
      const url = await target.fresh();
      const candidate = async () => {
        const clock = new VirtualClock();
        const polls = [];
        const flow = IntegrationFlows.from(
          () => 'tick',
          (e) => e.role('reports').autoStartup(false).poller(Pollers.fixedDelay('1s')),
        ).handle((tick) => polls.push(tick));
        const context = await started({ flow }, { store: Sql.store(url), clock });
        return { clock, context, polls, candidacy: context.roles.elect('reports') };
      };
      const leader = await candidate();
      await until(() => leader.polls.length > 0);
      const { token } = leader.candidacy;
      const follower = await candidate();
      await follower.clock.advance('5s');
      expect([follower.candidacy.isLeader, follower.polls]).toEqual([false, []]);

      // The leader's clock stands still, as in a process that is paused.
      await passUntil(follower.clock, () => follower.polls.length > 0);
      expect(follower.clock.now() - leader.clock.now()).toBeGreaterThanOrEqual(10_000);
      expect(follower.candidacy.token).toBeGreaterThan(token);
      await passUntil(leader.clock, () => !leader.context.roles.isRunning('reports'));
      await follower.candidacy.resign();
      await passUntil(leader.clock, () => leader.context.roles.isRunning('reports'));
    });

    test('lists parked rows page by page, and keeps one until its replay succeeds', async () => {
      const db = await withInbox('insert into inbox values (1), (2), (3)');
      const start = (work) => {
        const store = Sql.store(db.url);
        const source = Sql.inboundAdapter(store, 'select id from inbox order by id')
          .updateSql('delete from inbox where id = :id')
          .eachRow();
        const flow = IntegrationFlows.from(source, (e) =>
          e.id('inbox').redelivery((r) => r.maxAttempts(1)),
        );
        return started({ flow: flow.handle(work) }, { store });
      };
      const first = await start(() => Promise.reject(new Error('Out of stock.')));
      await first.idle();
      expect(await db.query('select id from inbox')).toEqual([]);
      const letters = await first.deadLetters.list();
      expect(letters.map(({ message }) => message.payload.id).sort()).toEqual([1, 2, 3]);
      await expect(first.deadLetters.replay(letters[1].id)).rejects.toThrow('Out of stock');

      const replayed = [];
      const { deadLetters } = await start((row) => replayed.push(row));
      const [page, ...more] = await deadLetters.list({ offset: 1, limit: 1 });
      expect([page.id, more]).toEqual([letters[1].id, []]);
      await deadLetters.replay(page.id);
      expect(replayed).toEqual([letters[1].message.payload]);
      expect((await deadLetters.list()).map(({ id }) => id)).toEqual([
        letters[0].id,
        letters[2].id,
      ]);
    });
  });
}
