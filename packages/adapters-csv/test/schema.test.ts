import { describe, expect, test } from '@jest/globals';
import { Csv } from '@millrace/adapters-csv';
import { z } from 'zod';
import * as mini from 'zod/mini';
import { read } from './flows.js';

/** The values of a column of these cells, and then what is wrong with the others. */
async function column(field, cells, configure = (spec) => spec) {
  const text = ['id;v', ...cells.map((cell) => `1;${cell}`)].join('\n');
  const { records, bad } = await read(configure(Csv.splitter(z.object({ v: field }))), text);
  return [...records.map(({ v }) => v), ...bad.map(({ reason }) => reason.split("'v': ")[1])];
}

describe('headings', () => {
  const Item = z.object({ unitPrice: z.number(), note: z.string().optional() });

  test.each([
    'unitPrice',
    'Unit Price',
    ' UNIT_PRICE ',
    'unit-price',
    '"unit\nprice"',
    'Unit\xa0price',
  ])('such as %j match their field, in any order and among others', async (heading) => {
    const { records } = await read(Csv.splitter(Item), `other,NOTE,${heading}\nx,y,2\n`);
    expect(records).toStrictEqual([{ unitPrice: 2, note: 'y' }]);
  });

  test('may be lacking only for optional fields, or be given another name', async () => {
    await expect(read(Csv.splitter(Item), 'Prix;note\n2;y\n')).rejects.toThrow(
      "There is no column for 'unitPrice' in a.csv, which has 'Prix', 'note'. If it is there by another name, set the headings option.",
    );
    const { records } = await read(Csv.splitter(Item).headings({ unitPrice: 'prix' }), 'Prix\n2\n');
    expect(records).toStrictEqual([{ unitPrice: 2 }]);
  });

  test('must match some field, even if all are optional', async () => {
    await expect(read(Csv.splitter(Item.partial()), 'a,b\n1,2\n')).rejects.toThrow('no column for');
  });

  test('that match one field are an error, unless one is exact', async () => {
    await expect(read(Csv.splitter(Item), 'unit price,Unit_Price\n1,2\n')).rejects.toThrow(
      "The columns 'unit price', 'Unit_Price' of a.csv all match the field 'unitPrice'.",
    );
    const { records } = await read(Csv.splitter(Item), 'unit price,unitPrice\n1,2\n');
    expect(records).toEqual([{ unitPrice: 2 }]);
  });

  test('that match none are kept by a loose object, and refused by a strict one', async () => {
    const text = 'unit price,extra\n1,x\n';
    expect((await read(Csv.splitter(Item.loose()), text)).records).toEqual([
      { unitPrice: 1, extra: 'x' },
    ]);
    expect((await read(Csv.splitter(Item.strict()), text)).bad[0].reason).toContain('"extra"');
  });
});

