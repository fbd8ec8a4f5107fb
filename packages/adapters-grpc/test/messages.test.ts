import { deepEqual, equal } from 'node:assert/strict';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { Grpc, GrpcResponseError, GrpcStatusError } from '@millrace/adapters-grpc';
import { annotate } from '@millrace/dsl';
import fc from 'fast-check';
import { GRPCIO, startPython } from '#test/servers/python';
import { describeWith } from '#test/servers/required';
import { deferred, until } from '#test/waiting';
import {
  caller,
  certificate,
  chat,
  echo,
  fixture,
  join,
  joined,
  notes,
  proto,
  say,
  serve,
  spell,
  textsOf,
  throwing,
} from './rig.js';

const UNSET = {
  orderId: 0n,
  prices: [],
  changes: [],
  notes: {},
  flags: {},
  speeds: {},
  speed: 'STANDARD',
  scan: Buffer.alloc(0),
  weight: 0,
  paid: false,
};
const ORDER = {
  orderId: 2n ** 64n - 1n,
  prices: [
    { cents: -(2n ** 63n), currencyCode: '€' },
    { cents: 0n, currencyCode: '' },
  ],
  changes: [-1, 0, 2 ** 31 - 1],
  notes: JSON.parse('{ "__proto__": { "text": "🍰" } }'),
  flags: { false: 1n, true: -1n },
  speeds: { [String(-(2n ** 62n))]: 'EXPRESS' },
  speed: 7,
  scan: Buffer.from([...Array(256).keys()]),
  weight: 0.1,
  discount: 0,
  phone: '',
  placed: { seconds: 1n, nanos: 2 },
  paid: false,
};

