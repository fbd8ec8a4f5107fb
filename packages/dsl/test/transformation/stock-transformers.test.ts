import { Readable } from 'node:stream';
import { describe, expect, it } from '@jest/globals';
import { Transformers } from '@millrace/dsl';
import { z } from 'zod';
import { containing } from '../routing/rig.js';
import { payloadAfter, transformed } from './through.js';

const latin1 = (text) => Buffer.from(text, 'latin1');

describe('objectToString', () => {
  it.each([
    ['text', 'é', 'é'],
    ['bytes', Buffer.from('é'), 'é'],
    ['a number', 1.5, '1.5'],
    ['null', null, 'null'],
    ['a date', new Date(0), '1970-01-01T00:00:00.000Z'],
    ['an object with a text of its own', new URL('http://localhost/'), 'http://localhost/'],
    ['a plain object', { a: [1] }, '{"a":[1]}'],
    ['a list', ['a', 1], '["a",1]'],
  ])('writes %s', async (_, payload, text) => {
    expect(await payloadAfter(Transformers.objectToString(), payload)).toBe(text);
  });

  it('writes an object without a prototype, such as a parsed query', async () => {
    const query = Object.assign(Object.create(null), { a: '1' });
    expect(await payloadAfter(Transformers.objectToString(), query)).toBe('{"a":"1"}');
  });

  it("reads bytes in its charset, or else in the content type's", async () => {
    const [bytes, headers] = [
      Buffer.from([0xe8]),
      { contentType: 'text/plain; charset=iso-8859-2' },
    ];
    expect(await payloadAfter(Transformers.objectToString(), bytes, headers)).toBe('č');
    expect(await payloadAfter(Transformers.objectToString('windows-1251'), bytes, headers)).toBe(
      'и',
    );
  });

  it('refuses damaged text, rather than put in a replacement character', async () => {
    await expect(
      payloadAfter(Transformers.objectToString('utf-8'), latin1('caf\xe9 noir')),
    ).rejects.toMatchObject({ code: 'INVALID_ENCODING', message: containing('offset 3') });
  });
});

describe('fromStream', () => {
  const bytewise = (text) => Readable.from([...Buffer.from(text)].map((byte) => Buffer.of(byte)));

  it('reads bytes, or with a charset text, wherever the chunks are cut', async () => {
    expect(await payloadAfter(Transformers.fromStream(), bytewise('5 €'))).toEqual(
      Buffer.from('5 €'),
    );
    expect(await payloadAfter(Transformers.fromStream('utf-8'), bytewise('5 €'))).toBe('5 €');
  });

  it('refuses and closes a stream as soon as it passes the limit', async () => {
    const endless = new Readable({ read: () => endless.push('1234') });
    await expect(
      payloadAfter(Transformers.fromStream(undefined, { maxBytes: 10 }), endless),
    ).rejects.toMatchObject({ name: 'LimitExceededError', message: containing('10 bytes') });
    expect(endless.destroyed).toBe(true);
  });
});

describe('toJson', () => {
  it.each([
    [undefined, undefined, 'application/json'],
    [undefined, 'text/x-order', 'text/x-order'],
    ['application/ld+json', 'text/x-order', 'application/ld+json'],
    ['', undefined, undefined],
    ['', 'text/x-order', 'text/x-order'],
  ])(
    'given the content type %p and a message of %p, leaves %p',
    async (given, contentType, expected) => {
      const { payload, headers } = await transformed(
        Transformers.toJson(given),
        { a: 1 },
        { contentType },
      );
      expect([payload, headers.contentType]).toEqual(['{"a":1}', expected]);
    },
  );

  it('records the class of the payload, of its items and of its keys', async () => {
    class Order {}
    const classes = async (payload) => {
      const { headers } = await transformed(Transformers.toJson(), payload, {
        json__KeyTypeId__: 'Stale',
      });
      return [headers.json__TypeId__, headers.json__ContentTypeId__, headers.json__KeyTypeId__];
    };
    expect(await classes(new Order())).toEqual(['Order', undefined, undefined]);
    expect(await classes([new Order()])).toEqual(['Array', 'Order', undefined]);
    expect(await classes(new Map([['a', new Order()]]))).toEqual(['Map', 'Order', 'String']);
  });

  it('keeps the digits of a bigint, and the content of maps and sets', async () => {
    const payload = { id: 9007199254740993n, stock: new Map([['a', new Set([1])]]) };
    expect(await payloadAfter(Transformers.toJson(), payload)).toBe(
      '{"id":9007199254740993,"stock":{"a":[1]}}',
    );
  });

  it.each([
    ['NaN', NaN],
    ['an invalid date', new Date('never')],
    ['a stream', Readable.from([])],
  ])('names a field that is %s', async (_, total) => {
    await expect(payloadAfter(Transformers.toJson(), { total })).rejects.toMatchObject({
      name: 'ContentError',
      message: containing("'total'"),
    });
  });

  it('refuses a circular payload', async () => {
    const order = {};
    order.self = order;
    await expect(payloadAfter(Transformers.toJson(), order)).rejects.toThrow(/circular/);
  });
});

