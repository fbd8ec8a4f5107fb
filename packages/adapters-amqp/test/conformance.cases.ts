import { describe, test } from '@jest/globals';
import { Amqp } from '@millrace/adapters-amqp';
import { outboundConformance, sourceConformance } from '@millrace/testing/conformance';
import { broker, fragile, newQueue, put, sizeOf, takeAll } from './broker.js';

const runner = { describe, test };
const quietPeriod = 40;

/** Gives the bodies that have reached a queue so far. */
function collector(queue) {
  const bodies = [];
  return async () => {
    for (const { content } of await takeAll(queue)) bodies.push(content);
    return bodies;
  };
}

async function scene() {
  const { proxy, connection } = await fragile();
  const outage = { disrupt: proxy.refuse, restore: proxy.restore };
  return { connection, outage, queue: await newQueue() };
}

const sourceOn = (sourceOf) => async () => {
  const { connection, outage, queue } = await scene();
  return {
    ...outage,
    source: sourceOf(connection, queue),
    send: (content) => put(queue, content, {}),
    parked: collector(`${queue}.dlq`),
    remaining: () => sizeOf(queue),
  };
};

async function inboundGateway() {
  const { connection, outage, queue } = await scene();
  const replyTo = await newQueue();
  const callers = [];
  const { consumerTag } = await broker.channel.consume(
    replyTo,
    ({ properties }) => callers[properties.correlationId](properties.headers['x-millrace-error']),
    { noAck: true },
  );
  return {
    ...outage,
    source: Amqp.inboundGateway(connection, queue),
    send: (content) =>
      new Promise((resolve, reject) => {
        const index = callers.push((code) => (code ? reject(new Error(code)) : resolve())) - 1;
        put(queue, content, { replyTo, correlationId: String(index) }).catch(reject);
      }),
    tearDown: () => broker.channel.cancel(consumerTag),
  };
}

async function outboundGateway() {
  const { connection, outage, queue } = await scene();
  const bodies = [];
  const answer = ({ content, properties: { replyTo, correlationId } }) => {
    bodies.push(content);
    broker.channel.sendToQueue(replyTo, Buffer.from('ok'), { correlationId });
  };
  const { consumerTag } = await broker.channel.consume(queue, answer, { noAck: true });
  return {
    ...outage,
    adapter: Amqp.outboundGateway(connection).routingKey(queue),
    received: () => bodies,
    tearDown: () => broker.channel.cancel(consumerTag),
  };
}

async function outboundAdapter() {
  const { connection, outage, queue } = await scene();
  const adapter = Amqp.outboundAdapter(connection).routingKey(queue);
  return { ...outage, adapter, received: collector(queue) };
}

export function conformanceCases() {
  const source = (name, setUp, more = {}) =>
    sourceConformance(runner, { name, setUp, quietPeriod, ...more });
  source('Amqp.inboundAdapter', sourceOn(Amqp.inboundAdapter));
  source('Amqp.inboundPolledAdapter', sourceOn(Amqp.inboundPolledAdapter));
  source('Amqp.inboundGateway', inboundGateway, { requestReply: true });
  outboundConformance(runner, {
    name: 'Amqp.outboundAdapter',
    setUp: outboundAdapter,
    quietPeriod,
  });
  outboundConformance(runner, {
    name: 'Amqp.outboundGateway',
    setUp: outboundGateway,
    quietPeriod,
  });
}
