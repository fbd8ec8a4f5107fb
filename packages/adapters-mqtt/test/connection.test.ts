import { once } from 'node:events';
import { createServer } from 'node:net';
import { inspect } from 'node:util';
import { describe, expect, test } from '@jest/globals';
import { Mqtt } from '@millrace/adapters-mqtt';
import { Advices, IntegrationFlows } from '@millrace/dsl';
import mqttPacket from 'mqtt-packet';
import { started } from '#test/context';
import { MOSQUITTO } from '#test/servers/mosquitto';
import { describeWith } from '#test/servers/required';
import { until } from '#test/waiting';
import {
  broker,
  connection,
  fragile,
  peer,
  senderOf,
  subscribed,
  unique,
  useBroker,
} from './broker.js';

describeWith('Mosquitto', MOSQUITTO)('connecting to Mosquitto', () => {
  useBroker();
  const urlOf = (scheme, login = '') =>
    `${scheme}://${login}127.0.0.1:${broker.server.ports[scheme]}`;

  test.each(['mqtt', 'mqtts', 'ws', 'wss'])(
    'messages go out and come in over %s',
    async (scheme) => {
      const tls =
        scheme.endsWith('ss') || scheme === 'mqtts'
          ? { ca: broker.server.certificate.cert }
          : undefined;
      const [topic, secured] = [
        `open/${unique()}`,
        connection({ url: urlOf(scheme, 'test:secret@'), tls }),
      ];
      const run = await subscribed(Mqtt.inboundAdapter(secured, topic));
      const text = 'é'.repeat(5000);
      await (
        await senderOf(Mqtt.outboundAdapter(secured, topic))
      )(text);
      expect(await run.upTo(text)).toHaveLength(1);
    },
  );

  test.each(['mqtts', 'wss'])('an unknown certificate is refused over %s', async (scheme) => {
    await expect(
      senderOf(Mqtt.outboundAdapter(connection({ url: urlOf(scheme) }))),
    ).rejects.toThrow(/self.signed/);
  });

  test.each([4, 5])(
    'a wrong password stops the start of version %i, and is not shown',
    async (protocolVersion) => {
      const wrong = connection({ url: urlOf('mqtt', 'test:hunter2@'), protocolVersion });
      const error = await subscribed(Mqtt.inboundAdapter(wrong, 'a')).catch((error) => error);
      expect(error.message).toMatch(/refused the connection: not authorized/);
      expect(inspect([error, wrong], { depth: 9 })).not.toContain('hunter2');
    },
  );

  test('the will is published when the connection breaks, and not at a stop', async () => {
    const topic = unique();
    const { texts } = await peer(topic);
    const run = await subscribed(
      Mqtt.inboundAdapter(connection({ will: { topic, payload: 'stopped' } }), 'a'),
    );
    await run.context.stop();
    const { proxy, connection: broken } = await fragile({ will: { topic, payload: 'broken' } });
    await subscribed(Mqtt.inboundAdapter(broken, 'a'));
    proxy.refuse();
    expect(await until(() => texts().length > 0 && texts())).toEqual(['broken']);
  });

  test('a subscriber notices a broker that has fallen silent', async () => {
    const [topic, { publish }] = [unique(), await peer()];
    const { proxy, connection } = await fragile({ keepAlive: 300, connectTimeout: '2s' });
    const run = await subscribed(Mqtt.inboundAdapter(connection, topic));
    proxy.silence();
    await publish(topic, 'during');
    await until(() => run.logs(/has not answered for 300 ms/));
    proxy.restore();
    await run.upTo('during');
  });

  test('a send to a silent broker fails at its timeout, and the next succeeds', async () => {
    const { proxy, connection } = await fragile({ completionTimeout: 500 });
    const send = await senderOf(Mqtt.outboundAdapter(connection, unique()));
    proxy.silence();
    await expect(send('during')).rejects.toThrow(/has not answered for 500 ms/);
    proxy.restore();
    await send('after');
  });

  test.each([4, 5])(
    'a relay of version %i loses nothing when the broker restarts three times',
    async (protocolVersion) => {
      const [orders, invoices, relaying] = [unique(), unique(), connection({ protocolVersion })];
      const retrying = (e) => e.advice(Advices.retry().maxAttempts(1000).fixedBackoff(10));
      const run = await subscribed(Mqtt.inboundAdapter(connection({ protocolVersion }), invoices));
      const context = await started({
        shop: IntegrationFlows.from('out').handle(Mqtt.outboundAdapter(relaying, orders), retrying),
        relay: IntegrationFlows.from(Mqtt.inboundAdapter(relaying, orders)).handle(
          Mqtt.outboundAdapter(relaying, invoices),
          retrying,
        ),
      });
      for (const round of [1, 2, 3]) {
        await context.send('out', `before ${round}`);
        await broker.server.stop();
        await Promise.all([context.send('out', `during ${round}`), broker.server.start()]);
      }
      for (const round of [1, 2, 3])
        for (const when of ['before', 'during']) await run.upTo(`${when} ${round}`);
    },
  );
});

