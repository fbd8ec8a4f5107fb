// transform → filter → route → transform → handle, from ready-made messages, beside the same
// functions in RxJS and in Node's object streams. Twenty other flows of each kind run first, so that
// no contestant gains from call sites that have only ever seen one function.
import { Readable, Transform, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { filter, from, map } from 'rxjs';
import { median, millrace, race, report, speedup } from '../harness.js';

const { IntegrationContext, IntegrationFlows, MessageBuilder } = await millrace('dsl');

const COUNT = 3_000_000;
const messages = Array.from({ length: COUNT }, (_, n) => MessageBuilder.withPayload(n).build());

/** Each call compiles functions of its own, as the flows of a real program have. */
function functions(n) {
  const steps = `let sum = 0;
    return {
      triple: (n) => n * 3 + ${n},
      keeps: (n) => n % 5 !== 0,
      kind: (n) => (n % 2 === 0 ? 'even' : 'odd'),
      halve: (n) => n / 2,
      bump: (n) => n + 1,
      add: (n) => { sum = (sum + n) & 0xfffffff; },
      takeSum: () => { const taken = sum; sum = 0; return taken; },
    };`;
  return new Function(steps)();
}

const context = new IntegrationContext();
await context.start();

async function withMillrace(f, items) {
  const flow = IntegrationFlows.from(items)
    .transform(f.triple)
    .filter(f.keeps)
    .route(f.kind, (r) =>
      r
        .subFlowMapping('even', (s) => s.transform(f.halve))
        .subFlowMapping('odd', (s) => s.transform(f.bump)),
    )
    .handle(f.add);
  await context.registration(flow.get()).register();
  await context.idle();
  return f.takeSum();
}

const routed = (f) => {
  const routes = { even: f.halve, odd: f.bump };
  return (n) => routes[f.kind(n)](n);
};

function withRxjs(f, items) {
  from(items)
    .pipe(
      map(({ payload }) => f.triple(payload)),
      filter(f.keeps),
      map(routed(f)),
    )
    .subscribe(f.add);
  return f.takeSum();
}

async function withStreams(f, items) {
  const step = (work) =>
    new Transform({ objectMode: true, transform: (item, _, done) => done(null, work(item)) });
  await pipeline(
    Readable.from(items),
    step(({ payload }) => f.triple(payload)),
    step((n) => (f.keeps(n) ? n : undefined)),
    step(routed(f)),
    new Writable({ objectMode: true, write: (n, _, done) => done(f.add(n)) }),
  );
  return f.takeSum();
}

const contestants = { millrace: withMillrace, rxjs: withRxjs, streams: withStreams };
for (let n = 1; n <= 20; n++) {
  for (const run of Object.values(contestants)) await run(functions(n), messages.slice(0, 50_000));
}

const measured = functions(0);
const entries = Object.entries(contestants).map(([name, run]) => [
  name,
  () => run(measured, messages),
]);
const seconds = await race(Object.fromEntries(entries), { rounds: 9, collect: false });
await context.stop();

for (const [name, times] of Object.entries(seconds))
  report(name, (median(times) * 1e9) / COUNT, 'ns per message');
report('against RxJS', speedup(seconds.millrace, seconds.rxjs), 'x', { atLeast: 1.5 });
report('against object streams', speedup(seconds.millrace, seconds.streams), 'x', { atLeast: 4 });
