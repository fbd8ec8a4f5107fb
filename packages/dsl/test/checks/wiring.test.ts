import { fileURLToPath } from 'node:url';
import { describe, expect, test } from '@jest/globals';
import { Advices, Logging, MemoryStore, MessageChannels, Pollers } from '@millrace/dsl';
import { createContext, started } from '#test/context';
import { manualProducer } from '#test/producer';
import { fakeConnection, fakeOutbound } from '#test/stand-ins';
import { failureOf, from } from '../endpoints/fixtures.js';
import { problem, problemsOf } from './problems.js';

const { direct, executor, publishSubscribe, queue, requestScoped } = MessageChannels;
const thisFile = fileURLToPath(import.meta.url);
const work = (payload) => payload;
const everySecond = Pollers.fixedDelay('1s');
const unnamed = queue();
const store = new MemoryStore();

describe('the mistakes in several flows', () => {
  const flows = {
    orders: from('orders')
      .handle(work, (e) => e.id('price').sendTimeout('soon'))
      .transform(work, (e) => e.id('price'))
      .channel('invoises'),
    invoices: from('invoices')
      .handle(Logging.outboundAdapter())
      .bridge((e) => e.id('late')),
  };

  test('are reported together, in the order they were written', async () => {
    expect(await problemsOf(flows)).toMatchObject([
      { code: 'INVALID_OPTIONS', flowId: 'orders', endpointId: 'price', at: 'handle' },
      { code: 'DUPLICATE_ID', flowId: 'orders', endpointId: 'price', at: 'transform' },
      { code: 'NEAR_MISS', flowId: 'orders', endpointId: 'invoises', at: 'channel' },
      { code: 'UNREACHABLE', flowId: 'invoices', endpointId: 'late', at: 'bridge' },
    ]);
  });

  test('each have a line of the text, with their file, line and step', async () => {
    const { message, problems } = await failureOf(started(flows));
    expect(message.split('\n')).toEqual([
      'Found 4 mistakes before start:',
      ...problems.map(
        ({ location: { line, column }, endpointId, message }) =>
          `  ${thisFile}:${line}:${column} [${endpointId}] ${message}`,
      ),
    ]);
  });

  test('keep the sound flows beside them from starting', async () => {
    const [source, events] = [manualProducer(), []];
    const sound = from(source).handle(fakeOutbound(fakeConnection(events), work));
    expect(await problemsOf({ sound, ...flows })).toHaveLength(4);
    expect([source.starts, events]).toEqual([0, []]);
  });

  test('can be found without starting or connecting', async () => {
    const [context, events] = [createContext(), []];
    await context.register(
      'sound',
      from('in')
        .handle(fakeOutbound(fakeConnection(events), work))
        .get(),
    );
    context.check();
    await context.register('orders', flows.orders.get());
    expect(() => context.check()).toThrow('Found 3 mistakes');
    expect([context.running, events]).toEqual([false, []]);
  });
});

describe('a channel that nobody consumes', () => {
  test.each([
    ['named', from('in').channel('lost'), 'channel'],
    ['an executor', from('in').channel(executor('lost')), 'channel'],
    ['a wire tap', from('in').wireTap('lost'), 'wireTap'],
    ["a channel's wire tap", from(direct('in').wireTap('lost')).bridge(), 'wireTap'],
    ['a gateway', from('in').gateway('lost'), 'gateway'],
    ['an error channel', from('in').errorChannel('lost').bridge(), 'errorChannel'],
    [
      "a step's error channel",
      from('in').handle(work, (e) => e.errorChannel('lost')),
      'errorChannel',
    ],
    [
      "a poller's error channel",
      from(work, (e) => e.poller(everySecond.errorChannel('lost'))).bridge(),
      'errorChannel',
    ],
    [
      'a discard channel',
      from('in').filter(work, (e) => e.discardChannel('lost')),
      'discardChannel',
    ],
    ['a route', from('in').route(work, (r) => r.channelMapping('a', 'lost')), 'route'],
    [
      'a recovery channel',
      from('in').handle(work, (e) => e.advice(Advices.retry().recoveryChannel('lost'))),
      'recoveryChannel',
    ],
    ['in a sub-flow', from('in').gateway((f) => f.bridge().channel('lost')), 'channel'],
  ])('is a mistake when it is %s', async (_, flow, at) => {
    expect(await problemsOf({ flow })).toMatchObject([
      problem('NO_CONSUMER', at, "Nobody consumes the channel 'lost'"),
    ]);
  });

  test.each([
    ['a queue', queue('out')],
    ['a publish-subscribe channel', publishSubscribe('out')],
    ['the null channel', 'nullChannel'],
    ['the global error channel', 'errorChannel'],
  ])('is no mistake when it is %s', async (_, channel) => {
    expect(await problemsOf({ flow: from('in').channel(channel) })).toEqual([]);
  });

  test.each(['ordres', 'order', 'Orders', queue('ordrs')].map((slip) => [slip.name ?? slip, slip]))(
    "comes with the name that was meant, as for '%s'",
    async (_, slip) => {
      const flows = { a: from('in').channel(slip), b: from('orders').bridge() };
      expect(await problemsOf(flows)).toMatchObject([
        problem('NEAR_MISS', 'channel', "Did you mean 'orders'?"),
      ]);
    },
  );

  test('is not taken for a slip when it is a queue that is numbered like another', async () => {
    expect(
      await problemsOf({ a: from('in').channel(queue('orders1')), b: from('orders2').bridge() }),
    ).toEqual([]);
  });
});

