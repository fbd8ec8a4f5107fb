import { strictEqual } from 'node:assert';
import { appendFileSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { fileOfLines } from '../folders.js';
import { millrace, peakResidentMb, report } from '../harness.js';

const { consoleLogger, IntegrationContext, IntegrationFlows } = await millrace('dsl');
const { FileRef } = await millrace('adapters-file');
const { Xml } = await millrace('adapters-xml');

const BYTES = 1e9;
const item = '<item sku="tea"><name>Zoë&apos;s blend, loose</name><price>2.50</price></item>';
const order = (n) => `<order id="${n}">${item.repeat(5)}</order>`;
const { path, lines } = fileOfLines(BYTES, order, '<orders xmlns="urn:shop">');
appendFileSync(path, '</orders>');

let count = 0;
const context = new IntegrationContext({ logger: consoleLogger('error') });
const flow = IntegrationFlows.from('files')
  .split(Xml.splitter('/s:orders/s:order').namespaces({ s: 'urn:shop' }))
  .handle((xml) => {
    strictEqual(xml.startsWith(`<order xmlns="urn:shop" id="${count++ % 1000}">`), true);
    return setImmediate();
  });
await context.register('orders', flow.get());
await context.start();
const start = performance.now();
await context.send('files', new FileRef(path));
const seconds = (performance.now() - start) / 1000;
await context.stop();

strictEqual(count, lines);
report('1 GB of XML, split into records', peakResidentMb(), 'MB resident', { atMost: 200 });
report('splitting XML', BYTES / 1e6 / seconds, 'MB/s');
