import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { connect as connectSecurely, createServer as createSecureServer } from 'node:tls';
import { afterEach } from '@jest/globals';
import { Tcp } from '@millrace/adapters-ip';
import { IntegrationFlows } from '@millrace/dsl';
import { createContext } from '#test/context';
import { until } from '#test/waiting';

export const { from } = IntegrationFlows;
export const HOST = '127.0.0.1';

const cleanUps = [];
afterEach(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
});

/** Starts flows, called `flow0` and so on. The context keeps its adapters' events. */
export async function run(flows, options) {
  const context = createContext(options);
  const events = [];
  context.events.on('adapter', (event) => events.push(event));
  for (const [index, flow] of [flows].flat().entries())
    await context.register(`flow${index}`, flow.get());
  await context.start();
  const eventsOf = (type) => events.filter((event) => event.type === type);
  return Object.assign(context, {
    eventsOf,
    event: (type) => until(() => eventsOf(type)[0]),
    flow: context.getRegistration('flow0'),
  });
}

/** A step that keeps what it sees, and then does `work`. */
export function recorder(work = () => undefined) {
  const messages = [];
  const texts = () => messages.map(({ payload }) => String(payload));
  const step = (payload, headers) => (messages.push({ payload, headers }), work(payload, headers));
  const arrival = (count) => until(() => messages.length >= count && texts());
  return { step, messages, texts, arrival };
}

/** Serves one inbound endpoint, whose flow is `work`. */
export async function serve(kind, options = {}, work = undefined, { source, ...more } = {}) {
  const server = Tcp.netServer(0, options);
  const seen = recorder(work);
  const context = await run(from(Tcp[kind](server), source).handle(seen.step), more);
  return { server, context, ...seen, dial: (how) => dial(server.port, how) };
}

/** Keeps what a socket of Node's receives. */
function watched(socket) {
  const chunks = [];
  socket.on('data', (chunk) => chunks.push(chunk)).on('error', () => {});
  cleanUps.push(() => socket.destroy());
  const bytes = () => Buffer.concat(chunks);
  return Object.assign(socket.setNoDelay(), {
    bytes,
    text: () => bytes().toString(),
    /** Resolves with all that came, once the connection has closed. */
    over: new Promise((resolve) => socket.on('close', () => resolve(bytes().toString()))),
    heard: (text) => until(() => bytes().includes(text)),
    put: (content) => new Promise((resolve) => socket.write(content, resolve)),
  });
}

export async function dial(port, { tls, ...more } = {}) {
  const options = { host: HOST, port, ...more };
  const socket = watched(tls ? connectSecurely({ ...options, ...tls }) : connect(options));
  await once(socket, tls ? 'secureConnect' : 'connect');
  return socket;
}

/** A server on `node:net`. `onLine` hears each line that ends with CRLF. */
export async function startPeer({ onLine, onOpen, tls, port = 0, ...options } = {}) {
  const sockets = [];
  const accept = (socket) => {
    let rest = '';
    sockets.push(watched(socket));
    onOpen?.(socket);
    socket.on('data', (chunk) => {
      const lines = onLine ? (rest + chunk).split('\r\n') : [''];
      rest = lines.pop();
      for (const line of lines) onLine(line, socket);
    });
  };
  const server = tls ? createSecureServer(tls, accept) : createServer(options, accept);
  await once(server.listen(port, HOST), 'listening');
  cleanUps.push(() => void server.close());
  const client = (more) => Tcp.netClient(HOST, server.address().port, more);
  return { port: server.address().port, sockets, client };
}

export const shouting = (line, socket) => socket.write(`${line.toUpperCase()}\r\n`);

/** A port that refuses connections. It is held by a socket that does not listen. */
export const deadPort = async () => (await dial((await startPeer()).port)).localPort;

/** Starts a flow of one outbound step. */
export async function sender(spec, { others = [], endpoint, ...options } = {}) {
  const context = await run([from('in').handle(spec, endpoint), ...others], options);
  return {
    context,
    send: (payload, headers) => context.send('in', payload, headers),
    ask: async (payload, headers) => String(await context.sendAndReceive('in', payload, headers)),
  };
}

/** A socket on `node:dgram`, which keeps the datagrams that it gets. */
export async function udpPeer() {
  const socket = createSocket({ type: 'udp4', recvBufferSize: 1 << 20 });
  const datagrams = [];
  socket.on('message', (bytes, { port }) => datagrams.push({ bytes, text: String(bytes), port }));
  await once(socket.bind(0, HOST), 'listening');
  cleanUps.push(() => void socket.close());
  return {
    port: socket.address().port,
    datagrams,
    arrival: (count) => until(() => datagrams.length >= count && datagrams.map((d) => d.text)),
    send: (content, port) => new Promise((resolve) => socket.send(content, port, HOST, resolve)),
  };
}

export const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');

export function withLength(content) {
  const frame = Buffer.concat([Buffer.alloc(4), Buffer.from(content)]);
  frame.writeUInt32BE(frame.length - 4);
  return frame;
}
