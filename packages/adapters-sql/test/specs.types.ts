import { Sql } from '@millrace/adapters-sql';
import { IntegrationFlows } from '@millrace/dsl';

interface Order {
  id: number;
  total: number;
}

const store = Sql.store('sqlite:state.db');
const rows = Sql.inboundAdapter<Order>(store, 'select * from orders');
const lookUp = Sql.outboundGateway<Order>(store, 'select * from orders where id = :payload');
const ids = IntegrationFlows.from<number>('ids');

IntegrationFlows.from(rows).handle((orders) => orders satisfies Order[]);
IntegrationFlows.from(rows.eachRow().maxRows(1)).handle((order) => order satisfies Order);
IntegrationFlows.from(rows.rowMapper(String).eachRow()).handle((text) => text satisfies string);

ids.handle(lookUp.asList().maxRows(5)).handle((orders) => orders satisfies Order[]);
ids.handle(lookUp.expectSingleResult()).handle((order) => order satisfies Order);
// @ts-expect-error There may be no row.
ids.handle(lookUp).handle((order) => order satisfies Order);

const save = Sql.outboundAdapter(store, 'insert into totals values (:total)');
ids.handle(save.parameters((total: number) => ({ total })));
// @ts-expect-error The parameters are made from an order, and the flow has numbers.
ids.handle(save.parameters(({ total }: Order) => ({ total })));

IntegrationFlows.from(Sql.outbox<Order>(store, 'placed')).handle((order) => order satisfies Order);
// @ts-expect-error An outbox needs a store's tables.
Sql.outbox(Sql.connection('sqlite:state.db'), 'placed');
