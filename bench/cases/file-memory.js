import { strictEqual } from 'node:assert';
import { setImmediate, setTimeout } from 'node:timers/promises';
import { fileOfLines } from '../folders.js';
import { millrace, peakResidentMb, report } from '../harness.js';

const { consoleLogger, IntegrationContext, IntegrationFlows } = await millrace('dsl');
const { Files } = await millrace('adapters-file');

const { path, lines } = fileOfLines(1e9, (n) => `${n} Zoë ordered `.padEnd(200, 'coffee '));
let count = 0;
// Far slower than the disk: each line waits for the event loop, and now and then for a timer.
const slowStep = () => (++count % 1000 === 0 ? setTimeout(1) : setImmediate());

const context = new IntegrationContext({ logger: consoleLogger('error') });
const flow = IntegrationFlows.from('files').split(Files.splitter()).handle(slowStep);
await context.register('lines', flow.get());
await context.start();
await context.send('files', path);
await context.stop();

strictEqual(count, lines);
report('1 GB of lines through a slow step', peakResidentMb(), 'MB resident', { atMost: 150 });
