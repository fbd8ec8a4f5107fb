import { strictEqual } from 'node:assert';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as pause } from 'node:timers/promises';
import { heapMb, millrace, peakResidentMb, report } from '../harness.js';

const { IntegrationContext, IntegrationFlows } = await millrace('dsl');
const { Http } = await millrace('adapters-http');
const { WebSockets } = await millrace('adapters-websocket');

const CLIENTS = Number(process.env.CLIENTS ?? 5000);
// Far shorter than the default, so that the figure includes some rounds of pings.
const HEARTBEAT = 2000;

const http = Http.server({ port: 0 });
const server = WebSockets.server(http, '/ws', { heartbeat: HEARTBEAT });
const toAll = WebSockets.outboundAdapter(server).broadcast();
const context = new IntegrationContext();
await context.register(
  'chat',
  IntegrationFlows.from(WebSockets.inboundAdapter(server)).handle(toAll).get(),
);
await context.register('news', IntegrationFlows.from('news').handle(toAll).get());
await context.start();
const heapBefore = heapMb();

const clients = fork(new URL('../websocket-clients.js', import.meta.url));
clients.on('exit', (code) => code === 0 || process.exit(1));
clients.send({ url: `ws://127.0.0.1:${http.port}/ws`, amount: CLIENTS });
await once(clients, 'message');
await pause(3.5 * HEARTBEAT);
strictEqual(server.sessions.length, CLIENTS, 'Some clients are no longer connected.');

const start = performance.now();
await Promise.all([once(clients, 'message'), context.send('news', 'Still there?')]);
const broadcastMs = performance.now() - start;

const label = `${CLIENTS.toLocaleString('en')} idle clients`;
report(`${label}, peak resident`, peakResidentMb(), 'MB', { atMost: 300 });
report('heap for each', (1000 * (heapMb() - heapBefore)) / CLIENTS, 'kB');
report('a broadcast, until all have it', broadcastMs, 'ms');

await context.stop();
clients.disconnect();
