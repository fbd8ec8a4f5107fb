export { GrpcResponseError, type GrpcStatus, GrpcStatusError, type RemoteError } from './errors.js';
export { Grpc } from './grpc.js';
export type { GrpcCaller } from './inbound/call.js';
export type { GrpcServer, GrpcServerOptions } from './inbound/server.js';
export type {
  GrpcInboundAdapterSpec,
  GrpcInboundGatewaySpec,
  GrpcRequestHeaders,
} from './inbound/spec.js';
export type { GrpcMetadata } from './metadata.js';
export type { GrpcMethod } from './methods/method.js';
export type { GrpcClient, GrpcClientOptions } from './outbound/client.js';
export type {
  GrpcOutboundAdapterSpec,
  GrpcOutboundGatewaySpec,
  GrpcResponseHeaders,
} from './outbound/spec.js';
export type { GrpcProto, GrpcProtoOptions } from './proto/proto.js';
