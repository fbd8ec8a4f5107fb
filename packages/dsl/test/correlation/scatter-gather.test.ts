import { describe, expect, it } from '@jest/globals';
import { Advices, IntegrationFlows, MessageChannels } from '@millrace/dsl';
import { deferred } from '#test/waiting';
import { failedWith, failingAtFirst, running, serving, throwing } from '../routing/rig.js';

const times = (factor) => (f) => f.handle((n) => n * factor);
const later = (flow) => (f) => flow(f.channel(MessageChannels.executor()));
const waitingFor = (gate) => later((f) => f.handle(() => gate.promise));
const all =
  (...flows) =>
  (s) =>
    flows.reduce((spec, flow) => spec.recipientFlow(flow), s);
const same = (spec) => spec;

describe('scatter-gather', () => {
  it('gathers the replies of its recipients in their order, however late they come', async () => {
    const slow = deferred();
    const rig = await running((f) => f.scatterGather(all(waitingFor(slow), times(2))));
    const receipt = await rig.emit(5);
    expect([rig.payloads(), receipt.state]).toEqual([[], 'open']);
    slow.resolve('slow');
    await rig.settle();
    expect([rig.payloads(), receipt.state]).toEqual([[['slow', 10]], 'acknowledged']);
  });

  it('asks only the recipients that accept the message, channels among them', async () => {
    const { ask } = await serving(
      (f) =>
        f.scatterGather((s) =>
          s.recipient('bank', (n) => n > 0).recipientFlow((n) => n > 9, times(2)),
        ),
      { flows: { bank: times(3)(IntegrationFlows.from('bank')) } },
    );
    expect([await ask(1), await ask(10)]).toEqual([[3], [30, 20]]);
    await expect(ask(0)).rejects.toMatchObject({ code: 'NO_ROUTE' });
  });

  it('gathers the reply of the default when no recipient accepts', async () => {
    const rig = await running((f) =>
      f.scatterGather((s) =>
        s.recipientFlow(() => false, times(2)).defaultSubFlowMapping(times(3)),
      ),
    );
    await rig.emit(1);
    expect(rig.payloads()).toEqual([[3]]);
  });

  it('holds an auction on a channel that numbers its copies', async () => {
    const auction = MessageChannels.publishSubscribe('auction').applySequence();
    const bidder = (factor) => times(factor)(IntegrationFlows.from(auction));
    const { ask } = await serving(
      (f) => f.scatterGather(auction, (g) => g.outputProcessor((x) => Math.min(...x.payloads))),
      { flows: { one: bidder(3), other: bidder(2) } },
    );
    expect(await ask(10)).toBe(20);
  });

  it('holds an auction without numbers, given a release strategy', async () => {
    const auction = MessageChannels.publishSubscribe('auction');
    const bidder = (factor) => times(factor)(IntegrationFlows.from(auction));
    const { ask } = await serving(
      (f) =>
        f
          .split()
          .scatterGather(auction, (g) => g.releaseStrategy((x) => x.size === 2))
          .aggregate(),
      { flows: { one: bidder(2), other: bidder(3) } },
    );
    expect(await ask([1, 10])).toEqual([
      [2, 3],
      [20, 30],
    ]);
  });

  it('does not take the sequence around an auction for that of its bids', async () => {
    const auction = MessageChannels.publishSubscribe('auction');
    const bidder = (factor) => times(factor)(IntegrationFlows.from(auction));
    const rig = await running(
      (f) =>
        f.split().scatterGather(auction, (g) => g.groupTimeout(100).sendPartialResultOnExpiry()),
      { flows: { one: bidder(2), other: bidder(3) } },
    );
    await rig.emit([1, 10]);
    await rig.clock.advance(200);
    expect(rig.payloads()).toEqual([
      [2, 3],
      [20, 30],
    ]);
  });

  it('keeps concurrent requests apart', async () => {
    const { ask } = await serving((f) => f.scatterGather(all(later(times(2)), later(times(3)))));
    expect(await Promise.all([1, 10].map((n) => ask(n)))).toEqual([
      [2, 3],
      [20, 30],
    ]);
  });

  it('passes the replies through a gather channel', async () => {
    const passed = [];
    const replies = MessageChannels.direct('replies').interceptor({
      postSend: ({ payload }) => void passed.push(payload),
    });
    const { ask } = await serving((f) =>
      f.scatterGather(all(times(2), times(3)), same, (s) => s.gatherChannel(replies)),
    );
    expect([await ask(1), passed]).toEqual([
      [2, 3],
      [2, 3],
    ]);
  });

  it("gives the result the request's routing headers, and none of its own", async () => {
    const rig = await running((f) => f.scatterGather(all(times(2), times(3))));
    await rig.emit(1, { replyChannel: 'nullChannel', errorChannel: 'nullChannel', note: 'kept' });
    expect(rig.headers()).toEqual([
      {
        id: expect.any(String),
        timestamp: rig.clock.now(),
        replyChannel: 'nullChannel',
        errorChannel: 'nullChannel',
        note: 'kept',
      },
    ]);
  });

  it('goes on with the replies that have come when the group times out', async () => {
    const slow = deferred();
    const rig = await running(
      (f) =>
        f.scatterGather(all(times(2), waitingFor(slow)), (g) =>
          g.groupTimeout(100).sendPartialResultOnExpiry().discardChannel('late'),
        ),
      { channels: ['late'] },
    );
    const receipt = await rig.emit(1);
    await rig.clock.advance(100);
    expect([rig.payloads(), receipt.state]).toEqual([[[2]], 'open']);
    slow.resolve('slow');
    await rig.settle();
    expect([rig.payloads('late'), receipt.state]).toEqual([['slow'], 'acknowledged']);
  });

  it('goes on with the first reply if that is enough, and drops the others', async () => {
    const rig = await running((f) =>
      f.scatterGather(all(later(times(2)), later(times(3))), (g) => g.releaseStrategy(() => true)),
    );
    const receipt = await rig.emit(1);
    expect([rig.payloads(), receipt.state]).toEqual([[[2]], 'acknowledged']);
  });

  describe('when a reply never comes', () => {
    const silent = (f) => f.filter(() => false);
    const gathering = (configure) =>
      running((f) => f.scatterGather(all(times(2), silent), same, (s) => configure(s.id('step'))));

    it('fails the message after 30 seconds', async () => {
      const rig = await gathering(same);
      const receipt = await rig.emit(1);
      await rig.clock.advance(29_999);
      expect(receipt.state).toBe('open');
      await rig.clock.advance(1);
      expect(receipt).toMatchObject(failedWith('ReplyTimeoutError', { endpointId: 'step' }));
      expect(rig.clock.pendingTimers).toBe(0);
    });

    it.each([
      [false, { state: 'acknowledged' }],
      [true, failedWith('ReplyRequiredError')],
    ])('does as requiresReply(%s) says', async (required, outcome) => {
      const rig = await gathering((s) => s.gatherTimeout(100).requiresReply(required));
      const receipt = await rig.emit(1);
      await rig.clock.advance(100);
      expect(receipt).toMatchObject(outcome);
      expect(rig.payloads()).toEqual([]);
    });

    it('heeds requiresReply(false) under advice too', async () => {
      const rig = await gathering((s) =>
        s.gatherTimeout(100).requiresReply(false).advice(Advices.rateLimit(10)),
      );
      const receipt = await rig.emit(1);
      await rig.clock.advance(100);
      expect(receipt.state).toBe('acknowledged');
    });
  });

  describe.each([
    ['inline', same],
    ['past a hand-off', later],
  ])('when a recipient fails %s', (_, placed) => {
    const failing = placed((f) => f.handle(throwing('bank is down'), (e) => e.id('bank')));

    it('fails the message at once', async () => {
      const rig = await running((f) => f.scatterGather(all(times(2), failing)));
      expect(await rig.emit(1)).toMatchObject(
        failedWith('MessageHandlingError', { endpointId: 'bank' }),
      );
      expect(rig.clock.pendingTimers).toBe(0);
    });

    it('can scatter again under retry advice', async () => {
      const flaky = placed((f) => f.handle(failingAtFirst(1)));
      const rig = await running((f) =>
        f.scatterGather(all(times(2), flaky), same, (s) => s.advice(Advices.retry())),
      );
      const receipt = await rig.emit(1);
      expect([rig.payloads(), receipt.state]).toEqual([[[2, 1]], 'acknowledged']);
    });
  });

  describe('with an error flow', () => {
    const failing = (f) => f.handle(throwing('bank is down'));
    const substituting = (recipient) =>
      running((f) =>
        f.scatterGather(all(recipient, times(2)), same, (s) =>
          s.errorFlow((e) => e.transform((error) => error.cause.message)),
        ),
      );

    it('takes its reply in place of a recipient that failed past a hand-off', async () => {
      const rig = await substituting(later(failing));
      const receipt = await rig.emit(1);
      expect([rig.payloads(), receipt.state]).toEqual([[['bank is down', 2]], 'acknowledged']);
    });

    it('still fails the message when a recipient fails inline', async () => {
      const rig = await substituting(failing);
      expect(await rig.emit(1)).toMatchObject(
        failedWith('MessageHandlingError', { cause: { message: 'bank is down' } }),
      );
    });
  });

  it('goes on without a recipient whose failure is to be ignored', async () => {
    const rig = await running((f) =>
      f.scatterGather(
        (s) => all((r) => r.handle(throwing('down')), times(2))(s).ignoreSendFailures(),
        (g) => g.groupTimeout(100).sendPartialResultOnExpiry(),
      ),
    );
    const receipt = await rig.emit(1);
    await rig.clock.advance(100);
    expect([rig.payloads(), receipt.state]).toEqual([[[2]], 'acknowledged']);
  });

  describe('when combining the replies fails', () => {
    const broken = (f) =>
      f.scatterGather(all(later(times(2)), later(times(3))), (g) =>
        g.outputProcessor(throwing('bad total')),
      );

    it.each([
      ['on its own', broken],
      ['inside another', (f) => f.scatterGather(all(later(broken), later(times(4))))],
    ])('rejects the call at once, %s', async (_, build) => {
      const { ask, context, clock } = await serving(build);
      await expect(ask(1)).rejects.toMatchObject({
        cause: { message: 'bad total' },
        failedMessage: { payload: expect.any(Number) },
      });
      await context.idle();
      expect(clock.pendingTimers).toBe(0);
    });
  });
});
