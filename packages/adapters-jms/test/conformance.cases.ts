import { describe, test } from '@jest/globals';
import { Jms } from '@millrace/adapters-jms';
import { outboundConformance, sourceConformance } from '@millrace/testing/conformance';
import { unique } from '#test/stomp-broker';
import { fromJavaText } from '../../stomp-client/src/frames/java-text.js';

export function conformanceCases(broker) {
  const put = (destination, content, headers) =>
    broker.peer.put(destination, content, headers, { asText: typeof content === 'string' });

  /** Gives the contents that have reached a queue so far. Text is stored in Java's encoding. */
  async function collector(name, onMessage) {
    const messages = await broker.peer.collect(`/queue/${name}`, {}, onMessage);
    return () =>
      messages.map(({ headers, body }) => (headers['content-length'] ? body : fromJavaText(body)));
  }

  const oneWay = (sourceOf) => async (connection, name) => ({
    source: sourceOf(connection, name),
    send: (content) => put(`/queue/${name}`, content),
    parked: await collector(`DLQ.${name}`),
  });

  async function inboundGateway(connection, name) {
    const callers = [];
    await collector(`${name}.replies`, ({ headers }) =>
      callers[headers['correlation-id']](headers.millrace_error),
    );
    const send = (content) =>
      new Promise((resolve, reject) => {
        const index = callers.push((code) => (code ? reject(new Error(code)) : resolve())) - 1;
        void put(`/queue/${name}`, content, {
          'reply-to': `/queue/${name}.replies`,
          'correlation-id': index,
        });
      });
    return { source: Jms.inboundGateway(connection, name), send };
  }

  const outboundAdapter = async (connection, name) => ({
    adapter: Jms.outboundAdapter(connection).destination(name),
    received: await collector(name),
  });

  const outboundGateway = async (connection, name) => ({
    adapter: Jms.outboundGateway(connection).requestDestination(name).receiveTimeout('20s'),
    received: await collector(
      name,
      ({ headers }) => void put(headers['reply-to'], 'ok', { persistent: 'false' }),
    ),
  });

  for (const [suite, name, fixtureOf, more] of [
    [sourceConformance, 'messageDrivenChannelAdapter', oneWay(Jms.messageDrivenChannelAdapter)],
    [sourceConformance, 'inboundAdapter', oneWay(Jms.inboundAdapter)],
    [sourceConformance, 'inboundGateway', inboundGateway, { requestReply: true }],
    [outboundConformance, 'outboundAdapter', outboundAdapter],
    [outboundConformance, 'outboundGateway', outboundGateway],
  ]) {
    async function setUp() {
      const { connection, outage } = await broker.fragile();
      return { ...outage, ...(await fixtureOf(connection, unique(name))) };
    }
    suite(
      { describe, test },
      { name: `Jms.${name}`, setUp, quietPeriod: 40, timeout: '20s', ...more },
    );
  }
}
