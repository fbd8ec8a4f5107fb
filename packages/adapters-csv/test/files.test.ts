import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from '@jest/globals';
import { Csv } from '@millrace/adapters-csv';
import { Files } from '@millrace/adapters-file';
import { IntegrationFlows } from '@millrace/dsl';
import { z } from 'zod';
import { createContext, started } from '#test/context';
import { deferred, until } from '#test/waiting';

const root = mkdtempSync(join(tmpdir(), 'millrace-csv-'));
afterAll(() => rmSync(root, { recursive: true }));

const Item = z.object({ id: z.string(), price: z.number() });

function inboxWithOneBadRow() {
  const inbox = mkdtempSync(join(root, 'inbox-'));
  const file = join(inbox, 'items.csv');
  writeFileSync(file, '\ufeffID;Price\r\nA;1,5\r\nB;free\r\nZoë;2\r\n');
  return { file, source: Files.inboundAdapter(inbox).deleteAfterProcessing() };
}

test('a file is deleted once its good rows are written and its bad row is kept', async () => {
  const { file, source } = inboxWithOneBadRow();
  await started({
    items: IntegrationFlows.from(source)
      .split(Csv.splitter(Item), (s) => s.errorChannel('bad'))
      .aggregate()
      .handle(Csv.writer())
      .handle(Files.outboundAdapter(join(root, 'out'))),
    bad: IntegrationFlows.from('bad')
      .transform(
        ({ failedMessage: { payload, headers } }) => `${headers.file_lineNumber}: ${payload}`,
      )
      .handle(Files.outboundAdapter(join(root, 'rejects')).fileNameGenerator('rows')),
  });
  await until(() => !existsSync(file));
  expect(readFileSync(join(root, 'out/items.csv'), 'utf8')).toBe('id,price\r\nA,1.5\r\nZoë,2\r\n');
  expect(readFileSync(join(root, 'rejects/rows'), 'utf8')).toBe('3: B;free');
});

test('without an error channel the good rows go on once, and the file stays', async () => {
  const { file, source } = inboxWithOneBadRow();
  const [ids, parked, context] = [[], deferred(), createContext()];
  const flow = IntegrationFlows.from(source).split(Csv.splitter(Item));
  context.events.on('parked', parked.resolve);
  await context.register('items', flow.handle(({ id }) => ids.push(id)).get());
  await context.start();

  expect((await parked.promise).error).toMatchObject({
    code: 'INVALID_ROW',
    message: expect.stringContaining('line 3 of items.csv'),
    cause: { issues: [{ field: 'price', message: "'free' is not a number" }] },
  });
  expect(ids).toEqual(['A', 'Zoë']);
  expect(existsSync(file)).toBe(true);
});

test('a stream is read no further than the flow has come', async () => {
  const [work, seen] = [deferred(), []];
  let chunks = 0;
  async function* download() {
    yield 'id,price\n';
    while (chunks++ < 20) yield 'A,1\n'.repeat(500);
  }
  const flow = IntegrationFlows.from('in')
    .split(Csv.splitter(Item))
    .handle((item) => (seen.push(item), work.promise));
  const sent = (await started({ flow })).send('in', download());
  await until(() => seen.length > 0);
  expect(chunks).toBe(2);
  work.resolve();
  await sent;
  expect(seen).toHaveLength(10_000);
});
