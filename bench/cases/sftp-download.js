import { deepStrictEqual } from 'node:assert';
import { closeSync, openSync, statSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { startOpenSsh } from '../../test/support/servers/openssh.js';
import { millrace, peakResidentMb, report } from '../harness.js';

const { consoleLogger, IntegrationContext, IntegrationFlows } = await millrace('dsl');
const { Sftp } = await millrace('adapters-sftp');

const megabytes = Number(process.env.BENCH_MB ?? 1000);
const server = await startOpenSsh();

/** Runs a source over the one file, and gives the bytes that its flow saw. */
async function download(what, source, measure) {
  const context = new IntegrationContext({ logger: consoleLogger('error') });
  const start = performance.now();
  const size = new Promise((resolve, reject) => {
    const flow = IntegrationFlows.from(source).handle(async (payload) =>
      resolve(await measure(payload)),
    );
    context.events.on('parked', ({ error }) => reject(error));
    context
      .register('flow', flow.get())
      .then(() => context.start())
      .catch(reject);
  });
  deepStrictEqual(await size, megabytes * 1e6);
  report(what, (megabytes * 1000) / (performance.now() - start), 'MB/s');
  await context.stop();
}

try {
  const block = Buffer.alloc(1e6, 'millrace');
  const file = openSync(join(server.home, 'large.bin'), 'w');
  for (let n = 0; n < megabytes; n++) writeSync(file, block);
  closeSync(file);

  const connection = Sftp.connection(server.options);
  await download(
    'to a local file',
    Sftp.inboundAdapter(connection).localDirectory(join(server.home, 'copies')),
    ({ path }) => statSync(path).size,
  );
  await download('as a stream', Sftp.inboundStreamingAdapter(connection), async (stream) => {
    let size = 0;
    for await (const chunk of stream) size += chunk.length;
    return size;
  });
  report(`downloading ${megabytes} MB both ways`, peakResidentMb(), 'MB resident', { atMost: 200 });
} finally {
  await server.dispose();
}
