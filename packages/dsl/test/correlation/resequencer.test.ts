import { describe, expect, it } from '@jest/globals';
import { MessageChannels } from '@millrace/dsl';
import { failedWith, failingAtFirst, running, states } from '../routing/rig.js';
import { correlating, keepers, part } from './groups.js';

describe.each(keepers)('a resequencer %s', (_, keeper) => {
  const resequencing = (configure, options) =>
    correlating('resequence', configure, { ...keeper(), ...options });
  const eagerly = (configure = (r) => r, options) =>
    resequencing((r) => configure(r.releasePartialSequences()), options);

  it('waits for the whole sequence, sends it on in order and forgets it', async () => {
    const rig = await resequencing();
    await rig.emitParts([3, 1], 3);
    expect(rig.payloads()).toEqual([]);
    await rig.emitParts([2], 3);
    expect(rig.payloads()).toEqual(['a1', 'a2', 'a3']);
    expect(await rig.groups.getMessageGroupCount()).toBe(0);
  });

  it('orders by number, not by text', async () => {
    const rig = await resequencing();
    await rig.emitParts([10, 9, 8, 7, 6, 5, 4, 3, 2, 1], 10);
    expect(rig.headers().map((h) => h.sequenceNumber)).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9, 10]);
  });

  it('neither merges nor pops headers', async () => {
    const rig = await resequencing();
    const sequenceDetails = [['outer', 1, 1]];
    await rig.emit('y', { ...part(2, 2), sequenceDetails, own: 'y' });
    await rig.emit('x', { ...part(1, 2), sequenceDetails });
    const born = { id: expect.any(String), timestamp: rig.clock.now(), sequenceDetails };
    expect(rig.headers()).toEqual([
      { ...born, ...part(1, 2) },
      { ...born, ...part(2, 2), own: 'y' },
    ]);
  });

  it('fails a message that has no sequence number', async () => {
    const rig = await resequencing();
    expect(await rig.emit('x', { correlationId: 'a' })).toMatchObject(
      failedWith('MessageHandlingError', { message: expect.stringContaining('sequenceNumber') }),
    );
  });

  it('puts concurrent work back in order', async () => {
    const rig = await running(
      (f) =>
        f
          .split()
          .channel(MessageChannels.executor().concurrency(3))
          .transform((ms) => new Promise((resolve) => rig.clock.schedule(ms, () => resolve(ms))))
          .resequence((r) => r.id('step').releasePartialSequences()),
      keeper(),
    );
    const receipt = await rig.emit([30, 10, 20]);
    await rig.clock.advance(30);
    expect([rig.payloads(), receipt.state]).toEqual([[30, 10, 20], 'acknowledged']);
  });

  it('sends each run on as soon as it follows the last, with no size known', async () => {
    const rig = await eagerly();
    await rig.emitParts([2, 5], 0);
    expect(rig.payloads()).toEqual([]);
    await rig.emitParts([1], 0);
    expect(rig.payloads()).toEqual(['a1', 'a2']);
    await rig.emitParts([3, 4], 0);
    expect(rig.payloads()).toEqual(['a1', 'a2', 'a3', 'a4', 'a5']);
  });

  it('forgets a sequence whose last run has gone', async () => {
    const rig = await eagerly();
    await rig.emitParts([1, 3, 2], 3);
    expect(await rig.groups.getMessageGroupCount()).toBe(0);
  });

  it('sends a repeated part on once, and discards one whose place has gone', async () => {
    const rig = await eagerly((r) => r.discardChannel('late'), { channels: ['late'] });
    const receipts = await rig.emitParts([2, 2, 1, 1], 3);
    expect([rig.payloads(), rig.payloads('late')]).toEqual([['a1', 'a2'], ['a1']]);
    expect(new Set(states(receipts))).toEqual(new Set(['acknowledged']));
  });

  it('does not lose a part whose handling failed, when that is delivered again', async () => {
    const rig = await eagerly(undefined, {
      source: (e) => e.redelivery((r) => r.fixedBackoff(10)),
    });
    rig.react(failingAtFirst(1));
    const [receipt] = await rig.emitParts([1], 3);
    await rig.clock.advance('1s');
    expect([rig.payloads(), receipt.state]).toEqual([['a1', 'a1'], 'acknowledged']);
  });

  it("stops a custom strategy's release at the first gap", async () => {
    const rig = await resequencing((r) => r.releaseStrategy((group) => group.size === 3));
    await rig.emitParts([4, 2, 1], 9);
    expect(rig.payloads()).toEqual(['a1', 'a2']);
    expect(await rig.groups.list()).toMatchObject([{ payloads: ['a4'] }]);
  });

  it("does not lose a part that comes after a custom strategy's release has passed it", async () => {
    const rig = await resequencing((r) => r.releaseStrategy((group) => group.size === 2));
    await rig.emitParts([2, 3, 1], 9);
    expect(await rig.groups.list()).toMatchObject([{ payloads: ['a1'] }]);
  });

  it('stops a partial release at the first gap, and discards the rest', async () => {
    const rig = await resequencing(
      (r) => r.groupTimeout(100).sendPartialResultOnExpiry().discardChannel('rest'),
      { channels: ['rest'] },
    );
    await rig.emitParts([5, 3, 2], 9);
    await rig.clock.advance(100);
    expect([rig.payloads(), rig.payloads('rest')]).toEqual([['a2', 'a3'], ['a5']]);
  });

  it('times out what waits behind a gap after a run has gone', async () => {
    const rig = await eagerly((r) => r.groupTimeout(100).discardChannel('rest'), {
      channels: ['rest'],
    });
    await rig.emitParts([3, 1], 9);
    await rig.clock.advance(100);
    expect([rig.payloads(), rig.payloads('rest')]).toEqual([['a1'], ['a3']]);
  });

  it('discards at once what comes after a timeout', async () => {
    const rig = await resequencing((r) => r.groupTimeout(100).discardChannel('rest'), {
      channels: ['rest'],
    });
    await rig.emitParts([2], 2);
    await rig.clock.advance(100);
    await rig.emitParts([1], 2);
    expect([rig.payloads(), rig.payloads('rest')]).toEqual([[], ['a2', 'a1']]);
  });

  it('starts afresh after a timeout, if told to', async () => {
    const rig = await resequencing((r) =>
      r.groupTimeout(100).discardChannel('nullChannel').expireGroupsUponTimeout(),
    );
    await rig.emitParts([2], 2);
    await rig.clock.advance(100);
    await rig.emitParts([2, 1], 2);
    expect(rig.payloads()).toEqual(['a1', 'a2']);
  });

  it('keeps its place in a sequence that pauses with nothing held', async () => {
    const rig = await eagerly((r) => r.groupTimeout(100));
    await rig.emitParts([1], 0);
    await rig.clock.advance('5s');
    await rig.emitParts([2], 0);
    expect(rig.payloads()).toEqual(['a1', 'a2']);
  });

  it('reaps a sequence that never ends, though nothing of it is held', async () => {
    const rig = await eagerly((r) => r.reapAfter('1s'));
    await rig.emitParts([1], 0);
    await rig.clock.advance('1s');
    expect(await rig.groups.getMessageGroupCount()).toBe(0);
  });
});
