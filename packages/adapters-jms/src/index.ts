export { StompNotConfirmedError, StompRefusedError } from '@millrace/stomp-client';
export type { JmsChannelSpec, JmsPublishSubscribeChannelSpec } from './channels.js';
export type { JmsConnection, JmsConnectionOptions } from './connection.js';
export type {
  JmsInboundAdapterSpec,
  JmsInboundGatewaySpec,
  JmsMessageDrivenAdapterSpec,
} from './inbound/specs.js';
export { Jms } from './jms.js';
export type { JmsHeaders } from './messages/headers.js';
export { JmsRemoteError } from './outbound/gateway.js';
export type { JmsOutboundAdapterSpec, JmsOutboundGatewaySpec } from './outbound/specs.js';
