import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { SoapFaultError, Ws } from '@millrace/adapters-soap';
import { startPython, ZEEP } from '#test/servers/python';
import { describeWith } from '#test/servers/required';
import { caller, envelope, fixture, serve, shop, startPeer, VERSIONS, wsdlOf } from './rig.js';

const BYTES = Buffer.from([...Array(256).keys()]);
const TEA = { sku: 'tea', count: 1 };
const ORDER = {
  scan: BYTES,
  phone: '1',
  note: null,
  paid: false,
  speed: 'express',
  placed: '2024-02-01T09:00:00.123456',
  total: { '@currency': 'EUR', '#text': '0.10' },
  item: [TEA, { $type: '{urn:shop}Gift', card: 'Zoë <3 & 🍰', sku: 'cake', count: 2 }],
  id: 2n ** 63n - 1n,
};

describeWith('zeep', ZEEP)('with zeep', () => {
  let python;
  beforeAll(() => void (python = startPython(fixture('peer.py'))));
  afterAll(() => python.stop());

  describe.each(VERSIONS)('in SOAP %s', (version) => {
    test.each([false, true])('data goes in and comes out whole, with MTOM %s', async (mtom) => {
      const configure = (g) => g.wsdl(shop).mtom(mtom).mappedRequestHeaders('*');
      const { url, seen } = await serve('marshalling', configure);
      const reply = await python.evaluate(`full_order('${url}', '${version}')`);
      expect(seen[0].payload).toEqual(ORDER);
      expect(seen[0].headers).toMatchObject({
        ws_soapVersion: version,
        ws_soapAction: 'urn:place',
        ws_operation: 'Place',
        Session: { user: 'clerk' },
      });
      expect(reply).toEqual({
        ...ORDER,
        id: String(ORDER.id),
        item: [TEA, { sku: 'cake', count: 2, card: 'Zoë <3 & 🍰' }],
        total: { _value_1: "Decimal('0.10')", currency: 'EUR' },
        placed: 'datetime.datetime(2024, 2, 1, 9, 0, 0, 123456)',
        email: null,
        scan: true,
      });
    });

    test('rpc and one-way operations are served', async () => {
      const { url, seen } = await serve(
        'marshalling',
        (g) => g.wsdl(shop),
        ({ a, b }) => ({ sum: a + b }),
      );
      const calls = `(lambda s: [s.Add(2, 40), s.Notify('hi')])(service('${url}', '${version}'))`;
      expect(await python.evaluate(calls)).toEqual([42, null]);
      expect(seen.map(({ payload }) => payload)).toEqual([{ a: 2, b: 40 }, 'hi']);
    });

    test('a fault arrives with its codes and a valid detail', async () => {
      const { url } = await serve(
        'marshalling',
        (g) => g.wsdl(shop),
        () => {
          throw new SoapFaultError('Sender', 'Sold out', {
            subcode: '{urn:shop}Stock',
            data: { OutOfStock: TEA },
          });
        },
      );
      const call = `service('${url}', '${version}').Place(id=1, item=ITEMS)`;
      expect(await python.evaluate(`fault(lambda: ${call})`)).toEqual({
        code: version === '1.1' ? 'soap:Client.Stock' : 'soap:Sender',
        subcodes: version === '1.1' ? [] : ['{urn:shop}Stock'],
        reason: 'Sold out',
        detail: [['{urn:shop}OutOfStock', true]],
      });
    });

    test.each([false, true])('libxml2 finds a request valid, with MTOM %s', async (mtom) => {
      const url = `http://127.0.0.1:${await python.evaluate('server.server_port')}`;
      const spec = Ws.marshallingOutboundGateway(url).operation(shop, 'Place').soapVersion(version);
      expect(await (await caller(spec.mtom(mtom))).ask(ORDER)).toEqual(ORDER);
    });
  });
});

