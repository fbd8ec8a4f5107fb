import { describe, expect, test } from '@jest/globals';
import { encodeFrame, FrameParser } from '@millrace/stomp-client';
import fc from 'fast-check';
import { fromJavaText, needsJavaText, toJavaText } from '../src/frames/java-text.js';

/** The frames in some bytes that come in pieces of one size. */
function parse(given, { size = Infinity, limit = 1000 } = {}) {
  const [bytes, frames] = [Buffer.from(given), []];
  const parser = new FrameParser(limit, (frame) => frames.push(frame));
  for (let at = 0; at < bytes.length; at += size) parser.write(bytes.subarray(at, at + size));
  return frames;
}

const seeded = { seed: 7, numRuns: 200 };
const text = fc.string({ unit: fc.constantFrom(...'\\ncr: \n\r\té🍰a') });

describe('frames', () => {
  test('keep any headers and body, wherever the bytes are cut', () => {
    const headers = fc.dictionary(text.filter(Boolean), text, { maxKeys: 4 });
    const property = fc.property(headers, fc.uint8Array(), fc.nat(40), (given, bytes, cut) => {
      const body = Buffer.from(bytes);
      const frame = { headers: { ...given, 'content-length': String(body.length) }, body };
      const once = encodeFrame('MESSAGE', frame);
      const frames = parse(Buffer.concat([once, Buffer.from('\n\r\n'), once]), { size: cut + 1 });
      expect(frames).toEqual([1, 2].map(() => ({ command: 'MESSAGE', ...frame })));
    });
    fc.assert(property, seeded);
  });

  test.each([1, Infinity])('may have CRLF, repeated headers and no length (%s)', (size) => {
    expect(parse('MESSAGE\r\na:1\r\na:2\r\nurl:b:c\r\n\r\né€😀\0RECEIPT\n\n\0', { size })).toEqual([
      { command: 'MESSAGE', headers: { a: '1', url: 'b:c' }, body: Buffer.from('é€😀') },
      { command: 'RECEIPT', headers: {}, body: Buffer.alloc(0) },
    ]);
  });

  test.each([false, true])('over the limit are skipped and marked (length: %s)', (hasLength) => {
    const frame = (body) =>
      `MESSAGE\n${hasLength ? `content-length:${body.length}\n` : ''}\n${body}\0`;
    const [over, at] = parse(frame('12345') + frame('1234'), { size: 3, limit: 4 });
    expect(over.oversize.message).toMatch(/has 5 bytes.*maxMessageSize is 4/);
    expect([over.body.length, `${at.body}`, at.oversize]).toEqual([0, '1234', undefined]);
  });

  test.each([
    ['HTTP/1.1 400 Bad Request\r\n', 'does not speak STOMP'],
    ['MESSAGE\ncontent-length:-1\n\n\0', 'is no number'],
    ['MESSAGE\ncontent-length:1\n\nab\0', 'longer than its content-length'],
  ])('that are not STOMP are refused: %j', (bytes, reason) => {
    expect(() => parse(bytes)).toThrow(reason);
  });

  test('of a client are read too', () => {
    const commands = 'CONNECT STOMP SEND SUBSCRIBE UNSUBSCRIBE ACK NACK BEGIN ABORT DISCONNECT';
    const frames = parse(commands.replace(/(\w+) ?/g, '$1\n\n\0'));
    expect(frames.map(({ command }) => command).join(' ')).toBe(commands);
  });

  test('with headers over the limit are refused, also if they come in one piece', () => {
    const parser = new FrameParser(1000, () => {}, 10);
    expect(() => parser.write(Buffer.from('SEND\na:123\n\n\0'))).toThrow('limit of 10 bytes');
  });

  test('with headers that never end are refused', () => {
    expect(() => parse(Buffer.alloc(17 * 2 ** 20, 'M'))).toThrow('limit of 16777216 bytes');
  });

  test('are not written with more headers than a broker takes', () => {
    const headers = Object.fromEntries(Array.from({ length: 1001 }, (_, n) => [`h${n}`, '']));
    expect(() => encodeFrame('SEND', { headers, body: Buffer.alloc(0) })).toThrow('limit of 1000');
  });
});

describe("Java's text", () => {
  test('has NUL as two bytes and an emoji as six, and is read back', () => {
    expect(toJavaText('a\0😀').toString('hex')).toBe('61c080eda0bdedb880');
    const property = fc.property(fc.string({ unit: 'binary' }), (given) => {
      expect(fromJavaText(toJavaText(given)).toString()).toBe(given);
    });
    fc.assert(property, seeded);
  });

  test('is needed by the versions of ActiveMQ that do not convert it', () => {
    const needs = (version) => needsJavaText(`ActiveMQ/${version}`);
    expect(['5.17.2', '5.18.5', '6.0.1', '6.1.3'].filter(needs)).toHaveLength(4);
    expect(['5.18.6', '5.19.0', '6.1.4', '6.2.0', '7.0.0'].filter(needs)).toEqual([]);
    expect(needsJavaText('RabbitMQ/5.1.0')).toBe(false);
  });
});
