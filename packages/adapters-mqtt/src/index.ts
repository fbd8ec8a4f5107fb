export type { MqttConnection, MqttConnectionOptions } from './broker/connection.js';
export { MqttRefusedError } from './broker/reasons.js';
export type { MqttHeaders } from './inbound/content.js';
export type { MqttInboundAdapterSpec } from './inbound/spec.js';
export type { MqttTopics } from './inbound/subscriptions.js';
export { Mqtt } from './mqtt.js';
export type { MqttOutboundAdapterSpec } from './outbound/spec.js';
export type { QoS } from './topics.js';
