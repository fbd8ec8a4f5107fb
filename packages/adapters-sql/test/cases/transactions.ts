import { describe, expect, test } from '@jest/globals';
import { Sql } from '@millrace/adapters-sql';
import { Advices, IntegrationFlows, MessageChannels, Pollers } from '@millrace/dsl';
import { drain, started } from '#test/context';
import { deferred, until } from '#test/waiting';
import { breakable, column, database, step } from '../databases.js';

const LOG = 'create table log (n integer)';
const write = (db) => Sql.outboundAdapter(db, 'insert into log values (:payload)');
const logged = (db) => column(db, 'select n from log order by n');

function refuseOdd(n) {
  if (n % 2 === 1) throw new Error(`${n} is odd.`);
  return n;
}

export function transactionCases(target) {
  const store = async (...statements) => Sql.store((await database(target, ...statements)).url);

  describe('a transactional step', () => {
    test('commits or undoes statements and Kysely queries together, and runs its hooks', async () => {
      const db = await database(target, LOG);
      const calls = [];
      const { send } = await step(
        async (n) => {
          await db.update('insert into log values (:n)', { n });
          await db
            .kysely()
            .insertInto('log')
            .values({ n: n * 10 })
            .execute();
          expect(await logged(db)).toContain(n);
        },
        (e) =>
          e.transactional(db, (t) =>
            t
              .beforeCommit(refuseOdd)
              .afterCommit(async (n) => calls.push(['commit', n, await logged(db)]))
              .afterRollback(async (n) => calls.push(['rollback', n, await logged(db)])),
          ),
      );
      await expect(send(1)).rejects.toThrow('1 is odd');
      await send(2);
      expect(calls).toEqual([
        ['rollback', 1, []],
        ['commit', 2, [2, 20]],
      ]);
    });

    test('does not commit the rest after a statement whose failure was caught', async () => {
      const db = await database(target, LOG);
      const { send } = await step(
        async () => {
          await db.update('insert into log values (1)');
          await db.update('insert into nowhere values (1)').catch(() => undefined);
        },
        (e) => e.transactional(db),
      );
      await expect(send('go')).rejects.toMatchObject({ code: 'TRANSACTION_ABORTED' });
      expect(await logged(db)).toEqual([]);
    });

    test('keeps apart more transactions than there are connections', async () => {
      const db = await database(target, LOG);
      const { send } = await step(
        async (n) => refuseOdd((await db.update('insert into log values (:n)', { n }), n)),
        (e) => e.transactional(db),
      );
      const all = Array.from({ length: 30 }, (_, n) => n);
      await Promise.allSettled(all.map((n) => send(n)));
      expect(await logged(db)).toEqual(all.filter((n) => n % 2 === 0));
    });
  });

  describe('a transactional poller', () => {
    async function polling() {
      const db = await database(
        target,
        LOG,
        'create table inbox (n integer)',
        'insert into inbox values (1), (2)',
      );
      const source = Sql.inboundAdapter(db, 'select n from inbox order by n')
        .updateSql('delete from inbox where n = :n')
        .eachRow()
        .rowMapper(({ n }) => n);
      const from = (hooks?) =>
        IntegrationFlows.from(source, (e) =>
          e
            .poller(Pollers.fixedDelay('1h').transactional(db, hooks))
            .redelivery((r) => r.maxAttempts(2).fixedBackoff(1)),
        );
      return { db, from, inbox: () => column(db, 'select n from inbox order by n') };
    }

    test("commits or undoes a row's update with the flow's writes", async () => {
      const { db, from, inbox } = await polling();
      const inside = [];
      const flow = from((t) => t.beforeCommit(async () => void inside.push(await inbox()))).handle(
        async (n) => refuseOdd((await db.update('insert into log values (:n)', { n }), n)),
      );
      const context = await started({ flow });
      await until(() => context.deadLetters.size());
      await context.idle();
      expect(inside).toEqual([[1]]);
      expect([await inbox(), await logged(db)]).toEqual([[1], [2]]);
    });

    test('marks a row only when its work past a hand-off is done', async () => {
      const { from, inbox } = await polling();
      const context = await started({ flow: from().channel(MessageChannels.queue('out')) });
      await context.idle();
      expect(await inbox()).toEqual([1, 2]);
      expect(await drain(context, 'out')).toEqual([1, 2]);
      await context.idle();
      expect(await inbox()).toEqual([]);
    });
  });

  describe('an outbox', () => {
    test('passes on what was committed, after the commit, and nothing that was undone', async () => {
      const db = await store(LOG);
      const outbox = Sql.outbox(db, 'placed');
      const relayed = [];
      const context = await started({
        save: IntegrationFlows.from('in')
          .handle(
            async (n) => (await db.update('insert into log values (:n)', { n }), n),
            (e) => e.transactional(db, true, (t) => t.beforeCommit(refuseOdd)),
          )
          .channel(outbox),
        relay: IntegrationFlows.from(outbox).handle(async (n) =>
          relayed.push([n, await logged(db)]),
        ),
      });
      await expect(context.send('in', 1)).rejects.toThrow('1 is odd');
      await context.send('in', 2);
      await context.idle();
      expect(relayed).toEqual([[2, [2]]]);
    });

    test('refuses a message that is sent outside a transaction', async () => {
      const db = await store();
      const context = await started({
        save: IntegrationFlows.from('in').channel(Sql.outbox(db, 'placed')),
      });
      await expect(context.send('in', 1)).rejects.toThrow(
        /outside a transaction.*transactional\(store, true\)/,
      );
      expect(await context.channel('placed').size()).toBe(0);
    });
  });

  describe("an idempotent receiver in the write's transaction", () => {
    const receiving = (db, hooks?) =>
      step(write(db), (e) =>
        e
          .id('save')
          .transactional(db, true, hooks)
          .advice(Advices.idempotentReceiver((n) => n).metadataStore(db)),
      );

    test('writes one row for a message that two instances get at once', async () => {
      const db = await database(target, LOG);
      const instances = [await receiving(Sql.store(db.url)), await receiving(Sql.store(db.url))];
      await Promise.all([1, 2, 3, 1, 2, 3].flatMap((n) => instances.map(({ send }) => send(n))));
      expect(await logged(db)).toEqual([1, 2, 3]);
    });

    test('forgets the key of a write that was undone', async () => {
      const db = await store(LOG);
      let attempts = 0;
      const { send } = await receiving(db, (t) =>
        t.beforeCommit(() => refuseOdd(Math.min(++attempts, 2))),
      );
      await expect(send(7)).rejects.toThrow('1 is odd');
      await send(7);
      await send(7);
      expect(await logged(db)).toEqual([7]);
    });
  });

  if (target.dialect === 'sqlite') return;

  test('a transaction whose connection is lost writes nothing more', async () => {
    const { url, options, proxy, tearDown } = await breakable(target);
    const db = Sql.connection(options);
    await db.update(LOG);
    const restored = deferred();
    const { context, send } = await step(
      async () => {
        await db.update('insert into log values (1)');
        proxy.cut();
        await restored.promise;
        await db.update('insert into log values (2)');
      },
      (e) => e.transactional(db),
    );
    context.events.on('connectionRestored', restored.resolve);
    await expect(send('go').finally(tearDown)).rejects.toThrow(/lost/i);
    expect(await logged(Sql.connection(url))).toEqual([]);
  });
}
