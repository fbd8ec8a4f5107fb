import { gzipSync } from 'node:zlib';
import { describe, expect, test } from '@jest/globals';
import {
  decodeText,
  decodeTextStream,
  encodeText,
  isCharset,
  LineReader,
  readBytes,
  TextReader,
} from '@millrace/core';
import fc from 'fast-check';

const hex = (digits) => Buffer.from(digits, 'hex');
const latin1 = (text) => Buffer.from(text, 'latin1');

/** Cuts a text or bytes at these places. */
function piecesOf(whole, places) {
  const cuts = [0, ...places.map((at) => at % (whole.length + 1)).sort((a, b) => a - b)];
  return cuts.map((from, index) => whole.slice(from, cuts[index + 1]));
}

describe('Unicode', () => {
  const text = 'id,Zoë €😀\r\n';

  test.each([
    ['UTF-8', Buffer.from(text)],
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16LE with a mark', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16BE with a mark', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['UTF-16LE without one', Buffer.from(text, 'utf16le')],
    ['UTF-16BE without one', Buffer.from(text, 'utf16le').swap16()],
    ['UTF-32LE with a mark', encodeText(`\ufeff${text}`, 'utf-32le')],
    ['UTF-32LE without one', encodeText(text, 'utf-32le')],
    ['UTF-32BE with a mark', encodeText(`\ufeff${text}`, 'utf-32be')],
  ])('is read as %s, whole or byte by byte, even if a code page is named', (_, bytes) => {
    for (const options of [{}, { charset: 'windows-1251' }]) {
      const reader = new TextReader(options);
      const pieces = [...bytes].map((byte) => reader.write(Uint8Array.of(byte)));
      expect([decodeText(bytes, options), pieces.join('') + reader.end()]).toEqual([text, text]);
    }
  });

  test('is the same text wherever its bytes are cut', () => {
    const charset = fc.constantFrom('utf-8', 'utf-16le', 'utf-16be');
    fc.assert(
      fc.property(
        fc.string({ unit: 'grapheme' }),
        charset,
        fc.array(fc.nat()),
        (given, name, cuts) => {
          const reader = new TextReader();
          const pieces = piecesOf(encodeText(`\ufeff>${given}`, name), cuts);
          expect(pieces.map((piece) => reader.write(piece)).join('') + reader.end()).toBe(
            `>${given}`,
          );
        },
      ),
      { seed: 1 },
    );
  });

  test.each(['Привет, мир\n', 'Αθήνα', 'שלום'])(
    'is read as UTF-16 without a mark in %j',
    (words) => {
      expect(decodeText(Buffer.from(words, 'utf16le'))).toBe(words);
    },
  );

  test('keeps a replacement character and a later mark that are really there', () => {
    expect(decodeText(Buffer.from('\ufeffa\ufeff\ufffd'))).toBe('a\ufeff\ufffd');
  });

  test('may be nothing, or a mark alone', () => {
    expect([hex(''), hex('efbbbf'), hex('fffe')].map((bytes) => decodeText(bytes))).toEqual([
      '',
      '',
      '',
    ]);
  });

  test.each([
    [latin1('\xef\xbb\xbfline\nZo\xeb!'), undefined, 'is not valid UTF-8 at offset 10, after "Zo"'],
    [latin1('Zo\xc3'), 'utf-8', 'is not valid UTF-8 at offset 2'],
    [hex('fffe000061000000ffffffff'), undefined, 'has bytes that are not valid utf-32le'],
    [hex('fffe610062'), undefined, 'is utf-16le, and ends in the middle of a character'],
    [hex('fffe61003dd8'), undefined, 'is utf-16le, and ends in the middle of a character'],
  ])('that is damaged is refused, with the place (%#)', (bytes, charset, reason) => {
    expect(() => decodeText(bytes, { charset, what: 'a.txt' })).toThrow(
      expect.objectContaining({
        code: 'INVALID_ENCODING',
        permanent: true,
        message: expect.stringContaining(`a.txt ${reason}`),
      }),
    );
  });

  test('that turns into a code page further on is refused', () => {
    const reader = new TextReader();
    reader.write(Buffer.from('Zoë, '));
    expect(() => reader.write(latin1('Jos\xe9.'))).toThrow('partly in another encoding');
    expect(() => decodeText(Buffer.concat([Buffer.from('Zoë, '), latin1('Jos\xe9.')]))).toThrow(
      expect.objectContaining({ code: 'INVALID_ENCODING' }),
    );
  });
});

