import { describe, expect, test } from '@jest/globals';
import { Logging, MemoryStore, MessageChannels, Pollers } from '@millrace/dsl';
import { from, recorder } from '../endpoints/fixtures.js';
import { problem, problemsOf } from './problems.js';

const { direct, priority, publishSubscribe, queue } = MessageChannels;
const work = (payload) => payload;
const everySecond = Pollers.fixedDelay('1s');
const store = new MemoryStore();

describe('options that are invalid or contradict each other name their step:', () => {
  const x = (spec) => spec.id('x');
  const polled = (poller) => from(work, (e) => x(e).poller(poller)).bridge();
  const through = (channel) => from('in').channel(channel).bridge();

  test.each([
    ['a handler that is no function', from('in').handle('work', x), 'expected a function'],
    ['a method that the service lacks', from('in').handle({}, 'work', x), 'expected a function'],
    [
      'a duration that is none',
      from('in').bridge((e) => x(e).sendTimeout('5 parsecs')),
      'sendTimeout: expected a duration',
    ],
    [
      'a poller on a direct channel',
      from('in').bridge((e) => x(e).poller(everySecond)),
      "'in' is not a queue",
    ],
    [
      'a poller between two steps',
      from('in')
        .bridge()
        .bridge((e) => x(e).poller(everySecond)),
      'not fed by a queue',
    ],
    [
      'a poller on a source that pushes',
      from([1], (e) => x(e).poller(everySecond)).bridge(),
      'pushes its messages',
    ],
    [
      'a concurrency on a polled source',
      from(work, (e) => x(e).concurrency(2)).bridge(),
      'from its poller',
    ],
    [
      'a receive timeout on a source',
      polled(everySecond.receiveTimeout(5)),
      'only applies to a poller on a queue',
    ],
    [
      'two ways for the errors of a poller',
      polled(everySecond.errorChannel('errorChannel').errorHandler(work)),
      'not both',
    ],
    [
      'an idle period for polls that overlap',
      polled(Pollers.activeIdle(1, 2).concurrency(2)),
      'cannot tell when they are idle',
    ],
    ['a fixed rate of zero', polled(Pollers.fixedRate(0)), 'above zero'],
    [
      'a cron expression of five fields',
      polled(Pollers.cron('0 9 * * *')),
      'it has 5 fields, and needs six',
    ],
    ['a cron expression for no date', polled(Pollers.cron('0 0 0 30 2 *')), 'no date matches'],
    [
      'a time zone that is none',
      polled(Pollers.cron('0 0 9 * * *', 'Europe/Atlantis')),
      "in 'Europe/Atlantis' is invalid",
    ],
    [
      'a transaction manager that is none',
      from('in').handle(work, (e) => x(e).transactional({})),
      'expected a transaction manager',
    ],
    [
      'a backoff whose ceiling is below its start',
      from([1], (e) => x(e).redelivery((r) => r.exponentialBackoff('1m', 2, '1s'))).bridge(),
      'below the first',
    ],
    [
      'an order between two steps',
      from('in')
        .bridge()
        .bridge((e) => x(e).order(1)),
      'order has no use',
    ],
    [
      'a required reply from a one-way adapter',
      from('in').handle(Logging.outboundAdapter(), (e) => x(e).requiresReply()),
      'requiresReply has no use',
    ],
    [
      'a log of both the message and an expression',
      from('in').handle(Logging.outboundAdapter().fullMessage().expression(work), x),
      'not both',
    ],
    ['a log level that is none', from('in').log(work, (e) => x(e).level('loud')), 'level:'],
    [
      'a capacity for a delayer in a store',
      from('in').delay('x', (d) => d.messageStore(store).capacity(1)),
      'has no capacity',
    ],
    ['an enricher that sets the id', from('in').enrichHeaders({ id: 'mine' }, x), 'read-only'],
    [
      'a header filter that removes the timestamp',
      from('in').headerFilter('timestamp', x),
      'read-only',
    ],
    [
      'a capacity of zero',
      through(queue('x', 0)),
      'capacity: expected a whole number from 1, got 0',
    ],
    [
      'a capacity for a queue in a store',
      through(queue('x', 1).messageStore(store)),
      'has no capacity',
    ],
    [
      'a comparator for a queue in a store',
      through(priority('x').messageStore(store).comparator(work)),
      'use the priority header',
    ],
    ['a concurrency for a queue in memory', through(queue('x').concurrency(2)), 'use an executor'],
  ])('%s', async (_, flow, text) => {
    expect(await problemsOf({ flow })).toMatchObject([
      { code: 'INVALID_OPTIONS', endpointId: 'x', message: expect.stringContaining(text) },
    ]);
  });

  test('all that one step has', async () => {
    const flow = from('in').delay('x', (d) => d.defaultDelay(-1).maxAttempts(0).phase(0.5));
    const texts = (await problemsOf({ flow })).map(({ message }) => /: (\w+):/.exec(message)[1]);
    expect(texts.sort()).toEqual(['defaultDelay', 'maxAttempts', 'phase']);
  });
});

describe("the context's setting", () => {
  test('autoCreateChannels, when off, refuses only names that nothing defines', async () => {
    const flows = {
      a: from(direct('in')).channel('defined'),
      b: from(queue('defined')).nullChannel(),
      c: from('other').bridge(),
    };
    expect(await problemsOf(flows, { autoCreateChannels: false })).toMatchObject([
      problem('INVALID_OPTIONS', 'from', "Nothing defines the channel 'other'"),
    ]);
  });

  test.each([
    ['maxUnicastSubscribers', direct, publishSubscribe],
    ['maxBroadcastSubscribers', publishSubscribe, direct],
  ])(
    '%s limits its kind of channel, unless that has a limit of its own',
    async (name, kind, other) => {
      const twice = (channel) =>
        problemsOf(
          { a: from(channel).handle(recorder()), b: from(channel).bridge() },
          { [name]: 1 },
        );
      expect(await twice(kind('in'))).toMatchObject([
        problem('INVALID_OPTIONS', 'bridge', 'at most 1'),
      ]);
      expect([await twice(kind('in').maxSubscribers(2)), await twice(other('in'))]).toEqual([
        [],
        [],
      ]);
    },
  );
});

describe('the builder refuses at once', () => {
  test.each([
    [
      'options for a channel in from()',
      () => from('in', (e) => e.poller(everySecond)),
      'belongs on the step',
    ],
    [
      'a sub-flow that returns no builder',
      () => from('in').gateway((f) => f.bridge().get()),
      'without get()',
    ],
    [
      'a subscriber without a step',
      () => from('in').publishSubscribeChannel((s) => s.subscribe((f) => f)),
      'at least one step',
    ],
    [
      'options that are set and not returned',
      () => from('in').bridge((e) => void e.id('x')),
      'return',
    ],
  ])('%s', (_, build, text) => {
    expect(build).toThrow(text);
  });
});