describe('a schema', () => {
  test('has its complaints reported by line and column, all at once', async () => {
    const Item = z.object({ unitPrice: z.number().positive(), kind: z.enum(['hot']) });
    const text = 'Unit Price,Kind\n-1,warm\n1,hot\nfree,hot\n';
    const { records, bad } = await read(Csv.splitter(Item), text);
    expect(records).toEqual([{ unitPrice: 1, kind: 'hot' }]);
    expect(bad.map(({ reason }) => reason)).toEqual([
      expect.stringMatching(/^The row at line 2 of a.csv.*'Unit Price': Too small.*column 'Kind'/),
      "The row at line 4 of a.csv is invalid: column 'Unit Price': 'free' is not a number",
    ]);
  });

  test('may be asynchronous, and may transform the record', async () => {
    const Doubled = z.object({ n: z.number() }).transform(async ({ n }) => n * 2);
    expect((await read(Csv.splitter(Doubled), 'N\n1\n2\n')).records).toEqual([2, 4]);
  });

  test('of zod/mini converts as well, and one of another library gets text', async () => {
    const small = mini.object({ n: mini.optional(mini.number()) });
    expect((await read(Csv.splitter(small), 'N\n1\n')).records).toEqual([{ n: 1 }]);
    const other = { '~standard': { version: 1, validate: (row) => ({ value: [row] }) } };
    expect((await read(Csv.splitter(other), 'N\n1\n')).records).toEqual([[{ N: '1' }]]);
  });

  test.each([
    [z.string(), '007', '007'],
    [z.string(), '', ''],
    [z.string().optional(), '', undefined],
    [z.number(), '', 'it is empty'],
    [z.coerce.number(), '', 'it is empty'],
    [z.number().nullable(), '', null],
    [z.union([z.number(), z.null()]), '', null],
    [z.number().default(5), '', 5],
    [z.int().optional().readonly(), '" 12.0 "', 12],
    [z.lazy(() => z.number()).transform((n) => -n), '1,5', -1.5],
    [z.literal([1, 2]), '2', 2],
    [z.enum({ low: 1, 1: 'low' }), '1', 1],
    [z.union([z.number(), z.string()]), '2', '2'],
    [z.preprocess((text) => text.length, z.number()), '1,5', 3],
    [z.coerce.boolean(), 'false', false],
    [z.bigint(), '9 007 199 254 740 993', 9007199254740993n],
    [z.bigint(), '1,5', "'1,5' is not a whole number with all its digits"],
    [z.iso.date(), '31.01.2024 00:00', '2024-01-31'],
    [z.iso.date(), '31.01.2024 10:00', "'31.01.2024 10:00' has a time, and must be a date alone"],
    [z.iso.datetime(), '31.01.2024 10:00', '2024-01-31T10:00:00.000Z'],
  ])('gets each cell as its field wants it (%#)', async (field, cell, value) => {
    expect(await column(field, [cell])).toEqual([value]);
  });

  test.each([
    [Csv.splitter().dateOrder('DMY'), 'dateOrder needs a zod object as the schema'],
    [Csv.splitter(z.object({})).headings({ a: 'A' }), "'a', which is no field of the schema"],
    [Csv.splitter(z.object({})).timeZone('Mars'), 'expected a zone'],
    [Csv.splitter().delimiter('"'), 'expected one character'],
  ])('and options that do not go together are refused before start (%#)', async (spec, error) => {
    await expect(read(spec, '')).rejects.toThrow(error);
  });
});

describe('a number', () => {
  test.each([
    [1234.5, ['1234.5', '1234,50', '1,234.5', '1.234,5', '1 234,5', '1\u202f234,5', '1’234.5']],
    [
      1234567,
      ['1,234,567', '1.234.567', '12,34,567', '+1234567', '1,234567E+06', '１２３４５６７'],
    ],
    [-0.125, ['-0.125', '-0,125', '−.125', '(0.125)', '0,125-', '-1.25e-1']],
  ])('%d is read from each of its spellings', async (value, cells) => {
    for (const cell of cells)
      expect([cell, ...(await column(z.number(), [cell]))]).toEqual([cell, value]);
  });

  test('is nothing else', async () => {
    const cells = [
      'NaN',
      'Infinity',
      '0x10',
      '10²',
      '5%',
      '€5',
      '1,23,4',
      '1 2',
      '-',
      '.',
      '--1',
      '1.2.3',
    ];
    expect(await column(z.number(), cells)).toEqual(cells.map((c) => `'${c}' is not a number`));
  });

  test('is not rounded if it is too large', async () => {
    expect(await column(z.number(), ['9007199254740993', '1e999'])).toEqual([
      expect.stringContaining('too large for a number'),
      expect.stringContaining('too large for a number'),
    ]);
  });

  test('that is ambiguous is settled by its column or an option, or else is an error', async () => {
    expect(await column(z.number(), ['1,234', '0,5'])).toEqual([1.234, 0.5]);
    expect(await column(z.number(), ['1,234', 'n/a', '0.5'])).toEqual([
      1234,
      0.5,
      expect.any(String),
    ]);
    expect(await column(z.number(), ['1.234', '0.5'], (s) => s.decimalSeparator(','))).toEqual([
      1234,
      "'0.5' is not a number by the decimalSeparator ','",
    ]);
    const error = "'1,234' may be 1234 or 1.234. Set the decimalSeparator option";
    expect(await column(z.number(), ['1,234', '7'])).toEqual([7, error]);
    expect(await column(z.number(), ['1,234', '0.5', '0,5'])).toEqual([0.5, 0.5, error]);
  });

  test('far down a column must keep to the spelling at its top', async () => {
    const values = await column(z.number(), [...Array(999).fill('0.5'), '1,234', '0,5']);
    expect(values.slice(-2)).toEqual([
      1234,
      "'0,5' is not a number by the decimalSeparator of the rows before it",
    ]);
  });
});

