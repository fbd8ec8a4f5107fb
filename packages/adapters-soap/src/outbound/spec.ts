import type { HttpClient } from '@millrace/adapters-http';
import { type Duration, type Dynamic, HandlerSpec, type MessageFunction } from '@millrace/core';
import type { z } from 'zod';
import type { SoapVersion } from '../envelope/envelope.js';
import type { SoapMessage } from '../envelope/message.js';
import type { SoapHeaders } from '../envelope/payloads.js';
import type { NamedHeaders } from '../options.js';
import type { Wsdl } from '../wsdl/wsdl.js';
import { outboundGateway } from './handler.js';
import type { outboundOptions } from './options.js';
import { ofRequest, transportTo } from './transport.js';

/** The headers of a message that came as a SOAP response. */
export interface SoapResponseHeaders extends SoapHeaders {
  readonly http_statusCode: number;
}

/** A URI, which may be a template or a function of the message, after the client if there is one. */
export type Destination<T> =
  [uri: Dynamic<T, string>] | [client: HttpClient, uri: Dynamic<T, string>];

type Kind = 'simple' | 'marshalling';

/** The spec of kind `K`, with other types. */
type Retyped<K extends Kind, T, R, H> = K extends 'simple'
  ? SimpleOutboundGatewaySpec<T, R, H>
  : MarshallingOutboundGatewaySpec<T, R, H>;

/** What both outbound gateways share. They take payloads of type `T`, and reply with `R`. */
export abstract class OutboundGatewaySpec<K extends Kind, T, R, H> extends HandlerSpec<
  T,
  R,
  SoapResponseHeaders & H,
  z.input<typeof outboundOptions>
> {
  constructor(kind: K, destination: Destination<T>) {
    const [client, uri] = destination.length === 1 ? [undefined, ...destination] : destination;
    super(outboundGateway, {
      marshals: kind === 'marshalling',
      http: transportTo(uri, client),
      hasProvider: typeof uri === 'function',
    });
  }

  /** Calls an operation of a WSDL, which gives the action, the version and the shape of the data. */
  operation(wsdl: Wsdl, name: string): this {
    return this.with({ wsdl, operationName: name });
  }

  /** That of the operation's first binding by default, or else 1.1. */
  soapVersion(soapVersion: SoapVersion): this {
    return this.with({ soapVersion });
  }

  /** That of the operation by default, or else the header `ws_soapAction`. */
  soapAction(soapAction: Dynamic<T, string>): this {
    return this.with({ soapAction: soapAction as string });
  }

  /** Sends a SOAP header: data if the WSDL declares one of this name, or else XML. */
  soapHeader(
    name: string,
    value: MessageFunction<T, unknown> | string | number | bigint | boolean | object,
  ): this {
    return this.with({ soapHeaders: [...(this.options.soapHeaders ?? []), [name, value]] });
  }

  /** Sends an HTTP header, such as `Authorization`. `undefined` leaves it out. */
  httpHeader(name: string, value: Dynamic<T, string | undefined>): this {
    return this.with({ http: this.options.http.header(name, ofRequest(value)) });
  }

  /** Fills `{name}` in the URI. The value is encoded. */
  uriVariable(name: string, value: Dynamic<T, string | number>): this {
    const http = this.options.http.uriVariable(name, ofRequest(value));
    return this.with({ http, hasVariables: true });
  }

  /** With `NONE`, variables go into the URI as they are, and so can change where it leads. */
  encodingMode(encodingMode: 'TEMPLATE_AND_VALUES' | 'NONE'): this {
    return this.with({ http: this.options.http.encodingMode(encodingMode) });
  }

  /** Sends requests as MTOM, with bytes in attachments and not as Base64. */
  mtom(mtom = true): this {
    return this.with({ mtom });
  }

  /** The headers of the message that become SOAP headers: names, `*` patterns and tokens. */
  mappedRequestHeaders(...mappedRequestHeaders: string[]): this {
    return this.with({ mappedRequestHeaders });
  }

  /** The SOAP headers that the flow understands and the reply gets, by their local names. */
  mappedReplyHeaders<Pattern extends string>(
    ...mappedReplyHeaders: Pattern[]
  ): Retyped<K, T, R, H & NamedHeaders<Pattern>> {
    return this.with({ mappedReplyHeaders }) as never;
  }

  /** How long a call may take, to the end of the answer. 30 s by default. */
  timeout(timeout: Duration): this {
    return this.with({ http: this.options.http.timeout(timeout) });
  }

  /** The largest answer, with its attachments. 64 MiB by default. */
  maxResponseBytes(maxResponseBytes: number): this {
    return this.with({ http: this.options.http.maxResponseBytes(maxResponseBytes) });
  }
}

/** Calls a service with each payload, which is XML, and goes on with the XML of the answer. */
export class SimpleOutboundGatewaySpec<T, R = string, H = unknown> extends OutboundGatewaySpec<
  'simple',
  T,
  R,
  H
> {
  /** With `false`, the reply is the whole message: headers, body and attachments. */
  extractPayload<Choice extends boolean>(
    extractPayload: Choice,
  ): SimpleOutboundGatewaySpec<T, Choice extends true ? string : SoapMessage, H> {
    return this.with({ extractPayload }) as never;
  }

  /** With `false`, an empty answer to a string is the reply `''`. By default it is no reply. */
  ignoreEmptyResponses(ignoreEmptyResponses: boolean): this {
    return this.with({ ignoreEmptyResponses });
  }
}

/** Calls a service with each payload, which is data, as a WSDL or two functions map it. */
export class MarshallingOutboundGatewaySpec<T, R, H = unknown> extends OutboundGatewaySpec<
  'marshalling',
  T,
  R,
  H
> {
  /** Makes the XML for a request, as `Xml.marshaller` does. */
  marshaller(marshaller: MessageFunction<T, string | Uint8Array | SoapMessage>): this {
    return this.with({ marshaller: marshaller as never });
  }

  /** Makes the reply from the XML in an answer's body, as `Xml.unmarshaller` does. */
  unmarshaller<Reply>(
    unmarshaller: MessageFunction<string, Reply>,
  ): MarshallingOutboundGatewaySpec<T, Reply, H> {
    return this.with({ unmarshaller }) as never;
  }
}
