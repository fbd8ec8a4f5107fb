// Five steps as awaited calls, one at a time, beside the same steps as nodes of an embedded Node-RED.
// Only numbers that pass the filter are sent, since Node-RED cannot tell a caller of the others.
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import RED from 'node-red';
import { fiveSteps, functions, warmUp } from '../five-steps.js';
import { median, millrace, race, report, speedup } from '../harness.js';

const { IntegrationContext } = await millrace('dsl');

const passing = (f, length) =>
  Array.from({ length }, (_, n) => n).filter((n) => f.keeps(f.triple(n)));
const f = functions(0);
const numbers = passing(f, 25_000);
const double = (n) => n * 2;

async function sumOf(inputs, call) {
  let sum = 0;
  for (const n of inputs) sum += await call(n);
  return sum;
}

const context = new IntegrationContext();
await context.start();
async function callerOf(steps) {
  const flow = fiveSteps(`in-${context.registrations().length}`, steps, double);
  const registration = await context.registration(flow).register();
  return (n) => registration.sendAndReceive(n);
}
await warmUp(async (other) => sumOf(passing(other, 15_000), await callerOf(other)));
const ours = await callerOf(f);

const step = (id, func, ...next) => ({
  id,
  z: 'tab',
  type: 'function',
  func,
  outputs: next.length,
  wires: next.map((each) => [each]),
});
const mapping = (id, work, next) =>
  step(id, `msg.payload = (${work})(msg.payload); return msg;`, next);
const nodes = [
  { id: 'tab', type: 'tab' },
  mapping('triple', f.triple, 'keeps'),
  step('keeps', `return (${f.keeps})(msg.payload) ? msg : null;`, 'kind'),
  step(
    'kind',
    `return (${f.kind})(msg.payload) === 'even' ? [msg, null] : [null, msg];`,
    'halve',
    'bump',
  ),
  mapping('halve', f.halve, 'reply'),
  mapping('bump', f.bump, 'reply'),
  step('reply', `msg.reply((${double})(msg.payload));`),
];
const userDir = mkdtempSync(join(tmpdir(), 'millrace-bench-'));
writeFileSync(join(userDir, 'flows.json'), JSON.stringify(nodes));
RED.init({
  ...{ userDir, flowFile: 'flows.json', httpAdminRoot: false, httpNodeRoot: false },
  ...{ logging: { console: { level: 'error' } }, telemetry: { enabled: false } },
});
await Promise.all([once(RED.events, 'flows:started'), RED.start()]);
const first = RED.nodes.getNode('triple');
const theirs = (payload) => new Promise((reply) => first.receive({ payload, reply }));

const seconds = await race(
  { Millrace: () => sumOf(numbers, ours), 'Node-RED': () => sumOf(numbers, theirs) },
  { rounds: 7, collect: false },
);
await Promise.all([RED.stop(), context.stop()]);
rmSync(userDir, { recursive: true });

for (const [name, times] of Object.entries(seconds))
  report(name, (median(times) * 1e6) / numbers.length, 'µs a call');
report('against Node-RED', speedup(seconds.Millrace, seconds['Node-RED']), 'x', { atLeast: 20 });
