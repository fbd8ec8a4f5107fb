import { afterAll, afterEach, beforeAll } from '@jest/globals';
import { Amqp } from '@millrace/adapters-amqp';
import { connect } from 'amqplib';
import { startProxy } from '#test/servers/proxy';
import { startRabbitMq } from '#test/servers/rabbitmq';
import { until } from '#test/waiting';

const proxies = [];
let count = 0;

/** The broker that all cases share, and a plain amqplib client as the other party. */
export const broker = {
  server: undefined,
  peer: undefined,
  channel: undefined,

  async connectPeer() {
    broker.peer = (await connect(broker.server.url, { noDelay: true })).on('error', () => {});
    broker.channel = await broker.peer.createConfirmChannel();
  },
};

export function useBroker() {
  beforeAll(async () => {
    broker.server = await startRabbitMq({ tls: true });
    await broker.connectPeer();
  }, 150_000);
  afterEach(() => Promise.all(proxies.splice(0).map((proxy) => proxy.close())));
  afterAll(async () => {
    await broker.peer?.close();
    await broker.server?.dispose();
  });
}

export const unique = (name) => `${name}-${++count}`;

export const rabbit = (options = {}) =>
  Amqp.connection({
    url: broker.server.url,
    ...options,
    reconnect: { initialDelay: 10, maxDelay: 100, ...options.reconnect },
  });

/** A connection through a proxy that the test can break. */
export async function fragile(options = {}) {
  const proxy = await startProxy(broker.server.port);
  proxies.push(proxy);
  return { proxy, connection: rabbit({ ...options, url: `amqp://127.0.0.1:${proxy.port}` }) };
}

export async function newQueue(options = { durable: false }) {
  return (await broker.channel.assertQueue(unique('queue'), options)).queue;
}

export function put(queue, body, properties = { contentType: 'text/plain' }) {
  broker.channel.sendToQueue(queue, Buffer.from(body), properties);
  return broker.channel.waitForConfirms();
}

export function putAll(queue, texts, properties) {
  return Promise.all(texts.map((text) => put(queue, text, properties)));
}

/** The counts of a queue, or `undefined` if there is none. */
export async function stateOf(queue) {
  const channel = (await broker.peer.createChannel()).on('error', () => {});
  const state = await channel.checkQueue(queue).catch(() => undefined);
  if (state) await channel.close();
  return state;
}

export const sizeOf = async (queue) => (await stateOf(queue))?.messageCount ?? 0;

/** Takes all that waits in a queue. */
export async function takeAll(queue) {
  const size = await sizeOf(queue);
  const messages = [];
  if (size === 0) return messages;
  const { consumerTag } = await broker.channel.consume(queue, (message) => messages.push(message), {
    noAck: true,
  });
  await until(() => messages.length >= size);
  await broker.channel.cancel(consumerTag);
  return messages;
}

export const textsIn = async (queue) => (await takeAll(queue)).map(({ content }) => `${content}`);

/** Waits for the next message of a queue. */
export const next = (queue) =>
  until(async () => (await sizeOf(queue)) > 0 && broker.channel.get(queue, { noAck: true }));

export const numbers = (length) => Array.from({ length }, (_, index) => String(index));
