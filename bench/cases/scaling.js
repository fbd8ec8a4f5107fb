// Ten times the messages, flows and groups, each in a context of its own.
import { strictEqual } from 'node:assert';
import { fiveSteps, functions } from '../five-steps.js';
import { heapMb, millrace, race, report, speedup } from '../harness.js';

const { IntegrationContext, IntegrationFlows } = await millrace('dsl');

function* upTo(count) {
  for (let n = 0; n < count; n++) yield n;
}

const f = functions(0);

/** Each gives how many results came out. */
const WORK = {
  async messages(context, count, onResult = () => {}) {
    let results = 0;
    await context.register(
      'flow',
      fiveSteps(upTo(count), f, () => onResult(++results)),
    );
    await context.idle();
    return results / 0.8;
  },
  async flows(context, count) {
    let results = 0;
    for (const n of upTo(count))
      await (
        await context.register(
          `flow-${n}`,
          fiveSteps(`in-${n}`, f, () => void results++),
        )
      ).send(1);
    return results;
  },
  async groups(context, count) {
    let results = 0;
    const flow = IntegrationFlows.from('in')
      .aggregate((a) =>
        a
          .correlationStrategy((n) => n % count)
          .releaseStrategy(({ size }) => size === 2)
          .groupTimeout('1h'),
      )
      .handle(() => void results++);
    const registration = await context.register('flow', flow.get());
    for (const n of upTo(2 * count)) await registration.send(n);
    return results;
  },
};

async function run(work, count, timed = (task) => task()) {
  const context = new IntegrationContext();
  await context.start();
  strictEqual(await timed(() => work(context, count)), count);
  await context.stop();
}

for (const [what, count] of Object.entries({ messages: 500_000, flows: 1000, groups: 20_000 })) {
  const seconds = await race({
    few: (timed) => run(WORK[what], count, timed),
    many: (timed) => run(WORK[what], 10 * count, timed),
  });
  report(
    `${(10 * count).toLocaleString('en')} ${what} against a tenth`,
    speedup(seconds.few, seconds.many),
    'x the time',
    { atMost: 12 },
  );
}

const heaps = [];
await run(
  (context, count) =>
    WORK.messages(context, count, (n) => void (n % 800_000 === 0 && heaps.push(heapMb()))),
  10_000_000,
);
report(
  'heap growth from one to ten million streamed messages',
  Math.max(...heaps) - heaps[0],
  'MB',
  { atMost: 1 },
);
