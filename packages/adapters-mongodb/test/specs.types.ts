import { MongoDb } from '@millrace/adapters-mongodb';
import { IntegrationFlows } from '@millrace/dsl';

interface Order {
  _id: string;
  state: 'new' | 'done';
}

const mongo = MongoDb.connection('mongodb://localhost/shop');
const orders = MongoDb.inboundAdapter<Order>(mongo, { state: 'new' });
const changes = MongoDb.changeStreamInboundAdapter<Order>(mongo);
const gateway = MongoDb.outboundGateway<string, Order>(mongo).collectionName('orders');

IntegrationFlows.from(orders).handle((list) => list satisfies Order[]);
IntegrationFlows.from(orders.expectSingleResult().update({ $set: { state: 'done' } })).handle(
  (order, headers) => [order satisfies Order, headers.mongo_collectionName satisfies string],
);
IntegrationFlows.from(changes.extractBody(false)).handle((event) => event.operationType);
IntegrationFlows.from<string>('ids')
  .handle(gateway.query((_id) => ({ _id })).expectSingleResult())
  .transform((order) => order?._id ?? '')
  .handle(gateway.collectionCallback((collection, _id) => collection.countDocuments({ _id })))
  .handle((count) => count satisfies number);

// @ts-expect-error A deleted document is null.
IntegrationFlows.from(changes).handle((order) => order.state);

// @ts-expect-error There is no such state.
MongoDb.inboundAdapter<Order>(mongo, { state: 'old' });

// @ts-expect-error A store is no connection for the adapters.
MongoDb.outboundAdapter(MongoDb.store('mongodb://localhost/shop'));
