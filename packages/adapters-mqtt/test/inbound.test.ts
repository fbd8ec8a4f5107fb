import { describe, expect, test } from '@jest/globals';
import { Mqtt } from '@millrace/adapters-mqtt';
import { IntegrationFlows } from '@millrace/dsl';
import { VirtualClock } from '@millrace/testing';
import { started } from '#test/context';
import { MOSQUITTO } from '#test/servers/mosquitto';
import { describeWith } from '#test/servers/required';
import { deferred, until } from '#test/waiting';
import {
  connection,
  fragile,
  numbers,
  peer,
  rejectPoison,
  subscribed,
  unique,
  useBroker,
} from './broker.js';

describeWith('Mosquitto', MOSQUITTO)('subscribing on Mosquitto', () => {
  useBroker('max_queued_messages 0');

  describe.each([4, 5])('with protocol version %i', (protocolVersion) => {
    const from = (...topics) => Mqtt.inboundAdapter(connection({ protocolVersion }), ...topics);

    test('payloads are text, and headers say how each came', async () => {
      const [root, { publish }] = [unique(), await peer()];
      await publish(`${root}/2/kept`, 'Zoë', { qos: 2, retain: true });
      const run = await subscribed(from(`${root}/0`, `${root}/1/+`, `${root}/2/#`).qos(0, 1, 2));
      await publish(`${root}/0`, '{"a":1}', { qos: 2 });
      await publish(`${root}/1/x`, '', { qos: 2 });
      await until(() => run.messages.length === 3);
      const came = (payload, topic, qos, retained) => ({
        payload,
        headers: {
          mqtt_receivedTopic: `${root}/${topic}`,
          mqtt_receivedQos: qos,
          mqtt_receivedRetained: retained,
          mqtt_duplicate: false,
        },
      });
      expect(run.messages).toMatchObject([
        came('Zoë', '2/kept', 2, true),
        came('{"a":1}', '0', 0, false),
        came('', '1/x', 1, false),
      ]);
    });

    test('a payload that cannot be read is parked with its bytes, and blocks nothing', async () => {
      const [topic, { publish }] = [unique(), await peer()];
      const run = await subscribed(from(topic).contentType('application/json'), {
        maxUnsettled: 2,
      });
      for (let index = 0; index < 25; index++) await publish(topic, Buffer.from([0xff, index]));
      await publish(topic, '7');
      expect(await run.upTo(7)).toEqual([7]);
      await until(() => run.parked.length === 25);
      expect(run.parked[0]).toMatchObject({
        attempts: 1,
        message: { payload: Buffer.from([0xff, 0]) },
      });
    });

    test.each([1, 2])(
      'a message at QoS %i is not acknowledged before its work, or before an earlier one',
      async (qos) => {
        const [topic, { publish }] = [unique(), await peer()];
        const source = from(topic).qos(qos);
        const first = await subscribed(source, {
          work: (text) => text === 'stuck' && deferred().promise,
        });
        for (const text of ['done', 'stuck', 'behind']) await publish(topic, text, { qos });
        await first.upTo('behind');
        await first.context.stop({ grace: 100 });
        const second = await subscribed(source);
        expect(await second.upTo('behind')).toEqual(['stuck', 'behind']);
        expect(second.messages[0].headers.mqtt_duplicate).toBe(true);
      },
    );

    test('a full flow leaves a flood unread, stays connected, and then gets it all in order', async () => {
      const [topic, { publish }, full] = [unique(), await peer(), deferred()];
      const source = Mqtt.inboundAdapter(connection({ protocolVersion, keepAlive: '1s' }), topic);
      const run = await subscribed(source, { work: () => full.promise, maxUnsettled: 2 });
      for (const text of numbers(1500)) await publish(topic, text, { qos: 0 });
      await publish(topic, 'end');
      await Mqtt.topicsOf(run.context, 'source').addTopic(unique());
      expect(run.messages.length).toBeLessThanOrEqual(2);
      full.resolve();
      expect(await run.upTo('end')).toEqual([...numbers(1500), 'end']);
    });

    test('the members of a shared subscription each get some messages, and none twice', async () => {
      const [topic, { publish }] = [unique(), await peer()];
      const runs = [
        await subscribed(from(`$share/g/${topic}`)),
        await subscribed(from(`$share/g/${topic}`)),
      ];
      for (const text of numbers(10)) await publish(topic, text);
      const all = () => runs.flatMap((run) => run.payloads());
      await until(() => all().length >= 10);
      expect(all().sort()).toEqual(numbers(10));
      expect(runs.map((run) => run.messages.length)).toEqual([5, 5]);
    });

    test('topics change while it runs, while it is stopped and while it is offline', async () => {
      const [a, b, c, d] = [unique(), unique(), unique(), unique()];
      const { publish } = await peer();
      const { proxy, connection } = await fragile({ protocolVersion });
      const run = await subscribed(Mqtt.inboundAdapter(connection, a));
      const topics = Mqtt.topicsOf(run.context, 'source');
      const heard = async () => {
        const from = run.messages.length;
        for (const topic of [a, b, c, d]) await publish(topic, topic);
        return (await until(() => run.payloads().slice(from).includes(d) && run.payloads())).slice(
          from,
        );
      };
      await Promise.all([topics.addTopic(b), topics.addTopic(d, 2), topics.removeTopic(a)]);
      expect(await heard()).toEqual([b, d]);

      await run.registration.stop();
      await topics.addTopic(c);
      await run.registration.start();
      expect(await heard()).toEqual([b, c, d]);

      await run.registration.stop();
      await run.registration.start();
      proxy.refuse();
      await topics.removeTopic(b);
      const renewed = new Promise((resolve) => run.context.events.once('adapter', resolve));
      proxy.restore();
      expect(await renewed).toMatchObject({ type: 'mqtt:subscribed', topic: d, qos: 2 });
      expect(await heard()).toEqual([c, d]);
      expect(Object.fromEntries(topics.topics)).toEqual({ [c]: 1, [d]: 2 });
    });

    test('a flow that replaces another takes over its connection, with its own topics', async () => {
      const [old, kept, added, { publish }] = [unique(), unique(), unique(), await peer()];
      const shared = connection({ protocolVersion });
      const run = await subscribed(Mqtt.inboundAdapter(shared, old, kept));
      const events = [];
      run.context.events.on('adapter', ({ topic }) => events.push(topic));
      const sending = (async () => {
        for (const text of numbers(60)) await publish(kept, text);
      })();
      await run.upTo('5');
      await run.replace(Mqtt.inboundAdapter(shared, kept, added));
      await Promise.all([sending, until(() => events.includes(added))]);
      for (const topic of [old, added]) await publish(topic, topic);
      expect(await run.upTo(added)).toEqual([...numbers(60), added]);
      expect(run.logs(/Lost/)).toBe(false);
    });

    test.each([
      ['a session without a client id', { clientId: undefined }, false, true],
      ['a clean session', { cleanSession: true }, false, false],
      ['a source that unsubscribes', {}, true, false],
    ])('%s collects nothing while it is stopped', async (_, options, unsubscribes, warns) => {
      const [topic, { publish }] = [unique(), await peer()];
      const source = Mqtt.inboundAdapter(connection({ protocolVersion, ...options }), topic);
      const run = await subscribed(source.unsubscribeOnStop(unsubscribes));
      await run.registration.stop();
      await publish(topic, 'missed');
      await run.registration.start();
      await publish(topic, 'heard');
      expect(await run.upTo('heard')).toEqual(['heard']);
      expect(run.logs(/keeps no messages/)).toBe(warns);
    });
  });

  test('bytes that are not text name the option that reads them', async () => {
    const [topic, { publish }] = [unique(), await peer()];
    const run = await subscribed(Mqtt.inboundAdapter(connection(), topic));
    await publish(topic, Buffer.from('Zoë', 'latin1'));
    expect((await until(() => run.parked[0])).error.message).toMatch(
      /payloadAsBytes.*not valid UTF-8/,
    );
  });

  test('the properties of MQTT 5 become headers, except those that steer', async () => {
    const [topic, { publish }] = [unique(), await peer()];
    const run = await subscribed(
      Mqtt.inboundAdapter(connection(), topic).mappedHeaders('!private', '*'),
    );
    const userProperties = {
      shop: 'north',
      tag: ['a', 'b'],
      private: 'x',
      mqtt_topic: 'x',
      replyChannel: 'x',
    };
    const properties = {
      contentType: 'application/json',
      responseTopic: 'answers',
      correlationData: Buffer.from('7'),
      userProperties,
    };
    await publish(topic, '{"id":1}', { properties });
    const { payload, headers } = await until(() => run.messages[0]);
    expect(payload).toEqual({ id: 1 });
    expect(headers).toMatchObject({
      shop: 'north',
      tag: ['a', 'b'],
      contentType: 'application/json',
      mqtt_receivedResponseTopic: 'answers',
      mqtt_receivedCorrelationData: Buffer.from('7'),
    });
    expect(Object.values(headers)).not.toContain('x');
  });

  test('a session of MQTT 5 does not get a retained message again when it comes back', async () => {
    const [topic, { publish }] = [unique(), await peer()];
    await publish(topic, 'kept', { retain: true });
    const run = await subscribed(Mqtt.inboundAdapter(connection({ sessionExpiry: '1h' }), topic));
    await run.upTo('kept');
    await run.registration.stop();
    await run.registration.start();
    await publish(topic, 'new');
    expect(await run.upTo('new')).toEqual(['kept', 'new']);
  });

  test('a poison message goes to the dead-letter topic as it came, with its error', async () => {
    const [topic, dead] = [unique(), unique()];
    const { publish, first } = await peer(dead);
    const run = await subscribed(Mqtt.inboundAdapter(connection(), topic).deadLetterTopic(dead), {
      work: rejectPoison,
    });
    await publish(topic, 'poison', {
      properties: { contentType: 'text/plain', userProperties: { shop: 'north' } },
    });
    expect(await first()).toMatchObject({
      payload: Buffer.from('poison'),
      properties: {
        contentType: 'text/plain',
        userProperties: {
          shop: 'north',
          'x-millrace-topic': topic,
          'x-millrace-attempts': '2',
          'x-millrace-error-message': expect.stringContaining('This message always fails.'),
        },
      },
    });
    await expect(Mqtt.topicsOf(run.context, 'source').addTopic('#')).rejects.toThrow(
      /get back what it parks/,
    );
  });

  test('a message is held until its dead-letter topic has a subscriber', async () => {
    const [topic, dead, clock, { publish }] = [
      unique(),
      unique(),
      new VirtualClock(),
      await peer(),
    ];
    const run = await subscribed(Mqtt.inboundAdapter(connection(), topic).deadLetterTopic(dead), {
      clock,
    });
    await publish(topic, Buffer.from([0xff]));
    await until(() => run.logs(/could not be parked.*nobody subscribes/));
    const { first } = await peer(dead);
    await clock.advance('5s');
    expect((await first()).payload).toEqual(Buffer.from([0xff]));
  });

  test('the source stops when it cannot park a message of which the broker keeps no copy', async () => {
    const topic = unique();
    const source = Mqtt.inboundAdapter(connection(), topic).qos(0).deadLetterTopic(unique());
    const run = await subscribed(source);
    await (await peer()).publish(topic, Buffer.from([0xff]));
    await until(() => run.logs(/The source has stopped/));
    await run.context.stop();
    expect(run.logs(/stopped with 1 messages that the broker does not keep/)).toBe(true);
  });

  test('as many messages are worked on as there are consumers and the prefetch allows', async () => {
    const [topic, { publish }, busy, begun] = [unique(), await peer(), deferred(), []];
    const source = Mqtt.inboundAdapter(connection(), topic).concurrentConsumers(9).prefetchCount(3);
    await started({
      flow: IntegrationFlows.from(source).handle((text) => (begun.push(text), busy.promise)),
    });
    for (const text of numbers(20)) await publish(topic, text);
    await until(() => begun.length >= 3);
    expect(begun).toEqual(numbers(3));
    busy.resolve();
    await until(() => begun.length === 20);
  });

  test('the topics are still those of the running flow after a replacement has failed', async () => {
    const [topic, { publish }] = [unique(), await peer()];
    const run = await subscribed(Mqtt.inboundAdapter(connection()));
    const refused = connection({ username: 'test', password: 'wrong' });
    await expect(run.replace(Mqtt.inboundAdapter(refused))).rejects.toThrow(/not authorized/);
    await Mqtt.topicsOf(run.context, 'source').addTopic(topic);
    await publish(topic, 'heard');
    expect(await run.upTo('heard')).toEqual(['heard']);
  });

  test('two adapters cannot have one client id', async () => {
    const source = Mqtt.inboundAdapter(connection(), unique());
    await subscribed(source);
    await expect(subscribed(source)).rejects.toThrow(/Another inbound adapter has the client id/);
    await subscribed(source.clientId(unique()));
  });

  test('a removed adapter has no topics, and a malformed one is not added', async () => {
    const run = await subscribed(Mqtt.inboundAdapter(connection()));
    await expect(Mqtt.topicsOf(run.context, 'source').addTopic('a/#/b')).rejects.toThrow(
      /no topic filter/,
    );
    await run.registration.destroy();
    expect(() => Mqtt.topicsOf(run.context, 'source')).toThrow(/No MQTT inbound adapter/);
  });
});
