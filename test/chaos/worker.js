// The application under test. It tells its parent how far it is, and knows nothing of the kills.
import { Amqp } from '../../packages/adapters-amqp/dist/index.js';
import { Files } from '../../packages/adapters-file/dist/index.js';
import { Sql } from '../../packages/adapters-sql/dist/index.js';
import {
  Advices,
  IntegrationContext,
  IntegrationFlows,
  MessageChannels,
  Pollers,
} from '../../packages/dsl/dist/index.js';

const { database, broker, inbox, outbox } = JSON.parse(process.argv[2]);
// On a busy machine, a server can take longer to come back than a send waits by default.
const reconnect = { maxDelay: '1s', waitTimeout: '2m' };
const store = Sql.store({ url: database, reconnect });

function onRabbitMq() {
  const rabbit = Amqp.connection({ url: broker, reconnect });
  return {
    orders: IntegrationFlows.from(Amqp.inboundAdapter(rabbit, 'orders')),
    outbound: Amqp.outboundAdapter(rabbit).routingKey('invoices'),
  };
}

function onFiles() {
  const files = Files.inboundAdapter(inbox).id('inbox').deleteAfterProcessing();
  return {
    orders: IntegrationFlows.from(files, (e) => e.poller(Pollers.fixedDelay('100ms'))).transform(
      Files.toJsonTransformer(),
    ),
    outbound: Files.outboundAdapter(outbox)
      .fileNameGenerator('invoices.jsonl')
      .fileExistsMode('APPEND')
      .appendNewLine(),
  };
}

const { orders, outbound } = broker ? onRabbitMq() : onFiles();
const booking = Sql.outboundAdapter(store, 'insert into invoices (invoice) values (:payload)');
const once = Advices.idempotentReceiver((invoice) => JSON.parse(invoice).order);

const flow = orders
  .split((order) => order.items)
  .channel(MessageChannels.executor().concurrency(32))
  .transform(({ order, quantity, price }) => ({ order, amount: quantity * price }))
  .aggregate((a) =>
    a
      .id('invoice')
      // A redelivered order is a new message, whose parts must find those that are already stored.
      .correlationStrategy((line) => line.order)
      .rememberCompletedFor('10m')
      .outputProcessor(({ key, payloads }) =>
        JSON.stringify({ order: key, amounts: payloads.map((line) => line.amount) }),
      ),
  )
  .publishSubscribeChannel((c) =>
    c
      .subscribe((f) => f.handle(outbound))
      .subscribe((f) => f.handle(booking, (e) => e.id('book').transactional(store).advice(once)))
      .subscribe((f) => f.handle((invoice) => tell({ done: JSON.parse(invoice).order }))),
  );

const tell = (news) => new Promise((resolve) => process.send(news, () => resolve()));
const complain = (_, text) => void tell({ complaint: text });
const context = new IntegrationContext({
  store,
  logger: { info() {}, warn: complain, error: complain },
});

// Without its parent, nobody would ever stop it.
const orphaned = () => process.exit(1);
process.once('disconnect', orphaned);
process.once('SIGTERM', async () => {
  await context.stop();
  process.off('disconnect', orphaned).disconnect();
});

await context.register('invoicing', flow.get());
await context.start();
await tell({ ready: true });
