import { expect, test } from '@jest/globals';
import { Stomp } from '@millrace/adapters-stomp';
import { RABBITMQ, startRabbitMq } from '#test/servers/rabbitmq';
import { describeWith } from '#test/servers/required';
import { useStompBroker } from '#test/stomp-broker';
import { conformanceCases } from './conformance.cases.js';
import { connectionCases } from './connection.cases.js';
import { sending } from './flows.js';
import { messageCases } from './messages.cases.js';
import { subscriptionCases } from './subscriptions.cases.js';

const start = async () =>
  Object.assign(await startRabbitMq({ stomp: true, webStomp: true, tls: true }), {
    username: 'guest',
    password: 'guest',
  });

const ways = {
  durably: (source, id) =>
    source.subscriptionHeaders({ id, durable: 'true', 'auto-delete': 'false' }),
  refusedDestination: { destination: '/exchange/missing/key', words: /no exchange 'missing'/ },
  secureUrls: ({ stompTlsPort, wssPort }) => [
    `stomp+ssl://localhost:${stompTlsPort}`,
    `wss://127.0.0.1:${wssPort}/ws`,
  ],
};

describeWith('RabbitMQ', RABBITMQ)('STOMP on RabbitMQ', () => {
  const broker = useStompBroker(start, Stomp.connection);
  messageCases(broker);
  subscriptionCases(broker, ways);
  conformanceCases(broker, { webSocket: true });
  connectionCases(broker, ways);

  test('a missing virtual host is named', async () => {
    await expect(sending(broker.connection({ virtualHost: 'shop' }))).rejects.toThrow("'shop'");
  });
});
