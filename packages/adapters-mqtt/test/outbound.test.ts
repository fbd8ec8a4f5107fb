import { describe, expect, test } from '@jest/globals';
import { Mqtt, MqttRefusedError } from '@millrace/adapters-mqtt';
import { IntegrationFlows } from '@millrace/dsl';
import { started } from '#test/context';
import { MOSQUITTO } from '#test/servers/mosquitto';
import { describeWith } from '#test/servers/required';
import { until } from '#test/waiting';
import { connection, fragile, numbers, peer, senderOf, unique, useBroker } from './broker.js';

describeWith('Mosquitto', MOSQUITTO)('publishing on Mosquitto', () => {
  useBroker();

  describe.each([4, 5])('with protocol version %i', (protocolVersion) => {
    test('a function wins over a header, and a header over a default', async () => {
      const root = unique();
      const { packets } = await peer(`${root}/#`);
      const chosen = (value) => (payload) => (payload === 'function' ? value : undefined);
      const send = await senderOf(
        Mqtt.outboundAdapter(connection({ protocolVersion }), `${root}/default`)
          .topic(chosen(`${root}/function`))
          .qos(chosen(0))
          .retained(chosen(false)),
      );
      const headers = { mqtt_topic: `${root}/header`, mqtt_qos: 2, mqtt_retained: true };
      await send('function', headers);
      await send({ id: 1 });
      await send('header', headers);
      await until(() => packets.length === 3);
      expect(
        packets.map(({ topic, qos, retain, payload }) => [topic, qos, retain, String(payload)]),
      ).toEqual([
        [`${root}/function`, 0, false, 'function'],
        [`${root}/default`, 1, false, '{"id":1}'],
        [`${root}/header`, 2, true, 'header'],
      ]);
    });

    test.each([0, 1, 2])('a burst at QoS %i arrives whole and in order', async (qos) => {
      const topic = unique();
      const { texts } = await peer(topic);
      const send = await senderOf(
        Mqtt.outboundAdapter(connection({ protocolVersion }), topic).defaultQos(qos),
      );
      await Promise.all(numbers(200).map((text) => send(text)));
      await until(() => texts().length >= 200);
      expect(texts()).toEqual(numbers(200));
    });

    test('packets of every length around the steps of its encoding arrive unchanged', async () => {
      const topic = `${unique()}/é€`;
      const { packets } = await peer(topic);
      const send = await senderOf(Mqtt.outboundAdapter(connection({ protocolVersion }), topic));
      const contentType = `application/${'x'.repeat(120)}`;
      const bodies = [0, 128, 16_384]
        .flatMap((step) => numbers(64).map((less) => Math.max(step - Number(less), 0)))
        .concat(2 ** 21)
        .map((size) => Buffer.alloc(size, size));
      await Promise.all(bodies.map((body) => send(body)));
      await send(Buffer.from('typed'), { contentType });
      await until(() => packets.length > bodies.length);
      expect(bodies.filter((body, at) => !body.equals(packets[at].payload))).toEqual([]);
      expect(packets.at(-1).properties?.contentType).toBe(
        protocolVersion === 5 ? contentType : undefined,
      );
    });

    test('every send settles when the connection is cut, and each that resolved has arrived', async () => {
      const topic = unique();
      const { texts } = await peer(topic);
      const { proxy, connection } = await fragile({ protocolVersion });
      const send = await senderOf(Mqtt.outboundAdapter(connection, topic));
      const sends = numbers(500).map((text) => send(text).then(() => text));
      void sends[200].then(proxy.cut);
      const outcomes = await Promise.allSettled(sends);
      expect(outcomes[499].reason).toMatchObject({
        code: 'CONNECTION_FAILED',
        failedMessage: { payload: '499' },
      });
      await until(() =>
        outcomes.every(({ value }) => value === undefined || texts().includes(value)),
      );
    });
  });

  test('a retained message reaches later subscribers, until an empty one clears it', async () => {
    const topic = unique();
    const send = await senderOf(Mqtt.outboundAdapter(connection(), topic).defaultRetained());
    await send('on');
    expect(String((await (await peer(topic)).first()).payload)).toBe('on');
    await send('');
    const late = await peer(topic);
    await send('next');
    expect(String((await late.first()).payload)).toBe('next');
  });

  test('only mapped headers travel, and no credential by a wildcard', async () => {
    const topic = unique();
    const { packets } = await peer(topic);
    const headers = {
      shop: 'north',
      count: 2,
      tag: ['a', 'b'],
      authorization: 'x',
      mqtt_messageExpiryInterval: 600,
    };
    const adapter = Mqtt.outboundAdapter(connection(), topic);
    await (
      await senderOf(adapter.mappedHeaders('*'))
    )({}, headers);
    await (
      await senderOf(adapter.clientId(unique()))
    )('text', headers);
    await until(() => packets.length === 2);
    expect(packets[0].properties.contentType).toBe('application/json');
    expect(packets[0].properties.messageExpiryInterval).toBeGreaterThan(500);
    expect({ ...packets[0].properties.userProperties }).toEqual({
      shop: 'north',
      count: '2',
      tag: ['a', 'b'],
    });
    expect(packets[1].properties.userProperties).toBeUndefined();
  });

  test('a flow answers a request where its sender asks', async () => {
    const [requests, answers, broker] = [unique(), unique(), connection()];
    const { publish, first } = await peer(answers);
    await started({
      flow: IntegrationFlows.from(Mqtt.inboundAdapter(broker, requests))
        .enrichHeaders((h) =>
          h.headerFunction(
            'mqtt_correlationData',
            (_, headers) => headers.mqtt_receivedCorrelationData,
          ),
        )
        .enrichHeaders({ mqtt_responseTopic: requests })
        .handle(
          Mqtt.outboundAdapter(broker).topic((_, headers) => headers.mqtt_receivedResponseTopic),
        ),
    });
    const correlationData = Buffer.from([0, 255]);
    await publish(requests, 'ping', { properties: { responseTopic: answers, correlationData } });
    expect((await first()).properties).toMatchObject({ correlationData, responseTopic: requests });
  });

  test.each([
    [{ mqtt_topic: undefined }, /defaultTopic/],
    [{ mqtt_topic: 'a/#' }, /without \+ or #/],
    [{ mqtt_topic: 'a\0b' }, /The topic must be/],
    [{ mqtt_qos: 3 }, /0, 1 or 2/],
    [{ mqtt_retained: 'false' }, /true or false/],
    [{ mqtt_messageExpiryInterval: -1 }, /whole seconds/],
    [{ mqtt_correlationData: 7 }, /mqtt_correlationData/],
    [{ note: 'two\nlines' }, /'note' must be a text/],
    [{ note: {} }, /'note' must be a text/],
  ])('the headers %j fail their message for good, and no other', async (headers, message) => {
    const send = await senderOf(Mqtt.outboundAdapter(connection()).mappedHeaders('note'));
    const mqtt_topic = unique();
    const [bad, good] = await Promise.allSettled([
      send('x', { mqtt_topic, ...headers }),
      send('x', { mqtt_topic }),
    ]);
    expect(bad.reason).toMatchObject({ permanent: true, message: expect.stringMatching(message) });
    expect(good.status).toBe('fulfilled');
  });

  test.each([1, 2])('a topic that is closed to the user fails a send at QoS %i', async (qos) => {
    const adapter = Mqtt.outboundAdapter(
      connection({ username: 'test', password: 'secret' }),
      'closed',
    );
    const send = await senderOf(adapter.defaultQos(qos));
    const error = await send('x').catch((error) => error);
    expect(error).toBeInstanceOf(MqttRefusedError);
    expect(error).toMatchObject({
      reasonCode: 135,
      message: expect.stringMatching(/'closed': not authorized/),
    });
    await send('x', { mqtt_topic: 'open/door' });
  });
});

describeWith('Mosquitto', MOSQUITTO)('a Mosquitto with limits', () => {
  useBroker('max_packet_size 1000', 'retain_available false', 'max_qos 1');

  test.each([
    ['x'.repeat(1000), {}, /too large/],
    ['x', { mqtt_retained: true }, /does not retain/],
    ['x', { mqtt_qos: 2 }, /does not offer this QoS/],
  ])('fails only the message that is beyond them: %#', async (payload, headers, message) => {
    const send = await senderOf(Mqtt.outboundAdapter(connection(), unique()));
    const [bad, good] = await Promise.allSettled([send(payload, headers), send('x')]);
    expect(bad.reason).toMatchObject({ permanent: true, message: expect.stringMatching(message) });
    expect(good.status).toBe('fulfilled');
  });

  test('is said to grant a lower QoS', async () => {
    const context = await started({
      flow: IntegrationFlows.from(Mqtt.inboundAdapter(connection(), 'a').qos(2)).handle(() => {}),
    });
    expect(context.logged.map(({ text }) => text).join()).toContain("grants 'a' only QoS 1");
  });
});