describeWith('grpcio', GRPCIO)('with grpcio', () => {
  let python, url;
  beforeAll(async () => {
    python = startPython(fixture('peer.py'));
    url = `grpc://127.0.0.1:${await python.evaluate('port')}`;
  });
  afterAll(() => python.stop());

  describe('as the client', () => {
    test('every kind of field goes in and comes out whole', async () => {
      const { port, seen } = await serve(echo);
      expect(await python.evaluate(`stub(${port}).Echo(ORDER) == ORDER`)).toBe(true);
      expect(seen[0].payload).toEqual(ORDER);
    });

    test('streams run in, out, and both ways at once', async () => {
      const joining = await serve(join, joined);
      const spelling = await serve(spell, ({ text }) => notes(...text));
      const chatting = await serve(chat, async function* (heard) {
        for await (const { text } of heard) yield { text: `${text}!` };
      });
      const calls = `[stub(${joining.port}).Join(notes('a', '', 'b')).text,
        [note.text for note in stub(${spelling.port}).Spell(Note(text='é€'))], ping_pong(${chatting.port})]`;
      expect(await python.evaluate(calls)).toEqual(['ab', ['é', '€'], ['a!', 'a!!', 'a!!!']]);
    });

    test('listed metadata crosses, compressed and over TLS', async () => {
      const tls = certificate();
      const configure = (g) =>
        g.mappedRequestHeaders('X-Tenant', '*-bin').mappedReplyHeaders('x-cost');
      const reply = (note) => annotate(note, { 'x-cost': 3, dbKey: 'k' });
      const { port, seen } = await serve(say, reply, { configure, server: { tls } });
      const metadata = `[('x-tenant', 'a'), ('k-bin', b'\\xff'), ('authorization', 'x')]`;
      const call = `stub(${port}, ${JSON.stringify(tls.cert)}).Say.with_call(Note(text='a' * 999), metadata=${metadata}, compression=grpc.Compression.Gzip)`;
      const { date, ...answered } = await python.evaluate(`dict(${call}[1].initial_metadata())`);
      expect([typeof date, answered]).toEqual(['string', { 'x-cost': '3' }]);
      expect(seen[0].headers).toMatchObject({ 'X-Tenant': 'a', 'k-bin': Buffer.from([255]) });
      expect(seen[0].headers).not.toHaveProperty('authorization');
    });

    test('a status arrives with its text and trailers, however long the text', async () => {
      const error = new GrpcStatusError('NOT_FOUND', `Nö ${'🍰'.repeat(5000)}`, {
        trailers: { 'x-why': 'gone' },
      });
      const { port } = await serve(say, throwing(error));
      expect(await python.evaluate(`failure(lambda: stub(${port}).Say(Note()))`)).toMatchObject([
        'NOT_FOUND',
        expect.stringMatching(/^Nö 🍰🍰/),
        { 'x-why': 'gone' },
      ]);
    });

    test('a deadline reaches the flow, and ends the call', async () => {
      const work = deferred();
      const { port, seen } = await serve(say, (note) => (note.text ? work.promise : note));
      const before = Date.now();
      await python.evaluate(`stub(${port}).Say(Note(), timeout=600).text`);
      expect(seen[0].headers.grpc_deadline).toBeGreaterThan(before + 500_000);
      expect(seen[0].headers.grpc_deadline).toBeLessThan(Date.now() + 700_000);
      const late = await python.evaluate(
        `failure(lambda: stub(${port}).Say(Note(text='slow'), timeout=0.05))`,
      );
      expect(late[0]).toBe('DEADLINE_EXCEEDED');
      work.resolve({});
    });

    test('a cancelled stream fails in the flow, and does not seem to end', async () => {
      const [first, outcome] = [deferred(), deferred()];
      const { port } = await serve(join, async (heard) => {
        const reading = async () => {
          for await (const note of heard) first.resolve(note);
        };
        outcome.resolve(await reading().catch(({ status }) => status));
      });
      await python.evaluate(`begin_upload(${port})`);
      await first.promise;
      await python.evaluate('cancel_upload()');
      expect(await outcome.promise).toBe('CANCELLED');
    });
  });

  describe('as the server', () => {
    test('every kind of field goes out and comes back whole', async () => {
      expect(await (await caller(url, echo)).ask(ORDER)).toEqual(ORDER);
    });

    test('streams run out, in, and both ways', async () => {
      expect(await (await caller(url, join)).ask(notes('a', 'b'))).toEqual({ text: 'ab' });
      expect(await textsOf(await (await caller(url, spell)).ask({ text: 'é€' }))).toEqual([
        'é',
        '€',
      ]);
      expect(await textsOf(await (await caller(url, spell)).ask({ text: '' }))).toEqual([]);
      expect(await textsOf(await (await caller(url, chat)).ask(notes('a', 'b')))).toEqual([
        'A',
        'B',
      ]);
    });

    test('a stream that fails is no shorter stream', async () => {
      const { ask, failure } = await caller(url, spell);
      await expect(ask({ text: 'ab!' }).then(textsOf)).rejects.toMatchObject({
        status: 'DATA_LOSS',
      });
      expect((await failure({ text: '!' })).status).toBe('DATA_LOSS');
      const { context } = await caller(url, spell, { kind: 'outboundAdapter' });
      await expect(context.send('in', { text: 'ab!' })).rejects.toMatchObject({
        status: 'DATA_LOSS',
      });
    });

    test('half a stream of requests has failed there by the time it ends', async () => {
      const last = () => python.evaluate('joins[-1]');
      async function* half() {
        yield { text: 'half' };
        await until(async () => (await last()).texts[0] === 'half');
        throw new Error('the disk is gone');
      }
      expect((await (await caller(url, join)).failure(half())).message).toMatch(/disk is gone/);
      await until(async () => (await last()).state !== 'open');
      expect(await last()).toEqual({ texts: ['half'], state: 'failed' });
    });

    test('it is told the earlier of the timeout and the deadline', async () => {
      const configure = (g) => g.timeout('30d').deadline((_, h) => h.grpc_deadline);
      const { ask } = await caller(url, say, { configure });
      const left = async (headers) => Number((await ask({}, headers)).text);
      expect(await left()).toBeCloseTo(30 * 86_400, -3);
      expect(await left({ grpc_deadline: Date.now() + 600_000 })).toBeCloseTo(600, -2);
    });

    test('listed metadata crosses, and a status is an error that says whether to try again', async () => {
      const configure = (g) =>
        g
          .mappedRequestHeaders('x-*')
          .metadata('X-Own', ({ text }) => text)
          .mappedReplyHeaders('x-own');
      const { exchange, failure } = await caller(url, say, { configure });
      expect((await exchange({ text: 'a' })).headers).toMatchObject({
        'x-own': 'a',
        grpc_status: 'OK',
      });
      const error = await failure(
        { text: 'NOT_FOUND' },
        { 'x-n': [1, 2], 'x-token': 't', 'x-object': {} },
      );
      expect(error).toBeInstanceOf(GrpcResponseError);
      expect(error).toMatchObject({ status: 'NOT_FOUND', details: 'Nö', permanent: true });
      expect(Object.keys(error.trailers).sort()).toEqual(['x-n', 'x-own']);
      expect((await failure({ text: 'UNAVAILABLE' })).permanent).toBe(false);
    });
  });
});

