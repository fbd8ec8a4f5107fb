export type { KafkaChannelSpec, KafkaPublishSubscribeChannelSpec } from './channels.js';
export type { KafkaConnection } from './cluster/connection.js';
export type { KafkaConnectionOptions, KafkaSasl } from './cluster/settings.js';
export { KafkaNotConfirmedError, KafkaRemoteError } from './errors.js';
export type {
  KafkaInboundGatewaySpec,
  KafkaMessageDrivenAdapterSpec,
  KafkaPolledAdapterSpec,
} from './inbound/specs.js';
export { Kafka } from './kafka.js';
export type {
  KafkaBatchHeaders,
  KafkaHeaders,
  KafkaKey,
  KafkaPolledHeaders,
  KafkaRecordMetadata,
} from './messages/headers.js';
export type { KafkaOutboundAdapterSpec, KafkaOutboundGatewaySpec } from './outbound/specs.js';
