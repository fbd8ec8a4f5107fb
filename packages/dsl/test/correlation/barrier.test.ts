import { describe, expect, it } from '@jest/globals';
import { IntegrationFlows } from '@millrace/dsl';
import { containing, failedWith, running, serving, states, throwing } from '../routing/rig.js';

/** A flow in which a message with the header `trigger` goes to the trigger of the barrier. */
async function meeting(configure = (b) => b, options) {
  const rig = await running(
    (f) =>
      f
        .routeByHeader('trigger', (r) =>
          r.subFlowMapping(true, (t) => t.trigger('step')).defaultOutputToParentFlow(),
        )
        .barrier('1s', (b) => configure(b.id('step'))),
    options,
  );
  return {
    ...rig,
    arrive: (payload, headers) => rig.emit(payload, { correlationId: 'a', ...headers }),
    trigger: (payload, headers) =>
      rig.emit(payload, { correlationId: 'a', trigger: true, ...headers }),
  };
}

describe('a barrier', () => {
  it('holds a message until a trigger with its key comes', async () => {
    const rig = await meeting();
    const held = await rig.arrive('order');
    await rig.trigger('other', { correlationId: 'b' });
    expect([rig.payloads(), held.state]).toEqual([[], 'open']);
    const trigger = await rig.trigger('paid');
    expect(rig.payloads()).toEqual([['order', 'paid']]);
    expect(states([held, trigger])).toEqual(['acknowledged', 'acknowledged']);
  });

  it('holds a trigger that comes first, and gives the same result', async () => {
    const rig = await meeting();
    const trigger = await rig.trigger('paid');
    await rig.clock.advance(999);
    expect(trigger.state).toBe('open');
    await rig.arrive('order');
    expect([rig.payloads(), trigger.state]).toEqual([[['order', 'paid']], 'acknowledged']);
  });

  it('merges the headers of both', async () => {
    const rig = await meeting();
    await rig.arrive('order', { shop: 1 });
    await rig.trigger('paid', { bank: 2 });
    expect(rig.headers()).toMatchObject([{ correlationId: 'a', shop: 1, bank: 2 }]);
  });

  it('takes its key and its result from functions', async () => {
    const rig = await meeting((b) =>
      b
        .correlationStrategy(async ({ order }) => ({ order }))
        .outputProcessor(({ key, payloads: [held, trigger] }) => [key, held.total, trigger.paid]),
    );
    await rig.emit({ order: 7, total: 5 });
    await rig.emit({ order: 7, paid: 4 }, { trigger: true });
    expect(rig.payloads()).toEqual([[{ order: 7 }, 5, 4]]);
  });

  it('fails a message or a trigger without a key', async () => {
    const rig = await meeting();
    const failure = failedWith('MessageHandlingError', { message: containing('correlation key') });
    expect(await rig.emit('order')).toMatchObject(failure);
    expect(await rig.emit('paid', { trigger: true })).toMatchObject(failure);
  });

  it('refuses a second message for a held key, and takes the key again afterwards', async () => {
    const rig = await meeting();
    const receipts = [await rig.arrive('first'), await rig.arrive('second')];
    expect(states(receipts)).toEqual(['open', 'failed']);
    await rig.trigger(1);
    await rig.arrive('third');
    await rig.trigger(2);
    expect(rig.payloads()).toEqual([
      ['first', 1],
      ['third', 2],
    ]);
  });

  it.each([
    ['fails a message', (b) => b, failedWith('MessageTimeoutError', { endpointId: 'step' })],
    ['can drop a message', (b) => b.requiresReply(false), { state: 'acknowledged' }],
    [
      'can require a reply for a message',
      (b) => b.requiresReply(),
      failedWith('ReplyRequiredError'),
    ],
  ])('%s whose trigger does not come in time', async (_, configure, outcome) => {
    const rig = await meeting(configure);
    const held = await rig.arrive('order');
    await rig.clock.advance('1s');
    expect(held).toMatchObject(outcome);
    expect(rig.payloads()).toEqual([]);
  });

  it('sends a message that timed out to its error flow', async () => {
    const rig = await meeting((b) => b.errorChannel('errors'), { channels: ['errors'] });
    const held = await rig.arrive('order');
    await rig.clock.advance('1s');
    expect(rig.payloads('errors')).toMatchObject([{ failedMessage: { payload: 'order' } }]);
    expect(held.state).toBe('acknowledged');
  });

  it('logs and discards a trigger for which nothing was held in time', async () => {
    const rig = await meeting((b) => b.discardChannel('unmatched'), { channels: ['unmatched'] });
    const trigger = await rig.trigger('paid');
    await rig.clock.advance('1s');
    expect([rig.payloads('unmatched'), trigger.state]).toEqual([['paid'], 'acknowledged']);
    expect(rig.context.logged).toMatchObject([{ level: 'warn', text: containing('step') }]);
  });

  it('fails the held message when the trigger is an error', async () => {
    const rig = await meeting();
    const cause = new Error('card declined');
    const held = await rig.arrive('order');
    await rig.trigger(cause);
    expect(held.error.cause).toBe(cause);
  });

  it('acknowledges the trigger only when the work on the pair has ended', async () => {
    const rig = await meeting();
    const work = rig.hold();
    const receipts = [await rig.arrive('order'), await rig.trigger('paid')];
    expect(states(receipts)).toEqual(['open', 'open']);
    await work.resolve();
    expect(states(receipts)).toEqual(['acknowledged', 'acknowledged']);
  });

  it('fails the trigger too when the work on the pair fails, so that both can come again', async () => {
    const rig = await meeting();
    rig.react(throwing('disk full'));
    expect(states([await rig.arrive('order'), await rig.trigger('paid')])).toEqual([
      'failed',
      'failed',
    ]);
  });

  it('answers the caller of the held message, from a trigger in another flow', async () => {
    const { context, ask } = await serving((f) => f.barrier('1s', (b) => b.id('step')), {
      flows: { payments: IntegrationFlows.from('payments').trigger('step') },
    });
    const reply = ask('order', { correlationId: 'a' });
    await context.send('payments', 'paid', { correlationId: 'a', replyChannel: 'nullChannel' });
    expect(await reply).toEqual(['order', 'paid']);
  });

  it('fails a trigger that names no barrier', async () => {
    const rig = await running((f) => f.trigger('nowhere'), { ends: true });
    expect((await rig.emit('paid', { correlationId: 'a' })).error.message).toContain('nowhere');
  });

  it('leaves what it holds unacknowledged at a stop', async () => {
    const rig = await meeting();
    const receipts = [await rig.arrive('order'), await rig.trigger('x', { correlationId: 'b' })];
    await rig.context.stop({ grace: 0 });
    await rig.settle();
    expect(states(receipts)).toEqual(['failed', 'failed']);
    expect(rig.clock.pendingTimers).toBe(0);
  });
});
