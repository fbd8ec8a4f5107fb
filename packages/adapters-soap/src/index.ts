export type { SoapVersion } from './envelope/envelope.js';
export type { SoapMessage, SoapMessageParts } from './envelope/message.js';
export { SoapFaultClientError, type SoapFaultDetails, SoapFaultError } from './errors.js';
export type {
  MarshallingInboundGatewaySpec,
  SimpleInboundGatewaySpec,
  SoapRequestHeaders,
} from './inbound/spec.js';
export type { SoapAttachment } from './mime/multipart.js';
export type {
  MarshallingOutboundGatewaySpec,
  SimpleOutboundGatewaySpec,
  SoapResponseHeaders,
} from './outbound/spec.js';
export { Ws } from './ws.js';
export type { Wsdl, WsdlOptions } from './wsdl/wsdl.js';
