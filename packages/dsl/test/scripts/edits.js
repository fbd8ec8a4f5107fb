// Jest reads each file only once, so edits are made in a process of their own. It prints what it saw.
import { rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { IntegrationContext, IntegrationFlows, Scripts } from '@millrace/dsl';

const folder = process.argv[2];
const giving = (value) => `export default () => '${value}';`;
const outcome = (script) => script('payload', {}).catch((error) => error.message);

/** What a script gives at first, and after each edit. `undefined` deletes the file. */
async function after(name, options, [first, ...edits]) {
  const path = join(folder, name);
  await writeFile(path, first);
  const script = Scripts.processor(path, options);
  const seen = [await outcome(script)];
  for (const edit of edits) {
    await (edit === undefined ? rm(path) : writeFile(path, edit));
    seen.push(await outcome(script));
  }
  return seen;
}

async function delayed() {
  const path = join(folder, 'delayed.mjs');
  let now = 0;
  await writeFile(path, giving('a'));
  const script = Scripts.processor(path, { refreshCheckDelay: '5s', clock: { now: () => now } });
  const seen = [await outcome(script)];
  await writeFile(path, giving('b'));
  for (now of [4999, 5000]) seen.push(await outcome(script));
  return seen;
}

async function parkedAndReplayed() {
  const path = join(folder, 'parked.mjs');
  await writeFile(path, 'export default (n) => n *');
  const quiet = () => {};
  const context = new IntegrationContext({ logger: { info: quiet, warn: quiet, error: quiet } });
  const handled = [];
  const flow = IntegrationFlows.from([1, 2, 3], (e) => e.redelivery((r) => r.maxAttempts(1)))
    .transform(Scripts.processor(path, { refreshCheckDelay: '1h' }))
    .handle((n) => void handled.push(n));
  await context.register('flow', flow.get());
  await context.start();
  await context.idle();
  const letters = await context.deadLetters.list();
  await writeFile(path, 'export default (n) => n * 10');
  for (const { id } of letters) await context.deadLetters.replay(id);
  await context.stop();
  return { parked: letters.map(({ error }) => error.code), handled };
}

const always = { refreshCheckDelay: 0 };
const counting = 'let count = 0; export default () => ++count;';
const reported = [];
const onBrokenEdit = (error) => reported.push(error.code);

console.log(
  JSON.stringify({
    never: await after('never.mjs', {}, [giving('a'), giving('b')]),
    always: await after('always.mjs', always, [giving('a'), giving('b'), giving('a')]),
    commonJs: await after('common.cjs', always, [
      'module.exports = () => 1;',
      'module.exports = () => 2;',
    ]),
    unchanged: await after('unchanged.mjs', always, [counting, counting]),
    delayed: await delayed(),
    broken: await after('broken.mjs', always, [
      giving('a'),
      'export default (',
      '',
      undefined,
      giving('b'),
    ]),
    brokenAtFirst: await after('first.mjs', {}, ['export default (', giving('a')]),
    tolerated: await after('tolerated.mjs', { ...always, onBrokenEdit }, [
      giving('a'),
      'export default (',
      'export default (',
      giving('b'),
    ]),
    reported,
    flow: await parkedAndReplayed(),
  }),
);
