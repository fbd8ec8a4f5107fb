import { describe, expect, test } from '@jest/globals';
import {
  annotate,
  DestinationResolutionError,
  IntegrationContext,
  MessageBuilder,
  MessageChannels,
  ReplyRequiredError,
} from '@millrace/dsl';
import { createContext, drain, started } from '#test/context';
import { failureOf, from, holder, recorder, rest, sendAll, timed, watch } from './fixtures.js';

const { queue } = MessageChannels;
const messageOf = (payload, headers = {}) =>
  MessageBuilder.withPayload(payload).copyHeaders(headers).build();
const queues = { a: from('toA').channel(queue('a')), b: from('toB').channel(queue('b')) };

const withoutBirth = (headers) =>
  Object.fromEntries(Object.entries(headers).filter(([name]) => !/^(id|timestamp)$/.test(name)));

/** What one step sends on for a request with the headers `x1`, `x2` and `y`. */
async function outputOf(build, options?) {
  const seen = [];
  const context = await started(
    {
      flow: build(from('in')).handle(
        (payload, headers) => void seen.push([payload, withoutBirth(headers)]),
      ),
    },
    options,
  );
  await context.send('in', 'request', { x1: 1, x2: 2, y: 3 });
  return seen;
}
const all = { x1: 1, x2: 2, y: 3 };

describe('handle', () => {
  test('calls a function with the payload and the headers, and awaits its result', async () => {
    expect(await outputOf((f) => f.handle(async (p, { y }) => p + y))).toEqual([['request3', all]]);
  });

  test("calls a service's method on that service", async () => {
    const service = {
      suffix: '!',
      shout(text) {
        return text + this.suffix;
      },
    };
    expect(
      await outputOf((f) => f.handle(service, 'shout', (e) => e.notPropagatedHeaders('*'))),
    ).toEqual([['request!', {}]]);
  });

  test('awaits any thenable', async () => {
    expect(await outputOf((f) => f.handle(() => ({ then: (resolve) => resolve(1) })))).toEqual([
      [1, all],
    ]);
  });

  test('ends the flow quietly without a result', async () => {
    expect(await outputOf((f) => f.handle(async () => undefined))).toEqual([]);
  });

  test('fails without a result if it requires one', async () => {
    const error = await failureOf(
      outputOf((f) =>
        f.handle(
          () => undefined,
          (e) => e.id('step').requiresReply(),
        ),
      ),
    );
    expect(error).toBeInstanceOf(ReplyRequiredError);
    expect(error).toMatchObject({ endpointId: 'step', failedMessage: { payload: 'request' } });
  });

  test('aborts the signal of work that outlasts a stop', async () => {
    let signal;
    const context = await started({
      flow: from('in').handle((_p, _h, scope) => new Promise(() => (signal = scope.signal))),
    });
    watch(context.send('in', 1));
    expect(signal.aborted).toBe(false);
    await context.stop({ grace: 0 });
    expect(signal.aborted).toBe(true);
  });
});

