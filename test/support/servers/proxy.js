import { once } from 'node:events';
import { connect, createServer } from 'node:net';

/** Stands between a client and a local server, so that a test can break the network. */
export async function startProxy(targetPort) {
  const sockets = new Set();
  let mode = 'open';
  let hidesClosing = false;
  let accepted = 0;
  const server = createServer((client) => {
    if (mode === 'refusing') return client.destroy();
    accepted++;
    const upstream = connect(targetPort, '127.0.0.1');
    for (const [from, to] of [
      [client, upstream],
      [upstream, client],
    ]) {
      sockets.add(from.setNoDelay());
      from.on('data', (bytes) => mode === 'silent' || to.write(bytes));
      const isHidden = () => mode === 'silent' && hidesClosing && from === upstream;
      from.on('error', () => isHidden() || to.destroy());
      from.on('close', () => (sockets.delete(from), isHidden() || to.end()));
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  const cut = () => sockets.forEach((socket) => socket.destroy());
  return {
    port: server.address().port,
    /** How many clients are connected. */
    get connections() {
      return Math.ceil(sockets.size / 2);
    },
    /** How many clients have connected so far. */
    get accepted() {
      return accepted;
    },
    /** Drops every connection. New ones are accepted. */
    cut,
    /** Drops every connection, and refuses new ones. */
    refuse: () => ((mode = 'refusing'), cut()),
    /** Keeps the connections, and swallows all that is sent: if asked, also that the server has hung up. */
    silence({ evenClosing = false } = {}) {
      mode = 'silent';
      hidesClosing = evenClosing;
    },
    restore: () => void (mode = 'open'),
    close: () => (cut(), new Promise((resolve) => server.close(resolve))),
  };
}
