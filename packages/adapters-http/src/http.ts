import type { Dynamic } from '@millrace/core';
import { type EventFields, ServerSentEvent } from './content/events.js';
import { LazyStream } from './content/streams.js';
import { type HttpHeaders, ResponseEntity } from './entity.js';
import { inboundAdapter, inboundGateway } from './inbound/source.js';
import { HttpInboundAdapterSpec, HttpInboundGatewaySpec } from './inbound/spec.js';
import { defaultClient, HttpClient, type HttpClientOptions } from './outbound/client.js';
import { outboundAdapter, outboundGateway } from './outbound/handler.js';
import { HttpOutboundAdapterSpec, HttpOutboundGatewaySpec } from './outbound/spec.js';
import { HttpMount, type HttpMountOptions } from './server/mount.js';
import type { PathVariables } from './server/paths.js';
import { type HttpHost, HttpServer, type HttpServerOptions } from './server/server.js';

/** A URI, which may be a template or a function of the message, after the client if there is one. */
type Destination<T> = [uri: Dynamic<T, string>] | [client: HttpClient, uri: Dynamic<T, string>];

function toOptions<T>(destination: Destination<T>): { client: HttpClient; uri: string } {
  const [client, uri] = destination.length === 1 ? [defaultClient, ...destination] : destination;
  return { client, uri: uri as string };
}

const factories = {
  /** A server for inbound endpoints. It listens on 127.0.0.1 unless told otherwise. */
  server: (options: HttpServerOptions = {}): HttpServer => new HttpServer(options),

  /** Takes the place of a server, to serve flows from an Express, Fastify or Hono application. */
  mount: (options: HttpMountOptions = {}): HttpMount => new HttpMount(options),

  /** A client for outbound endpoints that need their own TLS options, proxy or limits. */
  client: (options: HttpClientOptions = {}): HttpClient => new HttpClient(options),

  /** Answers the requests for some paths, such as `/orders/{id}`, with the flow's replies. */
  inboundGateway: <Path extends string>(
    host: HttpHost,
    ...paths: [Path, ...Path[]]
  ): HttpInboundGatewaySpec<unknown, PathVariables<Path>> =>
    new HttpInboundGatewaySpec(inboundGateway, { host, paths }),

  /** Takes the requests for some paths, and answers each once all the work that it caused is done. */
  inboundAdapter: <Path extends string>(
    host: HttpHost,
    ...paths: [Path, ...Path[]]
  ): HttpInboundAdapterSpec<unknown, PathVariables<Path>> =>
    new HttpInboundAdapterSpec(inboundAdapter, { host, paths }),

  /** Calls a server with each payload, and goes on with the answer. */
  outboundGateway: <T = unknown>(...destination: Destination<T>): HttpOutboundGatewaySpec<T> =>
    new HttpOutboundGatewaySpec(outboundGateway, toOptions(destination)),

  /** Sends each payload to a server. */
  outboundAdapter: <T = unknown>(...destination: Destination<T>): HttpOutboundAdapterSpec<T> =>
    new HttpOutboundAdapterSpec(outboundAdapter, toOptions(destination)),

  /**
   * A reply that sets the status, and perhaps the body and some headers.
   *
   * @example
   * flow.handle((order) => Http.response(201, order, { location: `/orders/${order.id}` }));
   */
  response: <T = undefined>(status: number, body?: T, headers?: HttpHeaders): ResponseEntity<T> =>
    new ResponseEntity(status, body as T, headers),

  /**
   * A payload that opens its stream each time it is sent. The signal aborts when the other side
   * has left, which a generator that is waiting would not otherwise hear of.
   */
  stream: <T>(open: (signal: AbortSignal) => AsyncIterable<T>): LazyStream<T> =>
    new LazyStream(open),

  /** A value in an event stream that has a kind, an id or a retry time. */
  event: <T>(data: T, fields?: EventFields): ServerSentEvent<T> =>
    new ServerSentEvent(data, fields),
};

/**
 * Serves and calls HTTP.
 *
 * @example
 * const server = Http.server({ port: 8080 });
 * IntegrationFlows.from(Http.inboundGateway(server, '/orders').methods('POST')).handle(placeOrder);
 */
export const Http = {
  ...factories,
  /** Spring's spelling of `inboundAdapter`. */
  inboundChannelAdapter: factories.inboundAdapter,
  /** Spring's spelling of `outboundAdapter`. */
  outboundChannelAdapter: factories.outboundAdapter,
};
