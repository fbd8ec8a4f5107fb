import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';
import { fileOfLines } from '../folders.js';
import { median, millrace, race, report, speedup } from '../harness.js';

const { consoleLogger, IntegrationContext, IntegrationFlows } = await millrace('dsl');
const { Files } = await millrace('adapters-file');

const { path, lines } = fileOfLines(1e8, (n) => `${n} Zoë ordered `.padEnd(100, 'coffee '));
const readline = () => createInterface({ input: createReadStream(path), crlfDelay: Infinity });

let characters;
const take = (line) => void (characters += line.length);
const counting = (run) => async () => ((characters = 0), await run(), characters);

const context = new IntegrationContext({ logger: consoleLogger('error') });
const flow = IntegrationFlows.from('files').split(Files.splitter()).handle(take);
await context.register('lines', flow.get());
await context.start();

const seconds = await race({
  millrace: counting(() => context.send('files', path)),
  iterated: counting(async () => {
    for await (const line of readline()) take(line);
  }),
  events: counting(() => once(readline().on('line', take), 'close')),
});
await context.stop();

report('lines through a flow', lines / median(seconds.millrace) / 1e6, 'million/s');
report('against readline with for await', speedup(seconds.millrace, seconds.iterated), 'x', {
  atLeast: 0.8,
});
report(
  "against readline's events, which cannot wait for a step",
  speedup(seconds.millrace, seconds.events),
  'x',
);
