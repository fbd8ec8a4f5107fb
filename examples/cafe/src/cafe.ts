import { IntegrationFlows, MessageChannels, Pollers } from '@millrace/dsl';

export interface Item {
  readonly name: string;
  readonly served: 'hot' | 'iced';
}

export interface Order {
  readonly table: number;
  readonly items: readonly Item[];
}

export interface Delivery {
  readonly table: number;
  readonly drinks: readonly string[];
}

/** What guests see. The context implements it. */
export interface Cafe {
  placeOrder(order: Order): Promise<Delivery>;
}

export const orders = MessageChannels.direct<Order>('orders');

/** Each barista has a queue, and looks at it ten times a second. */
export function cafeFlow(prepare: (item: Item) => Promise<string>) {
  const glance = Pollers.fixedDelay('100ms');

  return IntegrationFlows.from(orders)
    .enrichHeaders((h) => h.headerFunction('table', (order) => order.table))
    .split((order) => order.items)
    .route(
      (item) => item.served,
      (r) =>
        r
          .subFlowMapping('hot', (f) =>
            f
              .channel(MessageChannels.queue<Item>('hotDrinks').capacity(10))
              .handle(prepare, (e) => e.id('hotBarista').poller(glance)),
          )
          .subFlowMapping('iced', (f) =>
            f
              .channel(MessageChannels.queue<Item>('icedDrinks').capacity(10))
              .handle(prepare, (e) => e.id('icedBarista').poller(glance)),
          ),
    )
    .aggregate((a) => a.id('waiter').groupTimeout('30s'))
    .transform((drinks, { table }) => ({ table, drinks }))
    .get();
}
