// What the cases for brokers share: the work, the flow that does it, and the figures.
import { strictEqual } from 'node:assert';
import { heapMb, median, millrace, race, report, speedup } from './harness.js';

const { consoleLogger, IntegrationContext, IntegrationFlows } = await millrace('dsl');

const SCALE = Number(process.env.BENCH_SCALE ?? 1);
const MESSAGES = 20_000 * SCALE;
const BACKLOG = 1_000_000 * SCALE;

/** How many messages each contestant has unacknowledged. */
export const PREFETCH = 250;

export const order = (id) => ({
  id,
  customer: `customer-${id % 1000}`,
  items: [{ sku: 'A-1', quantity: 2, price: 450 }],
});

export const invoiceOf = ({ id, customer, items }) => ({
  order: id,
  customer,
  total: items.reduce((sum, { quantity, price }) => sum + quantity * price, 0),
});

/** Runs a flow until `count` orders have become invoices and are acknowledged. */
async function relay({ source, adapter }, count, onOrder = () => {}) {
  const context = new IntegrationContext({ logger: consoleLogger('error') });
  let [seen, sawAll] = [0];
  const allSeen = new Promise((resolve) => (sawAll = resolve));
  const flow = IntegrationFlows.from(source.prefetchCount(PREFETCH).concurrentConsumers(PREFETCH))
    .transform((each) => {
      onOrder(++seen);
      if (seen === count) sawAll();
      return invoiceOf(each);
    })
    .handle(adapter);
  await context.register('billing', flow.get());
  await context.start();
  await allSeen;
  await context.stop();
}

/**
 * `broker` has a `source` of orders and an `adapter` for invoices, and does the same `byHand`.
 * `fill(count)` adds orders. `finish()` counts the invoices and the unacknowledged orders, and
 * removes both.
 */
export async function measure(broker, { atLeast }) {
  async function checked(count, work) {
    await broker.fill(count);
    await work();
    const { invoices, orders } = await broker.finish();
    strictEqual(invoices, count);
    strictEqual(orders, 0);
  }

  const seconds = await race(
    {
      flow: (timed) => checked(MESSAGES, () => timed(() => relay(broker, MESSAGES))),
      byHand: (timed) => checked(MESSAGES, () => timed(() => broker.byHand(MESSAGES))),
    },
    { rounds: 15, collect: false },
  );
  const what = 'consume, transform, publish';
  report(`${what} by hand`, MESSAGES / median(seconds.byHand), 'messages/s');
  report(`${what} in a flow`, MESSAGES / median(seconds.flow), 'messages/s');
  report('the flow against the hand', 100 * speedup(seconds.flow, seconds.byHand), '%', {
    atLeast,
  });

  // Bodies lie outside the heap.
  const memoryMb = () => heapMb() + process.memoryUsage().arrayBuffers / 1e6;
  let [before, peak] = [0, 0];
  await checked(BACKLOG, () => {
    before = memoryMb();
    return relay(broker, BACKLOG, (seen) => {
      if (seen % (BACKLOG / 20) === 0) peak = Math.max(peak, memoryMb());
    });
  });
  const backlog = `a backlog of ${BACKLOG.toLocaleString('en')}`;
  report(`memory growth behind ${backlog}`, peak - before, 'MB', { atMost: 20 });
}

/** Calls `send` for each number below `count`, and `flush` after each thousand. */
export async function inBatches(count, send, flush) {
  for (let from = 0; from < count; from += 1000)
    await flush(Array.from({ length: Math.min(1000, count - from) }, (_, n) => send(from + n)));
}