describe('fromJson', () => {
  const text = '{"name":"café crème"}';

  it.each([
    ['text', text],
    ['UTF-8', Buffer.from(text)],
    ['text with a byte order mark', `\ufeff${text}`],
    ['UTF-8 with a byte order mark', Buffer.from(`\ufeff${text}\r\n`)],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16 without a mark', Buffer.from(text, 'utf16le').swap16()],
    ['Windows-1252', latin1(text)],
  ])('reads %s', async (_, content) => {
    expect(await payloadAfter(Transformers.fromJson(), content)).toEqual({ name: 'café crème' });
  });

  it('takes its type from a schema, and never from a header', async () => {
    const headers = { json__TypeId__: 'Date' };
    expect(await payloadAfter(Transformers.fromJson(), '0', headers)).toBe(0);
    expect(await payloadAfter(Transformers.fromJson(z.coerce.string()), '0', headers)).toBe('0');
    await expect(
      payloadAfter(Transformers.fromJson(z.object({ total: z.number() })), text),
    ).rejects.toMatchObject({ name: 'ValidationError', issues: [{ field: 'total' }] });
  });

  it('reads an integer that a number cannot hold as a bigint, unless told to round', async () => {
    const ids = '[9007199254740993,"9007199254740993",1]';
    expect(await payloadAfter(Transformers.fromJson(), ids)).toEqual([
      9007199254740993n,
      '9007199254740993',
      1,
    ]);
    const rounding = Transformers.fromJson(undefined, { unsafeIntegers: 'round' });
    expect((await payloadAfter(rounding, ids))[0]).toBe(2 ** 53);
  });

  it.each([
    ['{\n  "a": 1,\n}', /line 3, column 1/],
    [' ', /empty/],
    ['['.repeat(257) + ']'.repeat(257), /limit of 256 levels/],
    [{ a: 1 }, /must be/],
  ])('says for good what is wrong with a payload: case %#', async (payload, reason) => {
    await expect(payloadAfter(Transformers.fromJson(), payload)).rejects.toMatchObject({
      permanent: true,
      message: expect.stringMatching(reason),
    });
  });
});

describe('toMap and fromMap', () => {
  const order = { order: { lines: [{ sku: 'a' }], at: new Date(0), notes: [] }, 'v1.2': null };
  const paths = {
    'order.lines[0].sku': 'a',
    'order.at': new Date(0),
    'order.notes': [],
    '["v1.2"]': null,
  };

  it('turn an object into paths and back', async () => {
    expect(await payloadAfter(Transformers.toMap(), order)).toEqual(paths);
    expect(await payloadAfter(Transformers.fromMap(), paths)).toEqual(order);
  });

  it('give nested plain data when told not to flatten', async () => {
    class Line {
      sku = 'a';
    }
    expect(await payloadAfter(Transformers.toMap(false), { lines: [new Line()] })).toStrictEqual({
      lines: [{ sku: 'a' }],
    });
  });

  it('read a Map, through a schema', async () => {
    const Totals = z.object({ total: z.object({ net: z.coerce.number() }) });
    expect(await payloadAfter(Transformers.fromMap(Totals), new Map([['total.net', '5']]))).toEqual(
      { total: { net: 5 } },
    );
  });

  it('keep a key named __proto__ as data', async () => {
    const built = await payloadAfter(Transformers.fromMap(), { '__proto__.paid': true });
    expect([Object.keys(built), built.paid, {}.paid]).toEqual([
      ['__proto__'],
      undefined,
      undefined,
    ]);
  });

  it.each([
    [{ a: 1, 'a.b': 2 }, /conflicts/],
    [{ 'a.b': 2, a: 1 }, /conflicts/],
    [{ 'a[2000000]': 1 }, /index above/],
  ])('refuse the paths %j', async (map, reason) => {
    await expect(payloadAfter(Transformers.fromMap(), map)).rejects.toThrow(reason);
  });

  it('refuse paths that take one value for a list and for an object', async () => {
    await expect(payloadAfter(Transformers.fromMap(), { 'a[0]': 1, 'a.b': 2 })).rejects.toThrow(
      /conflicts/,
    );
  });
});

describe('conversion by content type', () => {
  it.each([
    ['application/problem+json', Buffer.from('{"a":1}'), { a: 1 }],
    ['Application/JSON; charset=utf-8', '{"a":1}', { a: 1 }],
    ['application/json', { a: 1 }, { a: 1 }],
    ['text/csv; charset=iso-8859-1', latin1('é'), 'é'],
    ['image/png', Buffer.of(1), Buffer.of(1)],
    [undefined, Buffer.of(1), Buffer.of(1)],
  ])('reads a payload of %s', async (contentType, payload, value) => {
    expect(await payloadAfter(Transformers.fromContentType(), payload, { contentType })).toEqual(
      value,
    );
  });

  it.each([
    [{ a: 1 }, undefined, 'application/json'],
    [{ a: 1 }, 'text/plain', 'application/json'],
    [{ a: 1n }, 'application/vnd.msgpack', 'application/vnd.msgpack'],
    ['é', undefined, 'text/plain; charset=utf-8'],
    ['é', 'application/json', 'text/plain; charset=utf-8'],
    ['é', 'text/csv; charset=utf-16le', 'text/csv; charset=utf-16le'],
  ])('writes %p, asked for %s, as %s, and reads it back', async (value, wanted, contentType) => {
    const { payload, headers } = await transformed(Transformers.toContentType(wanted), value);
    expect([Buffer.isBuffer(payload), headers.contentType]).toEqual([true, contentType]);
    expect(await payloadAfter(Transformers.fromContentType(), payload, { contentType })).toEqual(
      value,
    );
  });

  it('names a character that the charset lacks', async () => {
    await expect(
      payloadAfter(Transformers.toContentType('text/plain; charset=iso-8859-1'), '5 €'),
    ).rejects.toThrow(/'€'/);
  });
});
