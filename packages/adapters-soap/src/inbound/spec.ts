import { Http, type HttpHost, type HttpRequest } from '@millrace/adapters-http';
import {
  type Duration,
  type Identity,
  type MaybePromise,
  type MessageFunction,
  SourceSpec,
} from '@millrace/core';
import type { z } from 'zod';
import type { SoapVersion } from '../envelope/envelope.js';
import type { SoapMessage } from '../envelope/message.js';
import type { SoapHeaders } from '../envelope/payloads.js';
import type { NamedHeaders } from '../options.js';
import type { Wsdl } from '../wsdl/wsdl.js';
import type { inboundOptions } from './options.js';
import { inboundGateway } from './source.js';

/** The headers of a message that came as a SOAP request. */
export interface SoapRequestHeaders extends SoapHeaders {
  readonly ws_soapVersion: SoapVersion;
  /** The SOAP action, unless it is empty. */
  readonly ws_soapAction?: string;
  readonly http_requestUrl: string;
}

type Kind = 'simple' | 'marshalling';

/** The spec of kind `K`, with other types. */
type Retyped<K extends Kind, T, H> = K extends 'simple'
  ? SimpleInboundGatewaySpec<T, H>
  : MarshallingInboundGatewaySpec<T, H>;

/** What both inbound gateways share. Payloads are of type `T`. */
export abstract class InboundGatewaySpec<K extends Kind, T, H> extends SourceSpec<
  T,
  SoapRequestHeaders & H,
  z.input<typeof inboundOptions>
> {
  constructor(kind: K, host: HttpHost, path: string) {
    const http = Http.inboundGateway(host, path)
      .methods('POST')
      .mappedRequestHeaders()
      .payloadFunction((request) => request);
    super(inboundGateway, { marshals: kind === 'marshalling', http });
  }

  /**
   * Takes only the operations of a WSDL, and gives it out at `?wsdl`. Behind a proxy, `address` is
   * the URL that callers use. It is that of their request by default.
   */
  wsdl(wsdl: Wsdl, address?: string): Retyped<K, T, H & { readonly ws_operation: string }> {
    return this.with({ wsdl, address, http: this.options.http.methods('GET', 'POST') }) as never;
  }

  /** Expects no reply, and answers 202 once all the work is done or in a durable store. */
  oneWay(oneWay = true): this {
    return this.with({ oneWay });
  }

  /** Whether answers are MTOM. By default they are if the request was. */
  mtom(mtom = true): this {
    return this.with({ mtom });
  }

  /** The SOAP headers that the flow understands and gets: local names, `*` patterns and tokens. */
  mappedRequestHeaders<Pattern extends string>(
    ...mappedRequestHeaders: Pattern[]
  ): Retyped<K, T, H & NamedHeaders<Pattern>> {
    return this.with({ mappedRequestHeaders }) as never;
  }

  /** The headers of the reply that become SOAP headers. None by default. */
  mappedReplyHeaders(...mappedReplyHeaders: string[]): this {
    return this.with({ mappedReplyHeaders });
  }

  /**
   * Finds out who calls, before the body is read. Without an identity the answer is 401, with
   * `challenge` as its `WWW-Authenticate`. The flow runs as that identity.
   */
  authenticate<Caller extends Identity>(
    authenticate: (request: HttpRequest<undefined>) => MaybePromise<Caller | null | undefined>,
    challenge?: string,
  ): Retyped<K, T, H & { readonly http_userPrincipal: Caller }> {
    return this.with({ http: this.options.http.authenticate(authenticate, challenge) }) as never;
  }

  /** The largest request, with its attachments. That of the server by default. */
  maxBodyBytes(maxBodyBytes: number): this {
    return this.with({ http: this.options.http.maxBodyBytes(maxBodyBytes) });
  }

  /** How long a request waits for a flow that is full or paused, before it gets 503. 30 s by default. */
  requestTimeout(requestTimeout: Duration): this {
    return this.with({ http: this.options.http.requestTimeout(requestTimeout) });
  }

  /** How long the flow may take to reply. The context's `defaultTimeout` by default. */
  replyTimeout(replyTimeout: Duration): this {
    return this.with({ replyTimeout });
  }
}

/** Serves SOAP with a flow whose payloads are XML. */
export class SimpleInboundGatewaySpec<T = string, H = unknown> extends InboundGatewaySpec<
  'simple',
  T,
  H
> {
  /** With `false`, the payload is the whole message: headers, body and attachments. */
  extractPayload<Choice extends boolean>(
    extractPayload: Choice,
  ): SimpleInboundGatewaySpec<Choice extends true ? string : SoapMessage, H> {
    return this.with({ extractPayload }) as never;
  }
}

/** Serves SOAP with a flow whose payloads are data, as a WSDL or two functions map them. */
export class MarshallingInboundGatewaySpec<T, H = unknown> extends InboundGatewaySpec<
  'marshalling',
  T,
  H
> {
  /** Makes the payload from the XML in a request's body, as `Xml.unmarshaller` does. */
  unmarshaller<R>(unmarshaller: MessageFunction<string, R>): MarshallingInboundGatewaySpec<R, H> {
    return this.with({ unmarshaller }) as never;
  }

  /** Makes the XML for a reply, as `Xml.marshaller` does. */
  marshaller<R>(marshaller: MessageFunction<R, string | Uint8Array | SoapMessage>): this {
    return this.with({ marshaller: marshaller as never });
  }
}
