import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterEach, beforeEach, describe, expect, it, jest } from '@jest/globals';
import { until } from '#test/waiting';

jest.setTimeout(120_000);

const main = fileURLToPath(new URL('../dist/main.js', import.meta.url));
const item = { sku: 'RYE', kind: 'goods', quantity: 2, unitPrice: 1.1 };
const order = (id, items = [item]) => ({ id, customer: 'Café Mühle', items });
const lines = (...orders) => orders.map((each) => JSON.stringify(each)).join('\n');

let folder, child;

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'orders-test-'));
  mkdirSync(join(folder, 'in'));
});

afterEach(() => {
  child.kill('SIGKILL');
  rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
});

function start(...args) {
  child = spawn(process.execPath, [main, '--outbox', 'out', ...args], { cwd: folder });
  const run = { output: '' };
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding('utf8').on('data', (text) => (run.output += text));
  run.ended = once(child, 'close').then(([status]) => ({ status, output: run.output }));
  return run;
}

function runOn(files) {
  for (const [name, content] of Object.entries(files))
    writeFileSync(join(folder, 'in', name), content);
  return start('--inbox', 'in').ended;
}

const filesIn = (name) => readdirSync(join(folder, 'out', name)).sort();
const read = (...path) => readFileSync(join(folder, 'out', ...path), 'utf8');
const rejected = (start, end) =>
  read(
    'rejects',
    filesIn('rejects').find((name) => name.startsWith(start) && name.endsWith(end)),
  );
const receipts = () =>
  filesIn('receipts')
    .filter((name) => name.endsWith('.json'))
    .map((name) => JSON.parse(read('receipts', name)));

describe('orders from files', () => {
  it('says what became of each sample, and ends well though one is invalid', async () => {
    const { status, output } = await start().ended;

    expect(output).toContain('accepted  monday.json:1  order A-1001, total 228.70');
    expect(output).toContain('rejected  tuesday.jsonl:2  items[0].quantity: Too small');
    expect(status).toBe(0);
    expect(receipts()[0]).toEqual({
      id: 'A-1001',
      customer: 'Harbour Bakery',
      lines: [
        expect.objectContaining({ sku: 'FLOUR-25KG', discount: 22.2, total: 199.8 }),
        expect.objectContaining({ sku: 'YEAST-1KG', discount: 0, total: 13.9 }),
        expect.objectContaining({ sku: 'DELIVERY', discount: 0, total: 15 }),
      ],
      total: 228.7,
    });
    expect(JSON.parse(rejected('tuesday.jsonl.line-2.', '.json')).id).toBe('A-1003');
    expect(rejected('tuesday.jsonl.line-2.', '.txt')).toContain('items[0].quantity');
  });

  it('keeps each bad order or file with its place, and lets the others through', async () => {
    const list = [order('L-1'), order('L-2', [{ ...item, kind: 'gift' }])];
    const listed = JSON.stringify(list, null, 2);
    const { status, output } = await runOn({
      'list.JSON': listed,
      'lines.jsonl': `${lines(order('J-1'))}\n\n{"id": oops}\n${lines(order('J-2'))}\n`,
      'cut.json': '{\n  "id": "C-1",\n  "items": [',
      'wide.jsonl': Buffer.from(`\ufeff${lines(order('W-1'))}\r\n`, 'utf16le'),
      'notes.txt': 'Call back on Monday.',
    });

    const kindLine = listed.split('\n').findIndex((line) => line.includes('gift')) + 1;
    expect(output).toContain(`rejected  list.JSON:${kindLine}  items[0].kind: Invalid option`);
    expect(output).toMatch(/rejected {2}lines\.jsonl:3 .* not valid JSON/);
    expect(output).toMatch(/rejected {2}cut\.json .* not valid JSON: .* line 3/);
    expect(output).toContain('skipped   notes.txt');
    expect(status).toBe(0);
    expect(receipts().map(({ id, customer }) => [id, customer])).toEqual(
      ['J-1', 'J-2', 'L-1', 'W-1'].map((id) => [id, 'Café Mühle']),
    );
    expect(read('rejects', 'cut.json')).toBe('{\n  "id": "C-1",\n  "items": [');
    expect(rejected('lines.jsonl.line-3.', '.json')).toBe('{"id": oops}\n');
  });

  it('makes one order of the rows that share an id, and bills none that has a bad row', async () => {
    const rows = [
      'Orders of March',
      'id;customer;sku;kind;quantity;unit price',
      'C-1;Café;RYE;goods;2;1,10',
      'C-10;Café;RYE;goods;1;5,00',
      'C-1;Café;VAN;Service;1;0,50',
      'C-10;Café;OATS;goods;two;1,00',
    ];
    const { output } = await runOn({ 'march.csv': Buffer.from(rows.join('\r\n'), 'latin1') });

    expect(receipts()).toMatchObject([{ id: 'C-1', customer: 'Café', total: 2.7 }]);
    expect(output).toMatch(/rejected {2}march\.csv:6 .*quantity/);
    expect(output).toContain('rejected  march.csv:4  items[1]: the item cannot be read');
    expect(rejected('march.csv.line-4.', '.json')).toContain('OATS');
  });

  it('never makes two orders of rows with one id', async () => {
    const rows = ['A,Corner Deli', 'A,Corner\u00a0Deli ', 'B,Mill', 'B,Bakery'];
    const lines = rows.map((row) => `${row},RYE,goods,1,2\n`).join('');
    const { output } = await runOn({
      'a.csv': `id,customer,sku,kind,quantity,unitPrice\n${lines}`,
    });

    expect(receipts()).toMatchObject([{ id: 'A', customer: 'Corner Deli', total: 4 }]);
    expect(output).toContain('a.csv:4  customer: expected one name');
  });

  it('lets no id leave the folder, or overwrite the receipt of another order', async () => {
    const dearer = order('X', [{ ...item, quantity: 3 }]);
    await runOn({ 'a.jsonl': lines(order('../up'), order('X'), dearer, order('X')) });

    expect(
      receipts()
        .map(({ id, total }) => `${id} ${total}`)
        .sort(),
    ).toEqual(['../up 2.2', 'X 2.2', 'X 3.3']);
  });

  it('remembers from run to run which files are done', async () => {
    await runOn({ 'a.json': lines(order('A')) });
    const { output } = await runOn({ 'b.json': lines(order('B')) });

    expect(output).toContain('order B');
    expect(output).toContain('1 accepted, 0 rejected, 0 failed');
  });

  it('names a missing inbox, with no stack trace', async () => {
    const { status, output } = await start('--inbox', 'nowhere').ended;

    expect(output).toContain('nowhere');
    expect(output).not.toMatch(/^\s+at /m);
    expect(status).toBe(2);
  });
});

