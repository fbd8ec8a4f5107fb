import { expect, test } from '@jest/globals';
import { started } from '#test/context';
import { runExample } from '#test/example';
import { deferred } from '#test/waiting';
import { cafeFlow, orders } from '../src/cafe.js';

test('each table gets its drinks in one delivery', async () => {
  const deliveries = (await runExample('cafe')).filter((line) => line.startsWith('Table'));
  expect(deliveries.sort()).toEqual([
    'Table 1 gets hot espresso and iced latte',
    'Table 2 gets iced tea',
  ]);
}, 100_000);

test('an iced drink does not wait for a hot one', async () => {
  const espresso = deferred();
  const flow = cafeFlow(async ({ name, served }) => (served === 'hot' ? espresso.promise : name));
  const cafe = (await started({ flow })).gateway(orders);
  const order = (table, name, served) => cafe.placeOrder({ table, items: [{ name, served }] });

  const first = order(1, 'espresso', 'hot');
  expect(await order(2, 'tea', 'iced')).toEqual({ table: 2, drinks: ['tea'] });
  espresso.resolve('espresso');
  expect(await first).toEqual({ table: 1, drinks: ['espresso'] });
});
