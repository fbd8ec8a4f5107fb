import { Files } from '@millrace/adapters-file';
import { Http, type HttpServer } from '@millrace/adapters-http';
import { Advices, annotate, IntegrationFlows, MessageChannels, Transformers } from '@millrace/dsl';
import { cents, digestOf, type Item, Line, Order, type Receipt } from './order.js';
import type { Tariff } from './pricing.js';
import type { Report } from './report.js';

/** Valid orders, wherever they came from. */
export const orders = MessageChannels.direct<Order>('orders');

function fileName(receipt: Receipt): string {
  const id = receipt.id.replace(/[^\w-]/g, '_').slice(0, 64);
  return `${id}.${digestOf(JSON.stringify(receipt))}.json`;
}

/** Takes orders by POST, and answers each with its receipt. */
export const webFlow = (server: HttpServer) =>
  IntegrationFlows.from(
    Http.inboundGateway(server, '/orders')
      .methods('POST')
      .maxBodyBytes(2 ** 20),
  )
    .validate(Order)
    .channel(orders)
    .get();

/** Prices the items of an order side by side, and writes its receipt. */
export function receiptsFlow(pricing: HttpServer, folder: string, report: Report) {
  const retry = Advices.retry().maxAttempts(4).exponentialBackoff('100ms');
  const priceBy = (tariff: Tariff) =>
    Http.outboundGateway<Item>(() => `${pricing.url}/prices/${tariff}`).expectedResponseType(Line);

  return IntegrationFlows.from(orders)
    .transform(({ id, customer, items }) => annotate(items, { orderId: id, customer }))
    .split()
    .channel(MessageChannels.executor().concurrency(8))
    .route(
      (item) => item.kind,
      (r) =>
        r
          .subFlowMapping('goods', (f) => f.handle(priceBy('volume'), (e) => e.advice(retry)))
          .subFlowMapping('service', (f) => f.handle(priceBy('flat'), (e) => e.advice(retry))),
    )
    .aggregate((a) => a.id('lines').groupTimeout('10m'))
    .transform((lines, { orderId, customer }): Receipt => {
      const total = lines.reduce((sum, line) => sum + cents(line.total), 0) / 100;
      return { id: String(orderId), customer: String(customer), lines, total };
    })
    .publishSubscribeChannel((c) =>
      c.subscribe((f) =>
        f
          .transform((receipt) => annotate(receipt, { file_name: fileName(receipt) }))
          .transform(Transformers.toJson(undefined, { indent: 2 }))
          .handle(Files.outboundAdapter(folder).appendNewLine()),
      ),
    )
    .handle((receipt, { place }) => {
      report.accepted(typeof place === 'string' ? place : 'HTTP', receipt);
      return receipt;
    })
    .get();
}
