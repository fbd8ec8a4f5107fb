import { describe, expect, test } from '@jest/globals';
import { Xml } from '@millrace/adapters-xml';
import { payloads, run, split, transform } from './flows.js';

const order = `<order id="007" xmlns:t="urn:tax">
  <item kind="hot" t:rate="0.2"><price>2.5</price></item>
  <item kind="iced"><price>3</price></item>
  <item kind=" hot "><price>1</price></item>
  <note><![CDATA[a < b]]></note><odd>1,5</odd>
</order>`;

describe('the transformer', () => {
  test.each([
    ['/order/@id', undefined, '007'],
    ['/order/note', undefined, 'a < b'],
    ['/order/absent', undefined, ''],
    ['count(//item) * 2 div 3', undefined, '2'],
    ['sum(//price)', 'number', 6.5],
    ['//@x:rate', 'number', 0.2],
    ['//price > 2 and (//note or //child::absent)', 'boolean', true],
    ['//absent', 'boolean', false],
    ['//price', 'strings', ['2.5', '3', '1']],
    ['//item[2]/price', 'node', '<price xmlns:t="urn:tax">3</price>'],
    ['//item[position() < 3]/attribute::kind', 'nodes', ['hot', 'iced']],
  ])('gives %s as %s', async (xpath, as, expected) => {
    const transformer = Xml.xpathTransformer(xpath, { as, namespaces: { x: 'urn:tax' } });
    expect(await transform(transformer, order)).toEqual(expected);
  });

  test('gives the document as a node', async () => {
    expect(await transform(Xml.xpathTransformer('/', { as: 'node' }), '<a>b</a>')).toBe('<a>b</a>');
  });

  test.each([
    ['//odd', 'number', /gives '1,5', which is not a number/],
    ['sum(//odd)', 'string', /no number/],
    ['//absent', 'number', /matches nothing/],
    ['count(//item)', 'nodes', /gives a number, and not nodes/],
  ])('fails for %s as %s', async (xpath, as, reason) => {
    await expect(transform(Xml.xpathTransformer(xpath, { as }), order)).rejects.toThrow(reason);
  });

  test('finds names with and without a namespace side by side', async () => {
    const either = Xml.xpathTransformer('/a | /s:a', { namespaces: { s: 'urn:shop' } });
    expect(await transform(either, '<a xmlns="urn:shop">tea</a>')).toBe('tea');
    const inner = Xml.xpathTransformer('//a');
    expect(await transform(inner, '<a xmlns="urn:shop">x<a xmlns="">tea</a></a>')).toBe('tea');
  });
});

test.each([
  ['/order[', /not valid XPath 1.0/],
  ['/s:order', /the prefix 's' is not among the namespaces/],
  ['/s:*', /the prefix 's'/],
  ['upper-case(/order)', /no function 'upper-case'/],
  ['/order[@id = $id]', /no variables/],
])('%s is refused before start', async (xpath, reason) => {
  expect(() => Xml.xpathFilter(xpath)).toThrow(reason);
  await expect(split(Xml.xpathSplitter(xpath), order)).rejects.toThrow(/before start/);
});

test('an option that is misspelt or has no effect is refused', () => {
  expect(() => Xml.xpathRouter('/a', { namespace: {} })).toThrow(/namespace/);
  expect(() => Xml.xpathFilter('/a', { matchType: 'regex' })).toThrow(/needs a matchValue/);
});

test.each([
  ["//item[@kind = 'iced' and not(contains(., 'p:q $r f('))]", {}, true],
  ['//price > 3', {}, false],
  ['//@kind', { matchValue: 'hot' }, true],
  ['//@kind', { matchValue: 'HOT' }, false],
  ['//@kind', { matchValue: 'HOT', matchType: 'case-insensitive' }, true],
  ['//@kind', { matchValue: 'h.t|cold', matchType: 'regex' }, true],
  ['//@kind', { matchValue: 'h.', matchType: 'regex' }, false],
])('the filter for %s with %j gives %s', async (xpath, options, accepted) => {
  const passed = await payloads((f) => f.filter(Xml.xpathFilter(xpath, options)), order);
  expect(passed).toEqual(accepted ? [order] : []);
});

test.each([
  ['//@kind', ['hot', 'iced']],
  ['name(/*)', ['order']],
])('the router for %s sends to %j, once each', async (xpath, keys) => {
  const mapped = (r) =>
    keys.reduce((r, key) => r.subFlowMapping(key, (f) => f.transform(() => key)), r);
  expect(await payloads((f) => f.route(Xml.xpathRouter(xpath), mapped), order)).toEqual(keys);
});

test.each([
  [false, 'mine'],
  [true, '007'],
])('the enricher with overwrite %s skips what is missing', async (overwrite, orderId) => {
  const enricher = Xml.xpathHeaderEnricher(
    { orderId: '/order/@id', total: { xpath: 'sum(//price)', as: 'number' }, till: '//absent' },
    { overwrite },
  );
  const { messages } = await run((f) => f.transform(enricher), order, { orderId: 'mine', till: 2 });
  expect(messages).toMatchObject([{ payload: order, headers: { orderId, total: 6.5, till: 2 } }]);
});

test('the splitter numbers its parts, and gives their lines', async () => {
  const splitter = Xml.xpathSplitter('//item[price > 2]/@kind');
  expect((await run((f) => f.split(splitter), order)).messages).toMatchObject([
    { payload: 'hot', headers: { xml_lineNumber: 2, sequenceNumber: 1, sequenceSize: 2 } },
    { payload: 'iced', headers: { xml_lineNumber: 3, sequenceNumber: 2, sequenceSize: 2 } },
  ]);
});
