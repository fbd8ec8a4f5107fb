import { describe, expect, test } from '@jest/globals';
import {
  Advices,
  MemoryStore,
  MessageChannels,
  Pollers,
  pseudoTransactionManager,
} from '@millrace/dsl';
import { drain } from '#test/context';
import {
  from,
  holder,
  parked,
  producer,
  recorder,
  rest,
  throwing,
  timed,
  watch,
} from '../endpoints/fixtures.js';

const { direct, executor, partitioned, priority, publishSubscribe, queue, rendezvous } =
  MessageChannels;
const same = (payload) => payload;
const after = (build) => (flow, work) => build(flow).handle(work);

/** Emits one message into a flow, and lets all happen that does not wait for the test. */
async function emitted(build) {
  const source = producer();
  const context = await timed({ flow: build(from(source)) });
  const receipt = watch(source.emit('x'));
  await context.clock.advance('1s');
  return { context, receipt };
}

describe.each(
  Object.entries({
    'behind a direct channel': after((f) => f.channel(direct())),
    'behind a fixed-subscriber channel': after((f) => f.fixedSubscriberChannel()),
    'behind an executor': after((f) => f.channel(executor())),
    'behind a partitioned channel': after((f) => f.channel(partitioned().partitionKey(same))),
    'behind a queue': after((f) => f.channel(queue())),
    'behind a priority channel': after((f) => f.channel(priority())),
    'behind a rendezvous': after((f) => f.channel(rendezvous())),
    'behind a polled queue': after((f) =>
      f.channel(queue()).bridge((e) => e.poller(Pollers.fixedDelay(100))),
    ),
    'behind a transactional poller': after((f) =>
      f
        .channel(queue())
        .bridge((e) => e.poller(Pollers.fixedDelay(100).transactional(pseudoTransactionManager))),
    ),
    'behind several hand-offs': after((f) =>
      f.channel(queue()).channel(executor()).channel(rendezvous()),
    ),
    'behind a publish-subscribe channel': after((f) => f.channel(publishSubscribe())),
    'behind an intercepted queue': after((f) =>
      f.channel(queue().datatype(String).interceptor({ preSend: same, postReceive: same })),
    ),
    'behind a transformer and a filter': after((f) =>
      f.transform(async (p) => p).filter(async () => true),
    ),
    'behind a log': after((f) => f.log()),
    'behind a delayer': after((f) => f.delay((d) => d.defaultDelay(500).maxAttempts(1))),
    'behind a gateway': after((f) => f.gateway((g) => g.channel(executor()).transform(same))),
    'behind a transaction': after((f) =>
      f.bridge((e) => e.transactional(pseudoTransactionManager, true)).channel(executor()),
    ),
    'behind advice': after((f) =>
      f.handle(same, (e) => e.advice(Advices.retry())).channel(queue()),
    ),
    'in one of two subscribers': (f, work) =>
      f
        .publishSubscribeChannel((s) => s.subscribe((g) => g.channel(queue()).handle(work)))
        .handle(recorder()),
    'in a concurrent subscriber': (f, work) =>
      f
        .publishSubscribeChannel((s) => s.concurrency(2).subscribe((g) => g.handle(work)))
        .handle(recorder()),
    'beside a subscriber that acknowledges': (f, work) =>
      f
        .publishSubscribeChannel((s) => s.subscribe((g) => g.acknowledge().handle(recorder())))
        .handle(work),
    'behind a tap that acknowledges': after((f) =>
      f.wireTap((g) => g.acknowledge().handle(recorder())),
    ),
    'behind a gateway that acknowledges': after((f) =>
      f.gateway((g) => g.acknowledge().transform(same)),
    ),
    'in a wire tap': (f, work) =>
      f.wireTap((g) => g.channel(executor()).handle(work)).handle(recorder()),
    'in a gateway': (f, work) => f.gateway((g) => g.channel(executor()).handle(work)),
    'in a gateway that has already replied': (f, work) =>
      f
        .gateway((g) => g.wireTap((t) => t.channel(queue()).handle(work)).transform(same))
        .handle(recorder()),
    'in a discard flow': (f, work) =>
      f.filter(
        () => false,
        (e) => e.discardFlow((g) => g.channel(queue()).handle(work)),
      ),
    'in an error flow': (f, work) =>
      f
        .errorFlow((g) => g.channel(queue()).handle(work))
        .channel(executor())
        .handle(throwing('first')),
    "in a step's error flow": (f, work) =>
      f.handle(throwing('first'), (e) => e.errorFlow((g) => g.channel(queue()).handle(work))),
  }),
)('with work %s, a receipt', (_, build) => {
  async function working() {
    const work = holder();
    const { context, receipt } = await emitted((flow) => build(flow, work));
    expect([work.calls.length, receipt.state]).toEqual([1, 'pending']);
    return { context, receipt, call: work.calls[0] };
  }

  test('settles when that work is done', async () => {
    const { receipt, call } = await working();
    call.resolve();
    await rest();
    expect(receipt.state).toBe('resolved');
  });

  test('fails when that work fails, which is left to the producer', async () => {
    const { context, receipt, call } = await working();
    const cause = new Error('boom');
    call.reject(cause);
    await rest();
    expect(receipt.error?.cause).toBe(cause);
    expect(await parked(context)).toEqual([]);
  });
});

