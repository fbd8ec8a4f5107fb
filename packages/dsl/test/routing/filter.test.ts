import { describe, expect, it } from '@jest/globals';
import { Advices, IntegrationFlows, MessageChannels } from '@millrace/dsl';
import { started } from '#test/context';
import { failedWith, failingAtFirst, running, serving, states, throwing } from './rig.js';

const isEven = (n) => n % 2 === 0;
const filtering = (configure, selector = isEven) =>
  running((f) => f.filter(selector, (s) => configure(s.id('step'))), { channels: ['odd'] });

describe('a filter', () => {
  it('passes on the very payload and headers that it accepts', async () => {
    const order = { total: 5 };
    let given;
    const rig = await running((f) => f.filter((_, headers) => (given = headers).shop === 1));
    await rig.emit(order, { shop: 1 });
    expect(rig.payloads()[0]).toBe(order);
    expect(rig.headers()).toEqual([given]);
  });

  it.each([
    ['at once', isEven],
    ['later', async (n) => isEven(n)],
  ])('drops and acknowledges, without a warning, what it rejects %s', async (_, selector) => {
    const rig = await filtering((s) => s, selector);
    expect(states(await rig.emitAll(1, 2))).toEqual(['acknowledged', 'acknowledged']);
    expect([rig.payloads(), rig.context.logged]).toEqual([[2], []]);
  });

  it('tells a caller at once that it dropped the request', async () => {
    const { ask } = await serving((f) => f.filter(isEven, (s) => s.id('step')).transform(String));
    await expect(ask(1)).rejects.toMatchObject({ name: 'NoReplyError', endpointId: 'step' });
    expect(await ask(2)).toBe('2');
  });

  it.each([
    [false, []],
    [true, [1]],
  ])('causes a failover only if it throws on rejection: %s', async (throws, expected) => {
    const taken = [];
    const orders = IntegrationFlows.from(MessageChannels.direct('orders'));
    const context = await started({
      picky: orders.filter(isEven, (s) => s.throwExceptionOnRejection(throws)).handle(String),
      spare: orders.handle((n) => void taken.push(n)),
    });
    await context.send('orders', 1);
    expect(taken).toEqual(expected);
  });

  it('sends what it rejects to a discard channel, whose work the receipt waits for', async () => {
    const rig = await filtering((s) => s.discardChannel('odd'));
    const work = rig.hold('odd');
    const receipt = await rig.emit(1);
    expect([rig.payloads('odd'), receipt.state]).toEqual([[1], 'open']);
    await work.reject(new Error('disk full'));
    expect(receipt.state).toBe('failed');
  });

  it("keeps a discard flow's results out of the flow", async () => {
    const seen = [];
    const rig = await filtering((s) => s.discardFlow((d) => d.handle((n) => seen.push(n))));
    await rig.emitAll(1, 2);
    expect([seen, rig.payloads()]).toEqual([[1], [2]]);
  });

  it('can discard a message and then fail it', async () => {
    const rig = await filtering((s) => s.discardChannel('odd').throwExceptionOnRejection());
    expect(await rig.emit(1)).toMatchObject(
      failedWith('MessageRejectedError', {
        endpointId: 'step',
        permanent: true,
        failedMessage: { payload: 1 },
      }),
    );
    expect(rig.payloads('odd')).toEqual([1]);
  });

  it('fails a message for which its function throws, and does not discard it', async () => {
    const rig = await filtering((s) => s.discardChannel('odd'), throwing('no total'));
    expect(await rig.emit(1)).toMatchObject(
      failedWith('MessageHandlingError', { cause: { message: 'no total' } }),
    );
    expect(rig.payloads('odd')).toEqual([]);
  });

  it.each([
    ['inside its advice', (s) => s, [1, 1], 'acknowledged'],
    ['outside its advice, if told to', (s) => s.discardWithinAdvice(false), [1], 'failed'],
  ])('discards %s', async (_, configure, discarded, state) => {
    const rig = await filtering((s) => configure(s.discardChannel('odd').advice(Advices.retry())));
    rig.react(failingAtFirst(1), 'odd');
    const receipt = await rig.emit(1);
    expect([rig.payloads('odd'), receipt.state]).toEqual([discarded, state]);
  });

  it.each([
    [true, 'acknowledged'],
    [false, 'failed'],
  ])('throws inside its advice as discardWithinAdvice(%s) says', async (within, state) => {
    const rig = await filtering((s) =>
      s
        .throwExceptionOnRejection()
        .discardWithinAdvice(within)
        .advice(Advices.outcome().trapException()),
    );
    expect((await rig.emit(1)).state).toBe(state);
    expect(rig.payloads()).toEqual([]);
  });
});
