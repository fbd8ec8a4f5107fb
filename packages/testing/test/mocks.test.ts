import { describe, expect, test } from '@jest/globals';
import { IntegrationFlows, MessageBuilder, MessageChannels } from '@millrace/dsl';
import { MockIntegration, VirtualClock } from '@millrace/testing';
import { createContext, drain, started } from '#test/context';
import { deferred } from '#test/waiting';

const { mockMessageHandler, mockMessageProducer, mockMessageSource } = MockIntegration;

const refuse = () => {
  throw new Error('Out of stock.');
};

describe('a mock source', () => {
  async function poll(source, seconds) {
    const clock = new VirtualClock();
    const handler = mockMessageHandler();
    await started({ flow: IntegrationFlows.from(source).handle(handler) }, { clock });
    await clock.advance(seconds * 1000);
    return handler;
  }

  test('gives its values in order, and repeats the last', async () => {
    const source = mockMessageSource(0, '', false);
    expect((await poll(source.id('numbers'), 4)).payloads).toEqual([0, '', false, false, false]);
    expect(source.polls).toBe(5);
  });

  test('gives messages with their headers, and no message for undefined or null', async () => {
    const message = MessageBuilder.withPayload('a').setHeader('tenant', 'acme').build();
    const { messages } = await poll(mockMessageSource(null, message, undefined), 5);
    expect(messages).toMatchObject([{ payload: 'a', headers: { tenant: 'acme' } }]);
  });
});

describe('a mock handler', () => {
  const start = (handler) =>
    started({
      flow: IntegrationFlows.from('in').handle(handler).channel(MessageChannels.queue('out')),
    });

  test('plays its steps in order, and repeats the last', async () => {
    const handler = mockMessageHandler()
      .handleNext(() => 'no reply')
      .handleNext(async () => 'nor this')
      .handleNextAndReply(async (payload, headers) => `${payload} for ${headers.tenant}`);
    const context = await start(handler);
    for (const payload of 'abcd') await context.send('in', payload, { tenant: 'acme' });
    expect(await drain(context, 'out')).toEqual(['c for acme', 'd for acme']);
    expect(handler.payloads).toEqual(['a', 'b', 'c', 'd']);
  });

  test('plays a step that is added later next', async () => {
    const handler = mockMessageHandler();
    const context = await start(handler);
    await context.send('in', 'a');
    await context.send('in', 'b');
    handler.handleNextAndReply(() => 1).handleNextAndReply(() => 2);
    for (const payload of 'cde') await context.send('in', payload);
    expect(await drain(context, 'out')).toEqual([1, 2, 2]);
  });

  test('fails the message when a step throws or rejects, and still records it', async () => {
    const handler = mockMessageHandler()
      .handleNext(refuse)
      .handleNext(async () => refuse());
    const context = await start(handler);
    for (const payload of 'ab')
      await expect(context.send('in', payload)).rejects.toThrow('Out of stock.');
    expect(handler.payloads).toEqual(['a', 'b']);
  });

  test('waits for messages, and says what came if they do not', async () => {
    const handler = mockMessageHandler();
    const context = await start(handler);
    const two = handler.waitFor(2);
    await context.send('in', 'a');
    await context.send('in', 'b');
    expect(await two).toHaveLength(2);
    await expect(handler.waitFor(3, 1)).rejects.toThrow(
      "2 of 3 messages had reached the mock handler: [ 'a', 'b' ]",
    );
    handler.clear();
    expect(handler.messages).toEqual([]);
  });

  test('refuses a reply that is not a function', () => {
    expect(() => mockMessageHandler().handleNextAndReply('ok')).toThrow(
      /handleNextAndReply.*a function/,
    );
  });
});

describe('a mock producer', () => {
  test('shows whether each message was acknowledged or failed', async () => {
    const producer = mockMessageProducer();
    const handler = mockMessageHandler().handleNext().handleNext(refuse);
    await started({
      flow: IntegrationFlows.from(producer).channel(MessageChannels.executor()).handle(handler),
    });
    expect(await producer.emit('a', { tenant: 'acme' })).toEqual({
      payload: 'a',
      state: 'acknowledged',
    });
    expect(await producer.emit('b')).toMatchObject({
      state: 'failed',
      error: { reason: 'Out of stock.' },
    });
    expect([producer.acknowledged, producer.failed, producer.pending]).toEqual([['a'], ['b'], []]);
    expect(handler.messages[0].headers.tenant).toBe('acme');
  });

  test('keeps a message pending while a group holds it', async () => {
    const clock = new VirtualClock();
    const producer = mockMessageProducer();
    const flow = IntegrationFlows.from(producer)
      .aggregate((a) => a.batch(5, '1m'))
      .handle(mockMessageHandler());
    await started({ flow }, { clock });
    producer.emit('a');
    await clock.advance('59s');
    expect(producer.pending).toEqual(['a']);
    await clock.advance('1s');
    expect(producer.acknowledged).toEqual(['a']);
  });

  test('redelivers and parks as a broker does', async () => {
    const clock = new VirtualClock();
    const producer = mockMessageProducer();
    const handler = mockMessageHandler().handleNext(
      (payload, { deliveryAttempt }) => (payload === 'flaky' && deliveryAttempt) || refuse(),
    );
    await started({ flow: IntegrationFlows.from(producer).handle(handler) }, { clock });
    producer.deliver('flaky');
    producer.deliver('poison');
    await clock.advance('1m');
    expect(producer.deliveries).toMatchObject([
      { payload: 'flaky', state: 'acknowledged' },
      { payload: 'poison', state: 'failed', error: { reason: 'Out of stock.' } },
    ]);
    expect(handler.payloads.toSorted()).toEqual(['flaky', 'flaky', 'poison', 'poison', 'poison']);
  });

  test.each(['emit', 'deliver'])(
    'shows as released what %s sent and a stop left unfinished',
    async (method) => {
      const producer = mockMessageProducer();
      const handler = mockMessageHandler().handleNext(() => deferred().promise);
      const context = await started({ flow: IntegrationFlows.from(producer).handle(handler) });
      const sent = producer[method]('a');
      await handler.waitFor();
      await context.stop({ grace: 0 });
      expect(await sent).toEqual({ payload: 'a', state: 'released' });
    },
  );

  test('gives the reply to a request', async () => {
    const producer = mockMessageProducer();
    await started({ flow: IntegrationFlows.from(producer).transform((n) => n * 2) });
    expect((await producer.request(21)).payload).toBe(42);
  });

  test('keeps what is sent before the start, in order', async () => {
    const producer = mockMessageProducer();
    const handler = mockMessageHandler();
    const context = createContext();
    await context.register('flow', IntegrationFlows.from(producer).handle(handler).get());
    const sent = [producer.emit('a'), producer.emit('b')];
    await context.start();
    await Promise.all([...sent, producer.emit('c')]);
    expect(handler.payloads).toEqual(['a', 'b', 'c']);
  });

  test('refuses undefined as a payload', async () => {
    const producer = mockMessageProducer();
    await expect(producer.emit(undefined)).rejects.toThrow(/payload/);
    expect(producer.deliveries).toEqual([]);
  });

  test.concurrent('says so if no flow comes to use it', async () => {
    await expect(mockMessageProducer().emit('a')).rejects.toThrow(
      'The mock producer is not running.',
    );
  });
});
