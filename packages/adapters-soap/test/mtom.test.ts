import { deepEqual, match, ok } from 'node:assert/strict';
import { describe, expect, test } from '@jest/globals';
import { Http } from '@millrace/adapters-http';
import { Ws } from '@millrace/adapters-soap';
import fc from 'fast-check';
import { started } from '#test/context';
import { asItIs, caller, envelope, from, include, serve, shop, startPeer } from './rig.js';

const seeded = { seed: 8, numRuns: 200 };
const ROOT_TYPE = 'Content-Type: application/xop+xml; type="text/xml"';

/** A multipart body, from each part's header lines and content. */
function multipart(parts, { boundary = 'b', preamble = '', padding = '', epilogue = '' } = {}) {
  const pieces = parts.flatMap(([lines, content]) => [
    `--${boundary}${padding}\r\n${lines.map((line) => `${line}\r\n`).join('')}\r\n`,
    content,
    '\r\n',
  ]);
  const all = [preamble, ...pieces, `--${boundary}--${padding}${epilogue}`];
  return Buffer.concat(all.map((piece) => Buffer.from(piece)));
}

/** Gives a gateway a body in exactly these chunks, which a socket would join as it pleases. */
async function mounted(configure = asItIs) {
  const mount = Http.mount();
  let seen;
  const flow = from(configure(Ws.simpleInboundGateway(mount, '/'))).handle(
    (payload) => ((seen = payload), '<ok/>'),
  );
  const context = await started({ flow });
  return async (body, { cuts = [], type = 'multipart/related; boundary=b' } = {}) => {
    const ends = [...cuts.map((cut) => cut % (body.length + 1)).sort((a, b) => a - b), body.length];
    const chunks = ends.map((end, index) => body.subarray(ends[index - 1] ?? 0, end));
    const init = { method: 'POST', headers: { 'content-type': type }, duplex: 'half' };
    seen = undefined;
    const answer = await mount.fetch(
      new Request('http://localhost/', { ...init, body: ReadableStream.from(chunks) }),
    );
    deepEqual(context.logged, []);
    return { seen, text: await answer.text() };
  };
}

const ENCODINGS = {
  binary: (bytes) => bytes,
  BASE64: (bytes) => bytes.toString('base64').replace(/.{8}/g, '$&\r\n'),
  'quoted-printable': (bytes) =>
    bytes.toString('hex').replace(/../g, '=$&').replace(/.{9}/g, '$&=\r\n'),
};

const messages = fc.stringMatching(/^[\w'()+,./:=?-]{1,70}$/).chain((boundary) => {
  // Content that comes as near to a boundary as it may.
  const near = [
    '\r\n',
    '--',
    `\r\n--${boundary.slice(0, -1)}~`,
    `\r\n--${boundary}~`,
    `\r\n--${boundary}--~`,
    `~--${boundary}\r\n`,
  ];
  const content = fc
    .array(fc.oneof(fc.uint8Array({ maxLength: 20 }), fc.constantFrom(...near)), { maxLength: 6 })
    .map((pieces) => Buffer.concat(pieces.map((piece) => Buffer.from(piece))))
    .filter(
      (bytes) =>
        !`\r\n${bytes.toString('latin1')}`
          .split(`\r\n--${boundary}`)
          .slice(1)
          .some((rest) => !/^(--)?~/.test(rest)),
    );
  return fc.record({
    boundary: fc.constant(boundary),
    files: fc.array(fc.tuple(content, fc.constantFrom(...Object.keys(ENCODINGS))), {
      maxLength: 4,
    }),
    rootAt: fc.nat(4),
    preamble: fc.constantFrom('', '\r\n', 'This is MIME.\r\n'),
    padding: fc.constantFrom('', ' \t'),
    epilogue: fc.constantFrom('', '\r\n', '\r\nThe end.'),
  });
});
const cuts = fc.array(fc.nat(), { maxLength: 12 });

function build({ files, rootAt, ...layout }) {
  const inside = (content) =>
    `<a>${files.map((file, n) => `<f>${content(file[0], n)}</f>`).join('')}é</a>`;
  const parts = files.map(([bytes, encoding], n) => [
    [`content-id:\r\n <${n}@x>`, `Content-Transfer-Encoding: ${encoding}`],
    ENCODINGS[encoding](bytes),
  ]);
  parts.splice(rootAt, 0, [
    [ROOT_TYPE, 'Content-ID: <root>'],
    envelope(inside((_, n) => include(`${n}%40x`))),
  ]);
  return {
    body: multipart(parts, layout),
    type: `multipart/related; start="<root>"; boundary="${layout.boundary}"`,
    expected: inside((bytes) => bytes.toString('base64')),
  };
}

