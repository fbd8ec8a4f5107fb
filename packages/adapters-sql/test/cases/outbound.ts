import { describe, expect, test } from '@jest/globals';
import { Sql } from '@millrace/adapters-sql';
import { column, database, step } from '../databases.js';

const INSERT = 'insert into people (id, name) values (:payload.id, :payload[name])';
const AWKWARD = String.raw`O'Brien \' "Zoë" 😀 :id $1 ? %; -- /*`;

export function outboundCases(target) {
  const people = (...more) =>
    database(target, `create table people (id ${target.types.serial}, name text)`, ...more);
  const three = () => people("insert into people (name) values ('Ada'), ('Bo'), ('Cy')");
  const names = (db) => column(db, 'select name from people order by id');

  describe('the outbound adapter', () => {
    test('binds parts of the payload and headers, and keeps text as text', async () => {
      const db = await people();
      const { send } = await step(
        Sql.outboundAdapter(db, "insert into people values (:payload, :headers['x-name'])"),
      );
      await send(1, { 'x-name': AWKWARD });
      await send(2, { 'x-name': null });
      expect(await names(db)).toEqual([AWKWARD, null]);
    });

    test('sees no parameter in quoted text or comments', async () => {
      const db = await people();
      const { send } = await step(
        Sql.outboundAdapter(
          db,
          "insert into people /* :a; */ values (:payload, 'it''s :b; ?') -- :c",
        ),
      );
      await send(1);
      expect(await names(db)).toEqual(["it's :b; ?"]);
    });

    test('fails a message that lacks a field, and names the fields that it has', async () => {
      const db = await people();
      const { send } = await step(Sql.outboundAdapter(db, INSERT));
      await expect(send({ id: 1, Name: 'Ada' })).rejects.toThrow(/no 'name' among id, Name/);
      expect(await names(db)).toEqual([]);
    });

    test.each([
      ['an insert', INSERT, 1200],
      [
        'any other statement',
        'insert into people (id, name) select cast(:payload.id as decimal(9)), :payload.name',
        4,
      ],
    ])('writes all of a batch or none, for %s', async (_, statement, length) => {
      const db = await people();
      const { send } = await step(Sql.outboundAdapter(db, statement));
      const batch = Array.from({ length }, (_, index) => ({ id: index + 1, name: `n${index}` }));
      await expect(send([...batch, batch[0]])).rejects.toMatchObject({
        code: 'SQL_FAILED',
        permanent: true,
      });
      await send([]);
      expect(await names(db)).toEqual([]);
      await send(batch);
      expect(await names(db)).toEqual(batch.map(({ name }) => name));
    });

    test('takes a list as one value for in (...), or when told to', async () => {
      const db = await three();
      await (
        await step(Sql.outboundAdapter(db, 'delete from people where id not in (:payload)'))
      ).send([1, 3]);
      await (
        await step(
          Sql.outboundAdapter(db, 'insert into people values (:payload[0], :payload[1])').batch(
            false,
          ),
        )
      ).send([4, 'Di']);
      expect(await names(db)).toEqual(['Ada', 'Cy', 'Di']);
    });

    test('makes a batch of the list that a parameter function gives', async () => {
      const db = await people();
      const adapter = Sql.outboundAdapter(
        db,
        'insert into people (name) values (:name)',
      ).parameters((text) => text.split(' ').map((name) => ({ name })));
      await (await step(adapter)).send('Ada Bo');
      expect(await names(db)).toEqual(['Ada', 'Bo']);
    });

    test('fails only the bad one of messages that arrive together', async () => {
      const db = await three();
      const { send } = await step(Sql.outboundAdapter(db, INSERT));
      const outcomes = await Promise.allSettled(
        [4, 2, 5].map((id) => send({ id, name: `n${id}` })),
      );
      expect(outcomes.map(({ status }) => status)).toEqual(['fulfilled', 'rejected', 'fulfilled']);
      expect(await names(db)).toEqual(['Ada', 'Bo', 'Cy', 'n4', 'n5']);
    });

    test('keeps large integers, times, objects and lists exact', async () => {
      const { time, json } = target.types;
      const db = await database(
        target,
        `create table things (big bigint, at ${time}, doc ${json}, list ${json})`,
      );
      const thing = {
        big: 2n ** 62n + 1n,
        at: new Date('2024-03-31T01:30:00.123Z'),
        doc: { a: [1] },
        list: [{ b: 'é' }],
      };
      await db.update('insert into things values (:big, :at, :doc, :list)', thing);
      const [{ big, at, doc, list }] = await db.query('select * from things');
      const parsed = (value) => (typeof value === 'string' ? JSON.parse(value) : value);
      expect(String(big)).toBe(String(thing.big));
      expect([new Date(at), parsed(doc), parsed(list)]).toEqual([thing.at, thing.doc, thing.list]);
    });

    if (target.dialect === 'postgres')
      test('binds a list as an array where the statement asks for one', async () => {
        const db = await people();
        const select =
          'select :list::int[] as cast, 2 = any(:list) as some, 2 <> all(:none) as every';
        expect(await db.query(select, { list: [1, 2], none: [] })).toEqual([
          { cast: [1, 2], some: true, every: true },
        ]);
      });
  });

  describe('the outbound gateway', () => {
    test('replies to an update with its count', async () => {
      const { ask } = await step(
        Sql.outboundGateway(await three(), "update people set name = 'Bo' where id > :payload"),
      );
      expect([await ask(1), await ask(3)]).toEqual([{ UPDATED: 2 }, { UPDATED: 0 }]);
    });

    test('replies with a generated key, or gives it to the select', async () => {
      const db = await three();
      const insert = 'insert into people (name) values (:payload)';
      expect(await (await step(Sql.outboundGateway(db, insert).keysGenerated())).ask('Di')).toEqual(
        { id: 4 },
      );
      const both = Sql.outboundGateway(
        db,
        insert,
        'select * from people where id = :id and name = :payload',
      );
      expect(await (await step(both.keysGenerated())).ask('Ed')).toEqual({ id: 5, name: 'Ed' });
    });

    test('unwraps one row, lists several, and gives an empty list for none', async () => {
      const select = Sql.outboundGateway(
        await three(),
        'select name from people where id > :payload order by id',
      ).rowMapper(({ name }) => name);
      const replies = async (gateway) => {
        const { ask } = await step(gateway);
        return Promise.all([0, 2, 3].map((id) => ask(id)));
      };
      expect(await replies(select)).toEqual(['Ada', 'Cy', []]);
      expect(await replies(select.maxRows(2))).toEqual([['Ada', 'Bo'], 'Cy', []]);
      expect(await replies(select.asList())).toEqual([['Ada', 'Bo', 'Cy'], ['Cy'], []]);
    });

    test('undoes its update if it expects a single row and finds none or several', async () => {
      const db = await three();
      const gateway = Sql.outboundGateway(
        db,
        'delete from people where id = :id',
        'select name from people where id > :id',
      );
      const { ask } = await step(gateway.parameters((id) => ({ id })).expectSingleResult());
      await expect(ask(1)).rejects.toThrow('found several');
      await expect(ask(3)).rejects.toThrow('found none');
      expect(await ask(2)).toEqual({ name: 'Cy' });
      expect(await names(db)).toEqual(['Ada', 'Cy']);
    });
  });
}
