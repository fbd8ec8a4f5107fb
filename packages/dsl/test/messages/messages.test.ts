import { describe, expect, test } from '@jest/globals';
import { annotate, isMessage, MessageBuilder, MessageChannels } from '@millrace/dsl';
import { drain, started } from '#test/context';
import { from, recorder, sendAll, timed } from '../endpoints/fixtures.js';

const UUID = /^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/;
const own = ({ headers }) =>
  Object.fromEntries(
    Object.entries(headers).filter(([name]) => name !== 'id' && name !== 'timestamp'),
  );
const base = MessageBuilder.withPayload('p').copyHeaders({ a: 1, b: 2 });

describe('a message', () => {
  test('carries null, zero, false and the empty text as data', async () => {
    const context = await started({
      flow: from('in')
        .transform((p) => p)
        .handle((p) => p)
        .channel(MessageChannels.queue('out')),
    });
    await sendAll(context, 'in', [null, 0, false, '']);
    expect(await drain(context, 'out')).toEqual([null, 0, false, '']);
  });

  test('cannot have undefined as its payload', async () => {
    const context = await started({ flow: from('in').nullChannel() });
    expect(() => MessageBuilder.withPayload(undefined)).toThrow('cannot be undefined');
    expect(() => annotate(undefined, {})).toThrow('cannot be undefined');
    await expect(context.send('in', undefined)).rejects.toMatchObject({ code: 'INVALID_MESSAGE' });
  });

  test('shares its payload and header values, neither copied nor frozen', async () => {
    const [seen, payload, tags] = [recorder(), { n: 1 }, ['a']];
    const context = await started({ flow: from('in').bridge().handle(seen) });
    await context.send('in', payload, { tags });
    expect(seen.payloads[0]).toBe(payload);
    expect(seen.headers[0].tags).toBe(tags);
    expect([payload, tags].some(Object.isFrozen)).toBe(false);
  });

  test('is not mistaken for a payload with the same two keys', async () => {
    const lookalike = { payload: 1, headers: { a: 1 } };
    const context = await started({
      flow: from('in')
        .handle((p) => p)
        .transform((p) => p),
    });
    expect(isMessage(lookalike)).toBe(false);
    expect(await context.sendAndReceive('in', lookalike)).toBe(lookalike);
  });

  test('is born with a UUID of its own and the time of the clock', async () => {
    const seen = recorder();
    const context = await timed({ flow: from('in').handle(seen) });
    for (let n = 0; n < 600; n++) await context.send('in', n, { id: 'forged', timestamp: 1 });
    expect(new Set(seen.headers.map(({ id }) => id).filter((id) => UUID.test(id))).size).toBe(600);
    expect(seen.headers[0].timestamp).toBe(context.clock.now());
  });

  test("takes its id from the context's generator", async () => {
    const context = await started({ flow: from('in').bridge() }, { idGenerator: () => 'mine' });
    expect((await context.exchange('in', 1)).headers.id).toBe('mine');
  });

  test('keeps its id and timestamp through steps that change it', async () => {
    const message = base.build();
    const context = await started({
      flow: from('in')
        .transform(() => 1)
        .enrichHeaders({ c: 3 })
        .handle(() => annotate(2, { id: 'x' })),
    });
    const { headers } = await context.exchange('in', message);
    expect(headers).toMatchObject(message.headers);
  });

  test('takes the headers given to send over its own', async () => {
    const context = await started({ flow: from('in').bridge() });
    expect(own(await context.exchange('in', base.build(), { a: 9, b: undefined }))).toEqual({
      a: 9,
    });
  });

  test('is delivered after its expiration date, unless a filter looks', async () => {
    const context = await started({ flow: from('in').channel(MessageChannels.queue('out')) });
    await context.send('in', 'old', { expirationDate: 1 });
    expect(await drain(context, 'out')).toEqual(['old']);
  });
});

