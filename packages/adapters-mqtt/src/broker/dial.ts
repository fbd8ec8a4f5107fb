import { connect } from 'node:net';
import type { Duplex } from 'node:stream';
import { connect as connectTls } from 'node:tls';
import { serverNameOf } from '@millrace/core';
import { type ClientOptions, createWebSocketStream, WebSocket } from 'ws';
import type { Broker } from './connection.js';

/** The most that the length of a packet can say. */
export const MAX_PACKET_BYTES = 268_435_455;

/** A stream to the broker. It holds what is written until it has connected, and verified the broker. */
export function dial({ url, isSecure, tls }: Broker): Duplex {
  if (url.protocol.startsWith('ws')) {
    const options = {
      ...(tls as ClientOptions),
      perMessageDeflate: false,
      maxPayload: MAX_PACKET_BYTES,
    };
    return createWebSocketStream(new WebSocket(url, 'mqtt', options));
  }
  const host = url.hostname.replace(/^\[|\]$/g, '');
  const port = Number(url.port) || (isSecure ? 8883 : 1883);
  const servername = serverNameOf(host);
  return (
    isSecure ? connectTls({ host, port, servername, ...tls }) : connect({ host, port })
  ).setNoDelay();
}
