import { describe, expect, test } from '@jest/globals';
import { Sql } from '@millrace/adapters-sql';
import { IntegrationFlows, MessageChannels, Pollers } from '@millrace/dsl';
import { VirtualClock } from '@millrace/testing';
import { drain, started } from '#test/context';
import { deferred, until } from '#test/waiting';
import { column, database } from '../databases.js';

const NEW = "select * from items where state = 'new' order by id";
const DONE = "update items set state = 'done' where id in (:id)";
const range = (count) => Array.from({ length: count }, (_, index) => index + 1);
const once = (e) => e.poller(Pollers.fixedDelay('1h')).redelivery((r) => r.maxAttempts(1));
const often = (e) => e.poller(Pollers.fixedDelay(5));
const states = (db) => column(db, 'select state from items order by id');

export function inboundCases(target) {
  const items = (count) =>
    database(
      target,
      'create table items (id integer primary key, state varchar(200), note text)',
      `insert into items (id, state) values ${range(count)
        .map((id) => `(${id}, 'new')`)
        .join()}`,
    );

  /** What one poll gives. */
  async function polled(source) {
    const flow = IntegrationFlows.from(source, once).channel(MessageChannels.queue('out'));
    const context = await started({ flow });
    await context.idle();
    const payloads = await drain(context, 'out');
    await context.idle();
    return payloads;
  }

  describe('the inbound adapter', () => {
    test('emits all rows as one list, once per poll, and nothing for no rows', async () => {
      const db = await items(2);
      expect(await polled(Sql.inboundAdapter(db, 'select id from items order by id'))).toEqual([
        [{ id: 1 }, { id: 2 }],
      ]);
      expect(await polled(Sql.inboundAdapter(db, 'select id from items where id > 2'))).toEqual([]);
    });

    test('takes parameters, a row mapper and a limit', async () => {
      const db = await items(5);
      const source = Sql.inboundAdapter(
        db,
        'select id from items where id > :after order by id; -- newest last',
      )
        .parameters(async () => ({ after: 1 }))
        .rowMapper(({ id }, index) => `${index}:${id}`)
        .maxRows(2);
      expect(await polled(source)).toEqual([['0:2', '1:3']]);
    });

    test.each([
      ['in one statement', DONE],
      ['row by row', "update items set state = 'done', note = :state where id = :id"],
      ...(target.dialect === 'postgres'
        ? [['with any()', "update items set state = 'done' where id = any(:id)"]]
        : []),
    ])('drains the table in one poll, and marks the rows %s', async (_, update) => {
      const db = await items(5);
      const select = target.server ? `${NEW} for update skip locked` : NEW;
      const source = Sql.inboundAdapter(db, select)
        .updateSql(update)
        .maxRows(2)
        .rowMapper(({ id }) => id);
      expect(await polled(source)).toEqual([[1, 2], [3, 4], [5]]);
      expect(await states(db)).toEqual(Array(5).fill('done'));
      expect(await column(db, 'select name from millrace_claim')).toEqual([]);
    });

    test('marks no row that only mixes the keys of two others', async () => {
      const db = await database(
        target,
        'create table pairs (a integer, b integer, wanted integer)',
        'insert into pairs values (1, 1, 1), (2, 2, 1), (1, 2, 0)',
      );
      await polled(
        Sql.inboundAdapter(db, 'select * from pairs where wanted = 1').updateSql(
          'delete from pairs where a in (:a) and b in (:b)',
        ),
      );
      expect(await db.query('select a, b from pairs')).toEqual([{ a: 1, b: 2 }]);
    });

    test('marks the rows that it selected, whatever the flow does to them', async () => {
      const db = await items(2);
      const source = Sql.inboundAdapter(db, "select id from items where state = 'new' and id = 1")
        .updateSql(DONE)
        .eachRow();
      await (
        await started({ flow: IntegrationFlows.from(source, once).handle((row) => row.id++) })
      ).idle();
      expect(await states(db)).toEqual(['done', 'new']);
    });

    test('gives each row to one of three instances', async () => {
      const db = await items(150);
      const seen = [[], [], []];
      const allAtWork = deferred();
      await Promise.all(
        seen.map((own) => {
          const source = Sql.inboundAdapter(Sql.connection(db.url), NEW)
            .updateSql(DONE)
            .eachRow()
            .maxRows(7);
          const flow = IntegrationFlows.from(source, often).handle(({ id }) => {
            own.push(id);
            if (seen.every(({ length }) => length > 0)) allAtWork.resolve();
            return allAtWork.promise;
          });
          return started({ flow });
        }),
      );
      await until(async () => !(await states(db)).includes('new'));
      expect(seen.flat().sort((a, b) => a - b)).toEqual(range(150));
    });

    test('keeps its claim on a row for as long as the work takes', async () => {
      const db = await items(1);
      const clock = new VirtualClock();
      const source = Sql.inboundAdapter(db, NEW).updateSql(DONE);
      const flow = IntegrationFlows.from(source, once).channel(MessageChannels.queue('out'));
      await (await started({ flow }, { clock })).idle();
      const heldUntil = async () => (await column(db, 'select held_until from millrace_claim'))[0];
      const first = await heldUntil();
      while (clock.now() <= first) {
        await clock.advance('4s');
        await until(async () => (await heldUntil()) > clock.now() + 6000);
      }
      const rival = await started({ flow }, { clock });
      await rival.idle();
      expect(await drain(rival, 'out')).toEqual([]);
    });

    test('puts a failing row aside with its error, and marks the others', async () => {
      const db = await items(3);
      const source = Sql.inboundAdapter(db, NEW)
        .updateSql(DONE)
        .parkSql('update items set state = :failure.code, note = :failure.message where id = :id')
        .eachRow()
        .rowMapper(({ id }) => (id === 2 ? JSON.parse("it's") : id));
      expect(await polled(source)).toEqual([1, 3]);
      expect(await states(db)).toEqual(['done', expect.stringMatching(/^[A-Z_]+$/), 'done']);
      expect(await column(db, 'select note from items where id = 2')).toEqual([
        expect.stringContaining("it's"),
      ]);
    });

    test('leaves a failing row as it is if it is parked only in memory, and reads past it', async () => {
      const db = await items(3);
      const source = Sql.inboundAdapter(db, NEW).updateSql(DONE).eachRow().maxRows(1);
      const flow = IntegrationFlows.from(source, once).handle(({ id }) => expect(id).not.toBe(1));
      const context = await started({ flow });
      await context.idle();
      expect(await states(db)).toEqual(['new', 'done', 'done']);
      expect(await context.deadLetters.size()).toBe(1);
    });

    test('ends the poll if the update leaves its rows in the select', async () => {
      const db = await items(1);
      const source = Sql.inboundAdapter(db, NEW).updateSql(
        "update items set note = 'seen' where id = :id",
      );
      expect(await polled(source)).toHaveLength(1);
    });

    test.each([
      [
        'a key that two rows share',
        'delete from items where state = :state',
        /cannot tell.*:state/,
      ],
      ['a key that is NULL', 'delete from items where note = :note', /cannot tell.*:note/],
      [
        'a column that was not selected',
        'update items set note = :nope where id = :id',
        /no 'nope' among id, state/,
      ],
    ])('delivers and changes nothing with %s', async (_, update, reason) => {
      const db = await items(2);
      const flow = IntegrationFlows.from(
        Sql.inboundAdapter(db, NEW).updateSql(update),
        once,
      ).channel(MessageChannels.queue('out'));
      const context = await started({ flow });
      await context.idle();
      expect(context.logged.map(({ text }) => text).join()).toMatch(reason);
      expect(await drain(context, 'out')).toEqual([]);
      expect(await states(db)).toEqual(['new', 'new']);
    });
  });
}
