import { describe, expect, it } from '@jest/globals';
import { Advices, MessageChannels } from '@millrace/dsl';
import { failedWith, failingAtFirst, running, states, throwing } from '../routing/rig.js';
import { correlating } from './groups.js';

const aggregating = (configure, options) => correlating('aggregate', configure, options);
const rejecting = (bad) => (payload) => (payload === bad ? throwing(`bad ${bad}`)() : payload);

describe('the members of a group in memory', () => {
  it('are acknowledged only when the work on their aggregate has ended, repeats too', async () => {
    const rig = await running((f) => f.aggregate().channel(MessageChannels.queue()));
    const work = rig.hold();
    const receipts = [];
    for (const sequenceNumber of [1, 1, 2])
      receipts.push(await rig.emit('x', { correlationId: 'a', sequenceNumber, sequenceSize: 2 }));
    expect(states(receipts)).toEqual(['open', 'open', 'open']);
    await work.resolve();
    expect(states(receipts)).toEqual(['acknowledged', 'acknowledged', 'acknowledged']);
  });

  it('all fail when the step after the aggregator does', async () => {
    const rig = await aggregating();
    rig.react(throwing('disk full'));
    const failure = failedWith('MessageHandlingError', { endpointId: 'out' });
    expect(await rig.emitParts([1, 1, 2], 2)).toMatchObject([failure, failure, failure]);
    expect(await rig.groups.getMessageGroupCount()).toBe(0);
  });

  it('all fail when the processor does', async () => {
    const rig = await aggregating((a) => a.outputProcessor(throwing('bad total')));
    const failure = failedWith('MessageHandlingError', { cause: { message: 'bad total' } });
    expect(await rig.emitParts([1, 2], 2)).toMatchObject([failure, failure]);
    expect(await rig.groups.getMessageGroupCount()).toBe(0);
  });

  it('are delivered again after a failed release, even where groups are remembered', async () => {
    const rig = await aggregating((a) => a.rememberCompletedFor('1h'), {
      source: (e) => e.redelivery((r) => r.maxAttempts(2).fixedBackoff(10)),
    });
    rig.react(failingAtFirst(1));
    const receipts = await rig.emitParts([1, 2], 2);
    await rig.clock.advance(10);
    expect(rig.payloads()).toEqual([
      ['a1', 'a2'],
      ['a1', 'a2'],
    ]);
    expect(states(receipts)).toEqual(['acknowledged', 'acknowledged']);
  });

  it('fail when they time out with nowhere to go', async () => {
    const rig = await aggregating((a) => a.groupTimeout(100));
    const receipts = await rig.emitParts([1, 2], 3);
    await rig.clock.advance(100);
    expect(receipts).toMatchObject([
      failedWith('GroupExpiredError', { endpointId: 'step', failedMessage: { payload: 'a1' } }),
      failedWith('GroupExpiredError', { endpointId: 'step', failedMessage: { payload: 'a2' } }),
    ]);
  });

  it("go to the step's error flow when they time out with nowhere to go", async () => {
    const rig = await aggregating((a) => a.groupTimeout(100).errorChannel('errors'), {
      channels: ['errors'],
    });
    const receipts = await rig.emitParts([1], 3);
    await rig.clock.advance(100);
    expect(rig.payloads('errors')).toMatchObject([{ name: 'GroupExpiredError' }]);
    expect(states(receipts)).toEqual(['acknowledged']);
  });

  it("wait under the aggregator's retry advice for the others to be delivered again", async () => {
    const rig = await aggregating((a) => a.advice(Advices.retry()), {
      source: (e) => e.redelivery((r) => r.fixedBackoff(10)),
    });
    rig.react(failingAtFirst(1));
    const receipts = await rig.emitParts([1, 2], 2);
    await rig.clock.advance(10);
    expect(states(receipts)).toEqual(['acknowledged', 'acknowledged']);
  });

  it('fail when their partial result does', async () => {
    const rig = await aggregating((a) => a.groupTimeout(100).sendPartialResultOnExpiry());
    rig.react(throwing('disk full'));
    const receipts = await rig.emitParts([1, 2], 3);
    await rig.clock.advance(100);
    expect(states(receipts)).toEqual(['failed', 'failed']);
  });

  it('each share the fate of their own discard', async () => {
    const rig = await aggregating((a) => a.groupTimeout(100).discardChannel('rest'), {
      channels: ['rest'],
    });
    rig.react(rejecting('a1'), 'rest');
    const receipts = await rig.emitParts([1, 2], 3);
    await rig.clock.advance(100);
    expect(states(receipts)).toEqual(['failed', 'acknowledged']);
  });

  it.each([
    ['passed through', () => aggregating((a) => a.passThrough())],
    ['resequenced', () => correlating('resequence')],
  ])('each share the fate of their own message when %s', async (_, start) => {
    const rig = await start();
    rig.react(rejecting('a2'));
    const receipts = await rig.emitParts([2, 3, 1], 3);
    expect(rig.payloads()).toEqual(['a1', 'a2', 'a3']);
    expect(states(receipts)).toEqual(['failed', 'acknowledged', 'acknowledged']);
  });

  it('hold back the next arrival of their key until the inline flow has returned', async () => {
    const rig = await aggregating((a) => a.batch(1));
    const work = rig.hold();
    await rig.emitAll(1, 2);
    expect(rig.payloads()).toEqual([[1]]);
    await work.resolve();
    expect(rig.payloads()).toEqual([[1], [2]]);
  });

  it('are refused beyond the capacity, until there is room again', async () => {
    const rig = await aggregating((a) => a.capacity(2).sendPartialResultOnExpiry());
    await rig.emitParts([1, 2], 3);
    expect(await rig.emitParts([1], 2, 'b')).toMatchObject([
      failedWith('MessageHandlingError', { code: 'GROUP_FULL' }),
    ]);
    await rig.groups.expireMessageGroups(0);
    await rig.emitParts([1, 2], 2, 'b');
    expect(rig.payloads().at(-1)).toEqual(['b1', 'b2']);
  });

  it('are reported and left unacknowledged by a stop', async () => {
    const rig = await aggregating();
    const receipts = await rig.emitParts([1, 2], 3);
    expect(await rig.context.stop()).toMatchObject({ unacknowledged: 2 });
    await rig.settle();
    expect(states(receipts)).toEqual(['failed', 'failed']);
  });

  it('are said to be stalled when they are all that their source may have unsettled', async () => {
    const stalls = [];
    const rig = await aggregating(undefined, { source: (e) => e.maxUnsettled(2) });
    rig.context.events.on('stalled', (event) => stalls.push(event));
    await rig.emitParts([1, 2, 3], 3);
    await rig.clock.advance('1m');
    expect(stalls).toMatchObject([{ endpointId: 'step', unsettled: 2 }]);
  });
});

