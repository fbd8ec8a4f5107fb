import { deepEqual } from 'node:assert/strict';
import { describe, expect, test } from '@jest/globals';
import { Tcp, TcpCodecs, TcpMappers } from '@millrace/adapters-ip';
import { ContentError, MessageBuilder } from '@millrace/core';
import fc from 'fast-check';
import { until } from '#test/waiting';
// A socket joins chunks as it pleases, so only the reader itself can be given exact ones.
import { FrameReader } from '../src/framing/frame-reader.js';
import { hex, sender, serve, startPeer, withLength } from './rig.js';

const TEXT = 'é€😀';
const BYTES = 'c3a9 e282ac f09f9880';
const seeded = { seed: 8, numRuns: 200 };

const framings = [
  ['crlf', TcpCodecs.crlf(), `${BYTES} 0d0a`],
  ['lf', TcpCodecs.lf(), `${BYTES} 0a`],
  ['singleTerminator', TcpCodecs.singleTerminator(0), `${BYTES} 00`],
  ['stxetx', TcpCodecs.stxetx(), `02 ${BYTES} 03`],
  ['lengthHeader1', TcpCodecs.lengthHeader1(), `09 ${BYTES}`],
  ['lengthHeader2', TcpCodecs.lengthHeader2(), `0009 ${BYTES}`],
  ['lengthHeader4', TcpCodecs.lengthHeader4(), `00000009 ${BYTES}`],
  ['an inclusive lengthHeader2', TcpCodecs.lengthHeader2({ inclusive: true }), `000b ${BYTES}`],
];

/** Reads a stream in chunks of these sizes, in turn. Gives the payloads, and the error that ended it. */
function readAll(codec, stream, sizes, limit = 64) {
  const reader = new FrameReader(codec, limit);
  const payloads = [];
  try {
    for (let at = 0, turn = 0; at < stream.length; turn++) {
      reader.push(Buffer.from(stream.subarray(at, (at += sizes[turn % sizes.length]))));
      for (let payload; (payload = reader.next(at >= stream.length));) payloads.push(payload);
    }
    return { payloads, pending: reader.pending };
  } catch (error) {
    if (!(error instanceof ContentError)) throw error;
    return { payloads, error: error.code };
  }
}

const sizes = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1 });
// One byte in four means something to a framing.
const loaded = (byte) => (byte < 64 ? [0, 2, 3, 10, 13][byte % 5] : byte);
const bytes = (maxLength) =>
  fc.uint8Array({ maxLength, size: 'max' }).map((each) => Buffer.from(each.map(loaded)));

