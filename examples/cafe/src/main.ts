import { setTimeout as pause } from 'node:timers/promises';
import { IntegrationContext } from '@millrace/dsl';
import { type Cafe, cafeFlow, type Item, type Order, orders } from './cafe.js';

async function prepare({ name, served }: Item): Promise<string> {
  await pause(served === 'hot' ? 300 : 50);
  console.log(`Ready: ${served} ${name}`);
  return `${served} ${name}`;
}

const rush: Order[] = [
  {
    table: 1,
    items: [
      { name: 'espresso', served: 'hot' },
      { name: 'latte', served: 'iced' },
    ],
  },
  { table: 2, items: [{ name: 'tea', served: 'iced' }] },
];

await using context = new IntegrationContext();
await context.register('cafe', cafeFlow(prepare));
await context.start();

const cafe = context.gateway<Cafe>(orders);

await Promise.all(
  rush.map(async (order) => {
    const { table, drinks } = await cafe.placeOrder(order);
    console.log(`Table ${table} gets ${drinks.join(' and ')}`);
  }),
);
