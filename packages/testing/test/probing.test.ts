import { describe, expect, test } from '@jest/globals';
import { Advices, IntegrationFlows, MessageChannels } from '@millrace/dsl';
import {
  FlowCoverage,
  MockIntegration,
  MockIntegrationContext,
  VirtualClock,
} from '@millrace/testing';
import { createContext, drain, started } from '#test/context';

/** A started flow from `in` through the step `charge` to the queue `out`. */
async function charging(configure = (e) => e) {
  const clock = new VirtualClock();
  const flow = IntegrationFlows.from('in')
    .handle(
      (order) => `${order} paid`,
      (e) => configure(e.id('charge')),
    )
    .channel(MessageChannels.queue('out'));
  const context = await started({ flow }, { clock });
  return { clock, context, mocks: new MockIntegrationContext(context) };
}

describe('a spy', () => {
  test('sees what passes a channel or step, and changes nothing, until the reset', async () => {
    const { context, mocks } = await charging();
    const spies = [
      mocks.spyOnChannel('in'),
      mocks.spyOnStep('charge'),
      mocks.spyOnChannel(MessageChannels.queue('out')),
    ];
    await context.send('in', 'tea');
    await mocks.reset();
    await context.send('in', 'coffee');
    expect(spies.map(({ payloads }) => payloads)).toEqual([['tea'], ['tea'], ['tea paid']]);
    expect(await drain(context, 'out')).toEqual(['tea paid', 'coffee paid']);
  });

  test('can be set before the start, on a source and on the error channel', async () => {
    const context = createContext();
    const producer = MockIntegration.mockMessageProducer().id('orders');
    const flow = IntegrationFlows.from(producer)
      .channel('parsing')
      .handle((text) => JSON.parse(text));
    await context.register('flow', flow.get());
    const mocks = new MockIntegrationContext(context);
    const [source, parsing, errors] = [
      mocks.spyOnStep('orders'),
      mocks.spyOnChannel('parsing'),
      mocks.spyOnChannel('errorChannel'),
    ];
    await context.start();
    await producer.emit('{');
    const [{ payload: error }] = await errors.waitFor();
    expect([source.payloads, parsing.payloads, error.failedMessage.payload]).toEqual([
      ['{'],
      ['{'],
      '{',
    ]);
  });
});

describe('a failing step', () => {
  test('throws as its own error, until it is released', async () => {
    const { context, mocks } = await charging();
    const error = new Error('Card declined.');
    const fault = mocks.failStep('charge', { error });
    await expect(context.send('in', 'tea')).rejects.toMatchObject({
      endpointId: 'charge',
      cause: error,
    });
    fault.release();
    await context.send('in', 'coffee');
    expect([fault.payloads, await drain(context, 'out')]).toEqual([['tea'], ['coffee paid']]);
  });

  test('is retried by its advice, and then does its real work', async () => {
    const { clock, context, mocks } = await charging((e) =>
      e.advice(Advices.retry().maxAttempts(3).fixedBackoff('1m')),
    );
    const fault = mocks.failStep('charge', { times: 2 });
    await Promise.all([context.send('in', 'tea'), clock.advance('2m')]);
    expect([fault.payloads, await drain(context, 'out')]).toEqual([['tea', 'tea'], ['tea paid']]);
  });

  test('reaches its error channel, for the messages that are picked', async () => {
    const { context, mocks } = await charging((e) =>
      e.errorChannel(MessageChannels.queue('failures')),
    );
    mocks.failStep('charge', { when: (order) => order === 'tea' });
    for (const order of ['coffee', 'tea']) await context.send('in', order);
    expect(await drain(context, 'failures')).toMatchObject([{ failedMessage: { payload: 'tea' } }]);
    expect(await drain(context, 'out')).toEqual(['coffee paid']);
  });
});

