import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect, test } from '@jest/globals';
import { Jms } from '@millrace/adapters-jms';
import { freePort } from '#test/servers/launch';
import { calling, listening } from './flows.js';

const nowhere = async () => Jms.connection(`stomp://127.0.0.1:${await freePort()}`);

test.each([
  [(spec) => spec.durableSubscriptionName('a'), 'only a topic has durable subscriptions'],
  [(spec) => spec.clientId('a'), 'without a durableSubscriptionName()'],
  [(spec) => spec.deadLetterQueue('queue://orders'), 'round for ever'],
  [(spec) => spec.defaultReplyDestination('a,b'), 'no comma'],
  [(spec) => spec.correlationKey("a' OR 'b"), 'a name that a property can have'],
  [(spec) => spec.correlationKey('destination'), 'a name that a property can have'],
])('a mistake in a source shows before it connects (%#)', async (configure, reason) => {
  const source = configure(Jms.inboundGateway(await nowhere(), 'orders'));
  await expect(listening(source)).rejects.toThrow(reason);
});

test.each([
  [(spec) => spec, 'say where messages go'],
  [(spec) => spec.destination('a?consumer.exclusive=true'), 'question mark'],
  [(spec) => spec.destination('a').priority(10), 'priority'],
])('a mistake in an outbound adapter shows before it connects (%#)', async (configure, reason) => {
  await expect(calling(configure(Jms.outboundAdapter(await nowhere())))).rejects.toThrow(reason);
});

test('a stand-in for another broker is refused', async () => {
  const server = createServer((socket) =>
    socket.once('data', () => socket.end('CONNECTED\nversion:1.2\nserver:RabbitMQ/3.10.8\n\n\0')),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const connection = Jms.connection(`stomp://127.0.0.1:${server.address().port}`);
  const start = calling(Jms.outboundAdapter(connection).destination('a'));
  await expect(start.finally(() => server.close())).rejects.toThrow(
    'RabbitMQ/3.10.8, not ActiveMQ',
  );
});
