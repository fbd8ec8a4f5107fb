import { connect, type Socket } from 'node:net';
import { connect as connectSecurely } from 'node:tls';
import { type Clock, MessageTimeoutError, serverNameOf, type Timer } from '@millrace/core';
import type { ClientSettings, TcpAddress } from './options.js';

/** Connects, and sets up TLS if that is asked for. */
export function dial(
  { host, port }: TcpAddress,
  { tls, connectTimeout, handshakeTimeout }: ClientSettings,
  clock: Clock,
  signal: AbortSignal,
): Promise<Socket> {
  signal.throwIfAborted();
  const options = { host, port, allowHalfOpen: true };
  const servername = serverNameOf(host);
  const socket = tls
    ? connectSecurely({ servername, ...(tls === true ? {} : tls), ...options })
    : connect(options);

  return new Promise((resolve, reject) => {
    let timer: Timer | undefined;
    const allow = (millis: number, option: string): void => {
      timer?.cancel();
      timer = clock.schedule(millis, () =>
        fail(new MessageTimeoutError(`There was no answer within ${millis} ms (${option}).`)),
      );
    };
    const tidy = (): void => {
      timer?.cancel();
      signal.removeEventListener('abort', abort);
    };
    const fail = (error: unknown): void => {
      tidy();
      socket.destroy();
      reject(error);
    };
    const abort = (): void => fail(signal.reason);

    allow(connectTimeout, 'connectTimeout');
    signal.addEventListener('abort', abort);
    socket.on('error', fail);
    if (tls) socket.once('connect', () => allow(handshakeTimeout, 'handshakeTimeout'));
    socket.once(tls ? 'secureConnect' : 'connect', () => {
      tidy();
      resolve(socket);
    });
  });
}
