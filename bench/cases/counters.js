// Five steps in a context that is not managed, one that is, and one that also has a console, which
// has traced a message and is tracing no more.
import { strictEqual } from 'node:assert';
import { functions, readyMade, runIn, warmUp } from '../five-steps.js';
import { millrace, race, report, speedup } from '../harness.js';

const { IntegrationContext } = await millrace('dsl');
const { Management } = await millrace('management');
const { startConsole } = await millrace('console');

const messages = readyMade(2_000_000);
const contexts = {
  bare: new IntegrationContext(),
  counted: new IntegrationContext(),
  served: new IntegrationContext(),
};
const management = new Management(contexts.counted);
const served = await startConsole(new Management(contexts.served));
for (const context of Object.values(contexts)) {
  await context.start();
  await warmUp((f) => runIn(context, f, messages.slice(0, 50_000)));
}
for (const path of [
  `flows/${encodeURIComponent(contexts.served.registrations()[0].id)}/trace`,
  'traces/stop',
]) {
  const request = { method: 'POST', headers: { authorization: `Bearer ${served.token}` } };
  strictEqual((await fetch(`${served.url}/api/${path}`, request)).status, 200);
}

const f = functions(0);
const entries = Object.entries(contexts).map(([name, context]) => [
  name,
  () => runIn(context, f, messages),
]);
const seconds = await race(Object.fromEntries(entries), { rounds: 21, collect: false });
const [source] = await management.components(contexts.counted.registrations().at(-1).id);
strictEqual(source.messages, messages.length);
await Promise.all([served.close(), ...Object.values(contexts).map((context) => context.stop())]);

const cost = (name) => 100 * (speedup(seconds.bare, seconds[name]) - 1);
report('counting', cost('counted'), '% more time', { atMost: 15 });
report('counting, with a console that is not tracing', cost('served'), '% more time', {
  atMost: 15,
});
