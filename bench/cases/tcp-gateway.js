import { fork } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { libraryOf, median, millrace, race, report, speedup } from '../harness.js';

const { IntegrationContext, IntegrationFlows } = await millrace('dsl');
const { Tcp } = await millrace('adapters-ip');
const { z } = await libraryOf('adapters-ip', 'zod');

const REQUESTS = Number(process.env.REQUESTS ?? 30_000);

const Order = z.object({ id: z.string(), count: z.number().int(), cents: z.number() });
const parse = (bytes) => JSON.parse(bytes.toString());
const toReceipt = ({ id, count, cents }) => ({ id, total: count * cents });
const toLine = (value) => `${JSON.stringify(value)}\r\n`;
const order = { id: 'order-1', count: 3, cents: 250 };

const server = Tcp.netServer(0);
const context = new IntegrationContext();
const flow = IntegrationFlows.from(Tcp.inboundGateway(server))
  .transform(parse)
  .validate(Order)
  .transform(toReceipt);
await context.register('orders', flow.get());
await context.start();

const bare = createServer({ noDelay: true }, (socket) => {
  let held = Buffer.alloc(0);
  socket.on('data', (chunk) => {
    held = held.length > 0 ? Buffer.concat([held, chunk]) : chunk;
    for (let end; (end = held.indexOf('\r\n')) >= 0; held = held.subarray(end + 2))
      socket.write(toLine(toReceipt(Order.parse(parse(held.subarray(0, end))))));
  });
});
await once(bare.listen(0, '127.0.0.1'), 'listening');

const load = fork(new URL('../tcp-load.js', import.meta.url));
const cpu = { millrace: [], bare: [] };

const contestant = (name, port) => async () => {
  const before = process.cpuUsage();
  load.send({ port, amount: REQUESTS, request: toLine(order), answer: toLine(toReceipt(order)) });
  const [{ wrong }] = await once(load, 'message');
  const { user, system } = process.cpuUsage(before);
  cpu[name].push(user + system);
  if (wrong > 0) throw new Error(`${name} gave ${wrong} wrong answers.`);
};

const seconds = await race(
  {
    millrace: contestant('millrace', server.port),
    bare: contestant('bare', bare.address().port),
  },
  { rounds: 21, collect: false },
);
load.disconnect();
bare.close();
await context.stop();

for (const name of Object.keys(seconds)) {
  report(name, REQUESTS / median(seconds[name]), 'requests/s');
  report(`${name}, CPU`, median(cpu[name].slice(1)) / REQUESTS, 'µs a request');
}
report('a TCP gateway', 100 * speedup(seconds.millrace, seconds.bare), '% of node:net', {
  atLeast: 85,
});
