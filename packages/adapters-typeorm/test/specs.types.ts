import { TypeOrm } from '@millrace/adapters-typeorm';
import { IntegrationFlows } from '@millrace/dsl';
import type { DataSource } from 'typeorm';

declare const dataSource: DataSource;
declare class Order {
  id: number;
  customer: string;
}

const db = TypeOrm.connection(dataSource);
const orders = TypeOrm.inboundAdapter(db, Order);

IntegrationFlows.from(orders)
  .handle(TypeOrm.updatingGateway<Order, Order[]>(db, Order))
  .transform((saved) => saved satisfies Order[])
  .handle(TypeOrm.outboundAdapter(db, Order));

IntegrationFlows.from(orders.expectSingleResult())
  .handle(TypeOrm.updatingGateway(db, Order))
  .transform((saved) => saved.id)
  .handle(
    TypeOrm.retrievingGateway(db, Order)
      .find((id: number) => ({ where: { id } }))
      .expectSingleResult(),
  )
  // @ts-expect-error There may be none.
  .transform((found) => found.id);

IntegrationFlows.from<string>('customers')
  .handle(
    TypeOrm.updatingGateway(db, Order).query((builder, customer: string) =>
      builder.delete().where({ customer }),
    ),
  )
  .transform((count) => count satisfies number);

// @ts-expect-error A text is no order.
IntegrationFlows.from<string>('customers').handle(TypeOrm.outboundAdapter(db, Order));

// @ts-expect-error An order has no such property.
orders.find({ where: { client: 'ann' } });
