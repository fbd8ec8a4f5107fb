import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { afterEach } from '@jest/globals';
import { Http } from '@millrace/adapters-http';
import { WebSockets } from '@millrace/adapters-websocket';
import { IntegrationFlows } from '@millrace/dsl';
import { WebSocket, WebSocketServer } from 'ws';
import { createContext } from '#test/context';
import { certificateIn, serverFolder } from '#test/servers/launch';
import { until } from '#test/waiting';

export const { from } = IntegrationFlows;
export const HOST = '127.0.0.1';

const cleanUps = [];
/** Runs a function when the test is over. */
export const defer = (cleanUp) => void cleanUps.push(cleanUp);
afterEach(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
});

/** Keeps what a socket of the ws library receives: text as strings, and binary data as Buffers. */
function recording(ws) {
  const received = [];
  ws.on('message', (data, isBinary) => received.push(isBinary ? data : String(data)));
  ws.on('error', () => {});
  defer(() => ws.terminate());
  return Object.assign(ws, {
    received,
    over: new Promise((resolve) =>
      ws.on('close', (code, reason) => resolve({ code, reason: String(reason) })),
    ),
    heard: (count) => until(() => received.length >= count && received),
    put: (data) =>
      new Promise((resolve, reject) => ws.send(data, (e) => (e ? reject(e) : resolve()))),
    /** Resolves once the other side has read all that was sent before. */
    roundTrip: () => (ws.ping(), once(ws, 'pong')),
  });
}

/** Connects with the ws library. A refusal rejects with its `status` and `detail`. */
export async function dial(url, { protocols = [], ...options } = {}) {
  // A mask of zeros costs nothing, where any other is slow for megabytes in a test's sandbox.
  const generateMask = (mask) => mask.fill(0);
  const ws = recording(new WebSocket(url, protocols, { generateMask, ...options }));
  await new Promise((resolve, reject) => {
    ws.on('open', resolve).on('error', reject);
    ws.on('unexpected-response', async (_, response) => {
      const { detail } = JSON.parse((await response.toArray()).join(''));
      reject(Object.assign(new Error(detail), { status: response.statusCode, detail }));
    });
  });
  return ws;
}

/** A server of the ws library, which keeps its `sockets` and their handshakes. */
export async function startPeer(onOpen = () => {}, options = {}) {
  const sockets = [];
  const server = new WebSocketServer({ host: HOST, port: 0, ...options });
  server.on('connection', (ws, request) => {
    sockets.push(Object.assign(recording(ws), { request }));
    onOpen(ws);
  });
  await once(server, 'listening');
  defer(() => server.close());
  const { port } = server.address();
  return { port, url: `ws://${HOST}:${port}`, sockets };
}

/** Starts flows, called `flow0` and so on. `event(type)` waits for an adapter's first such event. */
export async function run(flows, options) {
  const context = createContext(options);
  const all = [];
  context.events.on('adapter', (event) => all.push(event));
  for (const [index, flow] of [flows].flat().entries())
    await context.register(`flow${index}`, flow.get());
  await context.start();
  const eventsOf = (type) => all.filter((event) => event.type === `websocket:${type}`);
  return Object.assign(context, { eventsOf, event: (type) => until(() => eventsOf(type)[0]) });
}

/** Starts the flows that `define` makes for a server. `keep` is a step that fills `seen`. */
export async function serve(define, { path = '/ws', clock, tls, ...options } = {}) {
  const http = Http.server({ port: 0, tls });
  const server = WebSockets.server(http, path, options);
  const seen = [];
  const keep = (payload, headers) => (seen.push({ payload, headers }), payload);
  const context = await run(define(server, keep, http), clock && { clock });
  const url = http.url.replace('http', 'ws');
  return {
    http,
    server,
    context,
    url,
    seen,
    arrival: (count) => until(() => seen.length >= count && seen.map(({ payload }) => payload)),
    dial: ({ path = '/ws', ...options } = {}) => dial(url + path, options),
  };
}

export const collecting = (server, keep) => from(WebSockets.inboundAdapter(server)).handle(keep);
export const echoing = (server, keep) => from(WebSockets.inboundGateway(server)).handle(keep);
export const sending = (server) => from('out').handle(WebSockets.outboundAdapter(server));
export const broadcasting = (server) =>
  from('all').handle(WebSockets.outboundAdapter(server).broadcast());

export const frame = (command, headers = {}, body = '') =>
  `${command}\n${Object.entries(headers)
    .map(([name, value]) => `${name}:${value}\n`)
    .join('')}\n${body}\0`;

/** Reads one whole STOMP frame, and unescapes nothing. */
export function unframe(data) {
  const [, command, lines, body] = /^(\w+)\n((?:.+\n)*)\n([^]*)\0$/.exec(String(data));
  const pairs = lines.split('\n').flatMap((line) => (line ? [line.split(/:(.*)/, 2)] : []));
  return { command, ...Object.fromEntries(pairs), body };
}

/** Speaks STOMP on a socket. `next` gives the next frame, and `ask` sends one first. */
export function speaking(ws) {
  let count = 0;
  const next = async () => unframe((await ws.heard(++count))[count - 1]);
  const tell = (...parts) => ws.send(frame(...parts));
  const ask = (...parts) => (tell(...parts), next());
  const connect = (headers) => ask('CONNECT', { 'accept-version': '1.1,1.2', ...headers });
  return Object.assign(ws, { next, tell, ask, connect });
}

/** A new self-signed certificate for 127.0.0.1, which is also its own authority. */
export function certificate() {
  const folder = serverFolder('websocket');
  const { key, cert } = certificateIn(folder);
  rmSync(folder, { recursive: true });
  return { key, cert };
}
