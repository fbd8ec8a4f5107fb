// A process that imports the DSL, starts a flow, calls it and stops, beside one that only prints.
import { execFileSync } from 'node:child_process';
import { median, race, report, speedup, urlOf } from '../harness.js';

const flow = `const { IntegrationContext, IntegrationFlows } = await import('${urlOf('dsl')}');
const context = new IntegrationContext();
await context.register('flow', IntegrationFlows.from('in').transform((n) => n + 1).get());
await context.start();
console.log(await context.sendAndReceive('in', 1));
await context.stop();`;

// An empty environment: extra certificates alone can double the start of Node, which would flatter us.
const run = (code) => () =>
  execFileSync(process.execPath, ['--input-type=module', '--eval', code], {
    env: {},
    encoding: 'utf8',
  });

const seconds = await race(
  { flow: run(flow), empty: run('console.log(2)') },
  { rounds: 31, collect: false },
);
for (const [name, times] of Object.entries(seconds)) report(name, median(times) * 1000, 'ms');
report('against an empty process', speedup(seconds.empty, seconds.flow), 'x', { atMost: 3 });
