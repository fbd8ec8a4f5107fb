import { afterAll, afterEach, beforeAll } from '@jest/globals';
import { Mqtt } from '@millrace/adapters-mqtt';
import { IntegrationFlows, MessageChannels } from '@millrace/dsl';
import { connectAsync } from 'mqtt';
import { started } from '#test/context';
import { startMosquitto } from '#test/servers/mosquitto';
import { startProxy } from '#test/servers/proxy';
import { until } from '#test/waiting';

const closers = [];
let count = 0;

export const broker = { server: undefined };

export function useBroker(...settings) {
  beforeAll(async () => (broker.server = await startMosquitto(...settings)), 120_000);
  afterEach(() => Promise.all(closers.splice(0).map((close) => close())));
  afterAll(() => broker.server?.dispose());
}

export const unique = (name = 'topic') => `${name}-${++count}`;
export const numbers = (length) => Array.from({ length }, (_, index) => String(index));

export const connection = (options = {}) =>
  Mqtt.connection({
    url: broker.server.url,
    clientId: unique('client'),
    reconnect: { initialDelay: 10, maxDelay: 50 },
    ...options,
  });

/** A connection through a proxy that the test can break. */
export async function fragile(options = {}) {
  const proxy = await startProxy(broker.server.ports.mqtt);
  closers.push(proxy.close);
  return { proxy, connection: connection({ ...options, url: `mqtt://127.0.0.1:${proxy.port}` }) };
}

/** MQTT.js as the other party. It notes what is published to `topic`. */
export async function peer(topic = undefined, options = {}) {
  const client = await connectAsync(broker.server.url, {
    protocolVersion: 5,
    reconnectPeriod: 20,
    ...options,
  });
  const packets = [];
  closers.push(() => client.endAsync(true));
  client.on('error', () => {}).on('message', (_topic, _payload, packet) => packets.push(packet));
  if (topic) await client.subscribeAsync(topic, { qos: 2, rap: true });
  return {
    packets,
    texts: () => packets.map(({ payload }) => String(payload)),
    first: () => until(() => packets[0]),
    publish: (to, payload, more = {}) => client.publishAsync(to, payload, { qos: 1, ...more }),
  };
}

/** Runs a source, and notes what enters its flow and what is parked. `work` runs behind a hand-off. */
export async function subscribed(
  source,
  { work = (payload) => payload, maxUnsettled = 250, ...options } = {},
) {
  const [messages, parked] = [[], []];
  const flowFrom = (spec) =>
    IntegrationFlows.from(spec, (e) =>
      e
        .id('source')
        .maxUnsettled(maxUnsettled)
        .redelivery((r) => r.maxAttempts(2).fixedBackoff(1)),
    )
      .transform((payload, headers) => (messages.push({ payload, headers }), payload))
      .channel(MessageChannels.executor().concurrency(8))
      .handle(work)
      .get();
  const context = await started({}, options);
  context.events.on('parked', (parcel) => parked.push(parcel));
  const registration = await context.register('flow', flowFrom(source));
  const payloads = () => messages.map(({ payload }) => payload);
  return {
    context,
    registration,
    messages,
    parked,
    payloads,
    replace: (spec) => registration.replace(flowFrom(spec)),
    /** Waits for a payload, and gives all that have come. */
    upTo: (payload) => until(() => payloads().includes(payload) && payloads()),
    logs: (pattern) => context.logged.some(({ text }) => pattern.test(text)),
  };
}

export async function senderOf(adapter) {
  const context = await started({ flow: IntegrationFlows.from('out').handle(adapter) });
  return (payload, headers = {}) => context.send('out', payload, headers);
}

export function rejectPoison(payload) {
  if (payload === 'poison') throw new Error('This message\nalways fails.');
}
