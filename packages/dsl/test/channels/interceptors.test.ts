import { describe, expect, test } from '@jest/globals';
import { MessageBuilder, MessageChannels } from '@millrace/dsl';
import { drain, started } from '#test/context';
import {
  failureOf,
  from,
  logged,
  recorder,
  sendAll,
  throwing,
  timed,
  watch,
} from '../endpoints/fixtures.js';

const { direct, queue } = MessageChannels;
const messageOf = (payload) => MessageBuilder.withPayload(payload).build();

/** An interceptor that notes each of its hooks in a list. */
function tracing(calls, name, overrides = {}) {
  const note = (hook, error?) => void calls.push(`${name}.${hook}${error ? '!' : ''}`);
  return {
    preSend: (message) => (note('pre'), message),
    postSend: () => note('post'),
    afterSendCompletion: (_message, _channel, error) => note('after', error),
    preReceive: () => (note('preReceive'), true),
    postReceive: (message) => (note('postReceive'), message),
    afterReceiveCompletion: (_message, _channel, error) => note('afterReceive', error),
    ...overrides,
  };
}

describe('a send', () => {
  async function traced(overrides, work = () => undefined) {
    const calls = [];
    const channel = direct('in').interceptor(tracing(calls, 'a'), tracing(calls, 'b', overrides));
    const context = await started({
      flow: from(channel).handle(() => (calls.push('work'), work())),
    });
    const error = await context.send('in', 1).catch((thrown) => thrown);
    return { calls: calls.join(' '), error, context };
  }

  test('passes each preSend, the delivery, each postSend, and the completions in reverse', async () => {
    expect((await traced({})).calls).toBe('a.pre b.pre work a.post b.post b.after a.after');
  });

  test('that fails skips postSend, and shows the completions its error', async () => {
    expect((await traced({}, throwing())).calls).toBe('a.pre b.pre work b.after! a.after!');
  });

  test.each([
    ['vetoes', () => undefined, 'VETOED'],
    ['throws', throwing(), 'DELIVERY_FAILED'],
    ['returns a bare payload', () => 'payload', 'DELIVERY_FAILED'],
  ])(
    'fails when preSend %s, and completes only the interceptors before it',
    async (_, preSend, code) => {
      expect(await traced({ preSend })).toMatchObject({
        calls: 'a.pre a.after!',
        error: { code, endpointId: 'in' },
      });
    },
  );

  test('succeeds although a completion throws, which is logged', async () => {
    const { calls, error, context } = await traced({ afterSendCompletion: throwing() });
    expect([calls.endsWith('a.after'), error]).toEqual([true, undefined]);
    expect(logged(context, 'error')).toEqual([expect.stringContaining('boom')]);
  });

  test('goes on with the message that preSend substitutes', async () => {
    const context = await started({
      flow: from('in')
        .intercept({ preSend: async ({ payload }) => messageOf(payload * 2) })
        .channel(queue('out')),
    });
    await context.send('in', 2);
    expect(await drain(context, 'out')).toEqual([4]);
  });

  test('has its history entry and its datatype before an interceptor sees it', async () => {
    const seen = [];
    const channel = queue('q')
      .interceptor({ preSend: (message) => (seen.push(message), message) })
      .datatype(Number, { convert: Number });
    const context = await started({ flow: from('in').channel(channel) }, { messageHistory: true });
    await context.send('q', '7');
    expect(seen).toMatchObject([{ payload: 7, headers: { history: [{ name: 'q' }] } }]);
  });

  test('can be intercepted between two steps', async () => {
    const seen = [];
    const context = await started({
      flow: from('in')
        .transform((n) => n + 1)
        .intercept({ postSend: ({ payload }) => seen.push(payload) })
        .transform((n) => n * 10),
    });
    expect([await context.sendAndReceive('in', 1), seen]).toEqual([20, [2]]);
  });

  test('still finds an unnamed channel that a flow intercepts', async () => {
    const [calls, input] = [[], direct()];
    const context = await started({
      flow: from(input).intercept(tracing(calls, 'a')).handle(recorder()),
    });
    await context.send(input, 1);
    expect(calls).toEqual(['a.pre', 'a.post', 'a.after']);
  });
});

describe('a receive', () => {
  async function traced(overrides, waiting = [1]) {
    const calls = [];
    const context = await started({
      flow: from('in').channel(
        queue('q').interceptor(tracing(calls, 'a'), tracing(calls, 'b', overrides)),
      ),
    });
    await sendAll(context, 'q', waiting);
    calls.length = 0;
    const payload = (await context.receive('q', 0))?.payload;
    return { calls: calls.join(' '), payload, left: await context.channel('q').size() };
  }

  test('passes each preReceive, each postReceive, and the completions in reverse', async () => {
    expect((await traced({})).calls).toBe(
      'a.preReceive b.preReceive a.postReceive b.postReceive b.afterReceive a.afterReceive',
    );
  });

  test('skips postReceive when nothing came', async () => {
    expect((await traced({}, [])).calls).toBe(
      'a.preReceive b.preReceive b.afterReceive a.afterReceive',
    );
  });

  test('is called off by preReceive, and the message stays', async () => {
    expect(await traced({ preReceive: () => false })).toEqual({
      calls: 'a.preReceive a.afterReceive',
      payload: undefined,
      left: 1,
    });
  });

  test('gives what postReceive substitutes, or nothing if it drops the message', async () => {
    expect(await traced({ postReceive: () => messageOf(2) })).toMatchObject({ payload: 2 });
    expect(await traced({ postReceive: () => undefined })).toMatchObject({
      payload: undefined,
      left: 0,
    });
  });
});