describe('it is a mistake to have', () => {
  test.each([
    ['only a channel', { a: from('in') }, problem('INCOMPLETE_FLOW', 'from', 'only a channel')],
    ['only a source', { a: from([1]) }, problem('INCOMPLETE_FLOW', 'from', 'only a source')],
    [
      'a fixed-subscriber channel last',
      { a: from('in').fixedSubscriberChannel() },
      problem('INCOMPLETE_FLOW', 'fixedSubscriberChannel', 'needs a step'),
    ],
    [
      'a step after a one-way adapter',
      {
        a: from('in')
          .handle(Logging.outboundAdapter(), (e) => e.id('end'))
          .transform(work),
      },
      problem('UNREACHABLE', 'transform', "It follows 'end'"),
    ],
    [
      'a step after the null channel',
      { a: from('in').nullChannel().transform(work) },
      problem('UNREACHABLE', 'transform', "It follows 'nullChannel'"),
    ],
    [
      'a step after a router none of whose routes comes back',
      {
        a: from('in')
          .route(work, (r) => r.subFlowMapping('a', (f) => f.channel(queue('q'))))
          .transform(work),
      },
      problem('UNREACHABLE', 'transform', 'defaultOutputToParentFlow'),
    ],
    [
      'one id in two flows',
      { a: from('a').handle(work, (e) => e.id('same')), b: from('b').bridge((e) => e.id('same')) },
      problem('DUPLICATE_ID', 'bridge', `flow 'a' already uses it (${thisFile}:`),
    ],
    [
      'two kinds of channel under one name',
      { a: from(queue('q')).bridge(), b: from('in').channel(executor('q')) },
      problem('CONFLICTING_CHANNEL', 'channel', 'as a queue channel'),
    ],
    [
      'two capacities under one name',
      { a: from(queue('q', 1)).bridge(), b: from('in').channel(queue('q', 2)) },
      problem('CONFLICTING_CHANNEL', 'channel', 'with other options'),
    ],
    [
      'one unnamed channel in the middle of a flow and at the end of another',
      { a: from('a').channel(unnamed).bridge(), b: from('b').channel(unnamed) },
      problem('CONFLICTING_CHANNEL', 'channel', 'name'),
    ],
    [
      'more subscribers than a channel takes',
      { a: from(direct('in').maxSubscribers(1)).bridge(), b: from('in').handle(work) },
      problem('INVALID_OPTIONS', 'handle', 'at most 1'),
    ],
    [
      'a second subscriber to a fixed-subscriber channel',
      { a: from('in').fixedSubscriberChannel('fixed').bridge(), b: from('fixed').handle(work) },
      problem('INVALID_OPTIONS', 'handle', 'at most 1'),
    ],
    [
      'a step on a request-scoped channel',
      { a: from(requestScoped('mine')).handle(work) },
      problem('INVALID_OPTIONS', 'handle', 'No step can consume'),
    ],
    [
      'a queue in a store without a name',
      { a: from('in').channel(queue().messageStore(store)).bridge() },
      problem('INVALID_OPTIONS', 'channel', 'needs a name'),
    ],
    [
      'a step in a store without an id',
      { a: from('in').delay((d) => d.messageStore(store)) },
      problem('INVALID_OPTIONS', 'delay', 'explicit id'),
    ],
    [
      'a blank channel name',
      { a: from(' ').bridge() },
      problem('INVALID_OPTIONS', 'from', 'Expected a channel or its name'),
    ],
    [
      'a source that is none',
      { a: from(42).bridge() },
      problem('INVALID_OPTIONS', 'from', 'expected a channel, a source'),
    ],
  ])('%s', async (_, flows, expected) => {
    expect(await problemsOf(flows)).toMatchObject([expected]);
  });
});

describe('it is no mistake to have', () => {
  test.each([
    ['one function in several steps', { a: from('in').handle(work).handle(work) }],
    [
      'one channel defined alike twice',
      { a: from(queue('q', 5)).bridge(), b: from('in').channel(queue('q', 5)) },
    ],
    [
      'a step after a router whose default comes back',
      {
        a: from('in')
          .route(work, (r) => r.channelMapping('a', 'nullChannel').defaultOutputToParentFlow())
          .bridge(),
      },
    ],
  ])('%s', async (_, flows) => {
    expect(await problemsOf(flows)).toEqual([]);
  });
});
