import { randomUUID, type X509Certificate } from 'node:crypto';
import type { Socket } from 'node:net';
import { TLSSocket } from 'node:tls';
import { hostAndPort, plainAddress } from '../../messages/addresses.js';

/** The headers of a message that came over TCP. */
export interface TcpHeaders {
  /** `address:remotePort:localPort:uuid`. A server's outbound adapter sends to it. */
  readonly ip_connectionId: string;
  /** The address, unless `lookupHost` is set. */
  readonly ip_hostname: string;
  readonly ip_address: string;
  readonly ip_tcp_remotePort: number;
  readonly ip_localInetAddress: string;
  /** The subject of the peer's certificate, such as `CN=till-4`, if it was verified. */
  readonly ip_tcp_peerSubject?: string;
}

/** Who is at the other end of a socket. */
export interface Peer {
  readonly id: string;
  readonly address: string;
  readonly port: number;
  readonly peerCertificate: X509Certificate | undefined;
}

export function peerOf(socket: Socket): Peer {
  const { remotePort: port = 0, localPort = 0 } = socket;
  const address = plainAddress(socket.remoteAddress);
  const isVerified = socket instanceof TLSSocket && socket.authorized;
  return {
    id: `${address}:${port}:${localPort}:${randomUUID()}`,
    address,
    port,
    peerCertificate: isVerified ? socket.getPeerX509Certificate() : undefined,
  };
}

export const nameOf = ({ address, port }: Peer): string => hostAndPort(address, port);

export function headersOf(
  { id, address, port, peerCertificate }: Peer,
  socket: Socket,
): TcpHeaders {
  return {
    ip_connectionId: id,
    ip_hostname: address,
    ip_address: address,
    ip_tcp_remotePort: port,
    ip_localInetAddress: plainAddress(socket.localAddress),
    ...(peerCertificate && { ip_tcp_peerSubject: peerCertificate.subject }),
  };
}
