import { existsSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { Xml } from '@millrace/adapters-xml';
import { Advices } from '@millrace/dsl';
import { describeWith } from '#test/servers/required';
import { file, payloads, transform } from './flows.js';

let count = 0;
const stylesheet = (template, top = '<xsl:output method="text"/>') =>
  file(
    `${count++}.xsl`,
    `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">${top}
      <xsl:param name="shopName"/><xsl:param name="shopToken"/><xsl:param name="n"/><xsl:param name="on"/>
      <xsl:template match="/">${template}</xsl:template></xsl:stylesheet>`,
  );
const valueOf = (xpath) => `<xsl:value-of select="${xpath}"/>`;

describeWith('xsltproc', '/usr/bin/xsltproc')('XSLT by xsltproc', () => {
  test('gives text whose declaration fits it, whatever the encoding of the output', async () => {
    const xml = stylesheet(`<b>${valueOf('a')}</b>`, '<xsl:output encoding="ISO-8859-2"/>');
    expect(await transform(Xml.xsltTransformer(xml), '<a>Łódź</a>')).toBe(
      '<?xml version="1.0" encoding="UTF-8"?>\n<b>Łódź</b>\n',
    );
    const text = stylesheet(valueOf('a'), '<xsl:output method="text" encoding="ISO-8859-2"/>');
    expect(await transform(Xml.xsltTransformer(text), '<a>Łódź</a>')).toBe('Łódź');
  });

  test('passes headers as values, and credentials only by name', async () => {
    const xslt = Xml.xsltTransformer(
      stylesheet(valueOf('concat($shopName, $shopToken, $n + 1, not($on))')),
      {
        xsltParamHeaders: ['shop*', 'n'],
        params: { on: false },
      },
    );
    const shopName = `-Zoë's "tea"', /a, '`;
    const headers = { shopName, shopToken: 'hidden', n: 1.5, shopList: [1], on: true };
    expect(await transform(xslt, '<a>x</a>', headers)).toBe(`${shopName}2.5true`);
  });

  test('names a stylesheet that is broken or gives up, with its reason', async () => {
    const large = `<a>${'x'.repeat(1e6)}</a>`;
    await expect(transform(Xml.xsltTransformer(stylesheet('<b>')), large)).rejects.toThrow(
      /\.xsl' failed: .*mismatch/,
    );
    const refusing = stylesheet('<xsl:message terminate="yes">No price.</xsl:message>');
    await expect(transform(Xml.xsltTransformer(refusing), '<a/>')).rejects.toThrow('No price.');
  });

  test('writes no file', async () => {
    const target = `${file('written', '')}.txt`;
    const writing = stylesheet(`<xsl:document href="${encodeURI(target)}">x</xsl:document>`);
    await expect(transform(Xml.xsltTransformer(writing), '<a/>')).rejects.toThrow(/denied|refused/);
    expect(existsSync(target)).toBe(false);
  });

  test('is bounded in size, and ends at a timeout advice', async () => {
    const nested = (depth) =>
      '<xsl:for-each select="//b">'.repeat(depth) + 'x' + '</xsl:for-each>'.repeat(depth);
    const xml = `<a>${'<b/>'.repeat(100)}</a>`;
    await expect(
      transform(Xml.xsltTransformer(stylesheet(nested(2)), { maxBytes: 1000 }), xml),
    ).rejects.toThrow(/result of .* limit of 1000 bytes/);

    const endless = Xml.xsltTransformer(stylesheet(nested(6).replace('>x<', '><')));
    let work;
    const watched = (...args) => (work = endless(...args));
    const steps = (f) => f.transform(watched, (e) => e.advice(Advices.timeout('200ms')));
    await expect(payloads(steps, xml)).rejects.toMatchObject({ code: 'TIMEOUT' });
    await expect(work).rejects.toBeDefined();
  });
});

test('another engine gets a document without a DOCTYPE', async () => {
  const engine = async ({ xml, params }) => `${xml} ${params.due}`;
  const xslt = Xml.xsltTransformer(stylesheet(''), { engine, xsltParamHeaders: ['due'] });
  const xml = '<!DOCTYPE a SYSTEM "a.dtd" [<!ENTITY e "Zoë">]><a>&e;</a>';
  expect(await transform(xslt, xml, { due: new Date(0) })).toBe(
    '<a>Zoë</a> 1970-01-01T00:00:00.000Z',
  );
});
