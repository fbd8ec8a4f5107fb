import { describe, expect, test } from '@jest/globals';
import { Xml } from '@millrace/adapters-xml';
import fc from 'fast-check';
import { z } from 'zod';
import { transform } from './flows.js';

const nil = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:nil="true"';
const read = (xml, schema?, options?) => transform(Xml.unmarshaller(schema, options), xml);
const write = (value, options?) =>
  transform(Xml.marshaller('a', { declaration: false, ...options }), value);

describe('without a schema', () => {
  test('values are text, and repeated elements a list', async () => {
    const xml = `<a id="007"><b> 1 </b><?skip me?><!-- and me --><b/>
      <c unit="kg">2<![CDATA[<]]></c><d ${nil}/></a>`;
    expect(await read(xml)).toEqual({
      '@id': '007',
      b: [' 1 ', ''],
      c: { '@unit': 'kg', '#text': '2<' },
      d: null,
    });
  });

  test('an element named __proto__ is data', async () => {
    const value = await read('<a><__proto__><admin>1</admin></__proto__></a>');
    expect([Object.keys(value), value.admin]).toEqual([['__proto__'], undefined]);
  });

  test('one name in two namespaces needs a prefix', async () => {
    const xml = '<a xmlns="urn:shop" xmlns:t="urn:tax"><id>1</id><t:id>2</t:id></a>';
    await expect(read(xml)).rejects.toThrow(/'id' is in two namespaces. Give 'urn:tax' a prefix/);
    expect(await read(xml, undefined, { namespaces: { tax: 'urn:tax' } })).toEqual({
      id: '1',
      'tax:id': '2',
    });
  });
});

describe('with a schema', () => {
  test('texts get their types, and a lone or missing element its list', async () => {
    const Order = z.strictObject({
      id: z.string(),
      paid: z.boolean(),
      due: z.date(),
      serial: z.bigint(),
      item: z.array(z.object({ price: z.number(), count: z.int().default(1) })),
      gift: z.array(z.string()),
      tip: z.number().optional(),
      table: z.number().nullable(),
      total: z.object({ '#text': z.number(), currency: z.enum(['EUR']).optional() }),
    });
    const xml = `<order id="007" paid="1"><due>2024-02-01T10:00:00+01:00</due>
      <serial>9007199254740993</serial><item><price currency="EUR"> 2.50 </price></item>
      <tip/><table ${nil}/><total>2.5</total></order>`;
    expect(await read(xml, Order)).toEqual({
      id: '007',
      paid: true,
      due: new Date('2024-02-01T09:00Z'),
      serial: 9007199254740993n,
      item: [{ price: 2.5, count: 1 }],
      gift: [],
      table: null,
      total: { '#text': 2.5 },
    });
  });

  test('unions, recursion and transforms are followed', async () => {
    const Part = z.discriminatedUnion('version', [
      z.object({ version: z.literal(1), size: z.number().transform((n) => n * 2) }),
      z.object({ version: z.literal(2), part: z.lazy(() => Part.array()) }),
    ]);
    expect(await read('<a version="2"><part version="1" size="4"/></a>', Part)).toEqual({
      version: 2,
      part: [{ version: 1, size: 8 }],
    });
  });

  test.each([
    ['1,5', z.number(), /b\[0\]: expected a number such as 1234.5.*, got '1,5'/],
    ['0x10', z.number(), /got '0x10'/],
    ['9007199254740993', z.number(), /2\^53/],
    ['', z.coerce.number(), /b\[0\]/],
    ['no', z.coerce.boolean(), /expected true, false, 1 or 0/],
    ['01/02/2024', z.date(), /expected a date such as/],
    ['2024-02-30', z.date(), /expected a date such as/],
    ['2024-02-01T09:00:00', z.date(), /a time with its zone/],
  ])('%j is not guessed at', async (text, type, reason) => {
    const schema = z.object({ b: z.array(type) });
    await expect(read(`<a><b>${text}</b></a>`, schema)).rejects.toThrow(reason);
  });

  test('an element that comes twice does not pass for one', async () => {
    await expect(read('<a><b>1</b><b>2</b></a>', z.object({ b: z.number() }))).rejects.toThrow(
      /b: .*received array/,
    );
  });
});

describe('the marshaller', () => {
  test('writes attributes, lists, dates, bytes and null', async () => {
    const value = {
      b: [1, true],
      '@id': 7n,
      c: new Date(0),
      d: Buffer.from('hi'),
      e: null,
      f: undefined,
    };
    expect(await transform(Xml.marshaller('a'), value)).toBe(
      '<?xml version="1.0" encoding="UTF-8"?>\n' +
        `<a id="7"><b>1</b><b>true</b><c>1970-01-01T00:00:00.000Z</c><d>aGk=</d><e ${nil}/></a>`,
    );
  });

  test('declares its namespaces on the root', async () => {
    expect(await write({ 't:b': '' }, { namespaces: { '': 'urn:shop', t: 'urn:tax' } })).toBe(
      '<a xmlns="urn:shop" xmlns:t="urn:tax"><t:b/></a>',
    );
  });

  test('writes any text so that it reads back the same', async () => {
    const unit = fc.constantFrom(
      ...'<>&"\' \t\r\n;aé🍰',
      ']]>',
      '&amp;',
      '<!--',
      '\u0085',
      '\u2028',
    );
    const [marshal, unmarshal] = [Xml.marshaller('a'), Xml.unmarshaller()];
    const roundTrip = fc.asyncProperty(fc.string({ unit }), async (text) => {
      const value = { '@b': text, c: text };
      expect(await unmarshal(marshal(value), {})).toEqual(value);
    });
    await fc.assert(roundTrip, { seed: 1 });
  });

  const circular = {};
  test.each([
    [{ 'b><c': 1 }, /a\/b><c cannot be written as XML: it is no XML name/],
    [{ '@b="" c': 1 }, /no XML name/],
    [{ '@xmlns': 'urn:other' }, /no XML name/],
    [{ 't:b': 1 }, /prefix is not among the namespaces/],
    [{ b: { c: 'x\0' } }, /a\/b\/c .* U\+0000/],
    [{ b: NaN }, /it is NaN/],
    [{ b: new Map() }, /a\/b cannot be written/],
    [[1, 2], /a cannot be written/],
    [Object.assign(circular, { b: circular }), /circular/],
  ])('refuses %p', async (value, reason) => {
    await expect(write(value)).rejects.toThrow(reason);
  });
});
