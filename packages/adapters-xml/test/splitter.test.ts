import { PassThrough, Readable } from 'node:stream';
import { expect, test } from '@jest/globals';
import { FileRef } from '@millrace/adapters-file';
import { Xml } from '@millrace/adapters-xml';
import { until } from '#test/waiting';
import { file, payloads, run, split } from './flows.js';

const records = [
  '<order\r\n note="a > b">🍰<![CDATA[</order>]]></order>',
  '<order/>',
  '<order><order>inner</order><!-- <order> -->&amp;</order >',
];
const orders = `<orders><!-- <order/> --><head><order>no</order></head>\r\n${records.join('\r\n')}</orders>`;

test('records come as they were written, however the stream is cut', async () => {
  const bytes = Buffer.from(orders);
  for (const size of [1, 2, 3, 7, 64]) {
    const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, n) =>
      bytes.subarray(n * size, (n + 1) * size),
    );
    expect(await split(Xml.splitter('/orders/order'), Readable.from(chunks))).toEqual(records);
  }
});

test('records have their file and line, and can be gathered again', async () => {
  const input = new FileRef(file('orders.xml', orders));
  const places = await payloads(
    (f) =>
      f
        .split(Xml.splitter('/orders/order'))
        .transform((_, headers) => `${headers.file_name}:${headers.xml_lineNumber}`)
        .aggregate(),
    input,
  );
  expect(places).toEqual([['orders.xml:2', 'orders.xml:4', 'orders.xml:5']]);
});

test.each([
  ['//order', ['<order>no</order>', ...records]],
  ['order', ['<order>no</order>', ...records]],
  ['//head/order', ['<order>no</order>']],
  ['/*/head/*', ['<order>no</order>']],
  ['/orders', [orders]],
  ['/orders/absent', []],
])('the path %s gives the outermost elements that match', async (path, expected) => {
  expect(await split(Xml.splitter(path), orders)).toEqual(expected);
});

test.each([Xml.splitter, Xml.xpathSplitter])(
  'records take their namespaces along',
  async (splitter) => {
    const xml = `<all xmlns="urn:shop" xmlns:t="urn:old"><some xmlns:t="urn:t?a&amp;b">
    <order t:vat="1"/><order xmlns:t="urn:own" t:vat="2"/><t:order/></some></all>`;
    const names = Xml.xpathTransformer("concat(namespace-uri(/*), ' ', namespace-uri(//@*))");
    const steps = (f) =>
      f.split(splitter('//s:order').namespaces({ s: 'urn:shop' })).transform(names);
    expect(await payloads(steps, xml)).toEqual(['urn:shop urn:t?a&b', 'urn:shop urn:own']);
  },
);

test('records go on before the document has ended', async () => {
  const stream = new PassThrough();
  const seen = [];
  const running = run((f) => f.split(Xml.splitter('//b')).handle((b) => seen.push(b)), stream);
  stream.write('<a><b>1</b><b>2</b>');
  await until(() => seen.length > 0);
  stream.end('</a>');
  await running;
  expect(seen).toEqual(['<b>1</b>', '<b>2</b>']);
});

test.each(['<b>2</a>', '<b>2', '<b>&</b>;</a>'])(
  'the records before the fault in %s go on, and the broken one does not',
  async (rest) => {
    const { messages, error } = await run(
      (f) => f.split(Xml.splitter('//b')),
      `<a><b>1</b>${rest}`,
    );
    expect(messages.map(({ payload }) => payload)).toEqual(['<b>1</b>']);
    expect(error.code).toBe('MALFORMED_XML');
  },
);

test('a record may be as long as its limit, and no longer', async () => {
  const xml = '<a>\n<b>123</b></a>';
  expect(await split(Xml.splitter('//b').maxRecordLength(10), xml)).toEqual(['<b>123</b>']);
  await expect(split(Xml.splitter('//b').maxRecordLength(9), xml)).rejects.toThrow(
    /record at line 2 of the payload is longer than the limit of 9/,
  );
});

test.each(['<a><b>', '<a><!--', '<a b="', '<a>&'])(
  'endless text after %s is refused',
  async (start) => {
    const endless = new Readable({ read: () => endless.push('x'.repeat(1000)) });
    endless.push(start);
    await expect(split(Xml.splitter('//b').maxRecordLength(5000), endless)).rejects.toMatchObject({
      code: 'LIMIT_EXCEEDED',
    });
    expect(endless.destroyed).toBe(true);
  },
);

test('a document of another kind is not taken for an empty one', async () => {
  await expect(split(Xml.splitter('/orders/order'), '<invoices/>')).rejects.toThrow(
    /root of the payload is <invoices>/,
  );
  const prefixed = Xml.splitter('//s:order').namespaces({ s: 'urn:shop' });
  await expect(split(prefixed, orders)).rejects.toThrow(/<order> is in no namespace/);
});

test.each([
  ['/orders/order[1]', /use Xml.xpathSplitter/],
  ['/orders//order', /use Xml.xpathSplitter/],
  ['/s:orders', /the prefix 's'/],
])('the path %s is refused before start', async (path, reason) => {
  await expect(split(Xml.splitter(path), orders)).rejects.toThrow(reason);
});