describe('a receipt', () => {
  test.each(
    Object.entries({
      'a filter drops its message': (f) => f.filter(() => false).handle(throwing()),
      'a handler has no result': (f) => f.handle(() => undefined).handle(throwing()),
      'its message reaches the null channel': (f) => f.nullChannel(),
      'its message is in a store': (f) => f.channel(queue('q').messageStore(new MemoryStore())),
      'an interceptor drops its message from a queue': (f) =>
        f.channel(queue().interceptor({ postReceive: () => undefined })).handle(throwing()),
      'an error flow has handled its failure': (f) =>
        f
          .errorFlow((g) => g.handle(recorder()))
          .channel(executor())
          .handle(throwing()),
    }),
  )('settles when %s', async (_, build) => {
    expect((await emitted(build)).receipt.state).toBe('resolved');
  });

  test.each(
    Object.entries({
      'an interceptor vetoes': (f) => f.intercept({ preSend: () => undefined }).handle(recorder()),
      'an interceptor throws as it leaves a queue': (f) =>
        f.channel(queue().interceptor({ postReceive: throwing() })).handle(recorder()),
      'the next step is stopped': (f) => f.handle(recorder(), (e) => e.autoStartup(false)),
      'a partition key cannot be computed': (f) =>
        f.channel(partitioned().partitionKey(throwing())).handle(recorder()),
      'no receiver comes in time': (f) =>
        f.bridge((e) => e.sendTimeout(10)).channel(rendezvous('q')),
      'a gateway gets no reply in time': (f) =>
        f.gateway(
          (g) => g.channel(queue('q').messageStore(new MemoryStore())),
          (e) => e.replyTimeout(10),
        ),
      'its error only goes to the global channel': (f) =>
        f.errorChannel('errorChannel').channel(executor()).handle(throwing()),
      "a step's error only goes to the global channel": (f) =>
        f.handle(throwing(), (e) => e.errorChannel('errorChannel')),
      "a poller's error only goes to the global channel": (f) =>
        f
          .channel(queue())
          .handle(throwing(), (e) =>
            e.poller(Pollers.fixedDelay(100).errorChannel('errorChannel')),
          ),
      "a delayer's error only goes to the global channel": (f) =>
        f
          .delay((d) => d.defaultDelay(1).maxAttempts(1).delayedMessageErrorChannel('errorChannel'))
          .handle(throwing()),
      'its error flow ends in the global channel': (f) =>
        f.errorFlow((g) => g.log().channel('errorChannel')).handle(throwing()),
    }),
  )('fails when %s', async (_, build) => {
    expect((await emitted(build)).receipt.state).toBe('rejected');
  });

  test.each([
    ['received', (context) => drain(context, 'q')],
    ['cleared', (context) => context.channel('q').clear()],
  ])('stays open in a queue until its message is %s', async (_, take) => {
    const { context, receipt } = await emitted((f) => f.channel(queue('q')));
    expect(receipt.state).toBe('pending');
    await take(context);
    await rest();
    expect(receipt.state).toBe('resolved');
  });

  test('fails only once its other branches have ended too', async () => {
    const slow = holder();
    const { receipt } = await emitted((f) =>
      f.wireTap((g) => g.channel(executor()).handle(slow)).handle(throwing()),
    );
    expect(receipt.state).toBe('pending');
    slow.calls[0].resolve();
    await rest();
    expect(receipt.state).toBe('rejected');
  });

  test('settles at an acknowledge step, after which a failure is parked', async () => {
    const work = holder();
    const { context, receipt } = await emitted((f) =>
      f.channel(executor()).acknowledge().handle(work),
    );
    expect(receipt.state).toBe('resolved');
    work.calls[0].reject(new Error('boom'));
    await context.idle();
    expect(await parked(context)).toEqual(['x']);
  });

  test('fails when the context stops with its message still in a queue', async () => {
    const { context, receipt } = await emitted((f) => f.channel(queue('q')));
    expect(await context.stop()).toMatchObject({ unacknowledged: 1 });
    expect(receipt.error).toMatchObject({ code: 'ABANDONED' });
  });
});
