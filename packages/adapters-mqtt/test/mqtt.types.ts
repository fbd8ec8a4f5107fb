import { Mqtt, type QoS } from '@millrace/adapters-mqtt';
import { IntegrationFlows } from '@millrace/dsl';

const broker = Mqtt.connection('mqtt://localhost');

IntegrationFlows.from(Mqtt.inboundAdapter<{ room: string }>(broker, 'readings'))
  .filter((_, headers) => (headers.mqtt_receivedQos satisfies QoS) > 0)
  .handle(Mqtt.outboundAdapter<{ room: string }>(broker).topic(({ room }) => `rooms/${room}`));

IntegrationFlows.from(Mqtt.inboundAdapter(broker, 'images').payloadAsBytes()).handle(
  (bytes) => bytes satisfies Buffer,
);

// @ts-expect-error There is no such QoS.
Mqtt.inboundAdapter(broker, 'a').qos(3);
