export { Amqp } from './amqp.js';
export type { AmqpConnection, AmqpConnectionOptions } from './broker/connection.js';
export type {
  BindingDeclaration,
  ExchangeDeclaration,
  QueueDeclaration,
  Topology,
} from './broker/topology.js';
export type { AmqpChannelSpec, AmqpPublishSubscribeChannelSpec } from './channels.js';
export {
  AmqpNotConfirmedError,
  AmqpRemoteError,
  AmqpReturnedError,
  type ReturnDetails,
} from './errors.js';
export type {
  AcknowledgeMode,
  AmqpInboundAdapterSpec,
  AmqpInboundGatewaySpec,
  AmqpPolledAdapterSpec,
} from './inbound/specs.js';
export type {
  AmqpAcknowledger,
  AmqpHeaders,
  AmqpProperties,
  DeliveryMode,
  ManualAmqpHeaders,
} from './messages/headers.js';
export type { AmqpOutboundAdapterSpec, AmqpOutboundGatewaySpec } from './outbound/specs.js';
