import { isDeepStrictEqual } from 'node:util';
import { invoiceOf } from './orders.js';

/** Compares the invoices at one destination with the orders 1 to `size`. Gives order numbers. */
function audit(size, invoices) {
  const [seen, wrong, doubled] = [new Set(), [], []];
  for (const invoice of invoices) {
    const { order } = invoice;
    const wasSent = Number.isInteger(order) && order >= 1 && order <= size;
    if (!wasSent || !isDeepStrictEqual(invoice, invoiceOf(order))) wrong.push(order);
    if (seen.has(order)) doubled.push(order);
    seen.add(order);
  }
  const missing = Array.from({ length: size }, (_, index) => index + 1).filter((n) => !seen.has(n));
  return { missing, wrong, doubled };
}

const some = (items) => items.slice(0, 10).join(', ') + (items.length > 10 ? ', ...' : '');

/**
 * Judges what a run left behind. The outbound adapter may have `delivered` an invoice more than
 * once, but it must be `booked` exactly once. The run has passed if there are no `faults`.
 */
export function check(size, { delivered, booked, parked, strayParts }) {
  const [outbound, table] = [audit(size, delivered), audit(size, booked)];
  const faults = Object.entries({
    'missing from the outbound': outbound.missing,
    'wrongly aggregated in the outbound': outbound.wrong,
    'missing from the table': table.missing,
    'wrongly aggregated in the table': table.wrong,
    'doubled in the table': table.doubled,
  })
    .filter(([, orders]) => orders.length > 0)
    .map(([fault, orders]) => `${orders.length} ${fault}: ${some(orders)}`);
  if (parked > 0) faults.push(`${parked} parked`);
  if (strayParts > 0) faults.push(`${strayParts} left in the aggregator`);
  return { outbound, table, faults };
}
