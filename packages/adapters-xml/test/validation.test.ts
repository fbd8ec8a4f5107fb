import { pathToFileURL } from 'node:url';
import { expect, test } from '@jest/globals';
import { Xml } from '@millrace/adapters-xml';
import { file, payloads, transform } from './flows.js';

const xsd = (body) => `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">${body}</xs:schema>`;

file('shared/count.xsd', xsd('<xs:element name="count" type="xs:positiveInteger"/>'));
const orderXsd = file(
  'order.xsd',
  xsd(`<xs:include schemaLocation="shared/count.xsd"/>
    <xs:element name="order"><xs:complexType><xs:sequence>
      <xs:element ref="count" maxOccurs="unbounded"/>
    </xs:sequence></xs:complexType></xs:element>`),
);
const orderRng = file(
  'order.rng',
  `<element name="order" xmlns="http://relaxng.org/ns/structure/1.0"><oneOrMore>
    <element name="count"><value>1</value></element></oneOrMore></element>`,
);

const valid = '<order><count>1</count></order>';
const invalid = '<order>\n<count>0</count>\n<count>many</count></order>';

test('the validator passes a valid payload on untouched', async () => {
  const bytes = Buffer.from(valid);
  expect(await transform(Xml.validator(pathToFileURL(orderXsd)), bytes)).toBe(bytes);
});

test('the validator names each fault with its line', async () => {
  await expect(transform(Xml.validator(orderXsd), invalid)).rejects.toMatchObject({
    code: 'VALIDATION_FAILED',
    permanent: true,
    issues: [
      { field: 'line 2', message: expect.stringContaining("'0' is not a valid value") },
      { field: 'line 3', message: expect.stringContaining("'many' is not a valid value") },
    ],
  });
});

test.each([
  ['XML Schema', orderXsd],
  ['RELAX NG', orderRng],
])('the filter discards what does not fit its %s', async (_, schema) => {
  const discarded = [];
  const steps = (f) =>
    f.filter(Xml.validatingFilter(schema), (e) =>
      e.discardFlow((d) => d.handle((p) => void discarded.push(p))),
    );
  expect(await payloads(steps, valid)).toEqual([valid]);
  expect(await payloads(steps, invalid)).toEqual([]);
  await expect(payloads(steps, '<order>')).rejects.toMatchObject({ code: 'MALFORMED_XML' });
  expect(discarded).toEqual([invalid]);
});

test('a document cannot bring a schema of its own', async () => {
  const lax = pathToFileURL(file('lax.xsd', xsd('<xs:element name="other"/>')));
  const hint = `xmlns:i="http://www.w3.org/2001/XMLSchema-instance" i:noNamespaceSchemaLocation="${lax}"`;
  await expect(transform(Xml.validator(orderXsd), `<other ${hint}/>`)).rejects.toThrow(
    /No matching global declaration/,
  );
});

test('a missing schema is named when the flow is written', () => {
  expect(() => Xml.validator('absent.xsd')).toThrow(/no schema at '.*absent.xsd'/);
});

test('a broken schema fails messages for now, until it is mended', async () => {
  const validator = Xml.validator(
    file('late.xsd', xsd('<xs:include schemaLocation="later.xsd"/>')),
  );
  await expect(transform(validator, '<a/>')).rejects.toMatchObject({
    code: 'INVALID_SCHEMA',
    permanent: false,
  });
  file('later.xsd', xsd('<xs:element name="a"/>'));
  expect(await transform(validator, '<a/>')).toBe('<a/>');
});
