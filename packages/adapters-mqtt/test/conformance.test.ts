import { describe, test } from '@jest/globals';
import { Mqtt } from '@millrace/adapters-mqtt';
import { outboundConformance, sourceConformance } from '@millrace/testing/conformance';
import { MOSQUITTO } from '#test/servers/mosquitto';
import { describeWith } from '#test/servers/required';
import { fragile, peer, unique, useBroker } from './broker.js';

describeWith('Mosquitto', MOSQUITTO)('MQTT on Mosquitto', () => {
  useBroker();

  for (const { protocolVersion, qos } of [
    { protocolVersion: 5, qos: 1 },
    { protocolVersion: 4, qos: 2 },
  ]) {
    const subject = (name, fixtureOf) => ({
      name: `${name} at QoS ${qos} of protocol version ${protocolVersion}`,
      quietPeriod: 30,
      async setUp() {
        const { proxy, connection } = await fragile({ protocolVersion });
        return {
          ...(await fixtureOf(connection, unique())),
          disrupt: proxy.refuse,
          restore: proxy.restore,
        };
      },
    });

    sourceConformance(
      { describe, test },
      subject('Mqtt.inboundAdapter', async (connection, topic) => {
        const { publish } = await peer();
        return {
          source: Mqtt.inboundAdapter(connection, topic).qos(qos).payloadAsBytes(),
          send: (content) => publish(topic, content, { qos }),
        };
      }),
    );

    outboundConformance(
      { describe, test },
      subject('Mqtt.outboundAdapter', async (connection, topic) => {
        const { packets } = await peer(topic);
        return {
          adapter: Mqtt.outboundAdapter(connection, topic).defaultQos(qos),
          received: () => packets.map(({ payload }) => payload),
        };
      }),
    );
  }
});