describe('messages by a .proto file', () => {
  const read = (hex) => echo.requestDeserialize(Buffer.from(hex.replaceAll(' ', ''), 'hex'));

  test('have zeros for what was not sent, unless it can be told to be missing', () => {
    expect(read('')).toStrictEqual(UNSET);
    const put = Grpc.proto(fixture('presence.proto')).unary('Counts/Put');
    const copy = (count) => put.requestDeserialize(put.requestSerialize(count));
    expect([copy({}), copy({ told: 0 })]).toStrictEqual([{ plain: 0 }, { told: 0, plain: 0 }]);
  });

  test('skip unknown fields, merge repeated messages and keep the last of a oneof', () => {
    expect(read('a006 01  6a02 0801  6a02 1002  5a01 61  6201 62  1801 1a01 02')).toEqual({
      ...UNSET,
      placed: { seconds: 1n, nanos: 2 },
      phone: 'b',
      changes: [-1, 1],
    });
  });

  test.each([
    ['5a05 61', /cut short/],
    ['5a01 ff', /not UTF-8/],
    ['0a01 61', /'orderId' is of another type/],
    ['0001', /number 0/],
  ])('are refused if they are damaged, as %s is', (hex, text) => {
    expect(() => read(hex)).toThrow(text);
  });

  test('are read, or refused with an error of their own, whatever is done to them', () => {
    const whole = echo.requestSerialize({ ...ORDER, scan: undefined, parent: { changes: [1] } });
    const edits = fc.array(fc.tuple(fc.nat(whole.length - 1), fc.nat(255)), { maxLength: 3 });
    const property = fc.property(edits, fc.nat(whole.length * 2), (edits, length) => {
      const bytes = Buffer.from(whole);
      for (const [at, byte] of edits) bytes[at] = byte;
      let order;
      try {
        order = echo.requestDeserialize(bytes.subarray(0, length));
      } catch (error) {
        return equal(error.code, 'INVALID_CONTENT');
      }
      deepEqual(echo.requestDeserialize(echo.requestSerialize(order)), order);
    });
    fc.assert(property, { seed: 8, numRuns: 500 });
  });

  test('are not written unless they fit, and the error names the field', () => {
    const circular = {};
    for (const [order, text] of [
      ['text', 'expected an object'],
      [{ order_id: 1 }, 'order_id: is not a field of shop.Order'],
      [{ orderId: -1 }, 'orderId: expected a whole number from 0'],
      [{ orderId: 2 ** 53 }, 'as a bigint if it is large'],
      [{ changes: [1, 1.5] }, 'changes[1]: expected a whole number'],
      [{ changes: 1 }, 'changes: expected a list'],
      [{ prices: [{ currencyCode: 978 }] }, 'prices[0].currencyCode: expected text'],
      [{ notes: new Map() }, 'notes: expected an object'],
      [{ flags: { yes: 1 } }, 'flags.yes: expected true or false'],
      [{ speed: 'toString' }, 'speed: expected one of STANDARD, EXPRESS'],
      [{ scan: 'text' }, 'scan: expected bytes'],
      [{ email: 'a', phone: 'b' }, 'may have just one of email, phone'],
      [Object.assign(circular, { parent: circular }), 'circular'],
    ])
      expect(() => echo.requestSerialize(order)).toThrow(text);
  });

  test('follow proto2 where the file does', () => {
    const legacy = Grpc.proto(fixture('legacy.proto'));
    const put = legacy.unary('Legacy/Put');
    const bytes = put.requestSerialize({ id: 0, codes: [1, 2] });
    expect(bytes.toString('hex')).toBe('080018011802');
    expect(put.requestDeserialize(bytes)).toStrictEqual({ id: 0, codes: [1, 2] });
    expect(() => put.requestSerialize({})).toThrow('id: is missing');
    expect(() => put.requestDeserialize(Buffer.alloc(0))).toThrow("'id' is missing");
    expect(() => legacy.unary('Legacy/Old')).toThrow('is a group');
  });

  test('can keep the names of their fields', () => {
    const options = { keepCase: true, includeDirs: [fileURLToPath(fixture('.'))] };
    const method = Grpc.proto(fixture('shop.proto'), options).unary('shop.Shop/Echo');
    expect(method.requestDeserialize(Buffer.from([8, 1])).order_id).toBe(1n);
  });

  test('need a file that has the method, and of that kind', () => {
    expect(() => Grpc.proto(fixture('none.proto'))).toThrow(/ENOENT/);
    expect(() => Grpc.proto(fixture('peer.py'))).toThrow(/cannot be read/);
    expect(() => proto.unary('Shop/Say')).toThrow(/It has shop.Shop\/Echo, shop.Shop\/Say/);
    expect(() => proto.unary('shop.Shop/Join')).toThrow('Use clientStreaming().');
  });
});
