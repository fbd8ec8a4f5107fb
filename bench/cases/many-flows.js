import { strictEqual } from 'node:assert';
import { heapMb, median, millrace, peakResidentMb, report } from '../harness.js';

const { IntegrationContext, IntegrationFlows } = await millrace('dsl');

/** Five steps, built anew for each tenant. */
const flowFor = (tenant) =>
  IntegrationFlows.from(`orders-${tenant}`)
    .transform((n) => n + tenant)
    .filter((n) => n >= 0)
    .enrichHeaders({ tenant })
    .transform((n) => n * 2)
    .handle((n) => n)
    .get();

const context = new IntegrationContext();
await context.start();

async function cycle(times) {
  for (let n = 0; n < times; n++) {
    const registration = await context.register(`tenant-${n}`, flowFor(n));
    strictEqual(await registration.sendAndReceive(1), (n + 1) * 2);
    await registration.destroy();
  }
}

// The code is warm before the hundredth flow is timed, or that would flatter the last.
await cycle(2000);

const times = [];
for (let n = 0; n < 10_000; n++) {
  const start = performance.now();
  await context.register(`tenant-${n}`, flowFor(n));
  times.push(performance.now() - start);
}
for (const [n, registration] of context.registrations().entries())
  strictEqual(await registration.sendAndReceive(1), (n + 1) * 2);
report('10,000 live five-step flows', peakResidentMb(), 'MB resident', { atMost: 300 });
report('registering one', median(times) * 1000, 'µs');
report(
  'the last hundred against those around the hundredth',
  median(times.slice(-100)) / median(times.slice(50, 150)),
  'x',
  { atMost: 2 },
);

for (const registration of context.registrations()) await registration.destroy();
const before = heapMb();
await cycle(50_000);
report('heap growth after 50,000 register/destroy cycles', heapMb() - before, 'MB', { atMost: 2 });
await context.stop();
