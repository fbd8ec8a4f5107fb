import { strictEqual } from 'node:assert';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startPostgres } from '../../test/support/servers/postgres.js';
import { heapMb, libraryOf, median, millrace, race, report, speedup } from '../harness.js';

const { consoleLogger, IntegrationContext, IntegrationFlows, MessageChannels } =
  await millrace('dsl');
const { Sql } = await millrace('adapters-sql');

const SCALE = Number(process.env.BENCH_SCALE ?? 1);
const MESSAGES = 10_000 * SCALE;
const BACKLOG = 1_000_000 * SCALE;
const SENDERS = 100;

const order = (id) => ({
  id,
  customer: `customer-${id % 1000}`,
  items: [{ sku: 'A-1', quantity: 2 }],
});

async function started(flow) {
  const context = new IntegrationContext({ logger: consoleLogger('error') });
  await context.register('flow', flow.get());
  await context.start();
  return context;
}

/** Each sender waits for its message's commit before it sends the next. */
async function sendAll(context, count, senders) {
  let next = 0;
  const sender = async () => {
    while (next < count) await context.send('in', order(next++));
  };
  await Promise.all(Array.from({ length: senders }, sender));
}

/** `run` is a statement on the plain client, which flushes each commit to disk as the store does. */
async function compare(name, store, { run, insert, serial }) {
  const queue = MessageChannels.queue('orders').messageStore(store);
  const context = await started(IntegrationFlows.from('in').channel(queue));
  await run(`create table orders (id ${serial}, body text not null)`);
  const emptied = async (table) => store.update(`delete from ${table}`);
  const seconds = await race(
    {
      async store(timed) {
        await timed(() => sendAll(context, MESSAGES, SENDERS));
        return emptied('millrace_queue');
      },
      async loop(timed) {
        await timed(async () => {
          for (let id = 0; id < MESSAGES; id++) await insert(JSON.stringify(order(id)));
        });
        return emptied('orders');
      },
    },
    { rounds: 3 },
  );
  await context.stop();
  report(`${name}: a commit per message`, MESSAGES / median(seconds.loop), 'messages/s');
  report(`${name}: ${SENDERS} senders to a queue`, MESSAGES / median(seconds.store), 'messages/s');
  report(`${name}: the queue against the loop`, speedup(seconds.store, seconds.loop), 'x', {
    atLeast: 3,
  });
}

async function backlog(name, store) {
  const queue = MessageChannels.queue('backlog').messageStore(store);
  const before = heapMb();
  const producer = await started(IntegrationFlows.from('in').channel(queue));
  await sendAll(producer, BACKLOG, 1000);
  let [peak, handled] = [heapMb(), 0];
  await producer.stop();

  const start = performance.now();
  const consumer = await started(
    IntegrationFlows.from(queue).handle(({ id }) => {
      strictEqual(id, handled++);
      if (handled % (BACKLOG / 20) === 0) peak = Math.max(peak, heapMb());
    }),
  );
  await consumer.idle();
  strictEqual(handled, BACKLOG);
  const what = `a backlog of ${BACKLOG.toLocaleString('en')}`;
  report(
    `${name}: working off ${what}`,
    (BACKLOG * 1000) / (performance.now() - start),
    'messages/s',
  );
  report(`${name}: heap growth behind ${what}`, peak - before, 'MB', { atMost: 20 });
  await consumer.stop();
}

const folder = mkdtempSync(join(tmpdir(), 'millrace-bench-'));
try {
  const { default: Libsql } = await libraryOf('adapters-sql', 'libsql');
  const path = join(folder, 'queue.db');
  const [store, client] = [Sql.store(`sqlite:${path}`), new Libsql(path)];
  client.exec('pragma journal_mode = wal; pragma synchronous = full');
  let statement;
  await compare('SQLite', store, {
    serial: 'integer primary key',
    run: (sql) => client.exec(sql),
    insert: (body) =>
      (statement ??= client.prepare('insert into orders (body) values (?)')).run(body),
  });
  client.close();
  await backlog('SQLite', store);
} finally {
  rmSync(folder, { recursive: true });
}

const server = await startPostgres({ fsync: true });
try {
  const { default: pg } = await libraryOf('adapters-sql', 'pg');
  const [store, client] = [Sql.store(server.url), new pg.Client(server.url)];
  await client.connect();
  await compare('PostgreSQL', store, {
    serial: 'bigserial primary key',
    run: (sql) => client.query(sql),
    insert: (body) =>
      client.query({
        name: 'insert',
        text: 'insert into orders (body) values ($1)',
        values: [body],
      }),
  });
  await client.end();
  await backlog('PostgreSQL', store);
} finally {
  await server.dispose();
}
