import { describe, expect, test } from '@jest/globals';
import { IntegrationFlows, MemoryStore, MessageChannels, ValidationError } from '@millrace/dsl';
import { VirtualClock } from '@millrace/testing';
import { drain, started } from '#test/context';
import { manualProducer } from '#test/producer';
import { fakeBroker } from '#test/stand-ins';
import { deferred, until } from '#test/waiting';

const fail = (text) => () => {
  throw new Error(text);
};

describe('a delivery makes way for the next', () => {
  const publish = (broker, events) =>
    broker.publish('a', { makeWay: () => events.push('made way') });
  const twice = (source) => source.redelivery((r) => r.maxAttempts(2).fixedBackoff(1));

  test('at a hand-off, before it is acknowledged', async () => {
    const events = [];
    const broker = fakeBroker(events);
    await started({
      flow: IntegrationFlows.from(broker.source).channel(MessageChannels.queue('out')),
    });
    void publish(broker, events);
    await until(() => events.length > 0);
    expect(events).toEqual(['made way']);
  });

  test('not after an attempt that failed, but once it is parked', async () => {
    const events = [];
    const broker = fakeBroker(events);
    await started({ flow: IntegrationFlows.from(broker.source, twice).handle(fail('no')) });
    await publish(broker, events);
    expect(events).toEqual(['parked a after 2', 'made way']);
  });
});

describe('a receipt settles', () => {
  test('when the message is taken from its queue, not when it is put there', async () => {
    const producer = manualProducer();
    const context = await started({
      flow: IntegrationFlows.from(producer).channel(MessageChannels.queue('out')),
    });
    const receipt = producer.track('a');
    await context.idle();
    expect(receipt.state).toBe('open');

    await context.receive('out');
    await receipt.ended;
    expect(receipt.state).toBe('settled');
  });

  test('when a store has the message, though nobody has handled it', async () => {
    const producer = manualProducer();
    const queue = MessageChannels.queue('out').messageStore(new MemoryStore());
    const context = await started({ flow: IntegrationFlows.from(producer).channel(queue) });
    await producer.emit('a');
    expect(await drain(context, 'out')).toEqual(['a']);
  });

  test('at an acknowledge step, after which a failure is parked and not redelivered', async () => {
    const events = [];
    const broker = fakeBroker(events);
    const work = deferred();
    const context = await started({
      flow: IntegrationFlows.from(broker.source)
        .acknowledge()
        .handle(() => work.promise),
    });
    expect(await broker.publish('a')).toBe('acknowledged');

    work.reject(new Error('too late'));
    await context.idle();
    expect(events).toEqual(['acknowledged a']);
    expect(await context.deadLetters.list()).toMatchObject([
      { message: { payload: 'a' }, error: { reason: 'too late' } },
    ]);
  });

  test('only when every part of a split has passed an acknowledge step', async () => {
    const producer = manualProducer();
    const [first, second] = [deferred(), deferred()];
    const flow = IntegrationFlows.from(producer)
      .split()
      .handle((part) => part.promise)
      .acknowledge()
      .handle(() => undefined);
    await started({ flow });
    const receipt = producer.track([first, second]);
    first.resolve(1);
    await new Promise(setImmediate);
    expect(receipt.state).toBe('open');

    second.reject(new Error('no'));
    await receipt.ended;
    expect(receipt.state).toBe('failed');
  });

  test('when an error flow has handled an order whose other parts wait in an aggregator', async () => {
    const producer = manualProducer();
    const rejected = [];
    const flow = IntegrationFlows.from(producer, (s) =>
      s.errorFlow((f) => f.handle((_, h) => void rejected.push(h.originalMessage.payload))),
    )
      .split()
      .channel(MessageChannels.executor())
      .transform((n) => (n === 2 ? fail('no price')() : n))
      .aggregate((a) => a.id('lines'));
    const context = await started({ flow });
    await producer.emit([1, 2, 3]);
    expect(rejected).toEqual([[1, 2, 3]]);
    expect(await context.groups('lines').getMessageGroupCount()).toBe(0);
  });

  test('with a whole group when the error flow supplies the part that failed', async () => {
    const producer = manualProducer();
    const substitute = (f) =>
      f
        .channel(MessageChannels.executor())
        .transform(() => 0)
        .channel('priced');
    const context = await started({
      price: IntegrationFlows.from(producer, (s) => s.errorFlow(substitute))
        .split()
        .channel(MessageChannels.executor())
        .transform((n) => (n === 2 ? fail('no price')() : n))
        .channel('priced'),
      total: IntegrationFlows.from('priced').aggregate().channel(MessageChannels.queue('out')),
    });
    const receipt = producer.track([1, 2, 3]);
    expect((await context.receive('out')).payload).toEqual([1, 0, 3]);
    await receipt.ended;
    expect(receipt.state).toBe('settled');
  });
});