describe('a date', () => {
  const iso = async (cells, configure = undefined) =>
    (await column(z.date(), cells, configure)).map((value) => value.toISOString?.() ?? value);

  test.each([
    [
      '2024-03-31T00:00:00.000Z',
      ['2024-03-31', '2024/3/31', '20240331', '31/03/2024', '3/31/24', '31. 3. 2024'],
    ],
    [
      '2024-03-01T00:00:00.000Z',
      ['1 Mar 2024', '01-MAR-24', 'March 1st, 2024', '1. März 2024', '1 mars 2024'],
    ],
    ['1999-12-31T00:00:00.000Z', ['31.12.99', '12/31/99']],
    [
      '2024-01-31T14:05:00.000Z',
      ['2024-01-31 14:05', '1/31/2024 2:05 PM', '2024-01-31T15:05:00+01:00'],
    ],
    [
      '2024-02-29T00:05:06.700Z',
      ['2024-02-29T00:05:06.7Z', '29 Feb 2024, 12:05:06.700123 a.m. UTC'],
    ],
  ])('%s is read from each of its spellings', async (value, cells) => {
    for (const cell of cells) expect([cell, ...(await iso([cell]))]).toEqual([cell, value]);
  });

  test('is nothing else', async () => {
    const cells = [
      '2023-02-29',
      '31/04/2024',
      '45322',
      '1 jui 2024',
      '2024-01-31 24:00',
      'soon',
      '10:00',
    ];
    expect(await iso(cells)).toEqual(cells.map((cell) => `'${cell}' is not a date`));
  });

  test('that is ambiguous is settled by its column or an option, or else is an error', async () => {
    const days = (cells, configure = undefined) => column(z.iso.date(), cells, configure);
    expect(await days(['01/02/2024', '13/02/2024'])).toEqual(['2024-02-01', '2024-02-13']);
    expect(await days(['01/02/2024', '02/13/2024'])).toEqual(['2024-01-02', '2024-02-13']);
    expect(await days(['01/02/03'], (s) => s.dateOrder('YMD'))).toEqual(['2001-02-03']);
    expect(await days(['02/02/2024', '01/02/2024'])).toEqual([
      '2024-02-02',
      "'01/02/2024' may be 2024-02-01 or 2024-01-02. Set the dateOrder option",
    ]);
  });

  test('has its time in the given zone, unless the clocks are changed just then', async () => {
    const cells = ['2024-01-31', '2024-01-31 12:00', '2024-03-31 03:00', '2024-01-31 12:00Z'];
    const changing = ['2024-03-31 02:30', '2024-10-27 02:30'];
    expect(await iso([...cells, ...changing], (s) => s.timeZone('Europe/Paris'))).toEqual([
      '2024-01-31T00:00:00.000Z',
      '2024-01-31T11:00:00.000Z',
      '2024-03-31T01:00:00.000Z',
      '2024-01-31T12:00:00.000Z',
      expect.stringContaining('does not exist in Europe/Paris'),
      expect.stringContaining('comes twice in Europe/Paris'),
    ]);
  });
});

test('a boolean is read in any case and several languages, and is never guessed', async () => {
  expect(
    await column(z.boolean(), ['TRUE', 'Yes', '1', 'WAHR', 'false', 'N', '0', 'Faux', '2']),
  ).toEqual([...[true, true, true, true, false, false, false, false], "'2' is not true or false"]);
});
