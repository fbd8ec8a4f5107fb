import { fork } from 'node:child_process';
import { on } from 'node:events';
import Fastify from 'fastify';
import { libraryOf, median, millrace, race, report, speedup } from '../harness.js';

const { IntegrationContext, IntegrationFlows } = await millrace('dsl');
const { Http } = await millrace('adapters-http');
const { z } = await libraryOf('adapters-http', 'zod');

const REQUESTS = Number(process.env.REQUESTS ?? 20_000);

const Order = z.object({
  id: z.string(),
  items: z.array(z.object({ sku: z.string(), count: z.number().int(), cents: z.number() })),
});
const toReceipt = ({ id, items }) => ({
  id,
  cents: items.reduce((sum, { count, cents }) => sum + count * cents, 0),
});
const order = {
  id: 'order-1',
  items: ['tea', 'coffee', 'cake'].map((sku, n) => ({ sku, count: n + 1, cents: 250 })),
};

const server = Http.server({ port: 0 });
const context = new IntegrationContext();
const flow = IntegrationFlows.from(Http.inboundGateway(server, '/orders').methods('POST'))
  .validate(Order)
  .transform(toReceipt);
await context.register('orders', flow.get());
await context.start();

const fastify = Fastify().post('/orders', async ({ body }) => toReceipt(Order.parse(body)));
const fastifyUrl = await fastify.listen({ port: 0, host: '127.0.0.1' });

const load = fork(new URL('../http-load.js', import.meta.url));
const messages = on(load, 'message');
const cpu = { millrace: [], fastify: [] };

const contestant = (name, url) => async (timed) => {
  const before = process.cpuUsage();
  load.send({
    url: `${url}/orders`,
    amount: REQUESTS,
    body: JSON.stringify(order),
    expectBody: JSON.stringify(toReceipt(order)),
  });
  await timed(() => messages.next());
  const { user, system } = process.cpuUsage(before);
  cpu[name].push(user + system);
  const [{ wrong }] = (await messages.next()).value;
  if (wrong > 0) throw new Error(`${name} gave ${wrong} wrong answers.`);
};

const seconds = await race(
  {
    millrace: contestant('millrace', server.url),
    fastify: contestant('fastify', fastifyUrl),
  },
  { rounds: 21, collect: false },
);
load.disconnect();
await Promise.all([context.stop(), fastify.close()]);

for (const name of Object.keys(seconds)) {
  report(name, REQUESTS / median(seconds[name]), 'requests/s');
  // Where the load cannot keep up, the rates hide a difference that this shows.
  report(`${name}, CPU`, median(cpu[name].slice(1)) / REQUESTS, 'µs a request');
}
report(
  'validate, transform and reply',
  100 * speedup(seconds.millrace, seconds.fastify),
  '% of Fastify',
  { atLeast: 90 },
);
