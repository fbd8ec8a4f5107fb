import { expect, test } from '@jest/globals';
import fc from 'fast-check';
// A socket joins and cuts chunks as it likes, so only the parser itself can be given chosen ones.
import { ReplyReader } from '../src/pop3/replies.js';

const RUNS = { seed: 1939, numRuns: 400 };

const tricky = fc.constantFrom(
  '.',
  '..',
  '\r',
  '\n',
  ' ',
  'a',
  '\0',
  '\xe9',
  '\xff',
  '+OK',
  '-ERR',
);
const line = fc.string({ unit: tricky, maxLength: 6 }).filter((text) => !text.includes('\r\n'));
const reply = fc.record({
  text: fc.constantFrom('', '12 octets', 'Grüße'),
  lines: fc.array(line, { maxLength: 6 }),
});
const replies = fc.array(reply, { minLength: 1, maxLength: 3 });
const cuts = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1, maxLength: 8 });

const bodyOf = (lines) => lines.map((text) => `${text}\r\n`).join('');
const expected = ({ text, lines }) => ({ indicator: '+OK', text, body: bodyOf(lines) });

function wireOf({ text, lines }) {
  const stuffed = lines.map((each) => (each.startsWith('.') ? `.${each}` : each));
  return Buffer.concat([
    Buffer.from(`+OK ${text}\r\n`),
    Buffer.from(bodyOf([...stuffed, '.']), 'latin1'),
  ]);
}

async function* chunksOf(bytes, sizes) {
  for (let at = 0, turn = 0; at < bytes.length; turn++)
    yield bytes.subarray(at, (at += sizes[turn % sizes.length]));
}

/** The replies that can be read, and the error that ends them. */
async function readAll(chunks, maxSize = 1000) {
  const reader = new ReplyReader(chunks);
  const read = [];
  try {
    for (;;)
      read.push({
        ...(await reader.status()),
        body: (await reader.body(maxSize)).toString('latin1'),
      });
  } catch (error) {
    return { read, error: error.message };
  }
}

test('replies are read exactly, wherever their chunks are cut', () =>
  fc.assert(
    fc.asyncProperty(replies, cuts, async (sent, sizes) => {
      const { read } = await readAll(chunksOf(Buffer.concat(sent.map(wireOf)), sizes));
      expect(read).toEqual(sent.map(expected));
    }),
    RUNS,
  ));

test('a reply that is cut short is an error, and never a shorter mail', () =>
  fc.assert(
    fc.asyncProperty(reply, cuts, fc.nat(), async (sent, sizes, end) => {
      const wire = wireOf(sent);
      expect(await readAll(chunksOf(wire.subarray(0, end % wire.length), sizes))).toEqual({
        read: [],
        error: 'it closed the connection before its answer was complete.',
      });
    }),
    RUNS,
  ));

test('damage spares the replies before it, ends in a plain error, and reads the same in any chunks', () =>
  fc.assert(
    fc.asyncProperty(
      replies,
      reply,
      cuts,
      fc.nat(),
      fc.nat(3),
      line,
      async (whole, last, sizes, place, lost, noise) => {
        const wire = wireOf(last);
        const at = place % wire.length;
        const damaged = [
          wire.subarray(0, at),
          Buffer.from(noise, 'latin1'),
          wire.subarray(at + lost),
        ];
        const bytes = Buffer.concat([...whole.map(wireOf), ...damaged]);
        const outcome = await readAll(chunksOf(bytes, sizes));
        expect(outcome.read.slice(0, whole.length)).toEqual(whole.map(expected));
        expect(outcome.error).toMatch(/^it closed the connection|^its answer is not POP3/);
        expect(outcome).toEqual(await readAll(chunksOf(bytes, [bytes.length])));
      },
    ),
    RUNS,
  ));

test('a body passes at its limit, and not a byte above', () =>
  fc.assert(
    fc.asyncProperty(reply, cuts, async (sent, sizes) => {
      const size = bodyOf(sent.lines).length;
      const within = (limit) => readAll(chunksOf(wireOf(sent), sizes), limit);
      expect((await within(size)).read).toEqual([expected(sent)]);
      if (size > 0) expect((await within(size - 1)).error).toMatch(/larger than the limit/);
    }),
    RUNS,
  ));

test.each([
  ['status', '', /longer than 8192 bytes/],
  ['body', '+OK\r\n', /larger than the limit of 1000 bytes/],
])('a %s without end is refused', async (_, start, message) => {
  async function* endless() {
    for (let text = start; ; text = 'x'.repeat(100)) yield Buffer.from(text);
  }
  expect((await readAll(endless())).error).toMatch(message);
});