describe('data by a WSDL', () => {
  const place = (url) => Ws.marshallingOutboundGateway(url).operation(shop, 'Place');

  test('is not sent unless it fits, and the error names the field', async () => {
    const peer = await startPeer();
    const { failure } = await caller(place(peer.url));
    const circular = { sku: 'x' };
    for (const [change, text] of [
      [{ id: undefined }, 'id: is missing'],
      [{ id: 2 ** 53 }, 'id: expected a whole number'],
      [{ item: [] }, 'item: is missing'],
      [{ item: TEA }, 'item: expected a list'],
      [
        { item: [TEA, { sku: 'x', count: 2 ** 31 }] },
        'item[1].count: expected a whole number from',
      ],
      [{ item: [Object.assign(circular, { count: circular })] }, 'item[0].count: expected'],
      [{ item: [{ ...TEA, $type: 'Money' }] }, "item[0]: cannot be of the type 'Money'"],
      [{ total: { '#text': '1' } }, 'total.@currency: is missing'],
      [{ total: { '@currency': 'EUR', '#text': '1,5' } }, 'total.#text: expected a decimal'],
      [{ speed: 'warp' }, 'speed: expected one of standard, express'],
      [{ paid: 'false' }, 'paid: expected true or false'],
      [{ email: 'a' }, 'needs just one of email, phone'],
      [{ notes: 'a' }, 'notes: is not in the schema'],
      [{ note: '\0' }, "'note' holds U+0000"],
    ]) {
      const error = await failure({ ...ORDER, ...change });
      expect(error).toMatchObject({ permanent: true, reason: expect.stringContaining(text) });
    }
    expect(peer.requests).toEqual([]);
  });

  test('is not taken unless it fits, and the fault names the field', async () => {
    const { post, seen } = await serve('marshalling', (g) => g.wsdl(shop));
    const item = '<item><sku>tea</sku><count>1</count></item>';
    const nil = 'xmlns:i="http://www.w3.org/2001/XMLSchema-instance" i:nil="true"';
    for (const [content, text] of [
      [item, 'id: is missing'],
      [`<id>1</id><id>2</id>${item}`, 'id: occurs 2 times'],
      [`<id/>${item}`, 'id: expected a whole number'],
      [`<id ${nil}/>${item}`, 'id: may not be nil'],
      [`<id><b>1</b></id>${item}`, 'got elements'],
      [`<id unit="k">1</id>${item}`, 'id.@unit: is not in the schema'],
      [`<id xmlns="">1</id>${item}`, 'id: must be in the namespace urn:shop'],
      [`<id>1</id>${item.replace('1', '1.5')}`, 'item[0].count: expected a whole number'],
      [`<id>1</id>${item}<placed>today</placed>`, 'placed: expected a time'],
      [`<id>1</id>${item}<scan>QQ*=</scan>`, 'scan: expected bytes'],
      [`<id>1</id>${item}<extra/>`, 'extra: is not in the schema'],
      [`<id>1</id>loose${item}`, 'expected elements, got text'],
    ]) {
      const answer = await post(envelope(`<Place xmlns="urn:shop">${content}</Place>`));
      expect(answer).toMatchObject({ code: 'Client', reason: expect.stringContaining(text) });
    }
    expect(seen).toEqual([]);
  });

  test("that does not fit in a reply is the service's fault", async () => {
    const { url } = await serve(
      'marshalling',
      (g) => g.wsdl(shop),
      () => ({}),
    );
    expect((await (await caller(place(url))).failure(ORDER)).faultCode).toBe('Receiver');
  });

  test('may be a Date, a number, a short type name or a declared header', async () => {
    const { url, seen } = await serve('marshalling', (g) =>
      g.wsdl(shop).mappedRequestHeaders('Session'),
    );
    const { ask } = await caller(place(url).soapHeader('Session', { user: '<x>' }));
    const total = { '@currency': 'EUR', '#text': 1.5 };
    const item = [{ ...TEA, $type: 'Gift', card: '' }];
    expect(await ask({ id: 1, item, placed: new Date(0), total, email: null })).toEqual({
      id: 1n,
      item: [{ ...item[0], $type: '{urn:shop}Gift' }],
      placed: '1970-01-01T00:00:00.000Z',
      total: { ...total, '#text': '1.5' },
    });
    expect(seen[0].headers.Session).toEqual({ user: '<x>' });
  });

  const type = (content) => `<element name="A"><complexType>${content}</complexType></element>`;
  const XS = 'xmlns="http://www.w3.org/2001/XMLSchema"';

  test.each([
    {
      what: 'types that contain themselves, or what extends them',
      schema: `<element name="A" type="t:Node"/>
        <complexType name="Node"><sequence><element name="leaf" type="t:Leaf" minOccurs="0" maxOccurs="2"/></sequence></complexType>
        <complexType name="Leaf"><complexContent><extension base="t:Node"><attribute name="n" type="int" default="7"/></extension></complexContent></complexType>`,
      xml: '<leaf><leaf n="1"/></leaf>',
      data: { leaf: [{ '@n': 7, leaf: [{ '@n': 1, leaf: [] }] }] },
    },
    {
      what: 'groups, references and included files',
      schema: `<include schemaLocation="b.xsd"/>${type('<group ref="t:G"/><attributeGroup ref="t:H"/>')}`,
      files: {
        'b.xsd': `<schema ${XS} xmlns:t="urn:t"><element name="B" type="double"/>
          <group name="G"><all><element ref="t:B"/><element name="h" type="hexBinary"/></all></group>
          <attributeGroup name="H"><attribute ref="xml:lang"/></attributeGroup></schema>`,
      },
      xml: '<h xmlns:m="http://www.w3.org/2005/05/xmlmime" m:contentType="a/b">00ff</h><t:B> -INF </t:B>',
      data: { B: -Infinity, h: Buffer.from([0, 255]) },
    },
    {
      what: 'a choice that repeats',
      schema: type(
        '<choice maxOccurs="unbounded"><element name="a" type="int"/><element name="b" type="date"/></choice>',
      ),
      xml: '<a>1</a><b>2024-02-01</b><a>2</a>',
      data: { a: [1, 2], b: ['2024-02-01'] },
    },
    {
      what: 'content that the schema leaves open',
      schema: type('<sequence><element name="v" maxOccurs="2"/><any maxOccurs="2"/></sequence>'),
      xml: `<v k="1">a<b/></v><v xmlns:i="http://www.w3.org/2001/XMLSchema-instance" xmlns:x="http://www.w3.org/2001/XMLSchema" i:type="x:int">3</v><more xmlns="urn:x"/>`,
      data: { v: [{ '@k': '1', $xml: 'a<b/>' }, 3], $xml: '<more xmlns="urn:x"/>' },
    },
    {
      what: 'what the schema lacks, if it is not strict',
      schema: type('<sequence><element name="__proto__" type="string"/></sequence>'),
      strict: false,
      xml: '<__proto__>a</__proto__><added>1</added>',
      data: JSON.parse('{ "__proto__": "a", "$xml": "<added>1</added>" }'),
    },
  ])('stands for $what', async ({ schema, xml, data, files, strict }) => {
    const wsdl = wsdlOf(schema, { files, strict });
    const { post, url, seen } = await serve('marshalling', (g) => g.wsdl(wsdl));
    await post(envelope(`<t:A xmlns:t="urn:t">${xml}</t:A>`));
    expect(seen[0].payload).toEqual(data);
    const { ask } = await caller(Ws.marshallingOutboundGateway(url).operation(wsdl, 'Echo'));
    expect(await ask(data)).toEqual(data);
  });

  test.each([
    [
      type('<sequence maxOccurs="9"><element name="a"/><element name="b"/></sequence>'),
      /repeats a sequence/,
    ],
    [type('<sequence><element name="a"/><element name="a"/></sequence>'), /'a' in two places/],
    [
      '<import namespace="urn:x" schemaLocation="http://x.invalid/x.xsd"/>',
      /does not define the element \{urn:t\}A/,
    ],
    [type(''), /SOAP encoding/, { use: 'encoded' }],
  ])(
    'is refused before start where it cannot be right, and XML is not (%#)',
    async (schema, text, ...[options]) => {
      const wsdl = wsdlOf(schema, options);
      await expect(serve('marshalling', (g) => g.wsdl(wsdl))).rejects.toThrow(text);
      const { post } = await serve('simple', (g) => g.wsdl(wsdl));
      expect((await post(envelope('<A xmlns="urn:t"/>'))).status).toBe(200);
    },
  );
});