describe('a global interceptor', () => {
  const naming = (calls, name?) => ({
    preSend: (message, channel) => (calls.push(name ?? channel.name), message),
  });

  test("runs before a channel's own if its order is negative, and otherwise after", async () => {
    const calls = [];
    const interceptors = [
      { ...naming(calls, 'one'), order: 1 },
      naming(calls, 'zero'),
      { ...naming(calls, 'minus'), order: -1 },
    ];
    const context = await started(
      { flow: from(direct('in').interceptor(naming(calls, 'own'))).handle(recorder()) },
      { interceptors },
    );
    await context.send('in', 1);
    expect(calls).toEqual(['minus', 'own', 'zero', 'one']);
  });

  test.each([
    [undefined, ['app.a', 'flow.channel#0', 'flow.channel#1', 'app.b']],
    [['app.*', '!*.b'], ['app.a']],
    [['!flow.*'], ['app.a', 'app.b']],
  ])('with the patterns %j covers %j, also in a flow registered later', async (patterns, names) => {
    const calls = [];
    const context = await started({}, { interceptors: [{ ...naming(calls), patterns }] });
    await context.register(
      'flow',
      from('app.a').bridge().bridge().bridge().channel(queue('app.b')).get(),
    );
    await context.send('app.a', 1);
    expect(calls).toEqual(names);
  });
});

describe('a datatype', () => {
  class Drink {}
  class Tea extends Drink {}
  const even = {
    '~standard': {
      version: 1,
      vendor: 'test',
      validate: (value) => (value % 2 === 0 ? { value } : { issues: [{ message: 'odd' }] }),
    },
  };
  const digits = { convert: (text) => (/^\d+$/.test(text) ? Number(text) : undefined) };

  test.each([
    ['its classes and their subclasses', [Drink, String], [new Tea(), 'tea'], [new Tea(), 'tea']],
    ['what fits its schema', [even], [2], [2]],
    ['what its converter can make fit', [Number, digits], [1, '2'], [1, 2]],
  ])('admits %s, and refuses the rest for good', async (_, types, sent, received) => {
    const context = await started({ flow: from('in').channel(queue('q').datatype(...types)) });
    await sendAll(context, 'in', sent);
    expect(await failureOf(context.send('in', true))).toMatchObject({
      name: 'MessageDeliveryError',
      code: 'WRONG_DATATYPE',
      permanent: true,
    });
    expect(await drain(context, 'q')).toStrictEqual(received);
  });
});

describe.each([
  [
    'step',
    (target, { selector = () => true, timeout = 0 } = {}) =>
      from('in').wireTap(target, (t) => t.selector(selector).timeout(timeout)),
  ],
  ['on a channel', (target, options?) => from(direct('in').wireTap(target, options))],
])('a wire tap %s', (_, tapped) => {
  test('sends the message there first, if its selector accepts', async () => {
    const seen = [];
    const context = await started({
      main: tapped('tap', { selector: (n) => n > 1 }).handle(
        (n, { id }) => void seen.push([`main ${n}`, id]),
      ),
      tap: from('tap').handle((n, { id }) => void seen.push([`tap ${n}`, id])),
    });
    await sendAll(context, 'in', [1, 2]);
    expect(seen.map(([text]) => text)).toEqual(['main 1', 'tap 2', 'main 2']);
    expect(seen[1][1]).toBe(seen[2][1]);
  });

  test('fails the main send when it fails inline', async () => {
    const main = recorder();
    const context = await started({
      main: tapped('tap').handle(main),
      tap: from('tap').handle(throwing()),
    });
    await expect(context.send('in', 1)).rejects.toThrow('boom');
    expect(main.payloads).toEqual([]);
  });

  test('never answers the caller', async () => {
    const context = await started({
      main: tapped('tap').transform(() => 'reply'),
      tap: from('tap').handle((p) => [].push(p)),
    });
    expect(await context.sendAndReceive('in', 1)).toBe('reply');
  });

  test('drops its copy with a warning when its queue is full', async () => {
    const main = recorder();
    const context = await timed({ main: tapped(queue('tap', 1)).handle(main) });
    await sendAll(context, 'in', [1, 2]);
    expect([main.payloads, await drain(context, 'tap')]).toEqual([[1, 2], [1]]);
    expect(logged(context, 'warn')).toEqual([expect.stringContaining('wire tap')]);
  });

  test('waits for room up to its timeout', async () => {
    const context = await timed({
      main: tapped('tap', { timeout: '1s' }).handle(recorder()),
      tap: from('other').channel(queue('tap', 1)),
    });
    await context.send('in', 1);
    const send = watch(context.send('in', 2));
    await context.clock.advance(999);
    expect(send.state).toBe('pending');
    await context.clock.advance(1);
    expect(send.state).toBe('resolved');
  });
});

describe('a wire tap', () => {
  test('on every channel leaves out its own target', async () => {
    const seen = recorder();
    const context = await started(
      { main: from('in').handle(recorder()), tap: from('tap').handle(seen) },
      { interceptors: [{ wireTap: 'tap' }] },
    );
    await context.send('in', 1);
    expect(seen.payloads).toEqual([1]);
  });

  test('can be stopped and started while messages go on', async () => {
    const [tap, main] = [recorder(), recorder()];
    const context = await started({
      flow: from('in')
        .wireTap(
          (f) => f.handle(tap),
          (t) => t.id('tap'),
        )
        .handle(main),
    });
    await context.endpoint('tap').stop();
    await context.send('in', 1);
    await context.endpoint('tap').start();
    await context.send('in', 2);
    expect([tap.payloads, main.payloads]).toEqual([[2], [1, 2]]);
  });
});
