import { describe, expect, it } from '@jest/globals';
import { Codecs, MessageBuilder, Transformers } from '@millrace/dsl';
import { z } from 'zod';
import { containing, running } from '../routing/rig.js';
import { payloadAfter, transformed } from './through.js';

class Money {
  constructor(cents) {
    this.cents = cents;
  }
}

describe.each([
  ['JSON', Codecs.json],
  ['MessagePack', Codecs.messagePack],
])('the %s codec', (format, create) => {
  const codec = create();
  const again = (value, by = codec) => by.decode(by.encode(value));

  it.each([
    ['bytes', Buffer.of(0, 255)],
    ['a date', new Date(1)],
    ['a bigint', -(2n ** 70n)],
    ['a map', new Map([[{ shop: 1 }, new Date(2)]])],
    ['a set', new Set([1n, 'a'])],
    ['unusual numbers', [NaN, -Infinity, -0, 2 ** 60, 0.1]],
    ['null and undefined in a list', [null, undefined]],
    ['data that looks like its own tags', { $type: 'Date', value: 0 }],
    ['text beyond the basic plane', 'a😀\u0000'],
  ])('brings back %s, alone or nested', (_, value) => {
    expect(again(value)).toEqual(value);
    expect(again({ nested: [value] })).toEqual({ nested: [value] });
  });

  it('keeps a key named __proto__ as data', () => {
    const back = again(JSON.parse('{"__proto__":{"paid":true}}'));
    expect([Object.keys(back), back.paid]).toEqual([['__proto__'], undefined]);
  });

  it('brings back the classes that it is given, and others as plain objects', () => {
    expect(again(new Money(5), create({ types: [Money] }))).toStrictEqual(new Money(5));
    expect(again(new Money(5))).toStrictEqual({ cents: 5 });
  });

  it('names a field that it cannot write', () => {
    expect(() => codec.encode({ lines: [{ price: () => 1 }] })).toThrow('lines[0].price');
    expect(() => codec.encode({ rule: /a/ })).toThrow('rule is a RegExp');
  });

  it('refuses a circular value', () => {
    const ring = [];
    ring.push(ring);
    expect(() => codec.encode(ring)).toThrow(/circular/);
  });

  it('refuses bytes that are cut short', async () => {
    const cut = codec.encode({ name: 'espresso' }).subarray(0, -3);
    await expect(payloadAfter(Transformers.decoding(codec), cut)).rejects.toMatchObject({
      name: 'ContentError',
      message: containing(`not valid ${format}`),
    });
  });

  it('encodes a payload in a flow, and keeps the headers', async () => {
    const { payload, headers } = await transformed(Transformers.encoding(codec), 5n, {
      contentType: 'text/x-order',
    });
    expect([codec.decode(payload), headers.contentType]).toEqual([5n, 'text/x-order']);
  });

  it('decodes through a schema that is fixed, or picked for each message', async () => {
    const bytes = codec.encode('5');
    const schemas = { count: z.coerce.number(), name: z.string() };
    const picking = Transformers.decoding(codec, ({ kind }) => schemas[kind]);
    expect(await payloadAfter(Transformers.decoding(codec, schemas.count), bytes)).toBe(5);
    expect(await payloadAfter(picking, bytes, { kind: 'count' })).toBe(5);
    expect(await payloadAfter(picking, bytes, { kind: 'name' })).toBe('5');
  });

  it('fails a message for which no schema is picked, rather than let it pass unchecked', async () => {
    await expect(
      payloadAfter(
        Transformers.decoding(codec, () => undefined),
        codec.encode(5),
      ),
    ).rejects.toThrow(/schema/);
  });

  it('carries a whole message, which replaces the one that brought it', async () => {
    const message = MessageBuilder.withPayload({ total: 5n }).setHeader('due', new Date(1)).build();
    const rig = await running((f) => f.transform(Transformers.decoding(codec)));
    await rig.emit(codec.encode(message), { carrier: 'udp' });
    expect([rig.payloads(), rig.headers()]).toEqual([[message.payload], [message.headers]]);
  });
});

describe('the deserializer', () => {
  it('reads the classes that it allows, and refuses any other', async () => {
    const bytes = await payloadAfter(Transformers.serializer({ types: [Money] }), new Money(5));
    expect(await payloadAfter(Transformers.deserializer({ types: [Money] }), bytes)).toBeInstanceOf(
      Money,
    );
    await expect(payloadAfter(Transformers.deserializer(), bytes)).rejects.toThrow(
      /Money.*not an allowed type/,
    );
  });

  it('refuses a payload that is not bytes', async () => {
    await expect(payloadAfter(Transformers.deserializer(), 'text')).rejects.toThrow(
      /must be bytes/,
    );
  });
});
