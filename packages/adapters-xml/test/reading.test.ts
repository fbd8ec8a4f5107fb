import { execFile } from 'node:child_process';
import { Readable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { describe, expect, test } from '@jest/globals';
import { FileRef } from '@millrace/adapters-file';
import { Xml } from '@millrace/adapters-xml';
import { file, payloads, split, transform } from './flows.js';

const xml = '<a>\r\n<b>Zoë €</b></a>';
const declared = (encoding, body = xml) => `<?xml version="1.0" encoding="${encoding}"?>${body}`;
const latin1 = (text) => Buffer.from(text.replace('€', '\x80'), 'latin1');
const bytewise = (bytes) => Readable.from([...bytes].map((byte) => Buffer.of(byte)));

describe.each([
  ['whole', Xml.xpathSplitter('/a/b')],
  ['streamed', Xml.splitter('/a/b')],
])('a document that is read %s', (_, splitter) => {
  test.each([
    ['text', () => xml],
    ['text with a mark and a stale declaration', () => `\ufeff${declared('ISO-8859-1')}`],
    ['a file', () => new FileRef(file('clean.xml', xml))],
    ['a stream of single bytes', () => bytewise(Buffer.from(`\n${declared('UTF-8')}`))],
    ['UTF-8 with a mark', () => Buffer.from(`\ufeff${xml}`)],
    ['UTF-8 that declares UTF-16', () => Buffer.from(declared('utf-16'))],
    ['UTF-8 that declares a code page', () => Buffer.from(declared('windows-1252'))],
    ['UTF-16 that declares UTF-8', () => Buffer.from(`\ufeff${declared('UTF-8')}`, 'utf16le')],
    ['UTF-16 without a mark', () => Buffer.from(declared('UTF-16'), 'utf16le').swap16()],
    ['Windows-1252', () => latin1(declared('windows-1252'))],
    ['Windows-1252 that declares UTF-8', () => latin1(declared('UTF-8'))],
    ['text that names a DTD', () => `<!DOCTYPE a SYSTEM "absent.dtd">${xml}`],
  ])('may be %s', async (_, payload) => {
    expect(await split(splitter, payload())).toEqual(['<b>Zoë €</b>']);
  });

  test('is read in the charset of its declaration, its content type or the option', async () => {
    const body = '<a><b>\xa3\xf3d\xbc</b></a>';
    const contentType = 'text/xml; charset=iso-8859-2';
    const expected = ['<b>Łódź</b>'];
    await expect(split(splitter, latin1(body))).rejects.toThrow(/ambiguous/);
    expect(await split(splitter, latin1(declared('ISO-8859-2', body)))).toEqual(expected);
    expect(await split(splitter, latin1(body), { contentType })).toEqual(expected);
    expect(await split(splitter.charset('iso-8859-2'), latin1(body))).toEqual(expected);
  });

  test.each([
    '<a>\n<b></c></a>',
    '<a>\n<b>R&D;</b></a>',
    '<a>\n<p:b/></a>',
    '<a>\n<b>',
    '<a/>\n<a/>',
  ])('is refused with its place if it is %j', async (text) => {
    await expect(split(splitter, new FileRef(file('bad.xml', text)))).rejects.toMatchObject({
      code: 'MALFORMED_XML',
      permanent: true,
      message: expect.stringContaining('bad.xml is not well formed at line 2, column'),
    });
  });

  test('is refused if it is empty, or no document at all', async () => {
    await expect(split(splitter, '')).rejects.toMatchObject({ code: 'MALFORMED_XML' });
    await expect(split(splitter, { a: 1 })).rejects.toThrow(/Only a file, text, bytes or a stream/);
  });

  test('may be nested 256 deep, and no deeper', async () => {
    const nested = (depth) => '<a>'.repeat(depth) + '</a>'.repeat(depth);
    expect(await split(splitter, nested(256))).toEqual([]);
    for (const depth of [257, 100_000])
      await expect(split(splitter, nested(depth))).rejects.toThrow(/deeper than 256 levels/);
  });

  test('is refused if it needs an external entity', async () => {
    const url = pathToFileURL(file('notes.txt', 'private'));
    for (const subset of [
      `<!ENTITY e SYSTEM "${url}">`,
      `<!ENTITY % p SYSTEM "${url}">%p;<!ENTITY e "">`,
    ])
      await expect(split(splitter, `<!DOCTYPE a [${subset}]><a><b>&e;</b></a>`)).rejects.toThrow(
        /declares (entities|the external entity)/,
      );
  });

  test('is refused if a namespace would hide its elements', async () => {
    await expect(split(splitter, '<a xmlns="urn:shop"><b/></a>')).rejects.toThrow(
      /<a> is in the namespace 'urn:shop'. Give that a prefix/,
    );
  });
});

describe('a whole document', () => {
  const text = Xml.xpathTransformer('concat(/a, /a/@b)');

  test('has its own entities and default attributes filled in', async () => {
    const doctype = '<!DOCTYPE a [<!ENTITY e "Zoë"><!ATTLIST a b CDATA "!">]>';
    expect(await transform(text, `${doctype}<a>&e;</a>`)).toBe('Zoë!');
  });

  test('is refused if its entities multiply', async () => {
    const levels = Array.from(
      { length: 10 },
      (_, n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`,
    );
    const doctype = `<!DOCTYPE a [<!ENTITY e0 "ha">${levels.join('')}]>`;
    await expect(transform(text, `${doctype}<a>&e10;</a>`)).rejects.toThrow(/amplification/);
  });

  test('is refused as soon as it passes maxBytes', async () => {
    const endless = new Readable({ read: () => endless.push('<a/>'.repeat(1000)) });
    const limited = Xml.xpathTransformer('/a', { maxBytes: 10_000 });
    await expect(transform(limited, endless)).rejects.toThrow(/limit of 10000 bytes/);
    expect(endless.destroyed).toBe(true);
  });

  test('cannot be a stream for a step that passes it on', async () => {
    const filtered = payloads((f) => f.filter(Xml.xpathFilter('/a')), Readable.from([xml]));
    await expect(filtered).rejects.toThrow(/can be read only once/);
  });
});

test('the package can be required', async () => {
  const script = `require('./dist/index.js').Xml.xpathTransformer('/a')('<a>tea</a>', {}).then(console.log)`;
  const cwd = new URL('..', import.meta.url);
  const { stdout } = await promisify(execFile)(process.execPath, ['-e', script], { cwd });
  expect(stdout).toBe('tea\n');
});
