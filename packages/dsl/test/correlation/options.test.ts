import { describe, expect, it } from '@jest/globals';
import { Advices, IntegrationFlows, MemoryStore } from '@millrace/dsl';
import { started } from '#test/context';
import { expectRefused } from '../routing/rig.js';

const store = new MemoryStore();
const yes = () => true;
const recipients = (s) => s.recipientFlow((f) => f.handle(yes));

describe('before start', () => {
  it.each([
    [/passThrough/, (a) => a.passThrough().outputProcessor(yes)],
    [/remembered/, (a) => a.expireGroupsUponCompletion().rememberCompletedFor('1m')],
    [/capacity/, (a) => a.messageStore(store).capacity(5)],
    [/groupTimeout/, (a) => a.groupTimeout('soon')],
    [/reapAfter/, (a) => a.reapAfter(-1)],
    [/groupCapacity/, (a) => a.groupCapacity(0)],
    [/batch/, (a) => a.batch(0)],
    [/batch/, (a) => a.releaseStrategy(yes).batch(5)],
    [/batch/, (a) => a.batch(5).releaseStrategy(yes)],
    [/groupCapacity/, (a) => a.batch(5).groupCapacity(4)],
  ])('an aggregator is refused for its options: %s', (reason, configure) =>
    expectRefused((f) => f.aggregate((a) => configure(a.id('culprit'))), reason),
  );

  it("an aggregator is refused a capacity when its groups are in the context's store", () =>
    expectRefused((f) => f.aggregate((a) => a.id('culprit').capacity(5)), /capacity/, { store }));

  it('a resequencer is refused two ways to release', () =>
    expectRefused(
      (f) => f.resequence((r) => r.id('culprit').releasePartialSequences().releaseStrategy(yes)),
      /releasePartialSequences/,
    ));

  it.each([
    ['its own', (a) => a.messageStore(store), {}],
    ["the context's", (a) => a, { store }],
  ])('a step on %s store is refused without an id', async (_, configure, options) => {
    const main = IntegrationFlows.from('in').aggregate(configure);
    await expect(started({ main }, options)).rejects.toThrow(/aggregate.*\bid\b/);
  });

  it.each([
    [/messageStore/, (g) => g.messageStore(store)],
    [/rememberCompletedFor/, (g) => g.rememberCompletedFor('1m')],
    [/passThrough/, (g) => g.passThrough()],
    [/expireOnStop/, (g) => g.expireOnStop()],
    [/forceReleaseAdvice/, (g) => g.forceReleaseAdvice(Advices.retry())],
    [/third argument/, (g) => g.id('gatherer')],
  ])('a gatherer is refused for its options: %s', (reason, gatherer) =>
    expectRefused((f) => f.scatterGather(recipients, gatherer, (s) => s.id('culprit')), reason),
  );

  it('a barrier is refused a timeout that is no duration', () =>
    expectRefused((f) => f.barrier('soon', (b) => b.id('culprit')), /timeout/));
});
