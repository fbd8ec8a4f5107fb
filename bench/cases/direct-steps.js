// Five steps, from ready-made messages, beside the same functions in RxJS, Effect and Node's object
// streams. With CHART set to a path, it also draws the result there.
import { Readable, Transform, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { Effect, Stream } from 'effect';
import { filter, from, map } from 'rxjs';
import { writeChart } from '../chart.js';
import { functions, readyMade, runIn, warmUp } from '../five-steps.js';
import { median, millrace, race, report, speedup } from '../harness.js';

const { IntegrationContext } = await millrace('dsl');

const COUNT = 2_000_000;
const messages = readyMade(COUNT);
const context = new IntegrationContext();
await context.start();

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

async function withEffect(f, items) {
  const stream = Stream.fromIterable(items).pipe(
    Stream.map(({ payload }) => f.triple(payload)),
    Stream.filter(f.keeps),
    Stream.map(routed(f)),
    Stream.runForEach((n) => Effect.sync(() => f.add(n))),
  );
  await Effect.runPromise(stream);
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

const contestants = Object.entries({
  Millrace: (f, items) => runIn(context, f, items),
  RxJS: withRxjs,
  'Effect Stream': withEffect,
  'Node object streams': withStreams,
});
for (const [, run] of contestants) await warmUp((f) => run(f, messages.slice(0, 50_000)));

const measured = functions(0);
const entries = contestants.map(([name, run]) => [name, () => run(measured, messages)]);
const seconds = await race(Object.fromEntries(entries), { rounds: 11, collect: false });

// Each run registers its flow anew, so V8 compiles it anew. A longer run shows how much that weighs.
const more = messages.concat(messages, messages, messages, messages);
const twoOfThem = contestants.slice(0, 2).map(([name, run]) => [name, () => run(measured, more)]);
const longer = await race(Object.fromEntries(twoOfThem), { rounds: 11, collect: false });
await context.stop();

const nanos = Object.entries(seconds).map(([name, times]) => [name, (median(times) * 1e9) / COUNT]);
for (const [name, value] of nanos) report(name, value, 'ns per message');
for (const [name, atLeast] of [
  ['RxJS', 2],
  ['Effect Stream', 2],
  ['Node object streams', 6],
])
  report(`against ${name}`, speedup(seconds.Millrace, seconds[name]), 'x', { atLeast });
report('against RxJS, in runs five times as long', speedup(longer.Millrace, longer.RxJS), 'x');
if (process.env.CHART)
  writeChart(
    process.env.CHART,
    'Five direct steps: nanoseconds per message (less is better)',
    Object.fromEntries(nanos),
  );
