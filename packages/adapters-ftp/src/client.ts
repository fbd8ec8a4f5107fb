// Mends two habits of basic-ftp.
import { once } from 'node:events';
import { setImmediate } from 'node:timers/promises';
import { TLSSocket } from 'node:tls';
import { describeError } from '@millrace/core';
import { Client } from 'basic-ftp';

/**
 * The library ignores an error that is no `instanceof Error`, and the task at hand then never ends.
 * Under jest, that is true of all Node's own errors.
 */
export function createClient(timeout: number): Client {
  const client = new Client(Math.min(timeout, 2 ** 31 - 1));
  const close = client.ftp.closeWithError.bind(client.ftp);
  client.ftp.closeWithError = (cause: unknown) =>
    close(cause instanceof Error ? cause : new Error(describeError(cause), { cause }));
  return client;
}

/**
 * The library may begin an upload before Node is done with the TLS handshake. Bytes wait for that,
 * but an upload without any would hang up with no closing notice, and the server would fail it.
 */
export async function dataHandshake({ ftp }: Client): Promise<void> {
  const socket = ftp.dataSocket;
  if (!(socket instanceof TLSSocket)) return;
  if (!socket.authorized && !socket.authorizationError) {
    const signal = AbortSignal.timeout(ftp.timeout);
    await once(socket, 'secureConnect', { signal }).catch((error: unknown) => {
      throw signal.aborted ? new Error(`no TLS handshake within ${ftp.timeout} ms`) : error;
    });
  }
  // Node counts the handshake's last write as under way until the end of the turn.
  await setImmediate();
}
