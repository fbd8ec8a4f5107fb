import { IntegrationContext } from '@millrace/dsl';
import type { Quote } from './banks.js';
import { brokerFlow, brokerOf } from './broker.js';

const describe = (quote: Quote | null) => (quote ? `${quote.bank} at ${quote.rate}%` : 'no offer');

await using context = new IntegrationContext();
await context.register('broker', brokerFlow);
await context.start();

const broker = brokerOf(context);

for (const customer of ['C-1', 'C-2', 'C-3']) {
  const request = { customer, amount: 15_000, years: 4 };
  const best = await broker.bestQuote(request);
  const all = await broker.allQuotes(request);
  console.log(`${customer}: ${describe(best)}, of [${all.map(describe).join(', ')}]`);
}
