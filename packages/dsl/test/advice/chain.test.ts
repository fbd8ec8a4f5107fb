import { describe, expect, it } from '@jest/globals';
import { Advices, MessageBuilder, MessageChannels } from '@millrace/dsl';
import { failedWith, running, throwing } from '../routing/rig.js';
import { advised } from './advised.js';

function tracing() {
  const trace = [];
  const around = (name) =>
    Advices.custom(async (call) => {
      trace.push(`<${name}`);
      const result = await call.proceed();
      trace.push(`${name}>`);
      return result;
    });
  return {
    around,
    mark: (name) => (payload) => (trace.push(name), payload),
    text: () => trace.join(' '),
  };
}

describe('advice', () => {
  it("wraps the step's work and not the next step, the first listed outermost", async () => {
    const { around, mark, text } = tracing();
    const rig = await advised([around('a'), around('b')], mark('work'));
    rig.react(mark('next'));
    await rig.emit(1);
    expect(text()).toBe('<a <b work b> a> next');
  });

  it('for the whole flow sits outside the rest, and ends at a hand-off', async () => {
    const { around, mark, text } = tracing();
    const rig = await running(
      (f) =>
        f
          .handle(mark('work'), (e) => e.advice(around('a'), around('flow').wholeFlow()))
          .handle(mark('next'))
          .channel(MessageChannels.queue('parked')),
      { ends: true },
    );
    await rig.emit(1);
    expect(text()).toBe('<flow <a work a> next flow>');
  });

  it.each([
    [
      'a router',
      (f, advise) => f.routeToRecipients((r) => advise(r.recipientFlow((s) => s.bridge()))),
    ],
    ['an aggregator', (f, advise) => f.aggregate((a) => advise(a.batch(1)))],
  ])('on %s wraps the next step too', async (_, build) => {
    const { around, mark, text } = tracing();
    const rig = await running((f) => build(f, (spec) => spec.advice(around('a'))));
    rig.react(mark('next'));
    await rig.emit(1);
    expect(text()).toBe('<a next a>');
  });

  it('may proceed several times, with other messages, and replace the result', async () => {
    const twice = Advices.custom(async ({ proceed, endpointId }) => [
      endpointId,
      await proceed(),
      await proceed({ message: MessageBuilder.withPayload(5).build() }),
    ]);
    const rig = await advised(twice, (n) => n * 2);
    await rig.emit(1);
    expect(rig.payloads()).toEqual([['step', 2, 10]]);
  });

  it('may answer without proceeding, or end the flow', async () => {
    const rig = await advised(Advices.custom(({ message }) => message.headers.known));
    await rig.emit(1, { known: 'answer' });
    const receipt = await rig.emit(2);
    expect([rig.calls, rig.payloads(), receipt.state]).toEqual([[], ['answer'], 'acknowledged']);
  });

  it("sees the error as the step's code threw it", async () => {
    const thrown = new RangeError();
    const rig = await advised(
      Advices.custom(({ proceed }) => proceed().catch((error) => error === thrown)),
      () => Promise.reject(thrown),
    );
    await rig.emit(1);
    expect(rig.payloads()).toEqual([true]);
  });

  it("that throws fails the message in its step's name", async () => {
    const rig = await advised(Advices.custom(throwing('no licence')));
    expect(await rig.emit(1)).toMatchObject(
      failedWith('MessageHandlingError', { endpointId: 'step', cause: { message: 'no licence' } }),
    );
  });
});
