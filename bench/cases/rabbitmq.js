// Durable queues and persistent, mandatory messages. Each order is acknowledged only after the
// broker has confirmed its invoice, by hand as in the flow.
import { randomUUID } from 'node:crypto';
import { startRabbitMq } from '../../test/support/servers/rabbitmq.js';
import { inBatches, invoiceOf, measure, order, PREFETCH } from '../brokers.js';
import { libraryOf, millrace } from '../harness.js';

const { Amqp } = await millrace('adapters-amqp');
const { connect } = await libraryOf('adapters-amqp', 'amqplib');

const server = await startRabbitMq();
const open = () => connect(server.url, { noDelay: true });

function send(channel, queue, value, confirmed) {
  const properties = {
    contentType: 'application/json',
    messageId: randomUUID(),
    persistent: true,
    mandatory: true,
  };
  channel.sendToQueue(queue, Buffer.from(JSON.stringify(value)), properties, confirmed);
}

async function byHand(count) {
  const [consuming, publishing] = [await open(), await open()];
  const input = await consuming.createChannel();
  const output = await publishing.createConfirmChannel();
  await input.prefetch(PREFETCH);
  await new Promise((resolve, reject) => {
    let done = 0;
    output.on('return', reject);
    const relay = (message) =>
      send(output, 'invoices', invoiceOf(JSON.parse(message.content)), (error) => {
        if (error) return reject(error);
        input.ack(message);
        if (++done === count) resolve();
      });
    input.consume('orders', relay).catch(reject);
  });
  await input.close();
  await Promise.all([consuming.close(), publishing.close()]);
}

try {
  const rabbit = Amqp.connection(server.url);
  const peer = await open();
  const channel = await peer.createConfirmChannel();
  const broker = {
    source: Amqp.inboundAdapter(rabbit, 'orders'),
    adapter: Amqp.outboundAdapter(rabbit).routingKey('invoices'),
    byHand,
    async fill(count) {
      for (const queue of ['orders', 'invoices']) await channel.assertQueue(queue);
      const sendOrder = (id) => send(channel, 'orders', order(id));
      await inBatches(count, sendOrder, () => channel.waitForConfirms());
    },
    finish: async () => ({
      orders: (await channel.deleteQueue('orders')).messageCount,
      invoices: (await channel.deleteQueue('invoices')).messageCount,
    }),
  };
  await measure(broker, { atLeast: 90 });
  await peer.close();
} finally {
  await server.dispose();
}
