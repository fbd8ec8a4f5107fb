import { strictEqual } from 'node:assert';
import { heapMb, median, millrace, peakResidentMb, report } from '../harness.js';

const { consoleLogger, IntegrationContext, IntegrationFlows } = await millrace('dsl');

async function aggregator(configure) {
  const context = new IntegrationContext({ logger: consoleLogger('error') });
  const counts = { released: 0 };
  const flow = IntegrationFlows.from('in')
    .aggregate((a) => configure(a.id('groups')))
    .handle(() => void counts.released++);
  const registration = await context.register('flow', flow.get());
  await context.start();
  return { context, counts, send: (payload) => registration.send(payload) };
}

{
  const { context, send } = await aggregator((a) =>
    a.correlationStrategy((n) => n).groupTimeout('1h'),
  );
  for (let n = 0; n < 100_000; n++) await send(n);
  strictEqual(await context.groups('groups').getMessageGroupCount(), 100_000);
  report('100,000 open groups with timeouts', peakResidentMb(), 'MB resident', { atMost: 200 });
  await context.stop();
}

/** The time of 50 additions to a group of about `size` members: the median of 20 such batches. */
async function costAt(size) {
  const { context, send } = await aggregator((a) =>
    a.correlationStrategy(() => 'one').groupTimeout('1h'),
  );
  for (let n = 0; n < size; n++) await send(n);
  const times = [];
  for (let batch = 0; batch < 20; batch++) {
    const start = performance.now();
    for (let n = 0; n < 50; n++) await send(n);
    times.push(performance.now() - start);
  }
  await context.stop();
  return median(times);
}

const ratios = [];
for (let round = 0; round < 9; round++) ratios.push((await costAt(100_000)) / (await costAt(1000)));
report('adding at 100,000 members against 1,000', median(ratios), 'x', { atMost: 2 });

{
  const { context, counts, send } = await aggregator((a) =>
    a
      .correlationStrategy((n) => n >> 1)
      .releaseStrategy(({ size }) => size === 2)
      .groupTimeout('1h'),
  );
  const before = heapMb();
  for (let n = 0; n < 2_000_000; n++) await send(n);
  strictEqual(counts.released, 1_000_000);
  report('heap growth after a million completed groups', heapMb() - before, 'MB', { atMost: 1 });
  await context.stop();
}
