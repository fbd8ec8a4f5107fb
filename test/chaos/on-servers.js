import { createRequire } from 'node:module';
import { Amqp } from '../../packages/adapters-amqp/dist/index.js';
import { Advices, IntegrationContext, IntegrationFlows } from '../../packages/dsl/dist/index.js';
import { startPostgres } from '../support/servers/postgres.js';
import { startRabbitMq } from '../support/servers/rabbitmq.js';
import { until } from '../support/waiting.js';
import { createLedger } from './ledger.js';

// The results are read with the bare client, so that a fault of the adapter cannot hide itself.
const amqplib = createRequire(new URL('../../packages/adapters-amqp/', import.meta.url))('amqplib');

/** A context that publishes what is sent to `orders`, again if the broker did not confirm it. */
async function startSender(url) {
  const rabbit = Amqp.connection({
    url,
    topology: { queues: ['orders', 'orders.dlq', 'invoices'] },
    reconnect: { maxDelay: '1s', waitTimeout: '2m' },
  });
  const flow = IntegrationFlows.from('orders').handle(
    Amqp.outboundAdapter(rabbit).routingKey('orders'),
    (e) => e.advice(Advices.retry().maxAttempts(5)),
  );
  const context = new IntegrationContext({ logger: { info() {}, warn() {}, error() {} } });
  await context.register('sender', flow.get());
  await context.start();
  return context;
}

async function withChannel(url, work) {
  const connection = await amqplib.connect(url);
  try {
    return await work(await connection.createChannel());
  } finally {
    await connection.close();
  }
}

const sizeOf = async (channel, queue) => (await channel.checkQueue(queue)).messageCount;

async function takeInvoices(channel) {
  const [size, invoices] = [await sizeOf(channel, 'invoices'), []];
  const take = ({ content }) => invoices.push(JSON.parse(content));
  await channel.consume('invoices', take, { noAck: true });
  await until(() => invoices.length >= size, { timeout: 60_000 + size * 10 });
  return invoices;
}

export const onServers = {
  title: 'RabbitMQ, three workers and PostgreSQL',
  workers: 3,
  servers: ['RabbitMQ', 'PostgreSQL'],

  async setUp(atEnd) {
    const postgres = await startPostgres({ fsync: true });
    atEnd(() => postgres.dispose());
    const rabbit = await startRabbitMq();
    atEnd(() => rabbit.dispose());
    const sender = await startSender(rabbit.url);
    atEnd(() => sender.stop({ grace: 0 }));
    const ledger = await createLedger(postgres.url);

    return {
      settings: { broker: rabbit.url, database: postgres.url },
      send: (order) => sender.send('orders', order),
      // SIGQUIT is a crash that takes PostgreSQL's child processes along, as SIGKILL would not.
      restart: (server) =>
        server === 'RabbitMQ' ? rabbit.restart('SIGKILL') : postgres.restart('SIGQUIT'),
      ledger,
      waiting: () => withChannel(rabbit.url, (channel) => sizeOf(channel, 'orders')),
      read: () =>
        withChannel(rabbit.url, async (channel) => {
          const { parked, ...rest } = await ledger.read();
          return {
            ...rest,
            parked: parked + (await sizeOf(channel, 'orders.dlq')),
            delivered: await takeInvoices(channel),
          };
        }),
    };
  },
};
