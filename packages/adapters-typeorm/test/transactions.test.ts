import { expect, test } from '@jest/globals';
import { TypeOrm } from '@millrace/adapters-typeorm';
import { Advices, IntegrationFlows, MessageChannels, Pollers } from '@millrace/dsl';
import { started } from '#test/context';
import { POSTGRES } from '#test/servers/postgres';
import { describeWith } from '#test/servers/required';
import { deferred, until } from '#test/waiting';
import {
  addOrders,
  connection,
  customers,
  dues,
  fragile,
  Invoice,
  Order,
  shop,
  stepOf,
  useShop,
} from './shop.js';

const ignore = () => {};
const isEmpty = async () => (await customers()).length === 0;

function fail() {
  throw new Error('It failed.');
}

/** Passes payloads on, after it has failed once. */
function failingOnce() {
  let calls = 0;
  return (payload) => (++calls === 1 ? fail() : payload);
}

describeWith('PostgreSQL', POSTGRES)('transactions on PostgreSQL', () => {
  useShop();

  const inTransaction = (db, work) => stepOf(work, (e) => e.transactional(db));

  const billing = (db, find = {}) =>
    IntegrationFlows.from(
      TypeOrm.inboundAdapter(db, Order)
        .find(find)
        .maxResults(1)
        .expectSingleResult()
        .deleteAfterPoll(),
      (e) =>
        e.poller(Pollers.fixedDelay(10).transactional(db)).redelivery((r) => r.fixedBackoff(1)),
    ).transform(({ id }) => ({ due: id }));

  test("steps and the user's own code see each other's writes, and commit or roll back together", async () => {
    const db = connection();
    const context = await started({
      flow: IntegrationFlows.from('in')
        .handle(TypeOrm.updatingGateway(db, Order), (e) => e.transactional(db, true))
        .handle(({ id }) => db.manager.save(new Invoice(id)))
        .handle(TypeOrm.retrievingGateway(db, Invoice))
        .handle(async (invoices, { fails }) => (fails ? fail() : [invoices.length, await dues()])),
    });
    await expect(context.send('in', { customer: 'ann' }, { fails: true })).rejects.toThrow(
      'It failed.',
    );
    expect(await context.sendAndReceive('in', { customer: 'bob' })).toEqual([1, []]);
    expect([await customers(), await dues()]).toEqual([['bob'], [2]]);
  });

  test('transactions that overlap are kept apart', async () => {
    const [db, both] = [connection(), deferred()];
    let begun = 0;
    const { send } = await inTransaction(db, async (due) => {
      await db.manager.insert(Invoice, { due });
      if (++begun === 2) both.resolve();
      await both.promise;
      if (due === 1) fail();
    });
    await Promise.allSettled([send(1), send(2)]);
    expect(await dues()).toEqual([2]);
  });

  test('a deletion that was rolled back works at the next attempt', async () => {
    const db = connection();
    const [order] = await addOrders('ann');
    const context = await started({
      flow: IntegrationFlows.from('in')
        .handle(TypeOrm.updatingGateway(db, Order).persistMode('DELETE'), (e) =>
          e.transactional(db, true),
        )
        .handle(failingOnce()),
    });
    await expect(context.send('in', order)).rejects.toThrow('It failed.');
    await context.send('in', order);
    expect(await customers()).toEqual([]);
  });

  test('a failed statement fails the commit, even if its error was caught', async () => {
    const db = connection();
    const { send } = await inTransaction(db, async () => {
      await db.manager.insert(Invoice, { due: 1 });
      await db.manager.insert(Invoice, { due: 1 }).catch(ignore);
    });
    await expect(send(0)).rejects.toThrow(/cannot go on.*duplicate key/);
    expect(await dues()).toEqual([]);
  });

  test('a failure inside a savepoint undoes only that', async () => {
    const db = connection();
    const { send } = await inTransaction(db, async () => {
      await db.manager.insert(Invoice, { due: 1 });
      await db.manager.transaction((inner) => inner.insert(Invoice, { due: 1 })).catch(ignore);
      await db.manager.insert(Invoice, { due: 2 });
    });
    await send(0);
    expect(await dues()).toEqual([1, 2]);
  });

  test('a savepoint that is left open fails the commit', async () => {
    const db = connection();
    const { send } = await inTransaction(db, async () => {
      await db.manager.queryRunner.startTransaction();
      await db.manager.insert(Invoice, { due: 1 });
    });
    await expect(send(0)).rejects.toThrow(/left open/);
    expect(await dues()).toEqual([]);
  });

  test('work that goes on during the rollback writes nothing', async () => {
    const db = connection();
    let straggler;
    const { send } = await inTransaction(db, () => {
      const { manager } = db;
      straggler = manager
        .query('select 1')
        .then(() => manager.insert(Invoice, { due: 1 }))
        .catch((error) => error);
      fail();
    });
    await expect(send(0)).rejects.toThrow('It failed.');
    expect((await straggler).message).toMatch(/has ended/);
    expect(await dues()).toEqual([]);
  });

  test('a connection whose rollback got no answer is not used again', async () => {
    const { proxy, db } = await fragile({ poolSize: 1, extra: { query_timeout: 1500 } });
    const { send } = await inTransaction(db, async (due) => {
      await db.manager.insert(Invoice, { due });
      if (due === 1) fail(proxy.silence());
    });
    await expect(send(1)).rejects.toThrow('It failed.');
    proxy.restore();
    await send(2);
    expect(await dues()).toEqual([2]);
  });

  test('a transaction that loses its connection fails whole, and its retry succeeds', async () => {
    const { proxy, db } = await fragile();
    let attempts = 0;
    const work = async () => {
      await db.manager.insert(Invoice, { due: ++attempts });
      if (attempts === 1) proxy.cut();
    };
    const { send } = await stepOf(work, (e) =>
      e.advice(Advices.retry().fixedBackoff(10)).transactional(db),
    );
    await send(0);
    expect(await dues()).toEqual([2]);
  });

  test("a transactional poller deletes in the commit of the flow's writes", async () => {
    const db = connection({ poolSize: 1 });
    await addOrders('ann', 'bob');
    await started({
      flow: billing(db).handle(TypeOrm.updatingGateway(db, Invoice)).handle(failingOnce()),
    });
    await until(isEmpty);
    expect(await dues()).toEqual([1, 2]);
  });

  test("a deletion that fails undoes the flow's writes", async () => {
    const db = connection();
    await shop.own.manager.save(Order, { customer: 'ann', lines: [{ sku: 'a' }] });
    const context = await started({
      flow: billing(db).handle(TypeOrm.outboundAdapter(db, Invoice)),
    });
    await until(() => context.deadLetters.size());
    expect([await customers(), await dues()]).toEqual([['ann'], []]);
  });

  test('after a hand-off, the deletion waits for the work beyond it', async () => {
    const [db, begun, done] = [connection(), deferred(), deferred()];
    await addOrders('ann');
    await started({
      flow: billing(db)
        .handle(TypeOrm.updatingGateway(db, Invoice))
        .channel(MessageChannels.executor())
        .handle(() => (begun.resolve(), done.promise)),
    });
    await Promise.all([begun.promise, until(async () => (await dues()).length)]);
    expect(await customers()).toEqual(['ann']);
    done.resolve();
    await until(isEmpty);
  });

  test('instances that skip locked rows take each entity once', async () => {
    const [seen, both] = [[], deferred()];
    const lock = { mode: 'pessimistic_write', onLocked: 'skip_locked' };
    const work = ({ due }) => (seen.push(due) === 2 && both.resolve(), both.promise);
    const orders = await addOrders(...'abcdefghijklmnopqrst');
    await started({ flow: billing(connection(), { lock }).handle(work) });
    await started({ flow: billing(connection(), { lock }).handle(work) });
    await until(isEmpty);
    expect(seen.sort((a, b) => a - b)).toEqual(orders.map(({ id }) => id));
  });

  test('a flow carries on after the server has restarted', async () => {
    const db = connection();
    await started({ flow: billing(db).handle(TypeOrm.outboundAdapter(db, Invoice)) });
    await shop.server.restart();
    await addOrders('ann');
    await until(isEmpty);
    expect(await dues()).toHaveLength(1);
  });
});
