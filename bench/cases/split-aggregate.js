// Lists of 100 are split, worked on eight at a time, and gathered, beside mergeMap and toArray in
// RxJS. The work either resolves at once, or waits for a turn of the event loop as any I/O does.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { from, lastValueFrom, mergeMap, toArray } from 'rxjs';
import { median, millrace, race, report, speedup } from '../harness.js';

const { IntegrationContext, IntegrationFlows, MessageChannels } = await millrace('dsl');

const [LISTS, ITEMS] = [2000, 100];
const list = Array.from({ length: ITEMS }, (_, n) => n);
const WORK = {
  'work that resolves at once': async (n) => n * 2,
  'work that waits a turn': (n) => nextTurn(n * 2),
};

async function sumOf(gather) {
  let sum = 0;
  for (let n = 0; n < LISTS; n++) for (const item of await gather(list)) sum += item;
  return sum;
}

const context = new IntegrationContext();
await context.start();
for (const [what, work] of Object.entries(WORK)) {
  const flow = IntegrationFlows.from(what)
    .split()
    .channel(MessageChannels.executor().concurrency(8))
    .transform(work)
    .aggregate();
  const registration = await context.registration(flow.get()).register();
  const seconds = await race(
    {
      Millrace: () => sumOf((items) => registration.sendAndReceive(items)),
      RxJS: () =>
        sumOf((items) =>
          lastValueFrom(
            from(items).pipe(
              mergeMap((n) => work(n), 8),
              toArray(),
            ),
          ),
        ),
    },
    { rounds: 7, collect: false },
  );
  for (const [name, times] of Object.entries(seconds))
    report(`${what}: ${name}`, (median(times) * 1e9) / (LISTS * ITEMS), 'ns per item');
  report(`${what}: against RxJS`, speedup(seconds.Millrace, seconds.RxJS), 'x', { atLeast: 1 });
}
await context.stop();
