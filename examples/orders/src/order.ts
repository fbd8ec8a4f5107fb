import { createHash } from 'node:crypto';
import { z } from 'zod';

export const Item = z.object(
  {
    sku: z.string().trim().min(1),
    kind: z
      .string()
      .trim()
      .toLowerCase()
      .pipe(z.enum(['goods', 'service'])),
    quantity: z.int().min(1).max(100_000),
    unitPrice: z.number().min(0).max(1_000_000).multipleOf(0.01),
  },
  'the item cannot be read',
);

export const Order = z.object({
  id: z.union([z.string().trim().min(1), z.int().transform(String)], 'expected a text or a number'),
  customer: z.string('expected one name').trim().min(1),
  items: z.array(Item).min(1).max(1000),
});

/** An item with what it costs. */
export const Line = Item.extend({ discount: z.number(), total: z.number() });

export type Item = z.output<typeof Item>;
export type Order = z.output<typeof Order>;
export type Line = z.output<typeof Line>;

export interface Receipt {
  readonly id: string;
  readonly customer: string;
  readonly lines: readonly Line[];
  readonly total: number;
}

/** Sums are made in cents, where they are exact. */
export const cents = (amount: number): number => Math.round(amount * 100);

/** For file names: what comes again gets the same file, and nothing else can overwrite it. */
export const digestOf = (content: string): string =>
  createHash('sha256').update(content).digest('hex').slice(0, 10);
