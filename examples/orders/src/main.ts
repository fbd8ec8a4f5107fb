import { once } from 'node:events';
import { mkdirSync, mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { Http } from '@millrace/adapters-http';
import { Sql } from '@millrace/adapters-sql';
import { startConsole } from '@millrace/console';
import { describeError } from '@millrace/core';
import { consoleLogger, IntegrationContext } from '@millrace/dsl';
import { Management } from '@millrace/management';
import { inboxFlow } from './inbox.js';
import { pricingFlow } from './pricing.js';
import { receiptsFlow, webFlow } from './receipts.js';
import { rejectsFlow } from './rejects.js';
import { Report } from './report.js';

const USAGE = `Turns orders into receipts.

npm start -- [--inbox DIR] [--outbox DIR] [--serve] [--port N]

  --inbox DIR   The order files to read. The bundled samples by default.
  --outbox DIR  Where receipts, rejects and state go. A new temporary folder by default.
  --serve       Keeps watching the inbox, takes orders by POST and serves the console, until Ctrl-C.
  --port N      The port for those. 8080 by default; 0 picks a free one.`;

async function main(): Promise<void> {
  const { values } = parseArgs({
    options: {
      inbox: { type: 'string', default: fileURLToPath(new URL('../samples', import.meta.url)) },
      outbox: { type: 'string' },
      serve: { type: 'boolean', default: false },
      port: { type: 'string' },
      help: { type: 'boolean', short: 'h' },
    },
  });
  const { inbox, serve, port } = values;
  if (values.help) return console.log(USAGE);
  if (port !== undefined && !serve) throw new Error('--port has no use without --serve.');
  const outbox = resolve(values.outbox ?? mkdtempSync(join(tmpdir(), 'millrace-orders-')));
  mkdirSync(join(outbox, '.state'), { recursive: true });

  const report = new Report();
  const server = Http.server({ port: Number(port ?? (serve ? 8080 : 0)) });
  await using context = new IntegrationContext({
    store: Sql.store(`sqlite:${join(outbox, '.state', 'orders.db')}`),
    logger: consoleLogger('warn'),
  });
  context.events.on('parked', ({ error }) => report.failed(error.message));
  await context.register('pricing', pricingFlow(server));
  await context.register('receipts', receiptsFlow(server, join(outbox, 'receipts'), report));
  await context.register('rejects', rejectsFlow(join(outbox, 'rejects'), report));
  await context.register('inbox', inboxFlow(inbox, report, { settling: serve }));
  if (serve) await context.register('web', webFlow(server));

  await using served = serve
    ? await startConsole(new Management(context, { statistics: true }))
    : undefined;

  // npm passes a Ctrl-C on to a process that has already had it, so the handlers stay.
  const interrupt = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => interrupt.abort());
  const interrupted = once(interrupt.signal, 'abort');
  await context.start();
  if (served)
    console.log(
      `Watching ${inbox}, and taking orders at POST ${server.url}/orders\nThe console is at ${served.link}`,
    );
  await (serve ? interrupted : Promise.race([context.idle(), interrupted]));
  const { drained } = await context.stop();

  const { accepted, rejected, failed } = report.counts;
  if (accepted + rejected + failed === 0)
    console.log('No new orders. A file that is done is read again only once it has changed.');
  console.log(`\n${accepted} accepted, ${rejected} rejected, ${failed} failed. See ${outbox}`);
  if (failed > 0 || !drained) process.exitCode = 1;
}

await main().catch((error: unknown) => {
  console.error(`${describeError(error)}\nFor the options, run: npm start -- --help`);
  process.exitCode = 2;
});