describe('a message that is split and aggregated in memory', () => {
  const inline = (f) => f;
  const concurrently = (f) => f.channel(MessageChannels.executor().concurrency(4));

  describe.each([
    ['inline', inline],
    ['past a hand-off', concurrently],
  ])('%s', (_, between) => {
    const pricing =
      (price, configure = (a) => a) =>
      (f) =>
        f
          .split()
          .pipe(between)
          .transform(price)
          .aggregate((a) => configure(a.id('step')));

    it('fails when a part does, and leaves no group behind', async () => {
      const rig = await running(pricing(rejecting(2)));
      expect(await rig.emit([1, 2, 3])).toMatchObject(failedWith('MessageTransformationError'));
      expect(await rig.context.groups('step').getMessageGroupCount()).toBe(0);
    });

    it('is aggregated once when it is delivered again', async () => {
      const flaky = failingAtFirst(1);
      const rig = await running(
        pricing((n) => (n === 2 ? flaky(n) : n)),
        { source: (e) => e.redelivery((r) => r.fixedBackoff(10)) },
      );
      const receipt = await rig.emit([1, 2, 3]);
      await rig.clock.advance(10);
      expect(rig.payloads()).toEqual([[1, 2, 3]]);
      expect(receipt.state).toBe('acknowledged');
    });

    it('is acknowledged once an error flow has handled the failure of a part', async () => {
      const rig = await running(pricing(rejecting(2)), {
        source: (e) => e.errorChannel('errors'),
        channels: ['errors'],
      });
      expect((await rig.emit([1, 2, 3])).state).toBe('acknowledged');
      expect(rig.payloads('errors')).toHaveLength(1);
      expect(await rig.context.groups('step').getMessageGroupCount()).toBe(0);
    });

    it("is released again, and then acknowledged, by the aggregator's retry advice", async () => {
      const rig = await running(pricing(String, (a) => a.advice(Advices.retry())));
      rig.react(failingAtFirst(1));
      const receipt = await rig.emit([1, 2]);
      expect(rig.payloads()).toEqual([
        ['1', '2'],
        ['1', '2'],
      ]);
      expect(receipt.state).toBe('acknowledged');
    });
  });

  it('waits for the timeout when a part was filtered out', async () => {
    const rig = await running((f) =>
      f
        .split()
        .filter((n) => n !== 2)
        .aggregate((a) => a.groupTimeout(100).sendPartialResultOnExpiry()),
    );
    const receipt = await rig.emit([1, 2, 3]);
    expect(receipt.state).toBe('open');
    await rig.clock.advance(100);
    expect([rig.payloads(), receipt.state]).toEqual([[[1, 3]], 'acknowledged']);
  });

  it('stays open until the last batch that holds one of its parts is done', async () => {
    const rig = await running((f) => f.split().aggregate((a) => a.batch(2)));
    const first = await rig.emit([1, 2, 3]);
    expect(first.state).toBe('open');
    const second = await rig.emit([4]);
    expect(states([first, second])).toEqual(['acknowledged', 'acknowledged']);
  });
});
