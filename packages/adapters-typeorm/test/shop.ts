import { afterAll, afterEach, beforeAll, beforeEach } from '@jest/globals';
import { TypeOrm } from '@millrace/adapters-typeorm';
import { IntegrationFlows } from '@millrace/dsl';
import { Column, DataSource, Entity, EntitySchema, PrimaryGeneratedColumn } from 'typeorm';
import { started } from '#test/context';
import { startPostgres } from '#test/servers/postgres';
import { startProxy } from '#test/servers/proxy';

const id = { type: 'int', primary: true, generated: true } as const;

export const Order = new EntitySchema({
  name: 'Order',
  tableName: 'orders',
  columns: {
    id,
    customer: { type: 'text', name: 'customer_name' },
    total: { type: 'int', default: 0 },
  },
  relations: {
    lines: { type: 'one-to-many', target: 'Line', inverseSide: 'order', cascade: true },
  },
});

export const Line = new EntitySchema({
  name: 'Line',
  tableName: 'lines',
  columns: { id, sku: { type: 'text' } },
  relations: { order: { type: 'many-to-one', target: 'Order', inverseSide: 'lines' } },
});

/** Its key has two parts, of which one is stored in another form. */
export const Stock = new EntitySchema({
  name: 'Stock',
  columns: {
    shop: { type: 'int', primary: true, name: 'shop_id' },
    sku: {
      type: 'text',
      primary: true,
      transformer: { to: (sku) => sku?.toUpperCase(), from: (sku) => sku?.toLowerCase() },
    },
    count: { type: 'int', default: 0 },
  },
});

export const Mail = new EntitySchema({ name: 'Mail', columns: { id, body: { type: 'bytea' } } });

export class Invoice {
  constructor(due) {
    Object.assign(this, { due });
  }
}
// What decorators do, without the compiler options that they need.
PrimaryGeneratedColumn()(Invoice.prototype, 'id');
Column('int', { unique: true })(Invoice.prototype, 'due');
Entity('invoices')(Invoice);

const entities = [Order, Line, Stock, Mail, Invoice];
const closers = [];

/** `own` is the test's way to the database. */
export const shop = { server: undefined, own: undefined };

export const dataSource = (options = {}) =>
  new DataSource({ type: 'postgres', url: shop.server.url, entities, ...options });

export const connection = (options = {}) => TypeOrm.connection(dataSource(options));

export function useShop() {
  beforeAll(async () => {
    shop.server = await startPostgres();
    shop.own = await dataSource({ synchronize: true }).initialize();
  }, 120_000);
  beforeEach(() =>
    shop.own.query('truncate orders, lines, stock, mail, invoices restart identity'),
  );
  afterEach(() => Promise.all(closers.splice(0).map((close) => close())));
  afterAll(async () => {
    await shop.own?.destroy();
    await shop.server?.dispose();
  });
}

/** A connection through a proxy that the test can break. */
export async function fragile(options = {}) {
  const proxy = await startProxy(shop.server.port);
  closers.push(proxy.close);
  const url = shop.server.url.replace(`:${shop.server.port}`, `:${proxy.port}`);
  return { proxy, db: connection({ ...options, url }) };
}

export const add = (entity, ...values) => shop.own.manager.save(entity, values);
export const addOrders = (...customers) =>
  add(Order, ...customers.map((customer) => ({ customer })));

const column = async (select) => (await shop.own.query(select)).flatMap(Object.values);
export const customers = () => column('select customer_name from orders order by id');
export const dues = () => column('select due from invoices order by due');
export const skus = () => column('select sku from lines order by id');

/** Runs one step, and gives the way to send to it or, for a gateway, to ask it. */
export async function stepOf(handler, configure = (e) => e) {
  const context = await started({ flow: IntegrationFlows.from('in').handle(handler, configure) });
  return {
    context,
    send: (payload) => context.send('in', payload),
    ask: (payload, headers = {}) => context.sendAndReceive('in', payload, headers),
  };
}