describe('a result', () => {
  test('that is a message keeps its headers, and inherits those it lacks', async () => {
    expect(await outputOf((f) => f.handle(() => messageOf(1, { y: 9 })))).toEqual([
      [1, { ...all, y: 9 }],
    ]);
  });

  test('that is annotated sets and removes headers', async () => {
    expect(
      await outputOf((f) => f.handle(() => annotate(1, { x1: undefined, y: 9 }))),
    ).toStrictEqual([[1, { x2: 2, y: 9 }]]);
  });

  test('does not inherit the headers that are not propagated, but keeps its own', async () => {
    expect(
      await outputOf((f) =>
        f.handle(
          () => messageOf(1, { x2: 9 }),
          (e) => e.notPropagatedHeaders('x*'),
        ),
      ),
    ).toEqual([[1, { x2: 9, y: 3 }]]);
  });

  test.each(['handle', 'transform'])(
    "of %s does not inherit the context's read-only headers",
    async (step) => {
      expect(await outputOf((f) => f[step](() => 1), { readOnlyHeaders: ['x*'] })).toEqual([
        [1, { y: 3 }],
      ]);
    },
  );

  test('of a step that forwards the message itself has all its headers', async () => {
    expect(
      await outputOf(
        (f) =>
          f
            .bridge()
            .filter(() => true)
            .log(),
        { readOnlyHeaders: ['*'] },
      ),
    ).toEqual([['request', all]]);
  });

  test('still reaches the caller when it inherits no header', async () => {
    const context = await started({
      flow: from('in').handle(
        () => 1,
        (e) => e.notPropagatedHeaders('*'),
      ),
    });
    expect(await context.sendAndReceive('in', 0)).toBe(1);
  });

  test('that is a list with a message in it is sent item by item', async () => {
    expect(await outputOf((f) => f.handle(() => [1, messageOf(2, { y: 9 })]))).toEqual([
      [1, all],
      [2, { ...all, y: 9 }],
    ]);
  });

  test.each([[[1, 2]], [[]]])('that is the list %j is one payload', async (list) => {
    expect(await outputOf((f) => f.handle(() => list))).toEqual([[list, all]]);
  });
});

describe("a last step's result", () => {
  async function placeOf(build, headers) {
    const context = await started({ ...queues, flow: build(from('in')) });
    await context.send('in', 1, headers);
    return [
      ...(await drain(context, 'a')).map(() => 'a'),
      ...(await drain(context, 'b')).map(() => 'b'),
    ];
  }
  const toB = (f) => f.handle(() => messageOf(1, { replyChannel: 'b' }));

  test.each([
    [
      'goes to its channel before the reply channel',
      (f) => f.bridge().channel('a'),
      { replyChannel: 'b' },
      ['a'],
    ],
    [
      'follows a routing slip before the reply channel',
      (f) => f.bridge(),
      { routingSlip: { path: ['a'], position: 0 }, replyChannel: 'b' },
      ['a'],
    ],
    ["goes to the request's reply channel before its own", toB, { replyChannel: 'a' }, ['a']],
    ['goes to its own reply channel if the request has none', toB, {}, ['b']],
    [
      'goes to a reply channel that is given as a spec',
      (f) => f.bridge(),
      { replyChannel: queue('a') },
      ['a'],
    ],
    ['is dropped if nobody waits for it', (f) => f.handle((p) => [].push(p)), {}, []],
  ])('%s', async (_, build, headers, expected) => {
    expect(await placeOf(build, headers)).toEqual(expected);
  });

  test('fails if the reply channel is unknown', async () => {
    await expect(placeOf((f) => f.bridge(), { replyChannel: 'nowhere' })).rejects.toBeInstanceOf(
      DestinationResolutionError,
    );
  });
});

describe('a step waits for room in the next channel', () => {
  test.each([
    ['30 s by default', 30_000, (e) => e, {}],
    ['for its sendTimeout', 500, (e) => e.sendTimeout(500), {}],
    ["for the context's defaultTimeout", 2000, (e) => e, { defaultTimeout: '2s' }],
  ])('%s, and then fails', async (_, limit, configure, options) => {
    const context = await timed(
      { flow: from('in').bridge(configure).channel(queue('q', 1)) },
      options,
    );
    await context.send('in', 1);
    const send = watch(context.send('in', 2));
    await context.clock.advance(limit - 1);
    expect(send.state).toBe('pending');
    await context.clock.advance(1);
    expect(send.error).toMatchObject({ name: 'MessageDeliveryError', code: 'CHANNEL_FULL' });
  });

  test('for its sendTimeout also when that is the reply channel', async () => {
    const context = await timed({
      flow: from('in').bridge((e) => e.sendTimeout(500)),
      full: from('x').channel(queue('q', 1)),
    });
    await context.send('q', 1);
    const send = watch(context.send('in', 2, { replyChannel: 'q' }));
    await context.clock.advance(500);
    expect(send.error).toMatchObject({ code: 'CHANNEL_FULL' });
  });
});

