import { describe, expect, test } from '@jest/globals';
import { Sql } from '@millrace/adapters-sql';
import { IntegrationFlows, MessageChannels, Pollers } from '@millrace/dsl';
import { drain, started } from '#test/context';
import { column, database, step } from '../databases.js';

const DEFINITIONS = {
  postgres: [
    'create procedure note(order_id int, remark text) language sql as $$ insert into notes values (order_id, remark); $$',
    'create procedure tally(step int, inout total int, out doubled int) language plpgsql as $$ begin total := total + step; doubled := total * 2; end $$',
    'create function square(n int) returns int language sql as $$ select n * n $$',
    'create function notes_after(n int) returns setof notes language sql as $$ select * from notes where id > n $$',
    'create procedure both_ways(inout up refcursor, out down refcursor) language plpgsql as $$ begin open up for select id from notes order by id; open down for select id from notes order by id desc; end $$',
  ],
  mysql: [
    'create procedure note(order_id int, remark text) insert into notes values (order_id, remark)',
    'create procedure tally(step int, inout total int, out doubled int) begin set total = total + step; set doubled = total * 2; end',
    'create function square(n int) returns int return n * n',
    'create procedure notes_after(n int) select * from notes where id > n',
    'create procedure both_ways() begin select id from notes order by id; select id from notes order by id desc; end',
  ],
};

export function procedureCases(target) {
  const routines = (...more) =>
    database(
      target,
      'create table notes (id int, body text)',
      "insert into notes values (1, 'a'), (2, 'b')",
      ...DEFINITIONS[target.dialect],
      ...more,
    );
  const call = async (gateway, payload) => (await step(gateway)).ask(payload);

  describe('a stored procedure', () => {
    test("takes its parameters from the payload's fields, or as they are declared", async () => {
      const db = await routines();
      const adapter = Sql.storedProcOutboundAdapter(db, 'NOTE');
      await (await step(adapter)).send({ orderId: 3, remark: "it's", other: true });
      await (
        await step(
          adapter.parameter('order_id', (_, headers) => headers.order).parameter('remark', 'fixed'),
        )
      ).send('', { order: 4 });
      await expect((await step(adapter)).send({ orderId: 5 })).rejects.toThrow(
        "no 'remark' among orderId",
      );
      expect(await column(db, 'select body from notes where id > 2 order by id')).toEqual([
        "it's",
        'fixed',
      ]);
    });

    test('replies with its outputs by name, and not at all without any', async () => {
      const db = await routines();
      const tally = Sql.storedProcOutboundGateway(db, 'tally');
      expect(await call(tally, { step: 2, total: 5 })).toEqual({ total: 7, doubled: 14 });
      await expect(call(tally.expectSingleResult(), { step: 2, total: 5 })).rejects.toThrow(
        'got total, doubled',
      );
      await expect(
        call(Sql.storedProcOutboundGateway(db, 'note'), { orderId: 3, remark: null }),
      ).rejects.toMatchObject({ name: 'NoReplyError' });
    });

    test("replies with a function's value", async () => {
      const square = Sql.storedProcOutboundGateway(await routines(), 'square');
      expect(await call(square, { n: 3 })).toEqual({ result: 9 });
      expect(await call(square.isFunction().expectSingleResult(), { n: 4 })).toBe(16);
      await expect(step(square.isFunction(false))).rejects.toThrow('no procedure named "square"');
    });

    test('replies with its result sets, named and mapped', async () => {
      const gateway = Sql.storedProcOutboundGateway(await routines(), 'both_ways')
        .returningResultSet('up', ({ id }) => id)
        .returningResultSet('down');
      expect(await call(gateway, {})).toEqual({ up: [1, 2], down: [{ id: 2 }, { id: 1 }] });
    });

    test('can be named by the message, but only if it exists', async () => {
      const db = await routines();
      const { ask } = await step(Sql.storedProcOutboundGateway(db, ({ name }) => name));
      expect(await ask({ name: 'square', n: 2 })).toEqual({ result: 4 });
      expect(await ask({ name: 'notes_after', n: 1 })).toEqual({
        resultSet1: [{ id: 2, body: 'b' }],
      });
      for (const name of ['square(1); --', 'squar%', 'version'])
        await expect(ask({ name, n: 1 })).rejects.toMatchObject({ code: 'UNKNOWN_PROCEDURE' });
    });

    test('fails the start with a parameter that it does not have', async () => {
      const adapter = Sql.storedProcOutboundAdapter(await routines(), 'note').parameter(
        'remarks',
        'x',
      );
      await expect(step(adapter)).rejects.toThrow(
        'no input named remarks. It has: order_id, remark',
      );
    });

    test('is undone with the transaction around it', async () => {
      const db = await routines();
      const { send } = await step(Sql.storedProcOutboundAdapter(db, 'note'), (e) =>
        e.transactional(db, (t) => t.beforeCommit(() => Promise.reject(new Error('No.')))),
      );
      await expect(send({ orderId: 3, remark: 'c' })).rejects.toThrow('No.');
      expect(await column(db, 'select id from notes order by id')).toEqual([1, 2]);
    });

    test('is polled, and gives no message for an empty result', async () => {
      const source = Sql.storedProcInboundAdapter(
        await routines(),
        'notes_after',
      ).expectSingleResult();
      const polling = (after) =>
        IntegrationFlows.from(source.parameter('n', after), (e) =>
          e.poller(Pollers.fixedDelay('1h')),
        ).channel(MessageChannels.queue('out'));
      const context = await started({ some: polling(() => 1), none: polling(2) });
      await context.idle();
      expect(await drain(context, 'out')).toEqual([[{ id: 2, body: 'b' }]]);
    });

    if (target.dialect !== 'postgres') return;

    test('may have defaults, arrays, JSON and parameters without names', async () => {
      const db = await routines(
        'create function mixed(int, a int default 10, b int[] default null, c jsonb default null) returns text language sql as $$ select concat_ws($_$ $_$, $1, a, b, c) $$',
      );
      const gateway = Sql.storedProcOutboundGateway(db, 'mixed')
        .parameter('$1', 1)
        .expectSingleResult();
      expect(await call(gateway, { b: [2, 3], c: [4] })).toBe('1 10 {2,3} [4]');
    });
  });
}
