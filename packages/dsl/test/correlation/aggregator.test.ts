import { describe, expect, it } from '@jest/globals';
import { annotate, MessageBuilder } from '@millrace/dsl';
import { deferred } from '#test/waiting';
import { containing, failedWith, running, serving, throwing } from '../routing/rig.js';
import { correlating, keepers, part } from './groups.js';

describe.each(keepers)('an aggregator %s', (_, keeper) => {
  const aggregating = (configure, options) =>
    correlating('aggregate', configure, { ...keeper(), ...options });
  const pairs = (a) => a.releaseStrategy((group) => group.size === 2);

  describe('correlating', () => {
    it('keeps sequences with different correlation ids apart', async () => {
      const rig = await aggregating();
      await rig.emitParts([1], 2, 'a');
      await rig.emitParts([1, 2], 2, 'b');
      await rig.emitParts([2], 2, 'a');
      expect(rig.payloads()).toEqual([
        ['b1', 'b2'],
        ['a1', 'a2'],
      ]);
    });

    it.each([
      ['objects', { shop: 1, day: 'mon' }, { day: 'mon', shop: 1 }],
      ['arrays', [1, ['x']], [1, ['x']]],
      ['dates', new Date(5), new Date(5)],
      ['bytes', Buffer.from('k'), Buffer.from('k')],
      ['zeros', 0, 0],
      ['empty strings', '', ''],
      ['false', false, false],
      ['objects with an empty part', { shop: 1, options: {} }, { shop: 1, options: {} }],
    ])('compares keys by value: %s', async (_, one, other) => {
      const rig = await aggregating((a) => pairs(a).correlationStrategy((_, h) => h.key));
      await rig.emit('x', { key: one });
      await rig.emit('y', { key: other });
      expect(rig.payloads()).toEqual([['x', 'y']]);
    });

    it('tells a number from its text', async () => {
      const rig = await aggregating((a) => pairs(a).correlationStrategy(async (p) => p));
      await rig.emitAll(1, '1', 1);
      expect(rig.payloads()).toEqual([[1, 1]]);
    });

    it.each([undefined, null])('fails a message whose key is %s', async (key) => {
      const rig = await aggregating((a) => a.correlationStrategy(() => key));
      expect(await rig.emit('x')).toMatchObject(
        failedWith('MessageHandlingError', { endpointId: 'step', failedMessage: { payload: 'x' } }),
      );
    });

    it('says how to give messages a correlation id', async () => {
      const rig = await aggregating();
      expect((await rig.emit('x')).error.message).toContain('correlationStrategy');
    });

    it('takes one message of a key at a time, while other keys go on', async () => {
      const gate = deferred();
      const asked = [];
      const rig = await aggregating((a) =>
        a.releaseStrategy(async ({ key, payloads }) => {
          asked.push(payloads.join());
          if (key === 'a') await gate.promise;
          return false;
        }),
      );
      await rig.emitParts([1, 2], 0, 'a');
      await rig.emitParts([1], 0, 'b');
      expect(asked).toEqual(['a1', 'b1']);
      gate.resolve();
      await rig.settle();
      expect(asked).toEqual(['a1', 'b1', 'a1,a2']);
    });

    it('lets a release come back to its own key', async () => {
      const rig = await running(
        (f) =>
          f
            .channel('again')
            .aggregate((a) =>
              pairs(a.id('step'))
                .correlationStrategy(() => 'k')
                .outputProcessor(({ payloads: [x, y] }) => x + y),
            )
            .route(
              (sum) => sum < 10,
              (r) => r.channelMapping(true, 'again').defaultOutputToParentFlow(),
            ),
        keeper(),
      );
      await rig.emitAll(1, 2, 3, 4);
      expect(rig.payloads()).toEqual([10]);
    });
  });

  describe('releasing', () => {
    it('gives the payloads of a whole sequence in their order', async () => {
      const rig = await aggregating();
      await rig.emitParts([3, 1], 3);
      expect(rig.payloads()).toEqual([]);
      await rig.emitParts([2], 3);
      expect(rig.payloads()).toEqual([['a1', 'a2', 'a3']]);
    });

    it('waits while the size is unknown, and learns it from any part', async () => {
      const rig = await aggregating();
      await rig.emitParts([1], 0);
      await rig.emitParts([3], 3);
      expect(rig.payloads()).toEqual([]);
      await rig.emitParts([2], 0);
      expect(rig.payloads()).toEqual([['a1', 'a2', 'a3']]);
    });

    it('counts a repeated part once', async () => {
      const rig = await aggregating();
      await rig.emitParts([1, 1], 2);
      expect(rig.payloads()).toEqual([]);
      await rig.emitParts([2], 2);
      expect(rig.payloads()).toEqual([['a1', 'a2']]);
    });

    it('fails a part of another sequence, rather than take it for a repeat', async () => {
      const rig = await aggregating((a) => a.correlationStrategy(() => 'customer'));
      await rig.emitParts([1], 3, 'a');
      expect(await rig.emitParts([1], 3, 'b')).toMatchObject([
        failedWith('MessageHandlingError', { message: containing('releaseStrategy') }),
      ]);
    });

    it('knows a repeat by its payload when its message was split anew', async () => {
      const rig = await aggregating((a) => a.correlationStrategy(() => 'order'));
      await rig.emit({ item: 1 }, part(1, 2, 'first delivery'));
      await rig.emit({ item: 1 }, part(1, 2, 'second delivery'));
      await rig.emit({ item: 2 }, part(2, 2, 'second delivery'));
      expect(rig.payloads()).toEqual([[{ item: 1 }, { item: 2 }]]);
    });

    it('keeps different messages that share an id', async () => {
      const rig = await aggregating((a) => pairs(a).correlationStrategy(() => 'k'));
      const message = MessageBuilder.withPayload('x').build();
      await rig.emitAll(message, message);
      expect(rig.payloads()).toEqual([['x', 'x']]);
    });

    it('shows a release strategy the group, in arrival order', async () => {
      const seen = [];
      const rig = await aggregating((a) =>
        a.releaseStrategy(({ key, size, payloads, sequenceSize, createdAt, lastModifiedAt }) => {
          seen.push({ key, size, payloads, sequenceSize, age: lastModifiedAt - createdAt });
          return size === 2;
        }),
      );
      await rig.emitParts([2], 5);
      await rig.clock.advance(40);
      await rig.emitParts([1], 5);
      expect(seen).toEqual([
        { key: 'a', size: 1, payloads: ['a2'], sequenceSize: 5, age: 0 },
        { key: 'a', size: 2, payloads: ['a2', 'a1'], sequenceSize: 5, age: 40 },
      ]);
      expect(rig.payloads()).toEqual([['a2', 'a1']]);
    });

    it('fails only the arrival for which a strategy throws', async () => {
      const rig = await aggregating((a) =>
        a.releaseStrategy(({ payloads }) =>
          payloads.includes('a2') ? throwing('no')() : payloads.length === 2,
        ),
      );
      const [, second] = await rig.emitParts([1, 2, 3], 0);
      expect(second).toMatchObject(failedWith('MessageHandlingError', { endpointId: 'step' }));
      expect(rig.payloads()).toEqual([['a1', 'a3']]);
    });

    it('fails a message that would overfill its group', async () => {
      const rig = await aggregating((a) => a.groupCapacity(2));
      const [, , third] = await rig.emitParts([1, 2, 3], 4);
      expect(third).toMatchObject(
        failedWith('MessageHandlingError', { code: 'GROUP_FULL', message: containing('2') }),
      );
      expect((await rig.groups.list()).map((group) => group.payloads)).toEqual([['a1', 'a2']]);
    });
  });

  describe('combining', () => {
    it('makes the result with a processor, which sees the parts in order', async () => {
      const rig = await aggregating((a) => a.outputProcessor(async (g) => g.payloads.join('+')));
      await rig.emitParts([2, 1], 2);
      expect(rig.payloads()).toEqual(['a1+a2']);
    });

    it("sends a processor's list of messages as one payload", async () => {
      const rig = await aggregating((a) => a.outputProcessor((group) => group.messages));
      await rig.emitParts([1, 2], 2);
      expect(rig.payloads()).toMatchObject([[{ payload: 'a1' }, { payload: 'a2' }]]);
    });

    it('ends quietly when a processor gives nothing', async () => {
      const rig = await aggregating((a) => a.outputProcessor(() => undefined));
      const receipts = await rig.emitParts([1, 2], 2);
      expect(rig.payloads()).toEqual([]);
      expect(receipts).toMatchObject([{ state: 'acknowledged' }, { state: 'acknowledged' }]);
    });

    it('passes the members through one by one', async () => {
      const rig = await aggregating((a) => a.passThrough());
      await rig.emitParts([2, 1], 2);
      expect(rig.payloads()).toEqual(['a1', 'a2']);
    });

    it('keeps the headers on which members agree, and drops the others', async () => {
      const rig = await aggregating();
      await rig.emit('x', { ...part(1, 2), same: [1], clash: 1, onlyFirst: 1 });
      await rig.emit('y', { ...part(2, 2), same: [1], clash: 2, onlyLast: 2 });
      expect(rig.headers()).toEqual([
        {
          id: expect.any(String),
          timestamp: rig.clock.now(),
          correlationId: 'a',
          same: [1],
          onlyFirst: 1,
          onlyLast: 2,
        },
      ]);
    });

    it('gives the result an id of its own', async () => {
      const rig = await aggregating();
      const message = MessageBuilder.withPayload('x').copyHeaders(part(1, 1)).build();
      await rig.emit(message);
      expect(rig.headers()[0].id).not.toBe(message.headers.id);
    });

    it('merges no headers into a message that a processor builds', async () => {
      const own = MessageBuilder.withPayload('sum').setHeader('own', 1).build();
      const rig = await aggregating((a) => a.outputProcessor(() => own));
      await rig.emit('x', { ...part(1, 1), shared: 1 });
      expect(rig.headers()[0]).toMatchObject({ own: 1 });
      expect(rig.headers()[0]).not.toHaveProperty('shared');
    });

    it("adds a processor's annotations to the merged headers", async () => {
      const rig = await aggregating((a) => a.outputProcessor(() => annotate('sum', { own: 1 })));
      await rig.emit('x', { ...part(1, 1), shared: 1 });
      expect(rig.headers()).toMatchObject([{ own: 1, shared: 1 }]);
    });

    it('goes back to the enclosing sequence', async () => {
      const rig = await aggregating();
      await rig.emit('x', { ...part(1, 1), sequenceDetails: [['outer', 2, 5]] });
      expect(rig.headers()).toMatchObject([part(2, 5, 'outer')]);
      expect(rig.headers()[0]).not.toHaveProperty('sequenceDetails');
    });

    it('stays in its own sequence when told not to pop', async () => {
      const sequenceDetails = [['outer', 2, 5]];
      const rig = await aggregating((a) => a.popSequence(false));
      await rig.emit('x', { ...part(1, 1), sequenceDetails });
      expect(rig.headers()).toMatchObject([{ correlationId: 'a', sequenceDetails }]);
    });

    it('replies where the releasing message asks', async () => {
      const rig = await running((f) => f.aggregate((a) => a.id('step')), {
        ...keeper(),
        channels: ['first', 'last'],
        ends: true,
      });
      await rig.emit('x', { ...part(1, 2), replyChannel: 'first' });
      await rig.emit('y', { ...part(2, 2), replyChannel: 'last' });
      expect([rig.payloads('first'), rig.payloads('last')]).toEqual([[], [['x', 'y']]]);
    });

    it('answers the caller whose request was split', async () => {
      const { ask } = await serving(
        (f) =>
          f
            .split()
            .transform((n) => n * 2)
            .aggregate((a) => a.id('step')),
        keeper(),
      );
      expect(await Promise.all([ask([1, 2]), ask([3])])).toEqual([[2, 4], [6]]);
    });
  });

  describe('after a release', () => {
    it('forgets the group, so that a late part opens a new one', async () => {
      const rig = await aggregating();
      await rig.emitParts([1, 2], 2);
      expect(await rig.groups.getMessageGroupCount()).toBe(0);
      await rig.emitParts([2, 1], 2);
      expect(rig.payloads()).toHaveLength(2);
    });

    it('discards late parts for as long as it remembers the group', async () => {
      const rig = await aggregating((a) => a.rememberCompletedFor(200).discardChannel('late'), {
        channels: ['late'],
      });
      await rig.emitParts([1, 2], 2);
      await rig.clock.advance(199);
      await rig.emitParts([2], 2);
      expect(rig.payloads('late')).toEqual(['a2']);
      expect(await rig.groups.getMessageGroupCount()).toBe(1);
      expect(await rig.groups.list()).toEqual([]);

      await rig.clock.advance(1);
      expect(await rig.groups.getMessageGroupCount()).toBe(0);
      await rig.emitParts([1, 2], 2);
      expect(rig.payloads()).toHaveLength(2);
    });

    it('acknowledges a late part that has no discard target', async () => {
      const rig = await aggregating((a) => a.rememberCompletedFor('1m'));
      const [, late] = await rig.emitParts([1, 1], 1);
      expect(late.state).toBe('acknowledged');
      expect(rig.payloads()).toEqual([['a1']]);
    });

    it('remembers a group for ten minutes when it is not to expire upon completion', async () => {
      const rig = await aggregating((a) => a.expireGroupsUponCompletion(false));
      await rig.emitParts([1], 1);
      await rig.clock.advance(599_999);
      expect(await rig.groups.getMessageGroupCount()).toBe(1);
      await rig.clock.advance(1);
      expect(await rig.groups.getMessageGroupCount()).toBe(0);
    });

    it('keeps nothing of many completed groups', async () => {
      const orders = Array.from({ length: 200 }, (_, n) => [n, n]);
      const rig = await running(
        (f) =>
          f
            .split(undefined, (s) => s.applySequence(false))
            .split()
            .aggregate((a) => a.id('step').groupTimeout('1h')),
        keeper(),
      );
      await rig.emit(orders);
      await rig.context.idle();
      expect(rig.payloads()).toEqual(orders);
      expect(await rig.context.groups('step').getMessageGroupCount()).toBe(0);
      // A store has a few timers of its own.
      expect(rig.clock.pendingTimers).toBeLessThan(5);
    });
  });
});
