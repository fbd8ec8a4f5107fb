import { describe, expect, test } from '@jest/globals';
import { Advices, IntegrationFlows } from '@millrace/dsl';
import { MockIntegration, MockIntegrationContext, VirtualClock } from '@millrace/testing';
import { createContext } from '#test/context';
import { until } from '#test/waiting';
import { Broker } from './broker.js';

const { mockMessageHandler, mockMessageProducer, mockMessageSource } = MockIntegration;

/** A flow from one broker to another, registered and not started. */
async function relay(options, contextOptions) {
  const [from, to] = [new Broker(), new Broker()];
  const flow = IntegrationFlows.from(from.source().id('orders'))
    .transform(
      (order) => String(order).toUpperCase(),
      (e) => e.id('shout'),
    )
    .handle(to.adapter(), (e) =>
      e.id('post-order').advice(Advices.retry().maxAttempts(2).fixedBackoff(0)),
    )
    .get();
  const context = createContext(contextOptions);
  const registration = await context.register('relay', flow);
  const mocks = new MockIntegrationContext(context, options);
  return {
    from,
    to,
    context,
    registration,
    mocks,
    posted: () => to.ready.map(({ body }) => String(body)),
  };
}

describe.each([
  ['before the start, awaited', false, true],
  ['before the start, not awaited', false, false],
  ['after the start, awaited', true, true],
  ['after the start, not awaited', true, false],
])('substitution %s', (_, late, awaited) => {
  async function substituted(source, handler, contextOptions) {
    const parts = await relay({}, contextOptions);
    if (late) await parts.context.start();
    const done = [
      parts.mocks.substituteMessageSourceFor('orders', source),
      parts.mocks.substituteMessageHandlerFor('post-order', handler),
    ];
    if (awaited) await Promise.all(done);
    if (!late) await parts.context.start();
    return parts;
  }

  test('puts mocks in the place of both adapters, until the reset', async () => {
    const [producer, handler] = [mockMessageProducer(), mockMessageHandler()];
    const { from, mocks, posted } = await substituted(producer, handler);
    expect((await producer.emit('tea')).state).toBe('acknowledged');
    from.publish('coffee');
    expect(from.ready).toHaveLength(1);
    await mocks.reset();
    await until(() => posted().length > 0);
    expect([handler.payloads, posted()]).toEqual([['TEA'], ['COFFEE']]);
  });

  test('has polled a mock source by the time the context is idle', async () => {
    const handler = mockMessageHandler();
    const { context } = await substituted(mockMessageSource('tea'), handler, {
      clock: new VirtualClock(),
    });
    await context.idle();
    expect(handler.payloads).toEqual(['TEA']);
  });

  test('holds for the very next message', async () => {
    const { context, registration, mocks, posted } = await relay();
    const handler = mockMessageHandler();
    if (late) await context.start();
    const done = mocks.substituteMessageHandlerFor('post-order', handler);
    if (awaited) await done;
    if (!late) await context.start();
    await registration.send('tea');
    expect([handler.payloads, posted()]).toEqual([['TEA'], []]);
  });
});