describe('a stalled step', () => {
  test('holds its messages until it is released', async () => {
    const { context, mocks } = await charging();
    const stall = mocks.stallStep('charge', { times: 2 });
    const held = [context.send('in', 'a'), context.send('in', 'b')];
    await stall.waitFor(2);
    await context.send('in', 'c');
    stall.release();
    await Promise.all(held);
    expect(await drain(context, 'out')).toEqual(['c paid', 'a paid', 'b paid']);
  });

  test('trips its timeout, and does not do the work that was given up', async () => {
    const { clock, context, mocks } = await charging((e) => e.advice(Advices.timeout('5s')));
    const work = MockIntegration.mockMessageHandler();
    await mocks.substituteMessageHandlerFor('charge', work);
    const stall = mocks.stallStep('charge');
    const failure = context.send('in', 'tea').catch((error) => error);
    await clock.advance('5s');
    stall.release();
    await context.idle();
    expect([(await failure).name, work.messages]).toEqual(['MessageTimeoutError', []]);
  });

  test('can fail after its stall, and is let go by a reset', async () => {
    const { context, mocks } = await charging();
    const stall = mocks.stallStep('charge', { times: 1 });
    mocks.failStep('charge');
    const sent = context.send('in', 'tea');
    stall.release();
    await expect(sent).rejects.toThrow('The test made this step fail.');
    await mocks.reset();
    mocks.stallStep('charge');
    await Promise.all([context.send('in', 'coffee'), mocks.reset()]);
    expect(await drain(context, 'out')).toEqual(['coffee paid']);
  });
});

describe('coverage', () => {
  const cafe = IntegrationFlows.from('orders')
    .filter(
      (drink) => drink !== 'water',
      (f) => f.id('sold').discardChannel('nullChannel'),
    )
    .route(
      (drink) => drink,
      (r) =>
        r
          .id('kind')
          .subFlowMapping('hot', (f) =>
            f.handle(
              () => {},
              (e) => e.id('brew'),
            ),
          )
          .subFlowMapping('iced', (f) =>
            f.handle(
              () => {},
              (e) => e.id('chill'),
            ),
          ),
    )
    .get();

  async function serve(drinks, coverage) {
    const context = createContext();
    const mocks = new MockIntegrationContext(context, { coverage });
    await context.register('cafe', cafe);
    await context.start();
    for (const drink of drinks) await context.send('orders', drink);
    await context[Symbol.asyncDispose]();
    return mocks.coverage;
  }

  test('lists the steps and routes that were never reached, with their places', async () => {
    const coverage = await serve(['hot']);
    expect(
      coverage.report().replace(/ \(packages.testing.test.probing.test.ts:\d+\)/g, ' (here)'),
    ).toBe(
      [
        'Never reached: 3 of 7 steps and routes.',
        '  sold: discard route (here)',
        "  kind: route 'iced' (here)",
        '  chill: handle step (here)',
      ].join('\n'),
    );
    expect(coverage.unreached()[1]).toMatchObject({ kind: 'route', flowId: 'cafe', id: 'kind' });
  });

  test('adds up over several contexts', async () => {
    const coverage = new FlowCoverage();
    for (const drink of ['hot', 'iced', 'water']) await serve([drink], coverage);
    expect([coverage.unreached(), coverage.report()]).toEqual([
      [],
      'All 7 steps and routes were reached.',
    ]);
  });

  test('covers sources, recipients and error flows in a running context', async () => {
    const producer = MockIntegration.mockMessageProducer().errorChannel('nullChannel');
    const flow = IntegrationFlows.from(producer, (e) => e.id('orders')).routeToRecipients((r) =>
      r
        .id('copy')
        .recipient('nullChannel')
        .recipient(MessageChannels.queue('large'), (n) => n > 9),
    );
    const coverage = new FlowCoverage().watch(await started({ flow }));
    const unreached = () =>
      coverage.unreached().map(({ id, description }) => `${id}: ${description}`);
    expect(unreached()).toContain('orders: mock:message-producer source');
    await producer.emit(1);
    expect(unreached()).toEqual(['orders: error route', 'copy: route number 2']);
  });
});
