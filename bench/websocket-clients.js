// Holds idle WebSocket clients in a process of its own, and says when all have had a message.
import { once } from 'node:events';
import { libraryOf } from './harness.js';

const library = libraryOf('adapters-websocket', 'ws');
const AT_ONCE = 100;

const [{ url, amount }] = await once(process, 'message');
process.on('disconnect', () => process.exit());
const { default: WebSocket } = await library;

let [opened, heard] = [0, 0];
async function openMore() {
  while (opened++ < amount) {
    const socket = new WebSocket(url);
    socket.once('message', () => ++heard === amount && process.send('heard'));
    await once(socket, 'open');
  }
}
await Promise.all(Array.from({ length: AT_ONCE }, openMore));
process.send('open');