describe.each(framings)('%s framing', (_, codec, written) => {
  const frame = hex(written);

  test('writes its bytes, counting bytes and not characters', async () => {
    const peer = await startPeer();
    await (await sender(Tcp.outboundAdapter(peer.client({ codec })))).send(TEXT);
    await until(() => peer.sockets[0].bytes().length >= frame.length);
    expect(peer.sockets[0].bytes()).toEqual(frame);
  });

  test('reads a frame that comes byte by byte, and two that come at once', async () => {
    const { dial, arrival } = await serve('inboundAdapter', { codec });
    const socket = await dial();
    for (const one of frame) await socket.put(Buffer.of(one)).then(() => new Promise(setImmediate));
    socket.write(Buffer.concat([frame, frame]));
    expect(await arrival(3)).toEqual([TEXT, TEXT, TEXT]);
  });

  test('reads back all that it agrees to write, however the stream is cut', () => {
    const framed = (payload) => {
      try {
        return [{ payload, frame: codec.serialize(payload) }];
      } catch (error) {
        expect(error.message).toMatch(/holds the frame's terminator/);
        return [];
      }
    };
    const property = fc.property(fc.array(fc.oneof(bytes(6), bytes(64))), sizes, (all, cuts) => {
      const sent = all.flatMap(framed);
      const stream = Buffer.concat(sent.map(({ frame }) => frame));
      const payloads = sent.map(({ payload }) => payload);
      deepEqual(readAll(codec, stream, cuts), { payloads, pending: 0 });
    });
    fc.assert(property, seeded);
  });

  test('makes the same of a damaged stream however it is cut, and invents nothing', () => {
    const pieces = fc.array(fc.oneof(fc.constant(frame), bytes(3), bytes(90)));
    const property = fc.property(pieces, sizes, (parts, cuts) => {
      const stream = Buffer.concat(parts);
      const read = readAll(codec, stream, cuts);
      const again = Buffer.concat(read.payloads.map((payload) => codec.serialize(payload)));
      deepEqual(read, readAll(codec, stream, [Infinity]));
      deepEqual(again, stream.subarray(0, again.length));
      if (!read.error) expect(again.length + read.pending).toBe(stream.length);
    });
    fc.assert(property, seeded);
  });

  test.each([1, 1000])('takes a payload at the limit and none over it, in chunks of %i', (size) => {
    const read = (length) => readAll(codec, codec.serialize(Buffer.alloc(length, 'a')), [size]);
    expect(read(64).payloads).toEqual([Buffer.alloc(64, 'a')]);
    expect(read(65)).toEqual({ payloads: [], error: 'LIMIT_EXCEEDED' });
  });
});

test('a lone CR or LF is data in CRLF framing', () => {
  const { payloads } = readAll(TcpCodecs.crlf(), Buffer.from('a\rb\nc\r\r\n\r\n'), [1]);
  expect(payloads.map(String)).toEqual(['a\rb\nc\r', '']);
});

test('raw framing gives the whole stream at its end, however it is cut', () => {
  const property = fc.property(bytes(80), sizes, (stream, cuts) => {
    const whole = { payloads: stream.length > 0 ? [stream] : [], pending: 0 };
    const refused = { payloads: [], error: 'LIMIT_EXCEEDED' };
    expect(readAll(TcpCodecs.raw(), stream, cuts)).toEqual(stream.length > 64 ? refused : whole);
  });
  fc.assert(property, seeded);
});

test.each([
  [TcpCodecs.lengthHeader1(), 256, 'a 1-byte length header allows 255'],
  [TcpCodecs.lengthHeader1({ inclusive: true }), 255, 'allows 254'],
  [TcpCodecs.lengthHeader2(), 65_536, 'a 2-byte length header allows 65535'],
  [TcpCodecs.raw(), 0, 'cannot tell from no message'],
])('a payload that its framing cannot hold is refused (%#)', (codec, size, reason) => {
  expect(() => codec.serialize(Buffer.alloc(size))).toThrow(reason);
});

test.each([
  [TcpCodecs.stxetx(), '41 03', 'must begin with 02, and this one begins with 41'],
  [TcpCodecs.lengthHeader4(), 'ffffffff', 'negative as a signed number'],
  [TcpCodecs.lengthHeader2({ inclusive: true }), '0001', 'less than the header itself'],
  [TcpCodecs.crlf(), '414243', 'ended 3 bytes into a frame'],
  [{ ...TcpCodecs.lf(), deserialize: () => ({ size: 0 }) }, '41', 'took 0 of 1 bytes'],
])('a malformed stream is closed, with the reason (%#)', async (codec, sent, reason) => {
  const options = { codec, maxMessageSize: Infinity };
  const { dial, context, messages } = await serve('inboundAdapter', options);
  await (await dial()).end(hex(sent)).over;
  expect((await context.event('tcp:deserializationFailed')).error.message).toContain(reason);
  expect(messages).toEqual([]);
});

test('the limit holds for a deserializer that checks nothing', () => {
  expect(readAll({ deserialize() {} }, Buffer.alloc(2000), [100]).error).toBe('LIMIT_EXCEEDED');
});

describe('header transfer', () => {
  const message = (payload, headers) =>
    MessageBuilder.withPayload(payload).copyHeaders(headers).build();

  test('the map format is a line of JSON with only the headers that are named', async () => {
    const peer = await startPeer();
    const client = peer.client({ mapper: TcpMappers.json('tenant') });
    const { send } = await sender(Tcp.outboundAdapter(client));
    await send('two\nlines', { tenant: 'north', dbKey: 4 });
    await send(Buffer.from('hi'));
    await until(() => peer.sockets[0].text().includes('aGk="}\n'));
    expect(peer.sockets[0].text()).toBe(
      '{"headers":{"tenant":"north"},"payload":"two\\nlines"}\n{"headers":{},"payload":"aGk="}\n',
    );
  });

  test('a peer cannot set a header that steers the flow', async () => {
    const { dial, arrival, messages } = await serve('inboundAdapter', {
      mapper: TcpMappers.json('*'),
    });
    const headers = { tenant: 'north', replyChannel: 'x', ip_address: 'x', ip_ackTo: 'x' };
    (await dial()).write(`${JSON.stringify({ payload: { n: 1 }, headers })}\n`);
    await arrival(1);
    expect(messages[0].payload).toEqual({ n: 1 });
    expect(messages[0].headers).toMatchObject({ tenant: 'north', ip_address: '127.0.0.1' });
    expect(Object.values(messages[0].headers)).not.toContain('x');
  });

  test('a frame that is no such map is parked as it came, and the connection goes on', async () => {
    const { dial, arrival, context } = await serve('inboundAdapter', { mapper: TcpMappers.json() });
    (await dial()).write('{oops\n[]\n{"payload":null}\n');
    expect(await arrival(1)).toEqual(['null']);
    await until(async () => (await context.deadLetters.size()) === 2);
    const letters = await context.deadLetters.list();
    expect(letters.map(({ message }) => String(message.payload))).toEqual(['{oops', '[]']);
  });

  test('the map format reads back any JSON, and refuses a map that is cut short', () => {
    const mapper = TcpMappers.json('note');
    const value = fc.jsonValue().filter((v) => !/\d{16}/.test(JSON.stringify(v)));
    const property = fc.property(value, value, fc.nat(), (first, second, place) => {
      const [payload, note] = JSON.parse(JSON.stringify([first, second]));
      const frame = mapper.fromMessage(message(payload, { note }));
      expect(frame.includes('\n')).toBe(false);
      expect(mapper.toMessage(frame)).toEqual({ payload, headers: { note } });
      expect(() => mapper.toMessage(frame.subarray(0, place % frame.length))).toThrow(ContentError);
    });
    fc.assert(property, seeded);
  });

  test("the embedded format has Jackson's type tags", () => {
    const mapper = TcpMappers.embeddedHeaders('tags');
    const json = '{"@class":"java.util.HashMap","tags":["java.util.ArrayList",["a"]]}';
    expect(mapper.fromMessage(message('hi', { tags: ['a'], dbKey: 4 }))).toEqual(
      Buffer.concat([withLength(json), withLength('hi')]),
    );
  });

  test('the embedded format is read with the tags of other Java types, or with none', () => {
    const read = (json) =>
      TcpMappers.embeddedHeaders('*').toMessage(Buffer.concat([json, 'hi'].map(withLength)));
    const id = '"id":["java.util.UUID","9c1e"]';
    expect(read(`{"@class":"java.util.HashMap",${id},"n":["java.lang.Long",7]}`)).toEqual({
      payload: Buffer.from('hi'),
      headers: { n: 7 },
    });
    expect(read('{"pair":["a","b"]}').headers).toEqual({ pair: ['a', 'b'] });
  });

  test('the embedded format reads back any JSON header and any bytes', () => {
    const mapper = TcpMappers.embeddedHeaders('note');
    const value = fc.jsonValue().filter((v) => !/\d{16}/.test(JSON.stringify(v)));
    const property = fc.property(bytes(20), value, (payload, given) => {
      const note = JSON.parse(JSON.stringify(given));
      const read = mapper.toMessage(mapper.fromMessage(message(payload, { note })));
      expect(read).toEqual({ payload, headers: { note } });
    });
    fc.assert(property, seeded);
  });

  test('bytes that are not in the embedded format are a plain payload', () => {
    const mapper = TcpMappers.embeddedHeaders('*');
    const whole = mapper.fromMessage(message('hello', { a: 1 }));
    const damaged = fc.oneof(
      bytes(30),
      fc.nat(whole.length - 1).map((length) => whole.subarray(0, length)),
      bytes(5).map((junk) => Buffer.concat([withLength(junk), withLength('hello')])),
    );
    fc.assert(
      fc.property(
        damaged,
        (payload) => void expect(mapper.toMessage(payload)).toEqual({ payload }),
      ),
      seeded,
    );
  });
});