describe('Ws.wsdl', () => {
  test('refuses what is no local WSDL', () => {
    expect(() => Ws.wsdl('https://shop.invalid/?wsdl')).toThrow(/read from a file/);
    expect(() => Ws.wsdl(fixture('none.wsdl'))).toThrow(/ENOENT/);
    expect(() => Ws.wsdl(fixture('peer.py'))).toThrow(/'peer.py' is not well-formed/);
    expect(() => Ws.wsdl(fixture('shop.xsd'))).toThrow(/no WSDL 1.1/);
  });

  test('can be held to one binding', async () => {
    const wsdl = Ws.wsdl(fixture('shop.wsdl'), { binding: 'Shop12' });
    const { post, url, seen } = await serve(
      'marshalling',
      (g) => g.wsdl(wsdl),
      () => ({ sum: 3 }),
    );
    expect(wsdl.operations).toEqual(['Place', 'Notify', 'Add']);
    expect((await post(envelope('<a/>'))).code).toBe('VersionMismatch');
    const { ask } = await caller(Ws.marshallingOutboundGateway(url).operation(wsdl, 'Add'));
    expect(await ask({ a: 1, b: 2 })).toEqual({ sum: 3 });
    expect(seen[0].headers.ws_soapVersion).toBe('1.2');
  });
});
