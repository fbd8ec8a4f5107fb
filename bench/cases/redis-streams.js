// A consumer group on a server that logs every write to disk. Orders are acknowledged only after
// their invoices were added, by hand as in the flow.
import { startRedis } from '../../test/support/servers/redis.js';
import { inBatches, invoiceOf, measure, order, PREFETCH } from '../brokers.js';
import { libraryOf, millrace } from '../harness.js';

const { Redis } = await millrace('adapters-redis');
const { createClient } = await libraryOf('adapters-redis', '@redis/client');

const server = await startRedis({ durable: true });
// Without a timer for each command, as in the adapter.
const open = () => createClient({ url: server.url, commandOptions: { timeout: 0 } }).connect();

const add = (client, stream, value) =>
  client.xAdd(stream, '*', {
    millrace: '1',
    contentType: 'application/json',
    payload: JSON.stringify(value),
  });

async function byHand(count) {
  const client = await open();
  const unread = { key: 'orders', id: '>' };
  let acknowledged;
  for (let done = 0; done < count;) {
    const [{ messages }] = await client.xReadGroup('billing', 'me', unread, { COUNT: PREFETCH });
    const invoices = messages.map(({ message }) => invoiceOf(JSON.parse(message.payload)));
    await Promise.all([acknowledged, ...invoices.map((each) => add(client, 'invoices', each))]);
    // It shares a round trip with the next read.
    acknowledged = client.xAck(
      'orders',
      'billing',
      messages.map(({ id }) => id),
    );
    done += messages.length;
  }
  await acknowledged;
  client.destroy();
}

try {
  const redis = Redis.connection(server.url);
  const peer = await open();
  const broker = {
    source: Redis.streamInboundAdapter(redis, 'orders', 'billing'),
    adapter: Redis.streamOutboundAdapter(redis, 'invoices'),
    byHand,
    async fill(count) {
      await peer.xGroupCreate('orders', 'billing', '0', { MKSTREAM: true });
      const addOrder = (id) => add(peer, 'orders', order(id));
      await inBatches(count, addOrder, (added) => Promise.all(added));
    },
    async finish() {
      const [{ pending, lag }] = await peer.xInfoGroups('orders');
      const invoices = await peer.xLen('invoices');
      await peer.del(['orders', 'invoices']);
      return { orders: pending + lag, invoices };
    },
  };
  await measure(broker, { atLeast: 85 });
  peer.destroy();
} finally {
  await server.dispose();
}