describe('a code page', () => {
  test.each([
    'Zoë Müller, Größe: 10 €',
    'It’s “fine” – José',
    'Françoise à Genève',
    'Peña',
    'São João',
    '£5',
  ])('is taken for Windows-1252 in %j', (text) => {
    expect(decodeText(encodeText(text, 'windows-1252'))).toBe(text);
  });

  test('is noticed after any length of ASCII', () => {
    const reader = new TextReader();
    reader.write(Buffer.alloc(100_000, 'a'));
    expect(reader.write(latin1('caf\xe9')) + reader.end()).toBe('café');
  });

  test.each([
    ['windows-1250', 'Dvořák'],
    ['windows-1250', 'Łódź'],
    ['windows-1250', 'Platba ručne, konečne'],
    ['windows-1251', 'id,да\n'],
    ['cp850', 'Köln'],
    ['macintosh', 'Zoë,1'],
    ['windows-1251', 'Привет'],
    ['windows-1252', 'Søren'],
    ['windows-1253', 'Αθήνα'],
    ['windows-1254', 'Şahin'],
    ['iso-8859-15', '10 €'],
    ['cp850', 'Müller'],
    ['macintosh', 'José'],
    ['shift_jis', '注文します'],
    ['gbk', '订单数量'],
  ])('such as %s must be named for %j', (charset, text) => {
    const bytes = encodeText(text, charset);
    expect(() => decodeText(bytes)).toThrow(/ambiguous.*set the charset option/);
    expect(decodeText(bytes, { charset })).toBe(text);
  });

  test('that is ambiguous has its readings shown', () => {
    expect(() => decodeText(latin1('id\nDvo\xf8\xe1k'))).toThrow(
      `The byte at offset 6, after "Dvo" is 'ø' in windows-1252, 'ř' in windows-1250, 'ш' in windows-1251.`,
    );
  });

  test('that is named must be known, and have all the bytes', () => {
    expect(() => decodeText(hex('61'), { charset: 'klingon' })).toThrow('not a known charset');
    expect(() => decodeText(hex('6181'), { charset: 'cp1250' })).toThrow('not valid cp1250');
    expect(['UTF8', 'latin1', 'base64', 'hex'].map(isCharset)).toEqual([true, true, false, false]);
  });

  test('may be named by an XML declaration, which a file saved as UTF-8 has outlived', () => {
    const text = '<?xml version="1.0" encoding="windows-1250"?><a>Łódź</a>';
    for (const bytes of [encodeText(text, 'windows-1250'), Buffer.from(text)]) {
      const reader = new TextReader();
      const pieces = piecesOf(bytes, [3, 30]).map((piece) => reader.write(piece));
      expect(pieces.join('') + reader.end()).toBe(text);
    }
  });

  test('is written only if it has every character', () => {
    expect(encodeText('é€', 'windows-1252')).toEqual(hex('e980'));
    expect(() => encodeText('é😀', 'windows-1252')).toThrow(
      "'😀' cannot be written in windows-1252",
    );
  });
});

test.each([
  [latin1('PK\x03\x04\x14\0'), 'a ZIP archive, such as an Excel workbook'],
  [hex('d0cf11e0a1b11ae1'), 'an old Office document'],
  [gzipSync('text'), 'compressed with gzip'],
  [latin1('%PDF-1.7'), 'a PDF document'],
])('what is often sent in place of text is named (%#)', (bytes, format) => {
  expect(() => decodeText(bytes)).toThrow(`is not text: it is ${format}.`);
});

test('a stream of strings loses only its first mark', async () => {
  const pieces = [];
  for await (const piece of decodeTextStream(['\ufeffa', '', '\ufeffb'])) pieces.push(piece);
  expect(pieces).toEqual(['a', '\ufeffb']);
});

describe('lines', () => {
  test('end with LF, CRLF or CR, wherever the text is cut', () => {
    const text = fc.string({ unit: fc.constantFrom('a', '\r', '\n') });
    fc.assert(
      fc.property(text, fc.array(fc.nat()), (whole, cuts) => {
        const reader = new LineReader();
        const lines = piecesOf(whole, cuts).flatMap((piece) => reader.write(piece));
        const expected = whole.split(/\r\n|\r|\n/);
        if (expected.at(-1) === '') expected.pop();
        expect([...lines, ...reader.end()]).toEqual(expected);
      }),
      { seed: 2, numRuns: 300 },
    );
  });

  test('may be as long as the limit, and are refused as soon as they pass it', () => {
    const reader = new LineReader({ maxLineLength: 3, what: 'a.txt' });
    expect(reader.write('abc\r\nab')).toEqual(['abc']);
    expect(() => reader.write('cd')).toThrow(
      'Line 2 of a.txt is longer than the limit of 3 characters (maxLineLength).',
    );
  });
});

test('a stream is read into memory up to its limit, and no further', async () => {
  expect(await readBytes(['é', hex('21')], { maxBytes: 3 })).toEqual(Buffer.from('é!'));
  let read = 0;
  function* endless() {
    for (;;) yield (read++, 'ab');
  }
  await expect(readBytes(endless(), { maxBytes: 3 })).rejects.toMatchObject({
    code: 'LIMIT_EXCEEDED',
  });
  expect(read).toBe(2);
});
