import { createSocket, type Socket, type SocketOptions } from 'node:dgram';
import { once } from 'node:events';
import { isIPv6 } from 'node:net';
import { ConnectionError, describeError } from '@millrace/core';
import { hostAndPort } from '../messages/addresses.js';
import type { UdpAddress } from './datagrams.js';

/** A bound socket of the family of `like`. It is closed again if `setUp` throws. */
export async function openSocket(
  like: string,
  { address, port = 0, ...options }: Partial<UdpAddress> & Omit<SocketOptions, 'type'>,
  setUp?: (socket: Socket) => void,
): Promise<Socket> {
  const socket = createSocket({ ...options, type: isIPv6(like) ? 'udp6' : 'udp4' });
  try {
    await once(socket.bind({ port, address }), 'listening');
    setUp?.(socket);
  } catch (error) {
    socket.close();
    throw error;
  }
  // Windows reports here that an earlier datagram found nobody. A failed send has its callback.
  return socket.on('error', () => undefined);
}

export const closeSocket = (socket: Socket): Promise<void> =>
  new Promise((resolve) => socket.close(resolve));

/** Resolves when the system has taken the datagram. */
export async function send(socket: Socket, datagram: Buffer, to: UdpAddress): Promise<void> {
  try {
    await new Promise<void>((resolve, reject) => {
      socket.send(datagram, to.port, to.address, (error) => (error ? reject(error) : resolve()));
    });
  } catch (cause) {
    const reason = `Cannot send to ${hostAndPort(to.address, to.port)}: ${describeError(cause)}`;
    throw new ConnectionError(reason, { cause });
  }
}
