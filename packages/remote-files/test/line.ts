import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { createServer as createTlsServer } from 'node:tls';

/**
 * The network between a client and a file server, which a test can break at any byte. With `ftp`,
 * it also carries the data connections, and the test can play a server with other habits.
 */
export async function startLine(port, { ftp = false, certificate } = {}) {
  const sockets = new Set();
  const servers = new Set();
  const clients = new Set();
  let mode = 'open';
  let trap;

  const line = {
    /** How many connections clients have made, data connections aside. */
    logins: 0,
    get connections() {
      return clients.size;
    },
    cut: () => sockets.forEach((socket) => socket.destroy()),
    reset: () => clients.forEach((client) => client.resetAndDestroy()),
    refuse: () => ((mode = 'refusing'), line.cut()),
    silence: () => void (mode = 'silent'),
    restore: () => void (mode = 'open'),
    /** Does `action` once so many more bytes have passed. */
    after: (bytes, action) => void (trap = { left: bytes, action }),
    /** May give a reply to an FTP command, in place of the server. */
    answer: () => undefined,
    /** Changes the FTP server's replies. */
    reply: (text) => text,
    /** Changes what passes on data connections. */
    data: (bytes) => bytes,
    close() {
      line.cut();
      for (const server of servers) server.close();
    },
  };

  function pass(to, bytes) {
    if (trap && (trap.left -= bytes.length) < 0) {
      const { action } = trap;
      trap = undefined;
      action();
    }
    if (mode !== 'silent') to.write(bytes);
  }

  async function listen(accept) {
    const server = certificate
      ? createTlsServer({ ...certificate, allowHalfOpen: true }, accept)
      : createServer({ allowHalfOpen: true }, accept);
    servers.add(server);
    await once(server.listen(0, '127.0.0.1'), 'listening');
    return server;
  }

  function join(client, target, fromClient, fromServer) {
    const upstream = connect({ port: target, host: '127.0.0.1', allowHalfOpen: true });
    for (const [from, to, change] of [
      [client, upstream, fromClient],
      [upstream, client, fromServer],
    ]) {
      let turn = Promise.resolve();
      const inTurn = (work) => (turn = turn.then(work));
      sockets.add(from.setNoDelay());
      from.on('data', (bytes) => inTurn(async () => pass(to, await change(bytes))));
      from.on('end', () => inTurn(() => (mode === 'silent' && from === upstream) || to.end()));
      from.on('error', () => to.destroy());
      from.on('close', () => sockets.delete(from));
    }
  }

  const same = (bytes) => bytes;
  const data = (bytes) => line.data(bytes);

  async function withDataPort(bytes) {
    const text = line.reply(bytes.toString('latin1'));
    const [, target] = /^229 .*\|\|\|(\d+)\|/m.exec(text) ?? [];
    if (!target) return Buffer.from(text, 'latin1');
    const server = await listen((client) => {
      server.close();
      join(client, Number(target), data, data);
    });
    return text.replace(target, server.address().port);
  }

  const control = await listen((client) => {
    if (mode === 'refusing') return client.destroy();
    const command = (bytes) => {
      const answer = line.answer(bytes.toString().trimEnd());
      if (answer) client.write(`${answer}\r\n`);
      return answer ? '' : bytes;
    };
    line.logins++;
    clients.add(client);
    for (const event of ['end', 'close']) client.on(event, () => clients.delete(client));
    join(client, port, ftp ? command : same, ftp ? withDataPort : same);
  });
  return Object.assign(line, { port: control.address().port });
}
