import { expect, test } from '@jest/globals';
import { Stomp } from '@millrace/adapters-stomp';
import { ACTIVEMQ, hasActiveMq, startActiveMq } from '#test/servers/activemq';
import { describeWith } from '#test/servers/required';
import { useStompBroker } from '#test/stomp-broker';
import { conformanceCases } from './conformance.cases.js';
import { connectionCases, recoveryCases } from './connection.cases.js';
import { sending } from './flows.js';
import { messageCases } from './messages.cases.js';
import { subscriptionCases } from './subscriptions.cases.js';

const ways = {
  durably: (source, name) =>
    source.clientId(name).subscriptionHeaders({ 'activemq.subscriptionName': name }),
  refusedDestination: { destination: '/queue/forbidden', words: /Not authorized/ },
  secureUrls: ({ stompTlsPort }) => [`stomp+ssl://127.0.0.1:${stompTlsPort}`],
};

describeWith(
  'ActiveMQ',
  ACTIVEMQ,
  hasActiveMq,
)('STOMP on ActiveMQ', () => {
  const broker = useStompBroker(() => startActiveMq({ tls: true }), Stomp.connection);
  messageCases(broker);
  subscriptionCases(broker, ways);
  conformanceCases(broker);
  connectionCases(broker, ways);
  recoveryCases(broker);

  test('the port of another protocol is told from a STOMP port', async () => {
    const url = `stomp://127.0.0.1:${broker.server.openWirePort}`;
    await expect(sending(broker.connection({ url }))).rejects.toThrow('does not speak STOMP');
  });
});
