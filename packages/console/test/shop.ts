import { afterEach } from '@jest/globals';
import { startConsole } from '@millrace/console';
import { IntegrationFlows, MessageChannels } from '@millrace/dsl';
import { Management } from '@millrace/management';
import { started } from '#test/context';

const consoles = [];
afterEach(() => Promise.all(consoles.splice(0).map((each) => each.close())));

/** A console on a flow that splits and sums, and on one whose ledger can be out of order. */
export async function shop(options, more = {}) {
  const ledger = { works: false, booked: [] };
  const book = (bill) => {
    if (!ledger.works) throw new Error('The ledger is closed.');
    ledger.booked.push(bill);
  };
  const context = await started({
    orders: IntegrationFlows.from('orders')
      .split(
        ({ items }) => items,
        (e) => e.id('items'),
      )
      .enrichHeaders({ apiKey: 'k-123456', shop: 'north' }, (e) => e.id('stamp'))
      .transform(
        (cents) => cents * 2,
        (e) => e.id('double'),
      )
      .aggregate((a) => a.id('gather').groupTimeout('1h'))
      .bridge((e) => e.id('done')),
    bills: IntegrationFlows.from(MessageChannels.queue('bills')).handle(book, (e) => e.id('book')),
    ...more,
  });
  const served = await startConsole(new Management(context, { statistics: true }), options);
  consoles.push(served);

  async function call(method, path, body) {
    const headers = { authorization: `Bearer ${served.token}` };
    const response = await fetch(served.url + path, {
      method,
      headers,
      body: typeof body === 'object' ? JSON.stringify(body) : body,
    });
    const isJson = response.headers.get('content-type') === 'application/json';
    return { status: response.status, body: await (isJson ? response.json() : response.text()) };
  }
  return { context, served, ledger, call, get: async (path) => (await call('GET', path)).body };
}
