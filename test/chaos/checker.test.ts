import { describe, expect, test } from '@jest/globals';
import { check } from './checker.js';
import { invoiceOf } from './orders.js';
import { planWaves } from './plan.js';

const all = [3, 1, 2].map(invoiceOf);
const without2 = [3, 1].map(invoiceOf);
const clean = { delivered: all, booked: all, parked: 0, strayParts: 0 };
const faultsOf = (changes) => check(3, { ...clean, ...changes }).faults;

describe('the checker of the chaos runs', () => {
  test('passes each invoice once, in any order', () => {
    expect(invoiceOf(2)).toEqual({ order: 2, amounts: [114, 230, 348] });
    expect(faultsOf({})).toEqual([]);
  });

  test('notices a missing order', () => {
    expect(faultsOf({ delivered: without2 })).toEqual(['1 missing from the outbound: 2']);
    expect(faultsOf({ booked: without2 })).toEqual(['1 missing from the table: 2']);
  });

  test.each([
    ['lacks an item', [114, 230]],
    ['has an item twice', [114, 230, 230, 348]],
    ['has one item in place of another', [114, 114, 348]],
    ["has another order's item", [114, 230, 369]],
    ['has its items out of order', [230, 114, 348]],
  ])('notices an invoice that %s, even beside a right one', (_, amounts) => {
    const wrong = { order: 2, amounts };
    expect(faultsOf({ booked: [...without2, wrong] })).toEqual([
      '1 wrongly aggregated in the table: 2',
    ]);
    expect(faultsOf({ delivered: [...all, wrong] })).toEqual([
      '1 wrongly aggregated in the outbound: 2',
    ]);
  });

  test('notices an invoice for an order that was never sent', () => {
    expect(faultsOf({ booked: [...all, invoiceOf(4)] })).toEqual([
      '1 wrongly aggregated in the table: 4',
    ]);
  });

  test('fails a doubled row, also one that hides a missing one from a count', () => {
    expect(faultsOf({ booked: [...all, invoiceOf(1)] })).toEqual(['1 doubled in the table: 1']);
    expect(faultsOf({ booked: [...without2, invoiceOf(1)] })).toHaveLength(2);
  });

  test('counts a doubled delivery, which at-least-once allows', () => {
    const verdict = check(3, { ...clean, delivered: [...all, invoiceOf(1)] });
    expect(verdict).toMatchObject({ outbound: { doubled: [1] }, faults: [] });
  });

  test('notices what is parked or left in the aggregator', () => {
    expect(faultsOf({ parked: 2, strayParts: 1 })).toEqual([
      '2 parked',
      '1 left in the aggregator',
    ]);
  });
});

test('a plan follows from its seed, and has every order and every disruption', () => {
  const plan = (seed) =>
    planWaves({ orders: 1000, kills: 50, restarts: 2, seed }, { workers: 3, servers: ['a', 'b'] });
  const waves = plan(7);
  expect(waves).toEqual(plan(7));
  expect(waves).not.toEqual(plan(8));
  expect([...waves.map(({ first }) => first - 1), 1000]).toEqual([
    0,
    ...waves.map(({ last }) => last),
  ]);
  const count = (test) => waves.filter(({ disruption }) => disruption && test(disruption)).length;
  expect(count(({ worker }) => worker >= 0 && worker < 3)).toBe(50);
  expect(['a', 'b'].map((name) => count(({ server }) => server === name))).toEqual([2, 2]);
});
