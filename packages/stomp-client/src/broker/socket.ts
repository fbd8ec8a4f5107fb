import { isUtf8 } from 'node:buffer';
import { connect } from 'node:net';
import { type ConnectionOptions, connect as connectTls } from 'node:tls';
import { serverNameOf } from '@millrace/core';
import WebSocket from 'ws';

/** A stream of bytes to a broker, over TCP, TLS or WebSocket. */
export interface Socket {
  /** Takes one whole frame or heartbeat. */
  write(bytes: Buffer): void;
  pause(): void;
  resume(): void;
  destroy(): void;
}

export interface SocketListener {
  opened(): void;
  received(bytes: Buffer): void;
  /** It may be called more than once. */
  ended(cause: unknown): void;
}

export interface Address {
  /** Holds no login. */
  readonly url: URL;
  readonly tls?: ConnectionOptions | undefined;
}

const CLOSED = 'the broker closed the connection';

function openStream({ url, tls }: Address, listener: SocketListener): Socket {
  const isSecure = url.protocol === 'stomp+ssl:';
  const host = url.hostname.replace(/^\[|\]$/g, '');
  const port = Number(url.port || (isSecure ? 61614 : 61613));
  const stream = isSecure
    ? connectTls({ servername: serverNameOf(host), ...tls, host, port })
    : connect({ host, port });
  stream
    .setNoDelay()
    .once(isSecure ? 'secureConnect' : 'connect', () => listener.opened())
    .on('data', (bytes: Buffer) => listener.received(bytes))
    .on('error', (cause) => listener.ended(cause))
    .on('close', () => listener.ended(CLOSED));
  return {
    write(bytes) {
      // The frames of one turn of the event loop share a system call.
      if (stream.writableCorked === 0) {
        stream.cork();
        process.nextTick(() => stream.uncork());
      }
      stream.write(bytes);
    },
    pause: () => void stream.pause(),
    resume: () => void stream.resume(),
    destroy: () => void stream.destroy(),
  };
}

function openWebSocket({ url, tls }: Address, listener: SocketListener): Socket {
  // RabbitMQ puts even binary bodies in text messages.
  const options = { ...tls, skipUTF8Validation: true, maxPayload: 2 ** 30 };
  const socket = new WebSocket(url, 'v12.stomp', options)
    .on('open', () => listener.opened())
    .on('message', (bytes) => listener.received(bytes as Buffer))
    .on('error', (cause) => listener.ended(cause))
    .on('close', () => listener.ended(CLOSED));
  return {
    // Some brokers read only text messages.
    write: (bytes) => socket.send(bytes, { binary: !isUtf8(bytes) }),
    pause: () => socket.pause(),
    resume: () => socket.resume(),
    destroy: () => socket.terminate(),
  };
}

export function openSocket(address: Address, listener: SocketListener): Socket {
  return (address.url.protocol.startsWith('ws') ? openWebSocket : openStream)(address, listener);
}
