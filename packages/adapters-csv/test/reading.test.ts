import { PassThrough, Readable } from 'node:stream';
import { describe, expect, test } from '@jest/globals';
import { Csv } from '@millrace/adapters-csv';
import { parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import fc from 'fast-check';
import { z } from 'zod';
import { read, reader } from './flows.js';

const clean = 'id,name,note\n1,Zoë,"a, b"\n2,José,\n3,Ann,"two\nlines, ""quoted"""\n';
const records = [
  { id: '1', name: 'Zoë', note: 'a, b' },
  { id: '2', name: 'José', note: '' },
  { id: '3', name: 'Ann', note: 'two\nlines, "quoted"' },
];
const separatedBy = (delimiter) => clean.replace(/,(?! )/g, delimiter);
const endingWith = (end) => clean.replace(/(?<!two)\n/g, `${end}\n`);
const Texts = z.object({ id: z.string(), name: z.string(), note: z.string() });

describe.each([
  ['without a schema', Csv.splitter()],
  ['with a schema', Csv.splitter(Texts)],
])('%s, a file reads like the clean one', (_, spec) => {
  test.each([
    ['with a byte order mark and CRLF', `\ufeff${clean.replaceAll('\n', '\r\n')}`],
    ['with CR', clean.replaceAll('\n', '\r')],
    ['in UTF-16 with tabs', Buffer.from(`\ufeff${separatedBy('\t')}`, 'utf16le')],
    ['in Windows-1252', Buffer.from(clean, 'latin1')],
    ['with semicolons', separatedBy(';')],
    ['with bars', separatedBy('|')],
    ['with a sep line', `sep=^\n${separatedBy('^')}`],
    ['with spaces around its cells', separatedBy(' , ')],
    ['with a delimiter after each row', endingWith(',')],
    ['with a delimiter after each row but the header', endingWith(',').replace('note,', 'note')],
    ['with blank rows', `\n${clean.replace('\n2', '\n\n  \n,,\n2')}\n,,\n\x1a`],
    ['without a last line end', clean.trimEnd()],
    ['with a title', `Orders of March\n${clean}`],
    ['with a padded title and an empty row', `"Orders, March";;\n;;\n${separatedBy(';')}`],
    ['with a title that has a comma or a quote', `"Orders\nMarch, 2024\n\n${separatedBy(';')}`],
    ['with its header repeated', clean.replace('\n2', '\n\ufeffid,name,note\n2')],
  ])('%s', async (_, content) => {
    const readOne = await reader(spec);
    const bytes = Buffer.from(content);
    for (const payload of [content, Readable.from([...bytes].map((byte) => Buffer.of(byte)))])
      expect(await readOne(payload)).toMatchObject({ records, bad: [] });
  });
});

describe('the layout', () => {
  test('is found below the details of an export', async () => {
    const text = 'Report\nExported,2024-01-31\nBy,sales\n\na,b,c,d\n1,2,3,4\n';
    expect(await read(Csv.splitter(), text)).toMatchObject({
      records: [{ a: '1', b: '2', c: '3', d: '4' }],
      lines: [6],
    });
  });

  test('is not misled by decimal commas, or by lists in a column', async () => {
    expect((await read(Csv.splitter(), 'a;b\n1,5;2,5\n3,5;4,5')).records[0].a).toBe('1,5');
    expect((await read(Csv.splitter(), 'a,b\n1,x|y|z\n2,p|q|r')).records[0].b).toBe('x|y|z');
  });

  test('may be a single column, whose values may be its heading', async () => {
    const { records } = await read(Csv.splitter(), 'name\nAnn\nname\n');
    expect(records).toEqual([{ name: 'Ann' }, { name: 'name' }]);
  });

  test('names a column without a heading by its place, and any heading is just a key', async () => {
    const { records } = await read(Csv.splitter(), ',__proto__\n0,x\n');
    expect(JSON.stringify(records)).toBe('[{"column1":"0","__proto__":"x"}]');
  });

  test('may have no header, or no rows', async () => {
    const headless = Csv.splitter().columns('a', 'b');
    expect((await read(headless, '1;2\n')).records).toEqual([{ a: '1', b: '2' }]);
    expect((await read(headless, '')).records).toEqual([]);
    expect(await read(Csv.splitter(), 'a,b\n')).toMatchObject({ records: [], bad: [] });
  });

  test.each([
    [
      'a,b;c\n1,2;3\n',
      'The delimiter of a.csv may be "," or ";". Set the delimiter option.',
      (s) => s.delimiter(';'),
      { 'a,b': '1,2', c: '3' },
    ],
    [
      'name\nSmith, Ann\nDoe, Jo\n',
      'The header of a.csv may be line 1 or line 2. Set the skipLines option.',
      (s) => s.delimiter(';').skipLines(0),
      { name: 'Smith, Ann' },
    ],
    [
      'a,a\n1,2\n',
      "Two columns of a.csv are called 'a'.",
      (s) => s.columns('a', 'b').skipLines(1),
      { a: '1', b: '2' },
    ],
    [
      Buffer.from('a\n\xa3\xf3d\x9f\n', 'latin1'),
      'set the charset option',
      (s) => s.charset('windows-1250'),
      { a: 'Łódź' },
    ],
  ])(
    'is an error if it is ambiguous, and the option settles it (%#)',
    async (text, error, settle, first) => {
      await expect(read(Csv.splitter(), text)).rejects.toThrow(error);
      expect((await read(settle(Csv.splitter()), text)).records[0]).toEqual(first);
    },
  );

  test('never has a row of data passed over as a title', async () => {
    const sorted = '1,Zoë,x\nid,name,note\n2,Ann,y\n';
    await expect(read(Csv.splitter(Texts), sorted)).rejects.toThrow(
      'Line 1 of a.csv may be a row of data, and is above the header at line 2',
    );
    expect((await read(Csv.splitter(Texts).skipLines(1), sorted)).lines).toEqual([3]);
  });

  test.each([
    ['', 'There is no header in a.csv: it is empty.'],
    ['"a"b,c\n', 'In the header at line 1 of a.csv, cell 1 has text after its closing quote.'],
    [Buffer.from('PK\x03\x04...'), 'a.csv is not text: it is a ZIP archive'],
    [{ a: 1 }, 'Only a file, text, bytes or a stream can be read'],
  ])('cannot be found in what is no table (%#)', async (payload, error) => {
    await expect(read(Csv.splitter(), payload)).rejects.toThrow(error);
  });
});

describe('a bad row', () => {
  test.each([
    ['2,x,y', 'it has 3 cells for 2 columns. A cell with a delimiter in it needs quotes'],
    ['2,5,', 'it has 3 cells for 2 columns'],
    [
      '2',
      'it has 1 cell for 2 columns. If empty cells at the end are left out, set the allowShortRows option',
    ],
    ['2,"Big" Joe', 'cell 2 has text after its closing quote'],
    ['2,"open', 'cell 2 has a quote that is not closed'],
  ])('%s is reported with its line and text, and the rest go on', async (text, problem) => {
    for (const last of ['4,z', '4,"z\nz"']) {
      const result = await read(Csv.splitter(), `a,b\r\n1,"x\r\nx"\r\n${text}\r\n3,y\r\n${last}`);
      expect(result.records.map(({ a }) => a)).toEqual(['1', '3', '4']);
      expect(result.lines).toEqual([2, 5, 6]);
      expect(result.bad).toEqual([
        {
          text,
          reason: expect.stringContaining(`The row at line 4 of a.csv is invalid: ${problem}`),
        },
      ]);
    }
  });

  test('is not one with a quote inside a cell, nor a short one if that is allowed', async () => {
    const { records } = await read(Csv.splitter().allowShortRows(), 'a,b\n5" pipe\n');
    expect(records).toEqual([{ a: '5" pipe', b: '' }]);
  });

  test('is found on every line that seems to open a quote', async () => {
    const { bad } = await read(Csv.splitter().delimiter(','), `a,b\n${'x","y\n'.repeat(2000)}`);
    expect(bad).toHaveLength(2000);
  });

  test.each([
    ['x'.repeat(21), 'Line 2 of a.csv is longer than the limit of 20 characters'],
    [
      `"${'x\n'.repeat(1000)}`,
      'The row at line 2 of a.csv is longer than the limit of 20 characters',
    ],
  ])(
    'that is over the limit fails the input, without waiting for its end (%#)',
    async (row, error) => {
      const endless = new PassThrough();
      endless.write(`a\n${row}`);
      await expect(read(Csv.splitter().maxLineLength(20), endless)).rejects.toThrow(error);
      expect(endless.destroyed).toBe(true);
    },
  );
});

test('cells are cut as csv-parse cuts them', async () => {
  const cell = fc.string({ unit: fc.constantFrom(...'ab,;" \n\té😀'), maxLength: 6 });
  const table = fc.array(fc.tuple(fc.constant('id'), cell, cell), { maxLength: 8 });
  const readOne = await reader(Csv.splitter().delimiter(',').columns('a', 'b', 'c'));
  await fc.assert(
    fc.asyncProperty(table, fc.boolean(), async (rows, quoted) => {
      const text = stringify(rows, { quoted, quoted_match: /^\s|\s$/ });
      const { records, bad } = await readOne(text);
      expect([records.map(Object.values), bad]).toEqual([parse(text), []]);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('every line of any text is in one record or bad row, unless it is blank', async () => {
  const line = fc
    .string({ unit: fc.constantFrom(...'x,""') })
    .map((text) => text.replace(/(,|$)/, 'L$1'));
  const readOne = await reader(Csv.splitter().delimiter(',').columns('a', 'b'));
  await fc.assert(
    fc.asyncProperty(fc.array(line), async (lines) => {
      const { records, bad } = await readOne(lines.join('\n'));
      const seen = JSON.stringify([records, bad.map(({ text }) => text)]);
      expect(seen.split('L').length - 1).toBe(lines.length);
    }),
    { seed: 2, numRuns: 300 },
  );
});
