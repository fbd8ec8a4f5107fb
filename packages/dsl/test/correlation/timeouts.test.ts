import { describe, expect, it } from '@jest/globals';
import { Advices } from '@millrace/dsl';
import { deferred } from '#test/waiting';
import { failedWith, failingAtFirst, running } from '../routing/rig.js';
import { correlating, keepers } from './groups.js';

describe.each(keepers)('groups %s', (_, keeper) => {
  const aggregating = (configure, options) =>
    correlating('aggregate', configure, { ...keeper(), ...options });
  const partially = (configure, options) =>
    aggregating((a) => configure(a.sendPartialResultOnExpiry()), options);

  describe('that time out', () => {
    it('wait anew after each arrival', async () => {
      const rig = await partially((a) => a.groupTimeout(100));
      await rig.emitParts([2], 3);
      await rig.clock.advance(99);
      await rig.emitParts([1], 3);
      await rig.clock.advance(99);
      expect(rig.payloads()).toEqual([]);
      await rig.clock.advance(1);
      expect(rig.payloads()).toEqual([['a1', 'a2']]);
    });

    it('are not released again after they were completed', async () => {
      const rig = await partially((a) => a.groupTimeout(100));
      await rig.emitParts([1, 2], 2);
      await rig.clock.advance('2s');
      expect(rig.payloads()).toEqual([['a1', 'a2']]);
    });

    it('take a timeout that is computed on each arrival, which may be none', async () => {
      const timeouts = [undefined, '1s', undefined, 50];
      const rig = await partially((a) => a.groupTimeout(async ({ size }) => timeouts[size - 1]));
      await rig.emitParts([1], 9);
      await rig.clock.advance('3s');
      await rig.emitParts([2, 3], 9);
      await rig.clock.advance('3s');
      expect(rig.payloads()).toEqual([]);
      await rig.emitParts([4], 9);
      await rig.clock.advance(50);
      expect(rig.payloads()).toEqual([['a1', 'a2', 'a3', 'a4']]);
    });

    it('take a timeout that has become shorter', async () => {
      const rig = await partially((a) => a.groupTimeout(({ size }) => (size < 2 ? '1h' : 10)));
      await rig.emitParts([1, 2], 3);
      await rig.clock.advance(10);
      expect(rig.payloads()).toEqual([['a1', 'a2']]);
    });

    it.each([0, -1])('go at once when the timeout is %d', async (timeout) => {
      const rig = await partially((a) => a.groupTimeout(() => timeout));
      await rig.emitParts([1], 3);
      expect(rig.payloads()).toEqual([['a1']]);
    });

    it('take a date as a deadline', async () => {
      const rig = await partially((a) => a.groupTimeout((g) => new Date(g.createdAt + 100)));
      await rig.emitParts([1], 3);
      await rig.clock.advance(99);
      await rig.emitParts([2], 3);
      await rig.clock.advance(1);
      expect(rig.payloads()).toEqual([['a1', 'a2']]);
    });

    it('fail an arrival whose computed timeout is no duration', async () => {
      const rig = await partially((a) => a.groupTimeout(() => 'soon'));
      expect(await rig.emitParts([1], 3)).toMatchObject([
        { state: 'failed', error: { endpointId: 'step' } },
      ]);
    });

    it('fail an arrival whose deadline is an invalid date', async () => {
      const rig = await partially((a) => a.groupTimeout(() => new Date('never')));
      expect(await rig.emitParts([1], 3)).toMatchObject([
        { state: 'failed', error: { endpointId: 'step' } },
      ]);
    });

    it('ask the release strategy once more', async () => {
      const expired = [];
      const rig = await aggregating((a) =>
        a.groupTimeout(100).releaseStrategy((group) => rig.clock.now() > group.createdAt),
      );
      rig.context.events.on('groupExpired', (event) => expired.push(event));
      await rig.emitParts([1], 3);
      await rig.clock.advance(100);
      expect(rig.payloads()).toEqual([['a1']]);
      expect(expired).toEqual([]);
    });

    it('discard their members one by one', async () => {
      const rig = await aggregating(
        (a) => a.groupTimeout(100).discardFlow((f) => f.channel('rest')),
        { channels: ['rest'] },
      );
      const receipts = await rig.emitParts([1, 2], 3);
      await rig.clock.advance(100);
      expect([rig.payloads(), rig.payloads('rest')]).toEqual([[], ['a1', 'a2']]);
      expect(Object.keys(rig.headers('rest')[0]).sort()).toEqual([
        'correlationId',
        'id',
        'sequenceNumber',
        'sequenceSize',
        'timestamp',
      ]);
      expect(receipts).toMatchObject([{ state: 'acknowledged' }, { state: 'acknowledged' }]);
    });

    it.each([true, false])('are announced, with partial release %s', async (partial) => {
      const expired = [];
      const rig = await aggregating((a) =>
        a.groupTimeout(100).sendPartialResultOnExpiry(partial).discardChannel('nullChannel'),
      );
      rig.context.events.on('groupExpired', (event) => expired.push(event));
      await rig.emitParts([1, 2], 3);
      await rig.clock.advance(100);
      expect(expired).toEqual([{ endpointId: 'step', key: 'a', size: 2, discarded: !partial }]);
    });

    it('are forgotten, so that a late part opens a new one', async () => {
      const rig = await partially((a) => a.groupTimeout(100));
      await rig.emitParts([1], 2);
      await rig.clock.advance(100);
      await rig.emitParts([2], 2);
      await rig.clock.advance(100);
      expect(rig.payloads()).toEqual([['a1'], ['a2']]);
    });

    it('discard late parts when they are not to expire upon timeout', async () => {
      const rig = await partially(
        (a) => a.groupTimeout(100).expireGroupsUponTimeout(false).discardChannel('late'),
        { channels: ['late'] },
      );
      await rig.emitParts([1], 2);
      await rig.clock.advance(100);
      await rig.emitParts([2], 2);
      expect([rig.payloads(), rig.payloads('late')]).toEqual([[['a1']], ['a2']]);
    });

    it('fail a late part that has nowhere to go, as it was never delivered', async () => {
      const rig = await partially((a) => a.groupTimeout(100).expireGroupsUponTimeout(false));
      await rig.emitParts([1], 2);
      await rig.clock.advance(100);
      expect(await rig.emitParts([2], 2)).toMatchObject([failedWith('GroupExpiredError')]);
    });

    it('are released inside the advice for forced releases, and complete ones are not', async () => {
      const advised = [];
      const noting = Advices.custom((call) => (advised.push(call.message.payload), call.proceed()));
      const rig = await partially((a) =>
        a.groupTimeout(100).forceReleaseAdvice(noting, Advices.retry()),
      );
      await rig.emitParts([1], 1, 'whole');
      const [receipt] = await rig.emitParts([1], 2);
      rig.react(failingAtFirst(2));
      await rig.clock.advance(100);
      expect(advised).toEqual([['a1']]);
      expect(rig.payloads()).toEqual([['whole1'], ['a1'], ['a1'], ['a1']]);
      expect(receipt.state).toBe('acknowledged');
    });

    it('try again when the next step could not take the result', async () => {
      const rig = await partially((a) => a.groupTimeout(100));
      const [receipt] = await rig.emitParts([1], 2);
      await rig.context.endpoint('out').stop();
      await rig.clock.advance(100);
      await rig.context.endpoint('out').start();
      await rig.clock.advance('1s');
      expect(rig.payloads()).toEqual([['a1']]);
      expect(receipt.state).toBe('acknowledged');
    });

    it('are left alone if a part came in as the timer fired', async () => {
      const gate = deferred();
      const rig = await partially((a) =>
        a.groupTimeout(100).releaseStrategy(async ({ size }) => size === 2 && gate.promise),
      );
      await rig.emitParts([1, 2], 3);
      await rig.clock.advance(100);
      gate.resolve(false);
      await rig.clock.advance(99);
      expect(rig.payloads()).toEqual([]);
      await rig.clock.advance(1);
      expect(rig.payloads()).toEqual([['a1', 'a2']]);
    });
  });

  describe('that are reaped', () => {
    it('time out at their age, however busy they are', async () => {
      const rig = await partially((a) => a.groupTimeout(100).reapAfter(150));
      await rig.emitParts([1], 9);
      await rig.clock.advance(80);
      await rig.emitParts([2], 9);
      await rig.clock.advance(69);
      expect(rig.payloads()).toEqual([]);
      await rig.clock.advance(1);
      expect(rig.payloads()).toEqual([['a1', 'a2']]);
    });

    it('are picked on demand by age, or by idleness', async () => {
      const rig = await partially((a) => a);
      await rig.emitParts([1], 9, 'a');
      await rig.emitParts([1], 9, 'b');
      await rig.clock.advance(100);
      await rig.emitParts([2], 9, 'b');
      await rig.emitParts([1], 9, 'c');

      expect(await rig.groups.expireMessageGroups(100, { timeoutOnIdle: true })).toBe(1);
      expect(await rig.groups.expireMessageGroups(100)).toBe(1);
      await rig.settle();
      expect(rig.payloads()).toEqual([['a1'], ['b1', 'b2']]);
      expect(await rig.groups.list()).toMatchObject([{ key: 'c', size: 1 }]);
    });

    it('include those that are only remembered', async () => {
      const rig = await aggregating((a) => a.rememberCompletedFor('1h'));
      await rig.emitParts([1], 1);
      expect(await rig.groups.expireMessageGroups(0)).toBe(1);
      expect(await rig.groups.getMessageGroupCount()).toBe(0);
      expect(rig.payloads()).toHaveLength(1);
    });

    it('go when the flow stops, if told to', async () => {
      const rig = await partially((a) => a.expireOnStop());
      const [receipt] = await rig.emitParts([1], 2);
      expect(await rig.context.stop()).toMatchObject({ drained: true, unacknowledged: 0, held: 0 });
      expect(rig.payloads()).toEqual([['a1']]);
      expect(receipt.state).toBe('acknowledged');
    });
  });

  describe('that are batches', () => {
    it('go when they are full', async () => {
      const rig = await aggregating((a) => a.batch(2));
      await rig.emitAll(1, 2, 3, 4, 5);
      expect(rig.payloads()).toEqual([
        [1, 2],
        [3, 4],
      ]);
    });

    it('go when their first message has waited long enough', async () => {
      const rig = await aggregating((a) => a.batch(3, 100));
      await rig.emit(1);
      await rig.clock.advance(99);
      await rig.emit(2);
      await rig.clock.advance(1);
      await rig.emit(3);
      await rig.clock.advance(99);
      expect(rig.payloads()).toEqual([[1, 2]]);
      await rig.clock.advance(1);
      expect(rig.payloads()).toEqual([[1, 2], [3]]);
    });

    it.each([
      ['before', (a, key) => a.correlationStrategy(key).batch(2)],
      ['after', (a, key) => a.batch(2).correlationStrategy(key)],
    ])('are kept apart by a key that is given %s the size', async (_, configure) => {
      const rig = await aggregating((a) => configure(a, (n) => n % 2));
      await rig.emitAll(1, 2, 3);
      expect(rig.payloads()).toEqual([[1, 3]]);
    });

    it('keep an age limit that was set before', async () => {
      const rig = await aggregating((a) => a.reapAfter(100).batch(2));
      await rig.emit(1);
      await rig.clock.advance(100);
      expect(rig.payloads()).toEqual([[1]]);
    });

    it('take the parts of several splits, and go when the flow stops', async () => {
      const rig = await running((f) => f.split().aggregate((a) => a.id('step').batch(3)), keeper());
      await rig.emitAll([1, 2], [3, 4]);
      await rig.context.stop();
      expect(rig.payloads()).toEqual([[1, 2, 3], [4]]);
    });

    it('flush into one another when the flow stops', async () => {
      const rig = await running(
        (f) => f.aggregate((a) => a.id('small').batch(2)).aggregate((a) => a.id('large').batch(9)),
        keeper(),
      );
      await rig.emitAll(1, 2, 3);
      await rig.context.stop();
      expect(rig.payloads()).toEqual([[[1, 2], [3]]]);
    });
  });
});
