// Not MongoDB: a stand-in that speaks enough of its wire protocol for the real driver, and does what
// MongoDB's documentation says. It shows that the adapters agree with that reading, and no more.
import { once } from 'node:events';
import { createServer } from 'node:net';
import { createServer as createTlsServer } from 'node:tls';
import { BSON } from 'mongodb';
import { Commands } from './commands.js';

const [OP_REPLY, OP_QUERY, OP_MSG] = [1, 2004, 2013];
const MORE_TO_COME = 2;

/** In a reply, this text turns into bytes that are not UTF-8. */
export const BROKEN_TEXT = '<broken>';

const documentAt = (bytes, at) =>
  BSON.deserialize(bytes.subarray(at, at + bytes.readInt32LE(at)), { bsonRegExp: true });

/** A message has the command, and perhaps some of its lists in sections of their own. */
function commandIn(message) {
  if (message.readInt32LE(12) === OP_QUERY) return documentAt(message, message.indexOf(0, 20) + 9);
  const command = documentAt(message, 21);
  for (let at = 21 + message.readInt32LE(21); at < message.length;) {
    const [end, nameEnd] = [at + 1 + message.readInt32LE(at + 1), message.indexOf(0, at + 5)];
    const list = (command[message.toString('utf8', at + 5, nameEnd)] = []);
    for (at = nameEnd + 1; at < end; at += message.readInt32LE(at))
      list.push(documentAt(message, at));
  }
  return command;
}

function replyTo(message, reply) {
  const isHandshake = message.readInt32LE(12) === OP_QUERY;
  const head = Buffer.alloc(isHandshake ? 36 : 21);
  const bytes = Buffer.concat([head, BSON.serialize(reply, { ignoreUndefined: true })]);
  bytes.writeInt32LE(bytes.length, 0);
  bytes.writeInt32LE(message.readInt32LE(4), 8);
  bytes.writeInt32LE(isHandshake ? OP_REPLY : OP_MSG, 12);
  if (isHandshake) bytes.writeInt32LE(1, 32);
  for (let at; (at = bytes.indexOf(BROKEN_TEXT)) >= 0;) bytes[at] = 0xff;
  return bytes;
}

/** `received` lists the commands so far. With `tls`, a key and a certificate, it speaks only TLS. */
export async function startStandIn({ standalone = false, tls = undefined } = {}) {
  const commands = new Commands(standalone);
  const [sockets, received] = [new Set(), []];

  async function serve(socket, message) {
    const command = commandIn(message);
    received.push(command);
    const reply = await commands.answer(command);
    if (!(message.readInt32LE(16) & MORE_TO_COME)) socket.write(replyTo(message, reply));
  }

  function accept(socket) {
    let bytes = Buffer.alloc(0);
    sockets.add(socket.setNoDelay());
    socket.on('error', () => {}).on('close', () => sockets.delete(socket));
    socket.on('data', (chunk) => {
      bytes = Buffer.concat([bytes, chunk]);
      for (
        let size;
        bytes.length >= 4 && bytes.length >= (size = bytes.readInt32LE(0));
        bytes = bytes.subarray(size)
      )
        void serve(socket, bytes.subarray(0, size));
    });
  }

  const server = tls ? createTlsServer(tls, accept) : createServer(accept);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const cut = () => sockets.forEach((socket) => socket.destroy());
  return {
    url: `mongodb://127.0.0.1:${server.address().port}/?directConnection=true&serverMonitoringMode=poll`,
    received,
    restart: () => (cut(), commands.forgetSessions()),
    forgetHistory: () => void (commands.data.forgottenUntil = commands.data.oplog.length),
    close: () => (cut(), new Promise((resolve) => server.close(resolve))),
  };
}
