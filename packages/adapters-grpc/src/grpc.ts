import { GrpcServer, type GrpcServerOptions } from './inbound/server.js';
import { inboundAdapter, inboundGateway } from './inbound/source.js';
import { GrpcInboundAdapterSpec, GrpcInboundGatewaySpec } from './inbound/spec.js';
import type { GrpcMethod } from './methods/method.js';
import { GrpcClient, type GrpcClientOptions } from './outbound/client.js';
import { outboundAdapter, outboundGateway } from './outbound/handler.js';
import { GrpcOutboundAdapterSpec, GrpcOutboundGatewaySpec } from './outbound/spec.js';
import { GrpcProto, type GrpcProtoOptions } from './proto/proto.js';
import type { Values } from './streams.js';

/** A method, or the name under which flows call a flow. Such a call has no streams. */
type Target<Request, Response, In extends boolean, Out extends boolean> =
  GrpcMethod<Request, Response, In, Out> | string;

type Received<T, IsStream> = IsStream extends true ? AsyncIterable<T> : T;
type Sent<T, IsStream> = IsStream extends true ? Values<T> : T;

/**
 * Serves and calls gRPC.
 *
 * @example
 * const place = Grpc.proto('shop.proto').unary<Order, Receipt>('shop.Orders/Place');
 * IntegrationFlows.from(Grpc.inboundGateway(Grpc.server(), place)).handle(placeOrder);
 */
export const Grpc = {
  /** Reads a `.proto` file, and those that it imports. */
  proto: (file: string | URL, options: GrpcProtoOptions = {}): GrpcProto =>
    new GrpcProto(file, options),

  /** A server for inbound endpoints. It listens on 127.0.0.1 unless told otherwise. */
  server: (options: GrpcServerOptions = {}): GrpcServer => new GrpcServer(options),

  /** A client for outbound endpoints. The URL is `grpcs://host:port`, or `grpc://` without TLS. */
  client: (url: string, options: GrpcClientOptions = {}): GrpcClient =>
    new GrpcClient(url, options),

  /** Answers the calls of a method, or those of other flows to a name, with the flow's replies. */
  inboundGateway: <Request = unknown, In extends boolean = false>(
    server: GrpcServer,
    method: Target<Request, unknown, In, boolean>,
  ): GrpcInboundGatewaySpec<Received<Request, In>> =>
    new GrpcInboundGatewaySpec(inboundGateway, { server, method }),

  /** Takes such calls, and answers each with an empty message once all its work is done. */
  inboundAdapter: <Request = unknown, In extends boolean = false>(
    server: GrpcServer,
    method: Target<Request, unknown, In, boolean>,
  ): GrpcInboundAdapterSpec<Received<Request, In>> =>
    new GrpcInboundAdapterSpec(inboundAdapter, { server, method }),

  /** Calls a method, or a flow by its name, with each payload, and goes on with the response. */
  outboundGateway: <
    Request = unknown,
    Response = unknown,
    In extends boolean = false,
    Out extends boolean = false,
  >(
    client: GrpcClient,
    method: Target<Request, Response, In, Out>,
  ): GrpcOutboundGatewaySpec<Sent<Request, In>, Received<Response, Out>> =>
    new GrpcOutboundGatewaySpec(outboundGateway, { client, method }),

  /** Makes such a call with each payload, and drops the response. */
  outboundAdapter: <Request = unknown, In extends boolean = false>(
    client: GrpcClient,
    method: Target<Request, unknown, In, boolean>,
  ): GrpcOutboundAdapterSpec<Sent<Request, In>> =>
    new GrpcOutboundAdapterSpec(outboundAdapter, { client, method }),
};
