import { describe, expect, test } from '@jest/globals';
import {
  MemoryStore,
  MessageBuilder,
  MessageChannels,
  MessageHandlingError,
  NoReplyError,
  ReplyTimeoutError,
} from '@millrace/dsl';
import { drain } from '#test/context';
import {
  failureOf,
  from,
  holder,
  logged,
  parked,
  recorder,
  rest,
  throwing,
  timed,
  watch,
} from './fixtures.js';

const { executor, publishSubscribe, queue } = MessageChannels;
const echo = (payload) => payload;

/** A gateway to the channel `in`, which `build` continues, and its context. */
async function gatewayTo(build, configure?, flows = {}, options?) {
  const context = await timed({ flow: build(from('in')), ...flows }, options);
  return [context.gateway('in', configure), context];
}

describe('a call', () => {
  test('sends its argument, and resolves with the payload of the reply', async () => {
    const [double] = await gatewayTo((f) => f.transform((n) => n * 2));
    expect([await double(1), await double.anyMethod(2)]).toEqual([2, 4]);
  });

  test('gets its own reply, in whatever order the replies come', async () => {
    const hold = holder();
    const [call] = await gatewayTo((f) => f.channel(executor()).handle(hold));
    const replies = Promise.all([call('a'), call('b')]);
    await rest();
    hold.calls[1].resolve('for b');
    hold.calls[0].resolve('for a');
    expect(await replies).toEqual(['for a', 'for b']);
  });

  test('puts one channel of its own in the reply and error headers', async () => {
    const [call] = await gatewayTo((f) => f.handle((_, h) => [h.replyChannel, h.errorChannel]));
    const [first, second] = [await call(1), await call(2)];
    expect(first[0]).toBe(first[1]);
    expect(first[0]).not.toBe(second[0]);
  });

  test("can return the whole reply, on which the request's own channels are back", async () => {
    const [call] = await gatewayTo(
      (f) => f.enrichHeaders({ extra: 1 }),
      (g) => g.returnsMessage(),
    );
    const request = MessageBuilder.withPayload(1).setHeader('replyChannel', 'mine').build();
    expect((await call(request)).headers).toStrictEqual({ ...request.headers, extra: 1 });
  });

  test('takes the first reply, and logs any other', async () => {
    const [call, context] = await gatewayTo((f) => f.split());
    expect(await call([1, 2])).toBe(1);
    expect(logged(context, 'warn')).toEqual([expect.stringContaining('reply')]);
  });

  test('fails the sender of a late reply with throwExceptionOnLateReply', async () => {
    const [hold, errors] = [holder(), recorder()];
    const build = (f) =>
      f
        .channel(executor())
        .errorFlow((e) => e.handle(errors))
        .handle(hold);
    const [call, context] = await gatewayTo(
      build,
      (g) => g.replyTimeout(5),
      {},
      { throwExceptionOnLateReply: true },
    );
    watch(call(1));
    await context.clock.advance(5);
    hold.calls[0].resolve('late');
    await context.idle();
    expect(errors.payloads).toMatchObject([{ failedMessage: { payload: 'late' } }]);
  });

  test('is not made by awaiting or serialising the gateway', async () => {
    const seen = recorder();
    const [call] = await gatewayTo((f) => f.handle(seen));
    expect(await Promise.resolve(call)).toBe(call);
    expect([JSON.stringify({ call }), seen.payloads]).toEqual(['{}', []]);
  });

  test('does not begin, and nothing is sent, if the signal has already aborted', async () => {
    const seen = recorder();
    const [call] = await gatewayTo((f) => f.handle(seen));
    await expect(call(1, AbortSignal.abort())).rejects.toMatchObject({ code: 'ABORTED' });
    expect(seen.payloads).toEqual([]);
  });
});