describe('a source whose message fails', () => {
  async function failing(handler, configure) {
    const [events, clock] = [[], new VirtualClock(0)];
    const broker = fakeBroker(events);
    const context = await started(
      {
        flow: IntegrationFlows.from(broker.source, configure)
          .channel(MessageChannels.executor())
          .handle(handler),
      },
      { clock },
    );
    return { events, clock, broker, context };
  }

  test('redelivers it with backoff, parks it, and carries on with others', async () => {
    const attempts = [];
    const { events, clock, broker } = await failing(
      (payload) => (payload === 'bad' ? fail(String(attempts.push(clock.now())))() : undefined),
      (s) => s.redelivery((r) => r.maxAttempts(4).exponentialBackoff('1s', 3)),
    );
    void broker.publish('bad');
    void broker.publish('good');
    await clock.advance('1h');
    expect(attempts).toEqual([0, 1000, 4000, 13_000]);
    expect(events).toEqual(['acknowledged good', 'parked bad after 4']);
  });

  test('parks it at once if the error is permanent', async () => {
    const { events, broker } = await failing(() =>
      Promise.reject(new ValidationError([{ field: 'id', message: 'missing' }])),
    );
    await broker.publish('bad');
    expect(events).toEqual(['parked bad after 1']);
  });

  test('leaves it unacknowledged if it cannot be parked', async () => {
    const { events, broker, context } = await failing(fail('no'), (s) =>
      s.redelivery((r) => r.maxAttempts(1)),
    );
    expect(await broker.publish('bad', { park: fail('disk full') })).toBe('released');
    expect(events).toEqual([]);
    expect(context.logged.map(({ text }) => text)).toContainEqual(
      expect.stringContaining('could not be parked: disk full'),
    );
  });

  test('does not take an observer of the global error channel for a handler', async () => {
    const producer = manualProducer();
    const seen = [];
    await started({
      flow: IntegrationFlows.from(producer).channel(MessageChannels.executor()).handle(fail('no')),
      watch: IntegrationFlows.from('errorChannel').handle((error) => void seen.push(error.reason)),
    });
    await expect(producer.emit('a')).rejects.toThrow('no');
    expect(seen).toEqual(['no']);
  });
});

describe('the bound on unsettled messages', () => {
  test('stops a source from reading ahead of its work', async () => {
    let read = 0;
    const work = deferred();
    function* numbers() {
      while (read < 100) yield read++;
    }
    const flow = IntegrationFlows.from(numbers(), (s) => s.maxUnsettled(5))
      .channel(MessageChannels.executor())
      .handle(() => work.promise);
    const context = await started({ flow });
    await until(() => read === 5);
    await new Promise(setImmediate);
    expect(read).toBe(5);

    work.resolve();
    await context.idle();
    expect(read).toBe(100);
  });

  test('is reported with its mends when an aggregator holds all of them', async () => {
    const producer = manualProducer();
    const flow = IntegrationFlows.from(producer, (s) => s.id('feed').maxUnsettled(3)).aggregate(
      (a) =>
        a
          .id('tens')
          .correlationStrategy(() => 'all')
          .releaseStrategy(({ size }) => size === 10),
    );
    const context = await started({ flow });
    const stalled = new Promise((resolve) => context.events.once('stalled', resolve));
    for (const n of [1, 2, 3, 4]) producer.track(n);

    expect(await stalled).toEqual({ sourceId: 'feed', endpointId: 'tens', unsettled: 3 });
    expect(context.logged.at(-1).text).toMatch(/maxUnsettled.*groupTimeout.*durable store/);
  });
});
