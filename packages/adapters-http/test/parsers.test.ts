import { ok } from 'node:assert/strict';
import { describe, expect, test } from '@jest/globals';
import { ContentError } from '@millrace/core';
import fc from 'fast-check';
// A socket joins chunks as it pleases, so only the readers themselves can be given exact ones.
import { formatEvent, parseEvents } from '../src/content/events.js';
import { parseForm } from '../src/content/forms.js';
import { readBody } from '../src/outbound/response.js';
import { expand } from '../src/outbound/uri.js';

const seeded = { seed: 8, numRuns: 200 };
const FORM = 'application/x-www-form-urlencoded';
const same = (actual, expected) => void expect(actual).toEqual(expected);
const textOf = (...pieces) => fc.string({ unit: fc.constantFrom(...pieces, 'a', 'é', '😀', ' ') });
const sizes = fc.array(fc.integer({ min: 1, max: 20 }), { minLength: 1 });
const edits = fc.array(fc.tuple(fc.nat(), fc.constantFrom(...'\r\n-:;"=%\\\0\xff', '')), {
  minLength: 1,
  maxLength: 3,
});

/** Replaces or removes some bytes. */
function damaged(bytes, changes) {
  const change = (text, [place, by]) =>
    text.slice(0, place % text.length) + by + text.slice((place % text.length) + 1);
  return Buffer.from(changes.reduce(change, bytes.toString('latin1')), 'latin1');
}

async function* cut(bytes, cuts = [Infinity]) {
  for (let at = 0, turn = 0; at < bytes.length; turn++)
    yield bytes.subarray(at, (at += cuts[turn % cuts.length]));
}

/** What a reader gives, or `undefined` if it fails with an error of its own. */
async function outcome(read) {
  try {
    return await read();
  } catch (error) {
    if (!(error instanceof ContentError || error.cause instanceof ContentError)) throw error;
    return undefined;
  }
}

async function all(values, pick = (value) => value) {
  const read = [];
  for await (const value of await values) read.push(pick(value));
  return read;
}

describe('a URL-encoded form', () => {
  const text = textOf('&', '=', '+', '%', '%41', '\n', '__proto__');

  test('is read back from what URLSearchParams writes', () => {
    const property = fc.property(fc.array(fc.tuple(text, text)), (entries) => {
      const form = new URLSearchParams(entries);
      const fields = Object.fromEntries(entries.map(([name]) => [name, form.getAll(name)]));
      same(parseForm(Buffer.from(String(form)), FORM), fields);
    });
    fc.assert(property, seeded);
  });

  test('that is damaged is refused, or gains no replacement character', async () => {
    const whole = Buffer.from('caf%C3%A9=%F0%9F%98%80&b=1+2&b=%25');
    const property = fc.asyncProperty(edits, async (changes) => {
      const fields = await outcome(() => parseForm(damaged(whole, changes), FORM));
      ok(!JSON.stringify(fields ?? {}).includes('\ufffd'));
    });
    await fc.assert(property, seeded);
  });
});

describe('a multipart form', () => {
  const TYPE = 'multipart/form-data; boundary=edge';
  const part = (head, content) =>
    `--edge\r\nContent-Disposition: form-data; ${head}\r\n\r\n${content}\r\n`;
  const formOf = (contents) =>
    Buffer.from(
      contents
        .map((text, n) => part(n % 2 ? 'name="v"; filename="é"' : 'name="v"', text))
        .join('') + '--edge--\r\n',
    );
  const contentsOf = async (bytes) =>
    Object.values(await parseForm(bytes, TYPE))
      .flat()
      .map((value) => String(value.content ?? value));

  test('gives each part whole, however much it looks like a boundary', async () => {
    const content = textOf('\r', '\n', '\r\n', '--', '--edg', '-edge').filter(
      (text) => !`\r\n${text}`.includes('\r\n--edge'),
    );
    const property = fc.asyncProperty(fc.array(content, { minLength: 1 }), async (contents) =>
      same(await contentsOf(formOf(contents)), contents),
    );
    await fc.assert(property, seeded);
  });

  test('that ends early, wherever that is, is refused', async () => {
    const whole = formOf(['one', 'two']);
    for (let length = 0; length < whole.length - '\r\n'.length; length++)
      same(
        [length, await outcome(() => contentsOf(whole.subarray(0, length)))],
        [length, undefined],
      );
  });

  test('that is damaged is refused or read, and never hangs', async () => {
    const whole = formOf(['one', 'two', 'three']);
    const property = fc.asyncProperty(edits, async (changes) => {
      const bytes = damaged(whole, changes);
      for (const content of (await outcome(() => contentsOf(bytes))) ?? [])
        ok(String(bytes).includes(content));
    });
    await fc.assert(property, { ...seeded, numRuns: 1000, timeout: 10_000 });
  });
});

describe.each([
  ['events', formatEvent, (chunks) => all(parseEvents(chunks, 1000), ({ data }) => data)],
  [
    'lines of JSON',
    (text) => `${JSON.stringify(text)}\r\n`,
    (body) => all(readBody({ call: 'GET /', status: 200, headers: {}, body }, 'ndjson', 1000)),
  ],
])('a stream of %s', (_, write, read) => {
  const texts = fc.array(textOf('\n', ':', 'data: ', '"'), { minLength: 1 });
  const streamOf = (values) => Buffer.from(values.map(write).join(''));

  test('is read back however it is cut', async () => {
    const property = fc.asyncProperty(texts, sizes, async (values, cuts) =>
      same(await read(cut(streamOf(values), cuts)), values),
    );
    await fc.assert(property, seeded);
  });

  test('that is damaged gives the same values, or an error, however it is cut', async () => {
    const property = fc.asyncProperty(texts, edits, sizes, async (values, changes, cuts) => {
      const bytes = damaged(streamOf(values), changes);
      same(await outcome(() => read(cut(bytes, cuts))), await outcome(() => read(cut(bytes))));
    });
    await fc.assert(property, seeded);
  });
});

test('no value of a URI variable changes the structure of its URL', async () => {
  const value = textOf('/', '\\', '.', '..', '%2e', '?', '#', '&', '=', '@', '{b}', '\n', '\t');
  const property = fc.asyncProperty(value, value, async (a, b) => {
    const uri = await outcome(() => expand('http://shop.test/x/{a}/y?q={b}', { a, b }, true));
    if (uri === undefined) return ok(['', '.', '..'].includes(a));
    const { host, pathname, searchParams, hash } = new URL(uri);
    same(
      [host, pathname.split('/').map(decodeURIComponent), [...searchParams], hash],
      ['shop.test', ['', 'x', a, 'y'], [['q', b]], ''],
    );
  });
  await fc.assert(property, seeded);
});
