import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { fileOfLines } from '../folders.js';
import { libraryOf, median, millrace, race, report, speedup } from '../harness.js';

const { consoleLogger, IntegrationContext, IntegrationFlows } = await millrace('dsl');
const { FileRef } = await millrace('adapters-file');
const { Csv } = await millrace('adapters-csv');
const { parse } = await libraryOf('adapters-csv', 'csv-parse');
const { z } = await libraryOf('adapters-csv', 'zod');

const { path, lines } = fileOfLines(
  3e7,
  (n) => `A-${n},Zoë Müller,${n},${n}.25,2024-01-31,true,"Leave at the door, and ring twice"`,
  'id,customer,quantity,price,day,paid,note\n',
);
const Sale = z.object({
  id: z.string(),
  customer: z.string(),
  quantity: z.int(),
  price: z.number(),
  day: z.date(),
  paid: z.boolean(),
  note: z.string(),
});

let characters;
const take = ({ id, note }) => void (characters += id.length + note.length);
const counting = (run) => async () => ((characters = 0), await run(), characters);

const context = new IntegrationContext({ logger: consoleLogger('error') });
for (const [name, schema] of [['texts'], ['typed', Sale]])
  await context.register(
    `${name}-flow`,
    IntegrationFlows.from(name).split(Csv.splitter(schema)).handle(take).get(),
  );
await context.start();

const seconds = await race({
  texts: counting(() => context.send('texts', new FileRef(path))),
  typed: counting(() => context.send('typed', new FileRef(path))),
  bare: counting(() => pipeline(createReadStream(path), parse({ columns: true }).on('data', take))),
});
await context.stop();

report('rows through a flow', lines / median(seconds.texts), 'a second');
report('against bare csv-parse', speedup(seconds.texts, seconds.bare), 'x', { atLeast: 0.8 });
report('converted and validated, against the same', speedup(seconds.typed, seconds.bare), 'x');