describe('the arguments of a method', () => {
  const reflect = (f) => f.handle((payload, { a, b, c }) => ({ payload, a, b, c }));

  test('are made into the payload and headers by functions', async () => {
    const [shop] = await gatewayTo(reflect, (g) =>
      g.method('buy', (m) =>
        m
          .payload((item, count) => [item, count])
          .header('a', (item) => item.length)
          .headers((_, count) => ({ b: count })),
      ),
    );
    expect(await shop.buy('tea', 2)).toEqual({ payload: ['tea', 2], a: 3, b: 2 });
  });

  test("give headers that beat the gateway's, and lose to the method's", async () => {
    const [shop] = await gatewayTo(reflect, (g) =>
      g
        .header('a', 'gateway')
        .header('b', 'gateway')
        .header('c', 'gateway')
        .method('buy', (m) => m.header('c', 'method')),
    );
    const message = MessageBuilder.withPayload(1)
      .copyHeaders({ b: 'argument', c: 'argument' })
      .build();
    expect(await shop.buy(message)).toEqual({
      payload: 1,
      a: 'gateway',
      b: 'argument',
      c: 'method',
    });
  });

  test('are refused when it is not clear which is the payload', async () => {
    const [shop] = await gatewayTo(reflect);
    await expect(shop.buy('tea', 2)).rejects.toThrow("'buy' got 2 arguments. Say with payload()");
    await expect(shop.buy()).rejects.toThrow("'buy' has no argument to send");
  });

  test('may be none, if it has a payload of its own', async () => {
    const [shop] = await gatewayTo(reflect, (g) => g.method('list', (m) => m.payload(() => 'all')));
    expect(await shop.list()).toEqual({ payload: 'all' });
  });

  test('may be none, to receive from its reply channel', async () => {
    const [inbox, context] = await gatewayTo(
      (f) => f.channel(queue('out')),
      (g) => g.replyChannel('out').replyTimeout(50),
    );
    await context.send('in', 1);
    expect(await inbox.next()).toBe(1);
    const next = watch(inbox.next());
    await context.clock.advance(50);
    expect(next.error).toBeInstanceOf(ReplyTimeoutError);
  });
});

describe('a gateway', () => {
  test('sends each method to its own channel', async () => {
    const [shop] = await gatewayTo(
      (f) => f.transform(() => 'bought'),
      (g) => g.method('sell', (m) => m.requestChannel('sales')),
      { sales: from('sales').transform(() => 'sold') },
    );
    expect([await shop.buy(1), await shop.sell(1)]).toEqual(['bought', 'sold']);
  });

  test.each([
    ['sets the id', (g) => g.header('id', 1), 'id and timestamp cannot be set'],
    [
      'has a timeout that is none',
      (g) => g.method('buy', (m) => m.replyTimeout('soon')),
      "the gateway method 'buy': replyTimeout",
    ],
  ])('that %s is refused as it is made', async (_, configure, text) => {
    await expect(gatewayTo((f) => f.bridge(), configure)).rejects.toThrow(text);
  });

  test.each([
    ['queue', queue],
    ['publish-subscribe channel', publishSubscribe],
  ])('finds the caller of each reply in the %s that it names', async (_, kind) => {
    const [call] = await gatewayTo(
      (f) => f.transform((n) => -n).channel(kind('replies')),
      (g) => g.replyChannel('replies'),
    );
    expect(await Promise.all([call(1), call(2)])).toEqual([-1, -2]);
  });

  test('does not lose what comes to its reply queue for no caller', async () => {
    const [call, context] = await gatewayTo(
      (f) => f.channel(queue('replies')),
      (g) => g.replyChannel('replies'),
    );
    await call(1);
    await context.send('in', 2);
    await context.idle();
    expect([...(await drain(context, 'replies')), ...(await parked(context))]).toEqual([2]);
  });
});