describe('the builder', () => {
  test.each([
    ['setHeader overwrites', (b) => b.setHeader('a', 9), { a: 9, b: 2 }],
    ['copyHeaders overwrites', (b) => b.copyHeaders({ a: 9, c: 3 }), { a: 9, b: 2, c: 3 }],
    [
      'setHeaderIfAbsent only fills a gap',
      (b) => b.setHeaderIfAbsent('a', 9).setHeaderIfAbsent('c', 3),
      { a: 1, b: 2, c: 3 },
    ],
    [
      'copyHeadersIfAbsent only fills gaps',
      (b) => b.copyHeadersIfAbsent({ a: 9, c: 3 }),
      { a: 1, b: 2, c: 3 },
    ],
    ['removeHeader takes an exact name', (b) => b.removeHeader('a').removeHeader('*'), { b: 2 }],
    [
      'removeHeaders takes patterns',
      (b) => b.copyHeaders({ 'x.1': 1, xy1: 1 }).removeHeaders('x.*', 'a'),
      { b: 2, xy1: 1 },
    ],
    [
      'undefined removes a header, and null is a value',
      (b) => b.setHeader('a', undefined).setHeader('b', null),
      { b: null },
    ],
  ])('%s', (_, change, expected) => {
    expect(own(change(base).build())).toStrictEqual(expected);
    expect(own(base.build())).toStrictEqual({ a: 1, b: 2 });
  });

  test('gives the very same message back when nothing has changed', () => {
    const message = base.build();
    expect(MessageBuilder.fromMessage(message).setHeader('a', 1).removeHeaders('z*').build()).toBe(
      message,
    );
  });

  test('keeps the id and timestamp of a changed copy, even against a wildcard', () => {
    const message = base.build();
    const { id, timestamp } = message.headers;
    expect(MessageBuilder.fromMessage(message).removeHeaders('*').build().headers).toEqual({
      id,
      timestamp,
    });
  });

  test('neither copies nor sets an id or a timestamp', () => {
    const { headers } = base.build();
    expect(base.copyHeaders(headers).build().headers.id).not.toBe(headers.id);
    expect(() => base.setHeader('id', 'x')).toThrow('read-only');
    expect(() => base.removeHeader('timestamp')).toThrow('read-only');
  });
});

describe('a sequence', () => {
  test('stacks nothing when there is no sequence around it', async () => {
    const [seen, message] = [recorder(), MessageBuilder.withPayload(['a', 'b']).build()];
    const context = await started({ flow: from('in').split().handle(seen) });
    await context.send('in', message);
    expect(seen.headers[1]).toMatchObject({
      correlationId: message.headers.id,
      sequenceNumber: 2,
      sequenceSize: 2,
    });
    expect(seen.headers[1]).not.toHaveProperty('sequenceDetails');
    expect(new Set([message.headers, ...seen.headers].map(({ id }) => id)).size).toBe(3);
  });

  test('stacks the enclosing one, in which absent numbers read as 0', async () => {
    const seen = recorder();
    const context = await started({ flow: from('in').split().handle(seen) });
    await context.send('in', ['a'], { correlationId: 'outer' });
    expect(seen.headers[0].sequenceDetails).toEqual([['outer', 0, 0]]);
  });

  test('restores the enclosing one when it is gathered, and leaves no empty stack', async () => {
    const context = await started({ flow: from('in').split().aggregate() });
    const outer = { correlationId: 'outer', sequenceNumber: 2, sequenceSize: 5 };
    expect(own(await context.exchange('in', ['a', 'b'], outer))).toStrictEqual(outer);
  });
});

describe('history', () => {
  const flow = from(MessageChannels.direct('in'))
    .transform(
      (p) => p,
      (e) => e.id('work'),
    )
    .channel(MessageChannels.queue('out'));
  const historyWith = async (options) => {
    const context = await timed({ flow }, options);
    await context.send('in', 1);
    return (await context.receive('out', 0)).headers.history;
  };

  test('is off by default', async () => {
    expect(await historyWith({})).toBeUndefined();
  });

  test('records the name, type and time of each channel and step', async () => {
    const timestamp = Date.UTC(2030, 0, 1);
    expect(await historyWith({ messageHistory: true })).toEqual([
      { name: 'in', type: 'channel', timestamp },
      { name: 'work', type: 'transform', timestamp },
      { name: 'out', type: 'channel', timestamp },
    ]);
  });

  test.each([
    [['w*'], ['work']],
    [['!work'], ['in', 'out']],
  ])('tracks what matches %j', async (messageHistory, names) => {
    expect((await historyWith({ messageHistory })).map(({ name }) => name)).toEqual(names);
  });

  test("keeps one branch's entries from the others", async () => {
    const seen = recorder();
    const context = await started(
      {
        a: from(MessageChannels.publishSubscribe('in')).handle(seen, (e) => e.id('left')),
        b: from('in').handle(seen, (e) => e.id('right')),
      },
      { messageHistory: true },
    );
    await context.send('in', 1);
    expect(seen.headers.map(({ history }) => history.map(({ name }) => name))).toEqual([
      ['in', 'left'],
      ['in', 'right'],
    ]);
  });
});
