import type { IntegrationContext } from '@millrace/core';
import {
  type MqttConnection,
  mqttConnection,
  type MqttConnectionOptions,
} from './broker/connection.js';
import { Session } from './inbound/session.js';
import { inboundAdapter } from './inbound/source.js';
import { MqttInboundAdapterSpec } from './inbound/spec.js';
import type { MqttTopics } from './inbound/subscriptions.js';
import { outboundAdapter } from './outbound/handler.js';
import { MqttOutboundAdapterSpec } from './outbound/spec.js';

/**
 * Subscribes and publishes over MQTT 5 or 3.1.1.
 *
 * @example
 * const broker = Mqtt.connection({ url: 'mqtt://localhost', clientId: 'billing' });
 * IntegrationFlows.from(Mqtt.inboundAdapter(broker, 'shops/+/orders'))
 *   .handle(Mqtt.outboundAdapter(broker).defaultTopic('invoices'));
 */
export const Mqtt = {
  /** Describes a broker. A context connects with its first user, and again after every loss. */
  connection: (options: string | MqttConnectionOptions): MqttConnection => mqttConnection(options),

  /** Subscribes to topics, and acknowledges each message once all the work that it caused is done. */
  inboundAdapter: <T = unknown>(
    connection: MqttConnection,
    ...topics: string[]
  ): MqttInboundAdapterSpec<T> =>
    new MqttInboundAdapterSpec(inboundAdapter, { connection, topics }),

  /** Publishes each message, and waits for the broker's acknowledgement. */
  outboundAdapter: <T = unknown>(
    connection: MqttConnection,
    defaultTopic?: string,
  ): MqttOutboundAdapterSpec<T> =>
    new MqttOutboundAdapterSpec(outboundAdapter, { connection, defaultTopic }),

  /** The topics of the inbound adapter with this id, to change them while it runs. */
  topicsOf: (context: IntegrationContext, id: string): MqttTopics => Session.topicsOf(context, id),
};
