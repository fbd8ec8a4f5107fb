import { expect, test } from '@jest/globals';
import { started } from '#test/context';
import { runExample } from '#test/example';
import { brokerFlow, brokerOf } from '../src/broker.js';

test('each customer gets the quotes of the banks that would lend, cheapest first', async () => {
  expect(await runExample('loan-broker')).toEqual([
    'C-1: Premier at 4%, of [Premier at 4%, High Street at 6%, Last Resort at 13%]',
    'C-2: High Street at 6%, of [High Street at 6%, Last Resort at 13%]',
    'C-3: no offer, of []',
  ]);
}, 100_000);

test('a bad request is refused with its field', async () => {
  const broker = brokerOf(await started({ brokerFlow }));
  await expect(broker.bestQuote({ customer: 'C-1', amount: -1, years: 4 })).rejects.toMatchObject({
    issues: [{ field: 'amount' }],
  });
});
