import { Files } from '@millrace/adapters-file';
import { IntegrationFlows, Transformers } from '@millrace/dsl';
import { z } from 'zod';

const Order = z.object({
  id: z.string(),
  items: z.array(
    z.object({ sku: z.string(), quantity: z.number().int(), cents: z.number().int() }),
  ),
});

/** Turns each order in `inbox` into a receipt in `outbox`. */
export const receipts = IntegrationFlows.from(
  Files.inboundAdapter('inbox').patternFilter('*.json'),
  (e) => e.id('inbox'),
)
  .transform(Files.toJsonTransformer())
  .validate(Order)
  .transform(({ id, items }) => ({
    order: id,
    cents: items.reduce((sum, { quantity, cents }) => sum + quantity * cents, 0),
  }))
  .transform(Transformers.toJson())
  .handle(Files.outboundAdapter('outbox'), (e) => e.id('outbox'))
  .get();