describe('orders by HTTP', () => {
  async function serve() {
    const run = start('--inbox', 'in', '--serve', '--port', '0');
    const [url] = await until(() => /http:\S+\/orders/.exec(run.output), { timeout: 100_000 });
    const headers = { 'content-type': 'application/json' };
    return { run, post: (body) => fetch(url, { method: 'POST', headers, body }) };
  }

  it('prints the link to a console that shows its flows', async () => {
    const { run } = await serve();
    const [, url, token] = await until(() => /(http:\S+)#token=(\S+)/.exec(run.output));
    const response = await fetch(`${url}api/status`, {
      headers: { authorization: `Bearer ${token}` },
    });
    expect((await response.json()).flows).toContainEqual(
      expect.objectContaining({ id: 'receipts' }),
    );
  });

  it('answers with the receipt, or with what is wrong', async () => {
    const { post } = await serve();

    const receipt = await (await post(lines(order('H-1')))).json();
    expect(receipt).toMatchObject({ id: 'H-1', total: 2.2 });
    expect(receipts()).toEqual([receipt]);

    const invalid = await post(lines(order('H-2', [{ ...item, unitPrice: 1.005 }])));
    expect([invalid.status, await invalid.text()]).toEqual([
      400,
      expect.stringContaining('items[0].unitPrice'),
    ]);
    expect((await post('{"id":')).status).toBe(400);
    expect((await post(`"${'x'.repeat(2 ** 20)}"`)).status).toBe(413);
  });

  it('finishes the file that it has begun when it is interrupted', async () => {
    const { run } = await serve();
    const many = Array.from({ length: 100 }, (_, n) => order(`M-${n}`));
    writeFileSync(join(folder, 'in', 'many.jsonl'), lines(...many));

    await until(() => run.output.includes('accepted'), { timeout: 60_000 });
    child.kill('SIGINT');

    expect((await run.ended).status).toBe(0);
    expect(receipts()).toHaveLength(100);
  });
});
