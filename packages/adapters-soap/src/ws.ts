import type { HttpHost } from '@millrace/adapters-http';
import { SoapMessage, type SoapMessageParts } from './envelope/message.js';
import { MarshallingInboundGatewaySpec, SimpleInboundGatewaySpec } from './inbound/spec.js';
import {
  type Destination,
  MarshallingOutboundGatewaySpec,
  SimpleOutboundGatewaySpec,
} from './outbound/spec.js';
import { Wsdl, type WsdlOptions } from './wsdl/wsdl.js';

/** What a simple gateway sends. */
type Xml = string | Uint8Array | SoapMessage;

/**
 * Serves and calls SOAP web services.
 *
 * @example
 * const shop = Ws.wsdl('shop.wsdl');
 * IntegrationFlows.from(Ws.marshallingInboundGateway<Order>(server, '/shop').wsdl(shop)).handle(place);
 */
export const Ws = {
  /** Reads a WSDL 1.1 file, and the local files that it imports. */
  wsdl: (file: string | URL, options: WsdlOptions = {}): Wsdl => new Wsdl(file, options),

  /** Serves SOAP at a path of an `Http.server` or `Http.mount`. The payloads are XML. */
  simpleInboundGateway: (host: HttpHost, path: string): SimpleInboundGatewaySpec =>
    new SimpleInboundGatewaySpec('simple', host, path),

  /** Serves SOAP at a path of an `Http.server` or `Http.mount`. The payloads are data. */
  marshallingInboundGateway: <T = unknown>(
    host: HttpHost,
    path: string,
  ): MarshallingInboundGatewaySpec<T> =>
    new MarshallingInboundGatewaySpec('marshalling', host, path),

  /** Calls a service with XML, and goes on with the XML of its answer. */
  simpleOutboundGateway: <T extends Xml = Xml>(
    ...destination: Destination<T>
  ): SimpleOutboundGatewaySpec<T> => new SimpleOutboundGatewaySpec('simple', destination),

  /** Calls a service with data, and goes on with the data of its answer. */
  marshallingOutboundGateway: <T = unknown, R = unknown>(
    ...destination: Destination<T>
  ): MarshallingOutboundGatewaySpec<T, R> =>
    new MarshallingOutboundGatewaySpec('marshalling', destination),

  /** A request or reply that has SOAP headers or attachments besides the XML of its body. */
  message: (body: string, parts?: SoapMessageParts): SoapMessage => new SoapMessage(body, parts),
};