describe('a stand-in for a broker', () => {
  /** Answers each packet of MQTT 5 with the bytes that `answer` gives. */
  async function withStandIn(answer, work) {
    const server = createServer((socket) => {
      const parser = mqttPacket
        .parser({ protocolVersion: 5 })
        .on('packet', (packet) => socket.write(answer(packet) ?? ''));
      socket.on('data', (chunk) => parser.parse(chunk)).on('error', () => {});
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const url = `mqtt://127.0.0.1:${server.address().port}`;
    await work(Mqtt.connection({ url, connectTimeout: '1s', cleanSession: true })).finally(() =>
      server.close(),
    );
  }
  const encode = (packet) => mqttPacket.generate(packet, { protocolVersion: 5 });

  test.each([
    ['speaks only 3.1.1', Buffer.from([0x20, 2, 0, 1]), /Try another protocolVersion/],
    ['is no broker', '\0\0', /not MQTT/],
    ['says nothing', '', /has not answered for 1000 ms/],
  ])('that %s stops the start', (_, bytes, message) =>
    withStandIn(
      () => bytes,
      (standIn) => expect(senderOf(Mqtt.outboundAdapter(standIn))).rejects.toThrow(message),
    ),
  );

  test('that refuses a subscription stops the start, or fails addTopic', () =>
    withStandIn(
      ({ cmd, messageId, subscriptions }) => {
        if (cmd === 'connect') return encode({ cmd: 'connack', reasonCode: 0 });
        const granted = subscriptions?.map(({ topic }) => (topic === 'closed' ? 0x87 : 1));
        return granted && encode({ cmd: 'suback', messageId, granted });
      },
      async (standIn) => {
        const refusal = /refused the subscription to 'closed': not authorized/;
        await expect(subscribed(Mqtt.inboundAdapter(standIn, 'open', 'closed'))).rejects.toThrow(
          refusal,
        );
        const topics = Mqtt.topicsOf(
          (await subscribed(Mqtt.inboundAdapter(standIn, 'open'))).context,
          'source',
        );
        await expect(topics.addTopic('closed')).rejects.toThrow(refusal);
        expect([...topics.topics.keys()]).toEqual(['open']);
      },
    ));
});

describe('mistakes', () => {
  test.each([
    ['http://ann:hunter2@localhost', /expected mqtt:\/\//],
    ['mqtt://ann:1/hunter2@localhost', /percent-encoded/],
    [{ url: 'mqtt://localhost', tls: {} }, /tls needs/],
    [{ url: 'mqtt://localhost', protocolVersion: 4, password: 'hunter2' }, /needs a username/],
    [{ url: 'mqtt://localhost', protocolVersion: 4, sessionExpiry: '1h' }, /needs MQTT 5/],
  ])('the connection %j is refused without showing its secret', (options, message) => {
    expect(() => Mqtt.connection(options)).toThrow(message);
    expect(() => Mqtt.connection(options)).not.toThrow(/hunter2/);
  });

  const on = (options = {}) => Mqtt.connection({ url: 'mqtt://localhost:1', ...options });
  const from = (source) => IntegrationFlows.from(source).handle(() => {});
  const to = (adapter) => IntegrationFlows.from('out').handle(adapter);

  test.each([
    [from(Mqtt.inboundAdapter('mqtt://localhost:1', 'a')), /Mqtt.connection\(\)/],
    [from(Mqtt.inboundAdapter(on(), 'a+/b')), /no topic filter/],
    [from(Mqtt.inboundAdapter(on(), '$share/a')), /no topic filter/],
    [from(Mqtt.inboundAdapter(on(), 'a', 'b', 'c').qos(0, 1)), /one for each of the 3 topics/],
    [from(Mqtt.inboundAdapter(on({ cleanSession: false }), 'a')), /needs a clientId/],
    [
      from(Mqtt.inboundAdapter(on(), '$share/g/+/#').deadLetterTopic('dead')),
      /get back what it parks/,
    ],
    [to(Mqtt.outboundAdapter(on(), 'a/+')), /no topic to publish to/],
    [to(Mqtt.outboundAdapter(on({ protocolVersion: 4 })).mappedHeaders('*')), /needs MQTT 5/],
  ])('a mistake in an adapter shows before it connects: %#', async (flow, message) => {
    await expect(started({ flow })).rejects.toThrow(message);
  });
});
