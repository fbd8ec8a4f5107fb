import { Http, type HttpServer } from '@millrace/adapters-http';
import { IntegrationFlows } from '@millrace/dsl';
import { z } from 'zod';
import { cents, Item, type Line } from './order.js';

const Tariff = z.enum(['volume', 'flat']);
export type Tariff = z.output<typeof Tariff>;

/** The volume tariff takes a tenth off ten or more of one item. */
function price(item: Item, tariff: Tariff): Line {
  const gross = cents(item.unitPrice) * item.quantity;
  const discount = tariff === 'volume' && item.quantity >= 10 ? Math.round(gross / 10) : 0;
  return { ...item, discount: discount / 100, total: (gross - discount) / 100 };
}

/** A pricing service, which would be somebody else's in real life. */
export const pricingFlow = (server: HttpServer) =>
  IntegrationFlows.from(
    Http.inboundGateway(server, '/prices/{tariff}')
      .methods('POST')
      .pathVariables(z.object({ tariff: Tariff })),
    // A lower phase stops later, so the orders that are draining still get their prices.
    (e) => e.phase(-1),
  )
    .validate(Item)
    .transform((item, headers) => price(item, headers.http_pathVariables.tariff))
    .get();