describe('a mock context', () => {
  test('runs a flow whose servers are both away, and disposes of it without connecting', async () => {
    const { from, to, context, mocks } = await relay();
    const producer = mockMessageProducer();
    from.up = to.up = false;
    mocks.substituteMessageSourceFor('orders', producer);
    mocks.substituteMessageHandlerFor('post-order', mockMessageHandler());
    await context.start();
    await producer.emit('tea');
    await mocks[Symbol.asyncDispose]();
    expect(producer.acknowledged).toEqual(['tea']);
    expect([context.running, context.logged]).toEqual([false, []]);
    await expect(context.start()).rejects.toThrow('Cannot open the broker');
  });

  test("keeps a step's advice around its substitute", async () => {
    const { context, registration, mocks } = await relay();
    const handler = mockMessageHandler()
      .handleNext(() => Promise.reject(new Error('503')))
      .handleNext();
    mocks.substituteMessageHandlerFor('post-order', handler);
    await context.start();
    await registration.send('tea');
    expect(handler.payloads).toEqual(['TEA', 'TEA']);
  });

  test('lets the last of several substitutions hold', async () => {
    const { context, mocks } = await relay();
    const [first, second, producer] = [
      mockMessageHandler(),
      mockMessageHandler(),
      mockMessageProducer(),
    ];
    await context.start();
    mocks.substituteMessageSourceFor('orders', mockMessageProducer());
    mocks.substituteMessageSourceFor('orders', producer);
    mocks.substituteMessageHandlerFor('post-order', first);
    mocks.substituteMessageHandlerFor('post-order', second);
    await producer.emit('tea');
    expect([first.payloads, second.payloads]).toEqual([[], ['TEA']]);
  });

  test('resets only the ids that it is given', async () => {
    const { context, registration, mocks, posted } = await relay();
    mocks.substituteMessageHandlerFor(
      'shout',
      mockMessageHandler().handleNextAndReply(() => 'mocked'),
    );
    mocks.substituteMessageHandlerFor('post-order', mockMessageHandler());
    await context.start();
    await mocks.reset('post-order');
    await registration.send('tea');
    expect(posted()).toEqual(['mocked']);
    await expect(mocks.reset('shuot')).rejects.toThrow("Did you mean 'shout'?");
  });

  test('resets after a flow has been destroyed', async () => {
    const { context, registration, mocks } = await relay();
    mocks.substituteMessageHandlerFor('post-order', mockMessageHandler());
    mocks.failStep('shout');
    await context.start();
    await registration.destroy();
    await expect(mocks.reset()).resolves.toBeUndefined();
  });

  test.each(['before', 'after'])(
    'starts what a pattern holds back only while it is substituted, %s the start',
    async (when) => {
      const { from, to, context, mocks } = await relay({ noAutoStartup: ['*order*'] });
      const running = () =>
        ['orders', 'shout', 'post-order'].map((id) => context.endpoint(id).running);
      const [producer, handler] = [mockMessageProducer(), mockMessageHandler()];
      from.up = to.up = false;
      if (when === 'after') await context.start();
      mocks.substituteMessageSourceFor('orders', producer);
      mocks.substituteMessageHandlerFor('post-order', handler);
      await context.start();
      await producer.emit('tea');
      expect(handler.payloads).toEqual(['TEA']);
      await mocks.reset();
      expect(running()).toEqual([false, true, false]);
    },
  );

  test('refuses patterns that come too late, and unknown options', async () => {
    const { context } = await relay();
    await context.start();
    expect(() => new MockIntegrationContext(context, { noAutoStartup: ['*'] })).toThrow('too late');
    expect(() => new MockIntegrationContext(context, { noAutostart: [] })).toThrow('noAutostart');
  });

  test.each([
    [
      'substituteMessageHandlerFor',
      'postOrder',
      mockMessageHandler(),
      "Did you mean 'post-order'?",
    ],
    ['substituteMessageSourceFor', 'ordres', mockMessageProducer(), "Did you mean 'orders'?"],
    ['substituteMessageHandlerFor', 'orders', mockMessageHandler(), 'It is a source, not a step.'],
    ['substituteMessageSourceFor', 'shout', mockMessageProducer(), 'It is a step, not a source.'],
    ['substituteMessageHandlerFor', 'shout', () => 'reply', 'must be a step, such as'],
    ['substituteMessageSourceFor', 'orders', mockMessageHandler(), 'must be a source, such as'],
    ['failStep', 'shot', undefined, "Did you mean 'shout'?"],
    ['failStep', 'shout', { times: 0 }, 'times: expected a whole number from 1'],
    ['stallStep', 'orders', undefined, 'It is a source, not a step.'],
    ['spyOnStep', 'shot', undefined, "Did you mean 'shout'?"],
    ['spyOnChannel', 'errors', undefined, 'There are: errorChannel'],
  ])('throws at once for %s(%j) with a mistake', async (method, id, argument, complaint) => {
    const { mocks } = await relay();
    expect(() => mocks[method](id, argument)).toThrow(complaint);
  });
});
