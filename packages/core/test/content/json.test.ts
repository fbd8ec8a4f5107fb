import { Readable } from 'node:stream';
import { describe, expect, test } from '@jest/globals';
import { decodePayload, encodePayload, parseJson, stringifyJson } from '@millrace/core';
import fc from 'fast-check';

describe('reading JSON', () => {
  test.each([
    ['text with a mark', '\ufeff{"name":"Zoë"}'],
    ['UTF-8 with a mark and CRLF', Buffer.from('\ufeff{\r\n"name": "Zoë"\r\n}\r\n')],
    ['UTF-16', Buffer.from('{"name":"Zoë"}', 'utf16le')],
    ['Windows-1252', Buffer.from('{"name":"Zoë"}', 'latin1')],
  ])('takes %s', (_, content) => {
    expect(parseJson(content)).toEqual({ name: 'Zoë' });
  });

  test('gives what JSON.parse gives for any value', () => {
    fc.assert(
      fc.property(fc.json(), (text) => {
        expect(parseJson(text, { unsafeIntegers: 'round' })).toEqual(JSON.parse(text));
      }),
      { seed: 1 },
    );
  });

  test.each([
    ['', 'it is empty'],
    ['{"secret": }', 'value expected at column 12'],
    ['{\r\n  "secret": 1,\r\n}', 'property name expected at line 3, column 1'],
    ['// secret\n{}', 'invalid comment token at line 1, column 1'],
    ['{"secret": 1}\n{}', 'end of file expected at line 2, column 1'],
    ['["secret', 'unexpected end of string at column 2'],
  ])('says where %j is wrong, without quoting it', (text, problem) => {
    expect(() => parseJson(text, { what: 'a.json' })).toThrow(
      expect.objectContaining({
        code: 'INVALID_JSON',
        permanent: true,
        message: `a.json is not valid JSON: ${problem}.`,
      }),
    );
  });

  test('keeps every digit of a long whole number, and leaves all else as it is', () => {
    const text =
      '[9007199254740991, 9007199254740993,-12345678901234567890, 1234567890123456789.5, "\\" 9007199254740993"]';
    expect(parseJson(text)).toEqual([
      9007199254740991,
      9007199254740993n,
      -12345678901234567890n,
      Number('1234567890123456789.5'),
      '" 9007199254740993',
    ]);
    expect(parseJson('9007199254740993', { unsafeIntegers: 'round' })).toBe(2 ** 53);
  });

  test('takes __proto__ for a key like any other', () => {
    for (const number of ['1', '9007199254740993']) {
      const value = parseJson(`{"__proto__": {"admin": ${number}}}`);
      expect([Object.keys(value), value.admin]).toEqual([['__proto__'], undefined]);
    }
  });

  test('allows 256 levels, and does not count brackets in strings', () => {
    const nested = (depth) => `${'['.repeat(depth)}${']'.repeat(depth)}`;
    expect(JSON.stringify(parseJson(nested(256)))).toBe(nested(256));
    expect(parseJson(`"\\"${'['.repeat(300)}"`)).toHaveLength(301);
    for (const text of [nested(257), '{"a":'.repeat(1e6)])
      expect(() => parseJson(text)).toThrow('nested deeper than the limit of 256 levels');
    expect(() => parseJson(nested(3), { maxDepth: 2 })).toThrow('limit of 2 levels');
  });
});

describe('writing JSON', () => {
  test('loses nothing of a bigint, map, set, date or error', () => {
    const value = {
      big: 2n ** 64n,
      map: new Map([['a', new Set([1])]]),
      at: new Date(0),
      error: new RangeError('far'),
    };
    expect(stringifyJson(value)).toBe(
      '{"big":18446744073709551616,"map":{"a":[1]},"at":"1970-01-01T00:00:00.000Z","error":{"name":"RangeError","message":"far"}}',
    );
  });

  const circular = { self: undefined };
  circular.self = circular;

  test.each([
    [{ total: NaN }, "The field 'total' is NaN"],
    [{ at: new Date(NaN) }, "The field 'at' is an invalid date"],
    [{ body: Readable.from([]) }, "The field 'body' is a stream or a promise"],
    [undefined, 'The value is undefined'],
    [circular, 'circular'],
  ])('refuses what JSON cannot hold (%#)', (value, error) => {
    expect(() => stringifyJson(value)).toThrow(error);
  });
});

describe('a body', () => {
  test.each([
    ['application/problem+json', '{"a":"\xe9"}', { a: 'é' }],
    ['Text/Plain; charset="windows-1251"', '\xc4\xe0', 'Да'],
    ['application/xml', '<a/>', '<a/>'],
    ['image/png', 'ab', Buffer.from('ab')],
    ['not a type', 'ab', Buffer.from('ab')],
  ])('of type %s is read by it', (contentType, bytes, payload) => {
    expect(decodePayload(Buffer.from(bytes, 'latin1'), contentType)).toEqual(payload);
  });

  test.each([
    [{ a: 1 }, 'text/csv', 'application/json'],
    [{ a: 1 }, 'application/msgpack', 'application/msgpack'],
    ['not JSON', 'application/json', 'text/plain; charset=utf-8'],
    ['Да', 'text/plain; charset=koi8-r', 'text/plain; charset=koi8-r'],
    [Buffer.of(0, 255), undefined, 'application/octet-stream'],
  ])('gets a type that fits its payload, and is read back (%#)', (payload, asked, expected) => {
    const { body, contentType } = encodePayload(payload, asked);
    expect([decodePayload(body, contentType), contentType]).toEqual([payload, expected]);
  });
});
