import { once } from 'node:events';
import { connect } from 'node:net';
import { BSON } from 'mongodb';

const OP_MSG = 2013;

/** In an inserted document, this text turns into bytes that are not UTF-8. */
export const BROKEN_TEXT = '<broken>';

/** Inserts as a careless client does. The driver cannot write such bytes, and the server takes them. */
export async function insertRaw({ server, db }, documents) {
  const command = BSON.serialize({ insert: 'data', documents, $db: db.databaseName });
  const message = Buffer.concat([Buffer.alloc(21), command]);
  message.writeInt32LE(message.length, 0);
  message.writeInt32LE(OP_MSG, 12);
  message[message.indexOf(BROKEN_TEXT)] = 0xff;
  const socket = connect(server.port, '127.0.0.1');
  socket.write(message);
  await once(socket, 'data').finally(() => socket.destroy());
}
