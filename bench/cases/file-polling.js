import { strictEqual } from 'node:assert';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../folders.js';
import { median, millrace, report } from '../harness.js';

const { consoleLogger, IntegrationContext, IntegrationFlows, Pollers } = await millrace('dsl');
const { Files } = await millrace('adapters-file');

function folderOf(count) {
  const path = scratchFolder();
  for (let n = 0; n < count; n++) writeFileSync(join(path, `order-${n}.json`), '');
  return { path, count };
}

/** The milliseconds of the poll that takes all files, and of a later one that finds nothing new. */
async function pollsOf({ path, count }) {
  const context = new IntegrationContext({ logger: consoleLogger('error') });
  const times = [];
  let taken = 0;
  let finish;
  const finished = new Promise((resolve) => (finish = resolve));
  const trigger = ({ now, last }) => {
    if (last) times.push(last.ended - last.started);
    return times.length < 8 ? now : finish();
  };
  const source = Files.inboundAdapter(path).patternFilter('*.json');
  const flow = IntegrationFlows.from(source, (s) => s.poller(Pollers.trigger(trigger)));
  await context.register('files', flow.handle(() => void taken++).get());
  await context.start();
  await finished;
  await context.stop();
  strictEqual(taken, count);
  return { first: times[0], later: median(times.slice(1)) };
}

const [small, large] = [folderOf(10_000), folderOf(100_000)];
await pollsOf(small);
const rounds = [];
for (let round = 0; round < 3; round++) rounds.push([await pollsOf(small), await pollsOf(large)]);
const ratio = (poll) => median(rounds.map(([few, many]) => many[poll] / few[poll]));

report('taking 100,000 files', median(rounds.map(([, { first }]) => first)) / 1000, 's');
report('against 10,000', ratio('first'), 'x', { atMost: 12 });
report('a poll of 100,000 files that are done', median(rounds.map(([, { later }]) => later)), 'ms');
report('against 10,000', ratio('later'), 'x', { atMost: 12 });
