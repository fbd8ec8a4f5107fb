import { describe, expect, it } from '@jest/globals';
import { IntegrationFlows, MessageChannels } from '@millrace/dsl';
import { expectRefused, failedWith, running, serving, throwing } from '../routing/rig.js';

/** The headers that a message has after some steps, less the two of its birth. */
async function headersAfter(build, headers) {
  const rig = await running(build);
  await rig.emit('order', headers);
  const [{ id, timestamp, ...rest }] = rig.headers();
  expect([rig.payloads(), id, timestamp]).toEqual([['order'], expect.any(String), rig.clock.now()]);
  return rest;
}

describe('a header enricher', () => {
  const enriched = (configure, headers) => headersAfter((f) => f.enrichHeaders(configure), headers);

  it('sets constants and computed values', async () => {
    expect(await enriched({ a: 1 })).toEqual({ a: 1 });
    expect(
      await enriched((h) =>
        h
          .header('a', 1)
          .headers({ b: 2 })
          .headerFunction('c', async (text) => text.length),
      ),
    ).toEqual({ a: 1, b: 2, c: 5 });
  });

  it('computes each from the message as it came', async () => {
    expect(
      await enriched((h) => h.header('a', 2, true).headerFunction('b', (_, { a }) => a), { a: 1 }),
    ).toEqual({ a: 2, b: 1 });
  });

  it('keeps a header that is there, even null, and does not compute it', async () => {
    const headers = { a: 0, b: null };
    expect(
      await enriched((h) => h.header('a', 1).headerFunction('b', throwing('computed')), headers),
    ).toEqual(headers);
  });

  it('overwrites by default if told to, unless a header says otherwise', async () => {
    expect(
      await enriched((h) => h.header('a', 2).header('b', 2, false).defaultOverwrite(), {
        a: 1,
        b: 1,
      }),
    ).toEqual({ a: 2, b: 1 });
  });

  it.each([
    ['ignores a computed undefined', (h) => h.defaultOverwrite(), undefined, { a: 1 }],
    ['sets a computed null', (h) => h.defaultOverwrite(), null, { a: null }],
    [
      'can remove a header for undefined',
      (h) => h.defaultOverwrite().shouldSkipNulls(false),
      undefined,
      {},
    ],
    [
      'removes nothing that it may not overwrite',
      (h) => h.shouldSkipNulls(false),
      undefined,
      { a: 1 },
    ],
  ])('%s', async (_, configure, value, expected) => {
    expect(
      await enriched((h) => configure(h.headerFunction('a', () => value)), { a: 1 }),
    ).toStrictEqual(expected);
  });

  it("does not change the headers of a message's other copies", async () => {
    const rig = await running((f) =>
      f.routeToRecipients((r) =>
        r.recipientFlow((s) => s.enrichHeaders({ a: 1 })).recipientFlow((s) => s.bridge()),
      ),
    );
    await rig.emit('order');
    expect(rig.headers().map(({ a }) => a)).toEqual([1, undefined]);
  });

  it('fails a message for which a function throws', async () => {
    const rig = await running((f) =>
      f.enrichHeaders((h) => h.headerFunction('a', throwing('no shop'))),
    );
    expect(await rig.emit('order')).toMatchObject(
      failedWith('MessageTransformationError', { cause: { message: 'no shop' } }),
    );
  });

  it.each(['id', 'timestamp'])('is refused before start the header %s', (name) =>
    expectRefused(
      (f) => f.enrichHeaders((h) => h.id('culprit').header(name, 1)).handle(String),
      /read-only/,
    ),
  );

  describe("that names a caller's channels", () => {
    /** A request leaves as JSON. `answer` brings a reply back under the headers that it left with. */
    async function calledAway(...args) {
      let wire;
      const { ask, context, clock } = await serving(
        (f) =>
          f
            .enrichHeaders((h) => h.headerChannelsToString(...args))
            .handle((_, headers) => void (wire = JSON.stringify(headers))),
        {
          defaultTimeout: '1h',
          flows: { back: IntegrationFlows.from(MessageChannels.direct('back')).bridge() },
        },
      );
      const call = { state: 'waiting' };
      ask('order').then(
        (reply) => (call.state = reply),
        (error) => (call.state = error.name),
      );
      await clock.advance(0);
      const { replyChannel, errorChannel } = JSON.parse(wire);
      const answer = async (reply) => (
        await context.send('back', reply, { replyChannel }),
        clock.advance(0)
      );
      return { call, clock, context, answer, replyChannel, errorChannel };
    }

    it.each([
      [[], 60_000],
      [['5s'], 5000],
    ])('given %j, lets a reply find them for %i ms', async (args, timeToLive) => {
      const [early, late] = [await calledAway(...args), await calledAway(...args)];
      await early.clock.advance(timeToLive - 1);
      await late.clock.advance(timeToLive);
      for (const each of [early, late]) await each.answer('receipt');
      expect([early.call.state, late.call.state]).toEqual(['receipt', 'waiting']);
    });

    it('lets an error find the caller', async () => {
      const { call, clock, context, errorChannel } = await calledAway();
      await context.send(errorChannel, new Error('declined'));
      await clock.advance(0);
      expect(call.state).toBe('MessageHandlingError');
    });

    it('can make a name good for one use', async () => {
      const { call, clock, context, replyChannel } = await calledAway('1m', { removeOnGet: true });
      await context.send(replyChannel, 'receipt');
      await clock.advance(0);
      expect(call.state).toBe('receipt');
      await expect(context.send(replyChannel, 'again')).rejects.toMatchObject({
        name: 'DestinationResolutionError',
      });
    });
  });
});

describe('a header filter', () => {
  const headers = { card: 1, cardHolder: 2, 'card*': 3, shop: 4 };
  const left = async (...args) =>
    Object.keys(await headersAfter((f) => f.headerFilter(...args), headers));

  it('removes headers by name or pattern', async () => {
    expect(await left('card', 'shop', 'absent')).toEqual(['cardHolder', 'card*']);
    expect(await left('card*')).toEqual(['shop']);
  });

  it('spares the names that a pattern excludes', async () => {
    expect(await left('*', '!shop')).toEqual(['shop']);
  });

  it('can take a star literally', async () => {
    expect(await left('card*', (h) => h.patternMatch(false))).toEqual([
      'card',
      'cardHolder',
      'shop',
    ]);
  });

  it('leaves id and timestamp, whatever a pattern matches', async () => {
    expect(await left('*')).toEqual([]);
  });

  it('is refused before start the name id', () =>
    expectRefused((f) => f.headerFilter('id', (h) => h.id('culprit')).handle(String), /read-only/));
});