describe('starting and stopping', () => {
  test('are idempotent, and a stopped subscriber is unsubscribed', async () => {
    const context = await started({ flow: from('in').handle(recorder(), (e) => e.id('step')) });
    const step = context.endpoint('step');
    await Promise.all([step.stop(), step.stop()]);
    expect([step.running, context.channel('in').subscriberCount]).toEqual([false, 0]);
    await Promise.all([step.start(), step.start(), context.start()]);
    expect([step.running, context.channel('in').subscriberCount]).toEqual([true, 1]);
  });

  test('a stopped consumer leaves its queue alone until it starts', async () => {
    const seen = recorder();
    const context = await started({
      flow: from(queue('q')).handle(seen, (e) => e.id('step').autoStartup(false)),
    });
    await sendAll(context, 'q', [1, 2]);
    await context.idle();
    expect(await context.channel('q').size()).toBe(2);
    await context.endpoint('step').start();
    await context.idle();
    expect(seen.payloads).toEqual([1, 2]);
  });

  test('lower phases start first and stop last', async () => {
    const calls = [];
    const inPhase = (phase) =>
      from(
        {
          start: () => void calls.push(`start ${phase}`),
          stop: () => void calls.push(`stop ${phase}`),
        },
        (e) => e.phase(phase),
      ).nullChannel();
    const context = await started({ a: inPhase(2), b: inPhase(-1), c: inPhase(1) });
    await context.stop();
    expect(calls).toEqual(['start -1', 'start 1', 'start 2', 'stop 2', 'stop 1', 'stop -1']);
  });

  test('subscribers are ready before any source sends', async () => {
    const seen = recorder();
    const context = await started({
      source: from([1, 2]).channel('link'),
      sink: from('link').handle(seen),
    });
    await context.idle();
    expect([seen.payloads, context.logged]).toEqual([[1, 2], []]);
  });

  test('noAutoStartup holds back the endpoints that do not say otherwise', async () => {
    const context = await started(
      {
        a: from('a').bridge((e) => e.id('job.a')),
        b: from('b').bridge((e) => e.id('job.b').autoStartup(true)),
        c: from('c').bridge((e) => e.id('other')),
      },
      { noAutoStartup: ['job.*'] },
    );
    expect(['job.a', 'job.b', 'other'].map((id) => context.endpoint(id).running)).toEqual([
      false,
      true,
      true,
    ]);
  });

  test('a stop ends the waits of receivers and callers', async () => {
    const context = await started({
      flow: from('in').channel(queue('q')),
      other: from('x').channel(queue('empty')),
    });
    const [call, receive] = [failureOf(context.sendAndReceive('in', 1)), context.receive('empty')];
    await context.stop();
    expect([(await call).code, await receive]).toEqual(['WRONG_STATE', undefined]);
  });

  test('a stop ends the wait of a sender at a full queue', async () => {
    const context = await started({ flow: from('in').channel(queue('q', 1)) });
    await context.send('q', 1);
    const send = watch(context.send('q', 2));
    await context.stop({ grace: 0 });
    await rest();
    expect(send.error).toMatchObject({ code: 'WRONG_STATE' });
  });
});

describe('a context', () => {
  test('takes no message before it starts', async () => {
    const context = createContext();
    await context.register('flow', from('in').handle(holder()).get());
    await expect(context.send('in', 1)).rejects.toThrow('Call start() first');
  });

  test('offers near names for a channel or an id that it lacks', async () => {
    const context = await started({ flow: from('orders').bridge((e) => e.id('forward')) });
    await expect(context.send('ordres', 1)).rejects.toThrow("Did you mean 'orders'?");
    expect(() => context.endpoint('foward')).toThrow("Did you mean 'forward'?");
  });

  test.each([[{ defaultTimeout: 'soon' }], [{ logger: {} }], [{ mesageHistory: true }]])(
    'refuses the options %j by name',
    (options) => {
      expect(() => new IntegrationContext(options)).toThrow(Object.keys(options)[0]);
    },
  );
});
