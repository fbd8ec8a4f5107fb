// MQTT 5 at QoS 1, with sessions that the broker keeps. Each order is acknowledged only after the
// broker has acknowledged its invoice, by hand as in the flow. The hand uses the adapter's codec,
// and like the adapter writes once a turn: MQTT.js would relay one message at a time. It leaves all
// packets to the codec, where the adapter writes acknowledgements and plain publications itself.
import { once } from 'node:events';
import { connect } from 'node:net';
import { startMosquitto } from '../../test/support/servers/mosquitto.js';
import { inBatches, invoiceOf, measure, order, PREFETCH } from '../brokers.js';
import { libraryOf, millrace } from '../harness.js';

const { Mqtt } = await millrace('adapters-mqtt');
const { default: codec } = await libraryOf('adapters-mqtt', 'mqtt-packet');

const VERSION = { protocolVersion: 5 };
const server = await startMosquitto('max_queued_messages 0', 'max_inflight_messages 1000');

/** A connection to the session of this name. `onMessage` gets each packet and the client. */
async function open(clientId, onMessage) {
  const socket = connect({ host: '127.0.0.1', port: server.ports.mqtt, noDelay: true });
  const answers = new Map();
  let [outgoing, lastId] = [[], 0];
  const flush = () => (socket.write(Buffer.concat(outgoing)), (outgoing = []));
  function send(packet) {
    if (outgoing.push(codec.generate(packet, VERSION)) === 1) process.nextTick(flush);
  }
  function ask(packet, answered) {
    packet.messageId = lastId = (lastId % 65_535) + 1;
    answers.set(lastId, answered);
    send(packet);
  }
  const client = {
    acknowledge: ({ messageId }) => send({ cmd: 'puback', messageId }),
    subscribe: (topic) =>
      new Promise((done) => ask({ cmd: 'subscribe', subscriptions: [{ topic, qos: 1 }] }, done)),
    publish(topic, value, done) {
      const payload = Buffer.from(JSON.stringify(value));
      const properties = { contentType: 'application/json' };
      ask({ cmd: 'publish', topic, qos: 1, payload, properties }, done);
    },
    close: () => (send({ cmd: 'disconnect' }), once(socket, 'close')),
  };
  const parser = codec.parser(VERSION).on('packet', (packet) => {
    if (packet.cmd === 'publish') return onMessage(packet, client);
    if (packet.reasonCode >= 0x80) throw new Error(`Refused with code ${packet.reasonCode}.`);
    answers.get(packet.messageId)?.();
    answers.delete(packet.messageId);
  });
  socket.on('data', (chunk) => parser.parse(chunk));
  const properties = { sessionExpiryInterval: 3600, receiveMaximum: PREFETCH };
  send({ cmd: 'connect', ...VERSION, clientId, clean: false, keepalive: 0, properties });
  await once(parser, 'packet');
  return client;
}

async function byHand(count) {
  const output = await open('hand');
  let [done, finish] = [0];
  const finished = new Promise((resolve) => (finish = resolve));
  // The broker answers in order, so the orders are acknowledged in theirs.
  const input = await open('billing', (packet, client) =>
    output.publish('invoices', invoiceOf(JSON.parse(packet.payload)), () => {
      client.acknowledge(packet);
      if (++done === count) finish();
    }),
  );
  await finished;
  await Promise.all([input.close(), output.close()]);
}

try {
  const peer = await open('peer');
  const publish = (topic, value) => new Promise((done) => peer.publish(topic, value, done));

  /** Empties a session, and counts what it had before a marker. */
  async function drain(clientId, topic) {
    let [count, finish] = [0];
    const finished = new Promise((resolve) => (finish = resolve));
    await publish(topic, null);
    const reader = await open(clientId, (packet, client) => {
      client.acknowledge(packet);
      if (String(packet.payload) === 'null') finish();
      else count++;
    });
    await finished;
    await reader.close();
    return count;
  }

  for (const [clientId, topic] of Object.entries({ billing: 'orders', ledger: 'invoices' })) {
    const client = await open(clientId);
    await client.subscribe(topic);
    await client.close();
  }
  const mosquitto = Mqtt.connection({ url: server.url, clientId: 'billing' });
  const sendOrder = (id) => publish('orders', order(id));
  const broker = {
    source: Mqtt.inboundAdapter(mosquitto, 'orders'),
    adapter: Mqtt.outboundAdapter(mosquitto, 'invoices'),
    byHand,
    fill: (count) => inBatches(count, sendOrder, (sent) => Promise.all(sent)),
    finish: async () => ({
      orders: await drain('billing', 'orders'),
      invoices: await drain('ledger', 'invoices'),
    }),
  };
  await measure(broker, { atLeast: 85 });
  await peer.close();
} finally {
  await server.dispose();
}
