import { text } from 'node:stream/consumers';
import { describe, expect, test } from '@jest/globals';
import { Csv } from '@millrace/adapters-csv';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { z } from 'zod';
import { read, reader, writer } from './flows.js';

const write = async (spec, payload) => (await writer(spec))(payload);

describe('the writer', () => {
  test('writes a record, or a list with every field that any of them has', async () => {
    expect(await write(Csv.writer(), { a: 1, b: 'x' })).toBe('a,b\r\n1,x\r\n');
    expect(await write(Csv.writer(), [{ a: null }, new Map([['constructor', 'y']])])).toBe(
      'a,constructor\r\n,\r\n,y\r\n',
    );
    expect(await write(Csv.writer(), [])).toBe('');
    expect(await write(Csv.writer().columns('a'), [])).toBe('a\r\n');
  });

  test('writes the chosen columns in the chosen dialect', async () => {
    const spec = Csv.writer()
      .columns('price', 'id')
      .delimiter(';')
      .decimalSeparator(',')
      .lineEnd('\n');
    const record = { id: 'A', price: -1.5, secret: 'x' };
    expect(await write(spec.headings({ price: 'Prix' }).byteOrderMark(), record)).toBe(
      '\ufeffPrix;id\n"-1,5";A\n',
    );
    expect(await write(spec.header(false), record)).toBe('"-1,5";A\n');
  });

  test('writes values that a schema reads back', async () => {
    const record = { n: -1e-7, big: 2n ** 70n, yes: false, at: new Date(1e12), none: null };
    const Record = z.object({
      n: z.number(),
      big: z.bigint(),
      yes: z.boolean(),
      at: z.date(),
      none: z.string().nullable(),
    });
    expect((await read(Csv.splitter(Record), await write(Csv.writer(), record))).records).toEqual([
      record,
    ]);
  });

  test('writes any text so that it is read back, here and by csv-parse', async () => {
    const cell = fc.string({ unit: fc.constantFrom(...'a,;|" \xa0\n\t=é😀'), maxLength: 6 });
    const records = fc.array(fc.record({ id: fc.constant('1'), a: cell, b: cell }), {
      minLength: 1,
    });
    const [writeOne, readOne] = [
      await writer(Csv.writer().escapeFormulas(false)),
      await reader(Csv.splitter()),
    ];
    await fc.assert(
      fc.asyncProperty(records, async (given) => {
        const written = await writeOne(given);
        expect((await readOne(written)).records).toEqual(given);
        expect(parse(written, { columns: true })).toEqual(given);
      }),
      { seed: 3, numRuns: 200 },
    );
  });

  test.each([
    [{ a: { b: 1 } }, "The field 'a' is"],
    [{ a: NaN }, "The field 'a' is NaN, which a cell cannot hold"],
    [{ a: new Date(NaN) }, 'which a cell cannot hold'],
    ['text', 'A row is written from a record'],
    [[[1, 2]], 'A row is written from a record'],
    [(async function* () {})(), 'needs Csv.writer().streaming()'],
  ])('refuses what it cannot write (%#)', async (payload, error) => {
    await expect(write(Csv.writer(), payload)).rejects.toThrow(error);
  });

  test('needs columns for rows without a header', async () => {
    await expect(writer(Csv.writer().header(false))).rejects.toThrow('need columns');
  });
});

describe('a formula', () => {
  test.each(['=1+1', '+A1', '-2+3', '@SUM(A1)', '\t1', '\r1', '  =1', '\n=1', '＝1'])(
    '%j is made text, in a cell and in a heading',
    async (formula) => {
      const written = await write(Csv.writer(), { [formula]: formula });
      expect(parse(written)).toEqual([[`'${formula}`], [`'${formula}`]]);
    },
  );

  test('is not a number, nor a text with a sign further on', async () => {
    expect(await write(Csv.writer(), { a: -5, b: '-5.5', c: 'a=b' })).toBe(
      'a,b,c\r\n-5,-5.5,a=b\r\n',
    );
  });
});

describe('a stream of records', () => {
  test('is read no further than its text is', async () => {
    let made = 0;
    async function* records() {
      while (made < 1000) yield { n: made++ };
    }
    const pieces = await write(Csv.writer().streaming().byteOrderMark(), records());
    expect(made).toBe(0);
    const { value: first } = await pieces.next();
    expect(made).toBeLessThan(500);
    const numbers = Array.from({ length: 1000 }, (_, n) => `${n}\r\n`);
    expect(first + (await text(pieces))).toBe(`\ufeffn\r\n${numbers.join('')}`);
  });

  test('fails rather than drop a field that comes too late for the header', async () => {
    const records = [...Array(300).fill({ a: 1 }), { a: 1, late: 2 }];
    await expect(text(await write(Csv.writer().streaming(), records))).rejects.toThrow(
      "The field 'late' first appears after the header was written",
    );
  });
});
