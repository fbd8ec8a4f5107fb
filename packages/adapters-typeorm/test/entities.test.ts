import { inspect } from 'node:util';
import { describe, expect, test } from '@jest/globals';
import { TypeOrm, TypeOrmError } from '@millrace/adapters-typeorm';
import { IntegrationFlows, MessageChannels, Pollers } from '@millrace/dsl';
import { VirtualClock } from '@millrace/testing';
import { DataSource, MoreThan } from 'typeorm';
import { drain, started } from '#test/context';
import { POSTGRES } from '#test/servers/postgres';
import { describeWith } from '#test/servers/required';
import { deferred, until } from '#test/waiting';
import {
  add,
  addOrders,
  connection,
  customers,
  dataSource,
  dues,
  Invoice,
  Line,
  Order,
  shop,
  skus,
  stepOf,
  Stock,
  useShop,
} from './shop.js';

const names = (orders) => orders.map(({ customer }) => customer);
const often = (e) => e.poller(Pollers.fixedDelay(10));
const isEmpty = async () => (await customers()).length === 0;

describeWith('PostgreSQL', POSTGRES)('entities on PostgreSQL', () => {
  useShop();

  describe('writing', () => {
    const orders = () => TypeOrm.updatingGateway(connection(), Order);

    test('a merge inserts or updates, and replies with the entity', async () => {
      const { ask } = await stepOf(orders());
      expect(await ask({ customer: 'ann' })).toEqual({ id: 1, customer: 'ann', total: 0 });
      await ask({ id: 1, total: 5 });
      expect(await shop.own.manager.find(Order)).toEqual([{ id: 1, customer: 'ann', total: 5 }]);
    });

    test.each(['MERGE', 'PERSIST'])(
      '%s cascades, and leaves the payload as it was',
      async (mode) => {
        const { ask } = await stepOf(orders().persistMode(mode));
        const order = { customer: 'ann', lines: [] };
        order.lines.push(Object.freeze({ sku: 'a', order }));
        const saved = await ask(Object.freeze(order));
        expect(saved).toMatchObject({ id: 1, lines: [{ id: 1, sku: 'a' }] });
        expect(saved.lines[0].order).toBe(saved);
        expect(await shop.own.manager.countBy(Line, { order: { id: 1 } })).toBe(1);
      },
    );

    test.each([{}, { lines: [{ sku: 'a' }] }])(
      'PERSIST refuses one that exists: %j',
      async (more) => {
        const { ask } = await stepOf(orders().persistMode('PERSIST'));
        const { id } = await ask({ customer: 'ann' });
        await expect(ask({ id, customer: 'bob', ...more })).rejects.toMatchObject({
          code: 'ENTITY_EXISTS',
          permanent: true,
        });
        expect(await customers()).toEqual(['ann']);
      },
    );

    test('DELETE replies with what it deleted, and needs a key', async () => {
      await addOrders('ann', 'bob');
      const { ask } = await stepOf(orders().persistMode('DELETE'));
      expect(await ask({ id: 1 })).toEqual({ id: 1 });
      await expect(ask({ customer: 'bob' })).rejects.toThrow(/without its primary key/);
      expect(await customers()).toEqual(['bob']);
    });

    test('a list is written flushSize at a time, whole or not at all', async () => {
      const inserts = [];
      const logger = {
        logQuery: (sql) => /^INSERT/.test(sql) && inserts.push(sql),
        logQueryError() {},
      };
      const { ask } = await stepOf(
        TypeOrm.updatingGateway(connection({ logger }), Invoice).flushSize(2),
      );
      const invoices = (...dues) => dues.map((due) => ({ due }));
      expect(await ask(new Set(invoices(1, 2, 3)))).toMatchObject([
        { id: 1 },
        { id: 2 },
        { id: 3 },
      ]);
      expect(inserts).toHaveLength(2);
      const error = await ask(invoices(4, 5, 1)).catch((error) => error);
      expect(error).toBeInstanceOf(TypeOrmError);
      expect(error).toMatchObject({ sqlCode: '23505', permanent: true });
      expect(await dues()).toEqual([1, 2, 3]);
      expect(await ask([])).toEqual([]);
    });

    test('a missing foreign key is worth another attempt', async () => {
      const { send } = await stepOf(TypeOrm.outboundAdapter(connection(), Line));
      await expect(send({ sku: 'a', order: { id: 9 } })).rejects.toMatchObject({
        sqlCode: '23503',
        permanent: false,
      });
    });

    test('without an entity, the class of the payload says which it is', async () => {
      const { ask } = await stepOf(TypeOrm.updatingGateway(connection()));
      expect(await ask(new Invoice(7))).toBeInstanceOf(Invoice);
      await expect(ask({ due: 8 })).rejects.toThrow(/of no entity class/);
      expect(await dues()).toEqual([7]);
    });

    test.each([
      ['ann'],
      [null],
      [{ client: 'ann' }],
      [[{ customer: 'ann' }, 7]],
      [Buffer.from('{}')],
    ])('the payload %j is refused for good', async (payload) => {
      await expect((await stepOf(orders())).ask(payload)).rejects.toMatchObject({
        code: 'INVALID_ENTITY',
        permanent: true,
      });
      expect(await customers()).toEqual([]);
    });

    test('a query replies with the number of rows that it affected', async () => {
      await addOrders('ann', 'ann', 'bob');
      const { ask } = await stepOf(
        orders().query((builder, customer, { total }) =>
          builder.update({ total }).where({ customer }),
        ),
      );
      expect(await ask('ann', { total: 9 })).toBe(2);
      expect(await shop.own.manager.countBy(Order, { total: 9 })).toBe(2);
    });

    test('a native query binds its values, and refuses one that is missing', async () => {
      const { ask } = await stepOf(
        TypeOrm.updatingGateway(connection()).nativeQuery(
          (sql, { name, total }) =>
            sql`insert into orders (customer_name, total) values (${name}, ${total})`,
        ),
      );
      const name = "O'Neil'); -- $2 :total";
      expect(await ask({ name, total: 1 })).toBe(1);
      await expect(ask({ total: 1 })).rejects.toThrow(/values \(' is undefined/);
      expect(await customers()).toEqual([name]);
    });
  });

  describe('retrieving', () => {
    const orders = () => TypeOrm.retrievingGateway(connection(), Order);

    test.each([
      ['find', (customer) => ({ where: { customer }, order: { id: 'DESC' } })],
      ['query', (select, customer) => select.where({ customer }).orderBy('Order.id', 'DESC')],
      [
        'nativeQuery',
        (sql, name) => sql`select id from orders where customer_name = ${name} order by id desc`,
      ],
    ])('%s gives a page of entities, or an empty list', async (way, query) => {
      await addOrders('ann', 'ann', 'bob', 'ann', 'ann');
      const source = orders()[way](query);
      const { ask } = await stepOf(source.firstResult((_, { from }) => from).maxResults(2));
      expect(await ask('ann', { from: 1 })).toEqual(
        [4, 2].map((id) => ({ id, customer: 'ann', total: 0 })),
      );
      expect(await ask('cy', { from: 0 })).toEqual([]);
      await expect(ask('ann', { from: '1' })).rejects.toThrow(
        /firstResult must be a whole number from 0/,
      );
    });

    test('a single result is one entity or null, and several are an error', async () => {
      await addOrders('ann', 'bob', 'bob');
      const { ask } = await stepOf(
        orders()
          .find((customer) => ({ where: { customer } }))
          .expectSingleResult(),
      );
      expect(await ask('ann')).toMatchObject({ id: 1 });
      expect(await ask('cy')).toBeNull();
      await expect(ask('bob')).rejects.toMatchObject({ code: 'SEVERAL_RESULTS' });
    });

    test('a missing value does not match every entity', async () => {
      await addOrders('ann');
      const { ask } = await stepOf(
        orders()
          .find(({ id }) => ({ where: { id } }))
          .deleteAfterPoll(),
      );
      await expect(ask({})).rejects.toThrow(/undefined/i);
      expect(await customers()).toEqual(['ann']);
    });

    test('deleteAfterPoll cascades, and in a batch it does not', async () => {
      const lines = [{ sku: 'a' }, { sku: 'b' }];
      await add(Order, { customer: 'ann', lines }, { customer: 'bob' });
      const first = orders()
        .find({ relations: { lines: true } })
        .maxResults(1)
        .deleteAfterPoll();
      await expect((await stepOf(first.deleteInBatch())).ask(0)).rejects.toMatchObject({
        sqlCode: '23503',
      });
      expect(await (await stepOf(first)).ask(0)).toMatchObject([{ id: 1, lines: [{}, {}] }]);
      expect([await customers(), await skus()]).toEqual([['bob'], []]);
    });

    test.each([false, true])(
      'a key of two columns names one entity (in a batch: %s)',
      async (inBatch) => {
        const stock = (shop, sku, count) => ({ shop, sku, count });
        await add(Stock, stock(1, 'a', 0), stock(2, 'b', 0), stock(1, 'b', 5), stock(2, 'a', 5));
        const { ask } = await stepOf(
          TypeOrm.retrievingGateway(connection(), Stock)
            .nativeQuery((sql) => sql`select * from stock where count = 0 order by shop_id desc`)
            .deleteAfterPoll()
            .deleteInBatch(inBatch),
        );
        expect(await ask(0)).toEqual([stock(2, 'b', 0), stock(1, 'a', 0)]);
        expect(await shop.own.manager.find(Stock)).toMatchObject([{ count: 5 }, { count: 5 }]);
      },
    );
  });

  describe('polling', () => {
    const orders = () => TypeOrm.inboundAdapter(connection(), Order);

    test('each poll emits what it finds as a list, and nothing if there is none', async () => {
      const clock = new VirtualClock();
      let above = 3;
      await addOrders('ann', 'bob', 'cy');
      const source = orders()
        .find(() => ({ where: { id: MoreThan(above) } }))
        .maxResults(2);
      const context = await started(
        {
          flow: IntegrationFlows.from(source)
            .transform(names)
            .channel(MessageChannels.queue('out')),
        },
        { clock },
      );
      await context.idle();
      above = 0;
      for (let poll = 0; poll < 2; poll++) {
        await clock.advance('1s');
        await context.idle();
      }
      expect(await drain(context, 'out')).toEqual([
        ['ann', 'bob'],
        ['ann', 'bob'],
      ]);
    });

    test('entities stay until their work is done, and are not taken twice meanwhile', async () => {
      const [seen, done] = [[], deferred()];
      await addOrders('ann', 'bob', 'cy');
      await started({
        flow: IntegrationFlows.from(orders().maxResults(2).deleteAfterPoll(), often)
          .channel(MessageChannels.executor().concurrency(8))
          .handle((list) => (seen.push(names(list)), done.promise)),
      });
      await until(() => seen.length === 2);
      await addOrders('dee');
      await until(() => seen.length === 3);
      expect(await customers()).toHaveLength(4);
      done.resolve();
      await until(isEmpty);
      expect(seen).toEqual([['ann', 'bob'], ['cy'], ['dee']]);
    });

    test('what was read is deleted, whatever the flow does to its payload', async () => {
      await addOrders('ann', 'bob');
      const source = orders()
        .find({ where: { customer: 'ann' } })
        .deleteAfterPoll();
      await started({
        flow: IntegrationFlows.from(source, often).handle(([order]) => (order.id = 2)),
      });
      await until(async () => (await customers()).length < 2);
      expect(await customers()).toEqual(['bob']);
    });

    test('a deletion that fails is tried again, and the work is not', async () => {
      const seen = [];
      await add(Order, { customer: 'ann', lines: [{ sku: 'a' }] });
      const context = await started({
        flow: IntegrationFlows.from(orders().deleteAfterPoll(), often).handle((list) =>
          seen.push(...names(list)),
        ),
      });
      await until(
        () =>
          context.logged.filter(({ text }) => /cannot delete.*foreign key/.test(text)).length > 1,
      );
      await shop.own.query('delete from lines');
      await until(isEmpty);
      expect(seen).toEqual(['ann']);
    });

    test('a poll that expects one entity and finds several fails, and deletes none', async () => {
      const errors = [];
      await addOrders('ann', 'bob');
      const poller = Pollers.fixedDelay(10).errorHandler((error) => errors.push(error));
      await started({
        flow: IntegrationFlows.from(orders().expectSingleResult().deleteAfterPoll(), (e) =>
          e.poller(poller),
        ).handle(() => {}),
      });
      expect((await until(() => errors[1])).message).toMatch(/add maxResults\(1\)/);
      expect(await customers()).toHaveLength(2);
    });
  });

  describe('connections', () => {
    test('the last context destroys a data source, unless it was initialized before', async () => {
      const source = dataSource();
      const step = () => stepOf(TypeOrm.outboundAdapter(TypeOrm.connection(source), Invoice));
      const [first, second] = await Promise.all([step(), step()]);
      await first.context.stop();
      await second.send({ due: 1 });
      await second.context.stop();
      expect(source.isInitialized).toBe(false);

      await source.initialize();
      await (await step()).context.stop();
      expect(source.isInitialized).toBe(true);
      await source.destroy();
    });

    test('a wrong password stops the start, and is not shown', async () => {
      const db = connection({ url: shop.server.url.replace('sesame', 'hunter2') });
      const error = await stepOf(TypeOrm.outboundAdapter(db, Order)).catch((error) => error);
      expect(error.message).toMatch(/postgres database.*password authentication failed/);
      expect(inspect([error, db], { depth: 9 })).not.toContain('hunter2');
    });

    test('only a data source with a pool is taken', () => {
      const sqlite = new DataSource({
        type: 'better-sqlite3',
        database: ':memory:',
        driver: class {},
      });
      expect(() => TypeOrm.connection(sqlite)).toThrow(/cannot keep transactions apart/);
      expect(() => TypeOrm.connection('postgres://localhost')).toThrow(/expected a DataSource/);
    });
  });

  describe('mistakes', () => {
    const read = (db) => TypeOrm.retrievingGateway(db, Order);
    const write = (db) => TypeOrm.updatingGateway(db, Order);
    const same = (builder) => builder;

    test.each([
      [() => read(dataSource()), /TypeOrm.connection\(dataSource\)/],
      [(db) => TypeOrm.outboundAdapter(db, 'Refund'), /'Refund' is not among the entities/],
      [(db) => read(db).find({}).query(same), /only one of find/],
      [(db) => read(db).deleteInBatch(), /needs deleteAfterPoll/],
      [(db) => read(db).maxResults(0), /maxResults/],
      [(db) => write(db).persistMode('UPSERT'), /persistMode/],
      [(db) => write(db).query(same).flushSize(5), /no persistMode or flushSize/],
      [(db) => write(db).nativeQuery(same), /takes no entity/],
      [(db) => TypeOrm.outboundAdapter(db).query(same), /needs an entity/],
    ])('one in the options stops the start: %#', async (spec, message) => {
      await expect(stepOf(spec(connection()))).rejects.toThrow(message);
    });

    test.each([
      [(db) => read(db).find(() => undefined), /must return find options/],
      [(db) => read(db).find({ take: 1 }), /with maxResults\(\)/],
      [(db) => read(db).query(() => undefined), /must return the builder/],
      [(db) => read(db).nativeQuery(() => 'select 1'), /with its tag/],
      [(db) => read(db).nativeQuery((sql) => sql`select total from orders`), /the primary key/],
      [
        (db) =>
          read(db)
            .find({ select: { total: true } })
            .deleteAfterPoll(),
        /the primary key/,
      ],
      [(db) => write(db).query(same), /an update or a delete/],
      [
        (db) => write(db).query(() => shop.own.createQueryBuilder().delete().from(Order)),
        /that it is given/,
      ],
    ])('one in a query fails its message, and changes nothing: %#', async (spec, message) => {
      await addOrders('ann');
      await expect((await stepOf(spec(connection()))).ask(0)).rejects.toThrow(message);
      expect(await customers()).toEqual(['ann']);
    });
  });
});
