// Sends lines from a process of its own, one at a time on each connection, and counts wrong answers.
import { connect } from 'node:net';

const CONNECTIONS = 64;

process.on('message', async ({ port, amount, request, answer }) => {
  let [sent, wrong] = [0, 0];
  const converse = (resolve, reject) => {
    const socket = connect({ port, host: '127.0.0.1', noDelay: true }).setEncoding('utf8');
    const ask = () => (sent++ < amount ? socket.write(request) : socket.end());
    let heard = '';
    socket.on('connect', ask).on('error', reject).on('close', resolve);
    socket.on('data', (text) => {
      heard += text;
      if (!heard.endsWith('\r\n')) return;
      if (heard !== answer) wrong++;
      heard = '';
      ask();
    });
  };
  await Promise.all(Array.from({ length: CONNECTIONS }, () => new Promise(converse)));
  process.send({ wrong: wrong + amount + CONNECTIONS - sent });
});