describe('the wait for a reply', () => {
  test.each([
    ['30 s by default', 30_000, (g) => g, {}],
    ["the context's defaultTimeout", 700, (g) => g, { defaultTimeout: 700 }],
    ["the gateway's replyTimeout", 200, (g) => g.replyTimeout(200), {}],
    [
      "the method's replyTimeout",
      50,
      (g) => g.replyTimeout(200).method('ask', (m) => m.replyTimeout(50)),
      {},
    ],
    ['what a function of the arguments says', 80, (g) => g.replyTimeout((n) => n * 10), {}],
  ])('lasts %s, from the call and even in inline work', async (_, limit, configure, options) => {
    const [slow, context] = await gatewayTo((f) => f.handle(holder()), configure, {}, options);
    const call = watch(slow.ask(8));
    await context.clock.advance(limit - 1);
    expect(call.state).toBe('pending');
    await context.clock.advance(1);
    expect(call.error).toBeInstanceOf(ReplyTimeoutError);
    await context.stop({ grace: 0 });
  });

  test.each([
    ['inline', (f) => f],
    ['after a hand-off', (f) => f.channel(executor())],
  ])(
    'ends at once when a filter drops the request %s, and the next call works',
    async (_, start) => {
      const [call, context] = await gatewayTo(
        (f) =>
          start(f)
            .filter(
              (n) => n > 0,
              (e) => e.id('positive'),
            )
            .transform(String),
        (g) => g.replyTimeout(200),
      );
      const error = await failureOf(call(-1));
      expect(error).toBeInstanceOf(NoReplyError);
      expect(error).toMatchObject({ endpointId: 'positive', failedMessage: { payload: -1 } });
      expect([context.clock.pendingTimers, await call(1), await parked(context)]).toEqual([
        0,
        '1',
        [],
      ]);
    },
  );

  test('goes on while the request is in a store', async () => {
    const [call] = await gatewayTo((f) =>
      f.channel(queue('jobs').messageStore(new MemoryStore())).transform((n) => n + 1),
    );
    expect(await call(1)).toBe(2);
  });

  test('goes on when code has received the request, which may answer it', async () => {
    const [call, context] = await gatewayTo((f) => f.channel(queue('jobs')));
    const reply = call(1);
    const { headers } = await context.receive('jobs');
    await rest();
    await context.send(headers.replyChannel, 'by hand');
    expect(await reply).toBe('by hand');
  });

  test('ends with a signal that is the last argument, while the work goes on', async () => {
    const [hold, seen, controller] = [holder(), recorder(), new AbortController()];
    const [call, context] = await gatewayTo((f) => f.handle(hold).handle(seen));
    const failure = failureOf(call(1, controller.signal));
    controller.abort('no longer needed');
    expect(await failure).toMatchObject({ code: 'ABORTED', cause: 'no longer needed' });
    hold.calls[0].resolve('done');
    await context.idle();
    expect([seen.payloads, context.clock.pendingTimers]).toEqual([['done'], 0]);
  });

  test('ends at the requestTimeout if the request finds no room', async () => {
    const context = await timed({ flow: from('in').channel(queue('q', 1)) });
    await context.send('q', 1);
    const call = watch(context.gateway('q', (g) => g.requestTimeout(100))(2));
    await context.clock.advance(100);
    expect(call.error).toMatchObject({ code: 'CHANNEL_FULL' });
  });
});

describe.each([
  ['inline', (f) => f],
  ['after two hand-offs', (f) => f.channel(queue()).channel(executor())],
])('an error %s', (_, start) => {
  const failing = (f) => start(f).handle(throwing(), (e) => e.id('step'));
  const withErrorFlow = (handler, configure = (g) => g) =>
    gatewayTo(failing, (g) => configure(g.errorChannel('errors')), {
      errors: from('errors').handle(handler),
    });

  test('reaches the caller wrapped, and is neither logged nor parked', async () => {
    const [call, context] = await gatewayTo(failing);
    const error = await failureOf(call(1));
    expect(error).toBeInstanceOf(MessageHandlingError);
    expect(error).toMatchObject({ endpointId: 'step', cause: { message: 'boom' } });
    expect([context.logged, await parked(context)]).toEqual([[], []]);
  });

  test('counts as thrown when it is the reply', async () => {
    const [call] = await gatewayTo((f) => start(f).handle(() => new RangeError('returned')));
    expect((await failureOf(call(1))).cause).toBeInstanceOf(RangeError);
  });

  test("is answered by the flow of the gateway's error channel", async () => {
    const [call] = await withErrorFlow((error) => `sorry: ${error.reason}`);
    expect(await call(1)).toBe('sorry: boom');
  });

  test.each([
    ['returns the error', echo, { reason: 'boom' }],
    ['throws', throwing('worse'), { reason: 'worse' }],
    ['does not reply', recorder(), { code: 'NO_REPLY' }],
  ])('fails the call if that flow %s', async (_, handler, expected) => {
    const [call] = await withErrorFlow(handler);
    expect(await failureOf(call(1))).toMatchObject(expected);
  });

  test('of a one-way method goes to the error channel too', async () => {
    const errors = recorder();
    const [tell, context] = await withErrorFlow(errors, (g) => g.oneWay());
    await tell(1);
    await context.idle();
    expect([errors.payloads.length, await parked(context)]).toEqual([1, []]);
  });
});

test('a one-way method resolves at the first hand-off, and the result is dropped', async () => {
  const hold = holder();
  const [tell, context] = await gatewayTo(
    (f) => f.channel(executor()).handle(hold),
    (g) => g.oneWay(),
  );
  expect(await tell(1)).toBeUndefined();
  await rest();
  hold.calls[0].resolve('unasked');
  await context.idle();
  expect(context.logged).toEqual([]);
});

test('work that fails after the caller had its reply is parked', async () => {
  const hold = holder();
  const [call, context] = await gatewayTo((f) =>
    f.wireTap((t) => t.channel(executor()).handle(hold)).transform(() => 'accepted'),
  );
  expect(await call(1)).toBe('accepted');
  await rest();
  hold.calls[0].reject(new Error('boom'));
  await context.idle();
  expect(await parked(context)).toEqual([1]);
});
