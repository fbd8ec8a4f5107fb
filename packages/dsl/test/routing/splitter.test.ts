import { Readable } from 'node:stream';
import { describe, expect, it } from '@jest/globals';
import { Advices, annotate, MessageBuilder, MessageChannels } from '@millrace/dsl';
import { expectRefused, failedWith, failingAtFirst, running, throwing } from './rig.js';

const splitting = (configure = (s) => s, options) =>
  running((f) => f.split(undefined, (s) => configure(s.id('step'))), options);
const unnumbered = (s) => s.applySequence(false);
const places = (rig) => rig.headers().map((h) => `${h.sequenceNumber}/${h.sequenceSize}`);

function* counting(count, log = []) {
  try {
    for (let n = 1; n <= count; n++) {
      log.push(`read ${n}`);
      yield n;
    }
  } finally {
    log.push('closed');
  }
}

async function* countingLater(count, log) {
  yield* counting(count, log);
}

const lazySources = [
  ['an iterator', counting],
  ['an async iterator', countingLater],
];

describe('a splitter', () => {
  it.each([
    ['an array', () => [1, 2, 3]],
    ['a set', () => new Set([1, 2, 3])],
    ['an iterator', () => counting(3)],
    ['an async iterator', () => countingLater(3)],
    ['a Node stream', () => Readable.from([1, 2, 3])],
    ['a web stream', () => Readable.toWeb(Readable.from([1, 2, 3]))],
  ])('splits %s, so that an aggregator can put it together again', async (_, make) => {
    const rig = await running((f) =>
      f
        .split()
        .transform((n) => n * 2)
        .aggregate(),
    );
    await rig.emit(make());
    await rig.context.idle();
    expect(rig.payloads()).toEqual([[2, 4, 6]]);
  });

  it.each([
    ['text', 'abc'],
    ['bytes', Buffer.from('abc')],
    [
      'a map',
      new Map([
        [1, 2],
        [3, 4],
      ]),
    ],
    ['an object', { length: 2 }],
    ['null', null],
  ])('takes %s for one part', async (_, payload) => {
    const rig = await splitting();
    await rig.emit(payload);
    expect([rig.payloads(), places(rig)]).toEqual([[payload], ['1/1']]);
  });

  it('splits what a function gives, one level deep', async () => {
    const rig = await running((f) => f.split(async (order, { field }) => order[field]));
    await rig.emit({ boxes: [[1, 2], [3]] }, { field: 'boxes' });
    expect(rig.payloads()).toEqual([[1, 2], [3]]);
  });

  it('sends null, and neither sends nor counts undefined', async () => {
    const rig = await splitting();
    await rig.emit([null, undefined, 0]);
    expect([rig.payloads(), places(rig)]).toEqual([
      [null, 0],
      ['1/2', '2/2'],
    ]);
  });

  it('is not misled by a later step that changes the list', async () => {
    const items = [1, 2, 3];
    const rig = await splitting();
    rig.react(() => items.shift());
    await rig.emit(items);
    expect(rig.payloads()).toEqual([1, 2, 3]);
  });

  it.each([
    [',;', 'a, b;;c,', ['a', ' b', 'c']],
    ['^a-c]\\', '1^2-3]4\\b', ['1', '2', '3', '4', 'b']],
    ['😀', 'a😀b😁c', ['a', 'b😁c']],
  ])(
    'cuts text at each of %s, drops empty pieces and trims nothing',
    async (delimiters, text, pieces) => {
      const rig = await splitting((s) => s.delimiters(delimiters));
      await rig.emit(text);
      expect(rig.payloads()).toEqual(pieces);
    },
  );

  it('is refused delimiters together with a function', () =>
    expectRefused(
      (f) => f.split(String, (s) => s.id('culprit').delimiters(',')).handle(String),
      /delimiters/,
    ));

  describe('giving headers to its parts', () => {
    it("numbers them under the input's id, and gives each an id of its own", async () => {
      let input;
      const rig = await running((f) => f.split((items, headers) => ((input = headers), items)));
      await rig.emit(['x', 'y'], { shop: 1 });
      expect(rig.headers()).toMatchObject(
        [1, 2].map((sequenceNumber) => ({
          shop: 1,
          correlationId: input.id,
          sequenceNumber,
          sequenceSize: 2,
        })),
      );
      expect(new Set([input, ...rig.headers()].map(({ id }) => id)).size).toBe(3);
    });

    it('lets an item keep its own, and inherit the rest', async () => {
      const rig = await splitting();
      const message = MessageBuilder.withPayload('x')
        .copyHeaders({ shop: 2, correlationId: 'own' })
        .build();
      await rig.emit([message, annotate('y', { shop: 3 }), 'z'], { shop: 1, region: 'eu' });
      expect(rig.payloads()).toEqual(['x', 'y', 'z']);
      const { correlationId } = rig.headers()[2];
      expect(rig.headers()).toMatchObject(
        [2, 3, 1].map((shop) => ({ shop, region: 'eu', correlationId })),
      );
    });

    it('leaves out those that are not to be propagated', async () => {
      const rig = await splitting((s) => s.notPropagatedHeaders('card*'));
      await rig.emit([1], { cardNumber: 4, shop: 1 });
      expect(rig.headers().map((h) => [h.cardNumber, h.shop])).toEqual([[undefined, 1]]);
    });

    it('keeps the enclosing sequence, or with no numbering stays in it', async () => {
      const outer = { correlationId: 'a', sequenceNumber: 2, sequenceSize: 5 };
      const [numbered, plain] = [await splitting(), await splitting(unnumbered)];
      for (const rig of [numbered, plain]) await rig.emit(['x'], outer);
      expect(numbered.headers()).toMatchObject([{ sequenceDetails: [['a', 2, 5]] }]);
      expect(plain.headers()).toMatchObject([outer]);
    });
  });

  describe.each(lazySources)('reading %s', (_, source) => {
    it('puts the size on the last part only', async () => {
      const rig = await splitting();
      await rig.emit(source(3));
      expect(places(rig)).toEqual(['1/0', '2/0', '3/3']);
    });

    it.each([
      ['one item ahead when it numbers', undefined, ['read 1', 'read 2']],
      ['not ahead when it does not', unnumbered, ['read 1']],
    ])('looks %s', async (_, configure, read) => {
      const log = [];
      const rig = await splitting(configure);
      const work = rig.hold();
      await rig.emit(source(9, log));
      expect([log, rig.payloads()]).toEqual([read, [1]]);
      await work.resolve();
      expect(rig.payloads()).toHaveLength(9);
    });

    it.each([
      ['throws', throwing('disk full')],
      ['rejects', async () => throwing('disk full')()],
    ])('abandons the rest and closes it when the next step %s', async (_, reaction) => {
      const log = [];
      const rig = await splitting();
      rig.react(reaction);
      expect(await rig.emit(source(9, log))).toMatchObject(
        failedWith('MessageHandlingError', { endpointId: 'out' }),
      );
      expect([log, rig.payloads()]).toEqual([['read 1', 'read 2', 'closed'], [1]]);
    });

    it('waits while the queue after it is full', async () => {
      const log = [];
      const rig = await running((f) => f.split().channel(MessageChannels.queue().capacity(2)));
      const work = rig.hold();
      const receipt = await rig.emit(source(100, log));
      expect(log.length).toBeLessThan(10);
      await work.resolve();
      await rig.context.idle();
      expect([rig.payloads().length, receipt.state]).toEqual([100, 'acknowledged']);
    });
  });

  it('destroys a stream that it abandons', async () => {
    const stream = Readable.from(counting(1000));
    const rig = await splitting();
    rig.react(throwing('disk full'));
    await rig.emit(stream);
    await rig.context.idle();
    expect(stream.destroyed).toBe(true);
  });

  it('sends what it read before its source broke, marks none as last, and fails the input', async () => {
    const rig = await running((f) =>
      f.split(
        async function* () {
          yield* countingLater(2);
          throw new Error('cut short');
        },
        (s) => s.id('step'),
      ),
    );
    expect(await rig.emit('file')).toMatchObject(
      failedWith('MessageHandlingError', { endpointId: 'step', cause: { message: 'cut short' } }),
    );
    expect(places(rig)).toEqual(['1/0', '2/0']);
  });

  it('sends a hundred thousand parts without running out of stack', async () => {
    let sum = 0;
    const rig = await running((f) => f.split().handle((n) => void (sum += n)), { ends: true });
    await rig.emit(Array(100_000).fill(1));
    expect(sum).toBe(100_000);
  });

  it('has its advice wrap its function, and not the sending of parts', async () => {
    const parts = failingAtFirst(1);
    const rig = await running((f) => f.split(parts, (s) => s.advice(Advices.retry())));
    rig.react(throwing('disk full'));
    expect((await rig.emit([1, 2])).state).toBe('failed');
    expect([parts.calls, rig.payloads()]).toEqual([2, [1]]);
  });

  describe.each([
    ['an empty list', () => []],
    ['an empty iterator', () => countingLater(0)],
    ['undefined', () => undefined],
  ])('given %s', (_, parts) => {
    it('sends nothing, and acknowledges the input', async () => {
      const rig = await running((f) => f.split(parts).aggregate());
      expect([(await rig.emit('order')).state, rig.payloads()]).toEqual(['acknowledged', []]);
    });

    it('sends the input to its discard channel', async () => {
      const rig = await running((f) => f.split(parts, (s) => s.discardChannel('empty')), {
        channels: ['empty'],
      });
      await rig.emit('order');
      expect([rig.payloads('empty'), rig.payloads()]).toEqual([['order'], []]);
    });

    it('fails the input if it must have a result', async () => {
      const rig = await running((f) => f.split(parts, (s) => s.requiresReply()));
      expect(await rig.emit('order')).toMatchObject(failedWith('ReplyRequiredError'));
    });
  });
});
