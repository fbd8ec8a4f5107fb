import { strictEqual } from 'node:assert';
import { setImmediate, setTimeout } from 'node:timers/promises';
import { fileOfLines } from '../folders.js';
import { libraryOf, millrace, peakResidentMb, report } from '../harness.js';

const { consoleLogger, IntegrationContext, IntegrationFlows } = await millrace('dsl');
const { FileRef } = await millrace('adapters-file');
const { Csv } = await millrace('adapters-csv');
const { z } = await libraryOf('adapters-csv', 'zod');

const note = 'Leave at the door, and ring twice. '.repeat(5);
const { path, lines } = fileOfLines(1e9, (n) => `A-${n};${n},25;"${note}"`, 'ID;Price;Note\n');
const Sale = z.object({ id: z.string(), price: z.number(), note: z.string() });
let count = 0;
const slowStep = () => (++count % 1000 === 0 ? setTimeout(1) : setImmediate());

const context = new IntegrationContext({ logger: consoleLogger('error') });
await context.register(
  'rows',
  IntegrationFlows.from('files').split(Csv.splitter(Sale)).handle(slowStep).get(),
);
await context.start();
await context.send('files', new FileRef(path));
await context.stop();

strictEqual(count, lines);
report('1 GB of CSV through a slow step', peakResidentMb(), 'MB resident', { atMost: 200 });
