import { deepEqual } from 'node:assert/strict';
import { describe, expect, test } from '@jest/globals';
import { ContentError } from '@millrace/core';
import fc from 'fast-check';
// A socket joins chunks as it pleases, so only the reader itself can be given exact ones.
import { FrameReader } from '../../adapters-ip/src/framing/frame-reader.js';
import { lenientFraming, strictFraming } from '../src/framing.js';

function readAll(framing, text, sizes = [Infinity]) {
  const [reader, stream, records] = [new FrameReader(framing, 50), Buffer.from(text), []];
  try {
    for (let at = 0, turn = 0; at < stream.length; turn++) {
      reader.push(stream.subarray(at, (at += sizes[turn % sizes.length])));
      for (let record; (record = reader.next());) records.push(String(record));
    }
    return { records, pending: reader.pending };
  } catch (error) {
    if (!(error instanceof ContentError)) throw error;
    return { records, error: error.code };
  }
}

const counted = (record) => `${Buffer.byteLength(record)} ${record}`;
const sizes = fc.array(fc.integer({ min: 1, max: 20 }), { minLength: 1 });
const textOf = (letters, size) => fc.string({ unit: fc.constantFrom(...letters), size });
const seeded = { seed: 8, numRuns: 500 };

describe.each([
  ['lenient', lenientFraming],
  ['strict', strictFraming],
])('%s framing', (_, framing) => {
  test('reads any mix of lines and counted frames, however it is cut', () => {
    const frame = fc.oneof(
      textOf('é😀1 <a').map((text) => [`<1>${text}`, `<1>${text}\n`]),
      textOf('é😀1 <\n\0\r').map((text) => [`<1>${text}`, counted(`<1>${text}`)]),
    );
    const property = fc.property(fc.array(frame), sizes, (frames, cuts) => {
      const read = readAll(framing, frames.map(([, framed]) => framed).join(''), cuts);
      deepEqual(read, { records: frames.map(([record]) => record), pending: 0 });
    });
    fc.assert(property, seeded);
  });

  test('makes the same of a damaged stream however it is cut', () => {
    const property = fc.property(textOf('0149  <<\n\r\0a', 'medium'), sizes, (stream, cuts) =>
      deepEqual(readAll(framing, stream, cuts), readAll(framing, stream)),
    );
    fc.assert(property, seeded);
  });

  test('takes a record at the limit, and refuses a larger one before it has come', () => {
    const record = '<'.repeat(50);
    expect(readAll(framing, `${record}\r\n${counted(record)}`, [1]).records).toEqual([
      record,
      record,
    ]);
    expect(readAll(framing, '51 <').error).toBe('LIMIT_EXCEEDED');
    expect(readAll(framing, `${record}<`).error).toBe('LIMIT_EXCEEDED');
  });
});

test('lenient framing reads any line, ends one at NUL too, and skips empty ones', () => {
  const { records } = readAll(lenientFraming, '<1>a\0\n\r\n  at b\n3 items\n4 <1>c\n');
  expect(records).toEqual(['<1>a', '  at b', '3 items', '<1>c']);
});

test.each(['hello\n', '\n', '12x', '0 ', '12345678901 '])('strict framing refuses %j', (text) => {
  expect(readAll(strictFraming, text).error).toBe('INVALID_CONTENT');
});
