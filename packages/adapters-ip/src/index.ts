export { TcpCodecs } from './framing/codecs.js';
export type { LengthHeaderOptions } from './framing/length-header.js';
export type * from './framing/types.js';
export type { InboundMapper } from './messages/content.js';
export { type TcpMapper, TcpMappers } from './messages/mappers.js';
export type { TcpClient } from './tcp/connections/client.js';
export type {
  TcpConnection,
  TcpInterceptor,
  TcpInterceptorFactory,
} from './tcp/connections/interceptors.js';
export type { TcpAddress, TcpClientOptions, TcpServerOptions } from './tcp/connections/options.js';
export type { TcpHeaders } from './tcp/connections/peer.js';
export type { TcpServer } from './tcp/connections/server.js';
export type * from './tcp/endpoints/specs.js';
export { Tcp } from './tcp/tcp.js';
export type { UdpAddress } from './udp/datagrams.js';
export type { UdpSocket, UdpSocketOptions } from './udp/socket.js';
export type * from './udp/specs.js';
export { Udp } from './udp/udp.js';