describe('the MTOM parser', () => {
  test('reads any message rightly, in any chunks', async () => {
    const send = await mounted();
    const property = fc.asyncProperty(messages, cuts, async (message, cuts) => {
      const { body, type, expected } = build(message);
      deepEqual((await send(body, { type, cuts })).seen, expected);
    });
    await fc.assert(property, seeded);
  });

  test('refuses any message that is cut short', async () => {
    const send = await mounted();
    const property = fc.asyncProperty(messages, fc.nat(), cuts, async (message, at, cuts) => {
      const { body, type } = build({ ...message, padding: '', epilogue: '' });
      const { seen, text } = await send(body.subarray(0, at % body.length), { type, cuts });
      deepEqual(seen, undefined);
      match(text, /soap:Client/);
    });
    await fc.assert(property, seeded);
  });

  test('answers any damaged message with a result or a fault of its own, the same in any chunks', async () => {
    const send = await mounted();
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(8), fc.uint8Array({ maxLength: 3 })), {
      minLength: 1,
      maxLength: 3,
    });
    const property = fc.asyncProperty(messages, edits, cuts, async (message, edits, cuts) => {
      const { body: whole, type } = build(message);
      const body = edits.reduce((bytes, [place, removed, added]) => {
        const at = place % bytes.length;
        return Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + removed)]);
      }, whole);
      const { seen, text } = await send(body, { type, cuts });
      ok(
        seen === undefined ? /soap:(Client|VersionMismatch)/.test(text) : text.includes('<ok/>'),
        text,
      );
      deepEqual((await send(body, { type })).seen, seen);
    });
    await fc.assert(property, seeded);
  });

  test('says what is wrong with a message', async () => {
    const send = await mounted();
    const root = (xml) => [[ROOT_TYPE], envelope(xml)];
    const file = (...lines) => [['Content-ID: <f>', ...lines], '*'];
    const one = `<a>${include('f')}</a>`;
    for (const [parts, reason, type] of [
      [[root(one)], "No attachment is 'cid:f'"],
      [[root(one.replace('cid:f', 'file:f')), file()], "No attachment is 'file:f'"],
      [[root(one + one), file()], 'included twice'],
      [[root(`<a>x${include('f')}</a>`), file()], 'other content beside'],
      [[root(one), file(), file()], 'Two attachments have the id'],
      [[root(one), file('Content-Transfer-Encoding: base64')], "cannot be decoded as 'base64'"],
      [[root(one), file('Content-Transfer-Encoding: gzip')], "cannot be decoded as 'gzip'"],
      [[root(one), file('no colon')], 'a header line that is none'],
      [[root(one), file(`X: ${'x'.repeat(17_000)}`)], 'do not end within 16384 bytes'],
      [[root('<a/>'), ...Array(1000).fill([[], ''])], 'more than 1000 parts'],
      [[root('<a/>')], 'names no boundary', 'multipart/related'],
      [[root('<a/>')], 'boundary is not in it', 'multipart/related; boundary=c'],
      [[root('<a/>')], 'envelope is missing', 'multipart/related; boundary=b; start="<x>"'],
    ]) {
      const answer = await send(multipart(parts), { type });
      expect(answer).toEqual({ seen: undefined, text: expect.stringContaining(reason) });
    }
  });
});

describe('MTOM', () => {
  const content = Buffer.from('\r\n--\0raw\r\n');

  test("sends a WSDL's bytes as they are, and is answered in kind", async () => {
    const order = { id: 1n, item: [{ sku: 'tea', count: 1 }], scan: content };
    const peer = await startPeer();
    const spec = (url) => Ws.marshallingOutboundGateway(url).operation(shop, 'Place').mtom();
    await (await caller(spec(peer.url))).failure(order);
    const [{ text, headers }] = peer.requests;
    expect(text).toContain(`\r\n\r\n${content}\r\n--`);

    const { post, url } = await serve('marshalling', (g) => g.wsdl(shop));
    const answer = await post(text, headers['content-type']);
    expect(answer.type).toMatch(
      /^multipart\/related; type="application\/xop\+xml"; start-info="text\/xml"/,
    );
    expect(answer.text).toContain(`\r\n\r\n${content}\r\n--`);
    expect(await (await caller(spec(url))).ask(order)).toEqual(order);
  });

  test('keeps the includes of a whole message, with their attachments', async () => {
    const { url, seen } = await serve('simple', (g) => g.extractPayload(false));
    const attachments = [{ contentId: 'f', contentType: 'application/pdf', content }];
    const message = Ws.message(`<a>${include('f')}</a>`, { attachments });
    const { ask } = await caller(
      Ws.simpleOutboundGateway(url).soapVersion('1.2').soapAction('urn:a'),
    );
    expect(await ask(message)).toBe(`<a>${content.toString('base64')}</a>`);
    expect(seen).toMatchObject([{ payload: message, headers: { ws_soapAction: 'urn:a' } }]);
  });

  test('sends no message with a missing attachment, or a line break in a header', async () => {
    const peer = await startPeer();
    const { failure } = await caller(Ws.simpleOutboundGateway(peer.url));
    const attachments = [{ contentId: 'f', contentType: 'a/b\r\nX: y', content }];
    expect((await failure(`<a>${include('f')}</a>`)).reason).toMatch(/No attachment is 'cid:f'/);
    expect((await failure(Ws.message('<a/>', { attachments }))).reason).toMatch(/a line of ASCII/);
    expect((await failure('<a/>', { ws_soapAction: 'a\r\nX: y' })).reason).toMatch(
      /a line of ASCII/,
    );
    expect(peer.requests).toEqual([]);
  });
});
