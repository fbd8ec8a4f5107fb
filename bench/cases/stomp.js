// RabbitMQ's STOMP plug-in, with durable queues and persistent messages. Each order is acknowledged
// only after the broker's receipt for its invoice, by hand as in the flow.
import { startRabbitMq } from '../../test/support/servers/rabbitmq.js';
import { inBatches, invoiceOf, measure, order, PREFETCH } from '../brokers.js';
import { libraryOf, millrace } from '../harness.js';

const { Stomp } = await millrace('adapters-stomp');
const { IntegrationContext } = await millrace('dsl');
// STOMP cannot count or delete a queue.
const { connect } = await libraryOf('adapters-amqp', 'amqplib');

const server = await startRabbitMq({ stomp: true });
const stomp = Stomp.connection(`stomp://guest:guest@127.0.0.1:${server.stompPort}`);

function envelopeOf(value) {
  const body = Buffer.from(JSON.stringify(value));
  const headers = {
    destination: '/queue/invoices',
    persistent: 'true',
    'content-type': 'application/json',
    'content-length': String(body.length),
  };
  return { headers, body };
}

async function byHand(count) {
  let end;
  const ended = new Promise((resolve, reject) => (end = { resolve, reject }));
  const client = await stomp.open({ clock: new IntegrationContext().clock, lost: end.reject });
  const [input, output] = [await client.session(), await client.publisher];
  const subscription = {
    id: 'orders',
    destination: '/queue/orders',
    ack: 'client-individual',
    'prefetch-count': String(PREFETCH),
  };
  let done = 0;
  await input.subscribe(subscription, ({ headers, body }) =>
    output.send(envelopeOf(invoiceOf(JSON.parse(body)))).then(() => {
      input.tell('ACK', { id: headers.ack });
      if (++done === count) end.resolve();
    }, end.reject),
  );
  await ended;
  await client.close();
}

try {
  const peer = await connect(server.url, { noDelay: true });
  const channel = await peer.createConfirmChannel();
  const properties = { contentType: 'application/json', persistent: true };
  const broker = {
    source: Stomp.inboundAdapter(stomp, '/queue/orders'),
    adapter: Stomp.outboundAdapter(stomp).destination('/queue/invoices'),
    byHand,
    async fill(count) {
      for (const queue of ['orders', 'invoices']) await channel.assertQueue(queue);
      const sendOrder = (id) =>
        channel.sendToQueue('orders', Buffer.from(JSON.stringify(order(id))), properties);
      await inBatches(count, sendOrder, () => channel.waitForConfirms());
    },
    finish: async () => ({
      orders: (await channel.deleteQueue('orders')).messageCount,
      invoices: (await channel.deleteQueue('invoices')).messageCount,
    }),
  };
  await measure(broker, { atLeast: 85 });
  await peer.close();
} finally {
  await server.dispose();
}
