import { describe, expect, test } from '@jest/globals';
import {
  Advices,
  ContentError,
  MessageChannels,
  MessageHandlingError,
  MessagingError,
  Pollers,
} from '@millrace/dsl';
import { drain, started } from '#test/context';
import {
  failureOf,
  from,
  logged,
  parked,
  producer,
  recorder,
  sendAll,
  throwing,
  timed,
} from './fixtures.js';

const { executor, queue } = MessageChannels;
const failing = (flow) => flow.transform((n) => n + 1).handle(throwing(), (e) => e.id('work'));
const reasons = ({ payloads }) => payloads.map(({ reason }) => reason);

describe('an error', () => {
  test("is wrapped once, with the failing step's id and input", async () => {
    const cause = new RangeError('boom');
    const context = await started({
      outer: from('in').handle((n) => context.send('inner', n + 1)),
      inner: from('inner')
        .transform((n) => n + 1)
        .handle(
          () => Promise.reject(cause),
          (e) => e.id('work'),
        ),
    });
    const error = await failureOf(context.send('in', 1));
    expect(error).toBeInstanceOf(MessageHandlingError);
    expect(error).toBeInstanceOf(MessagingError);
    expect(error).toMatchObject({
      message: '[work] boom',
      code: 'HANDLING_FAILED',
      endpointId: 'work',
      failedMessage: { payload: 3 },
      permanent: false,
    });
    expect(error.cause).toBe(cause);
  });

  test.each([
    ['text', 'text'],
    [undefined, 'undefined'],
    [{ status: 5 }, '{ status: 5 }'],
  ])('is made of a thrown %j', async (thrown, reason) => {
    const context = await started({ flow: from('in').handle(() => Promise.reject(thrown)) });
    expect(await failureOf(context.send('in', 1))).toMatchObject({
      code: 'HANDLING_FAILED',
      reason,
    });
  });

  test('of ours keeps its class and fields, and gains the step', async () => {
    class OutOfStock extends MessagingError {
      sku = 'tea';
    }
    const context = await started({
      flow: from('in').handle(
        () => Promise.reject(new OutOfStock('none left', { code: 'STOCK' })),
        (e) => e.id('pick'),
      ),
    });
    const error = await failureOf(context.send('in', 1));
    expect(error).toBeInstanceOf(OutOfStock);
    expect(error).toMatchObject({
      name: 'OutOfStock',
      message: '[pick] none left',
      code: 'STOCK',
      sku: 'tea',
      failedMessage: { payload: 1 },
    });
  });

  test('holds no password in its text', async () => {
    const context = await started({
      flow: from('in').handle(throwing('amqp://app:s3cret@localhost/ with password=s3cret')),
    });
    const { message, stack } = await failureOf(context.send('in', 1));
    expect(message + stack).not.toContain('s3cret');
  });

  test('that happens inline goes to the sender alone, whatever the errorChannel header says', async () => {
    const handler = recorder();
    const context = await started({
      flow: failing(from('in')),
      errors: from('errors').handle(handler),
    });
    await expect(context.send('in', 1, { errorChannel: 'errors' })).rejects.toThrow('boom');
    await context.idle();
    expect([handler.payloads, context.logged, await parked(context)]).toEqual([[], [], []]);
  });
});

describe('an error after a hand-off', () => {
  async function heardOn(headers, poller = Pollers.fixedDelay(10)) {
    const heard = [];
    const listeners = ['header', 'poller', 'errorChannel'].map((name) => [
      name,
      from(name).handle(() => void heard.push(name)),
    ]);
    const context = await timed({
      ...Object.fromEntries(listeners),
      flow: from(queue('in')).handle(throwing(), (e) => e.poller(poller)),
    });
    await context.send('in', 1, headers);
    await context.clock.advance(10);
    return [heard, await parked(context)];
  }
  const withChannel = Pollers.fixedDelay(10).errorChannel('poller');

  test('goes to the errorChannel header first', async () => {
    expect(await heardOn({ errorChannel: 'header' }, withChannel)).toEqual([['header'], []]);
  });

  test("goes to the poller's channel next", async () => {
    expect(await heardOn({}, withChannel)).toEqual([['poller'], []]);
  });

  test.each([[{}], [{ errorChannel: 'unknown' }], [{ errorChannel: 'errorChannel' }]])(
    'with the headers %j is published, and its message parked',
    async (headers) => {
      expect(await heardOn(headers)).toEqual([['errorChannel'], [1]]);
    },
  );

  test('comes with the failed message, its headers, and the original', async () => {
    const seen = recorder();
    const context = await started({
      flow: failing(from(executor('in'))),
      errors: from('errors').handle(seen),
    });
    await context.send('in', 1, { errorChannel: 'errors', tenant: 'acme' });
    await context.idle();
    const [{ failedMessage }] = seen.payloads;
    expect([failedMessage.payload, seen.headers[0]]).toMatchObject([
      2,
      { tenant: 'acme', originalMessage: { payload: 1 } },
    ]);
    expect(seen.headers[0].id).not.toBe(failedMessage.headers.id);
  });

  test('whose handler fails is logged with that failure, and its message parked', async () => {
    const context = await started({
      flow: failing(from(executor('in'))),
      errors: from('errors').handle(throwing('worse')),
    });
    await context.send('in', 1, { errorChannel: 'errors' });
    await context.idle();
    expect(logged(context, 'error')).toEqual([
      expect.stringContaining('boom'),
      expect.stringContaining('worse'),
    ]);
    expect(await parked(context)).toEqual([1]);
  });
});

describe('the global error channel', () => {
  const flow = failing(from(executor('in')));

  test('logs each error, and goes on past a subscriber that fails', async () => {
    const last = recorder();
    const context = await started({
      flow,
      first: from('errorChannel').handle(throwing('worse')),
      last: from('errorChannel').handle(last),
    });
    await context.send('in', 1);
    await context.idle();
    expect(reasons(last)).toEqual(['boom']);
    expect(logged(context, 'error')).toEqual(['[work] boom', expect.stringContaining('worse')]);
  });

  test('can be replaced by a queue', async () => {
    const context = await started({ flow, errors: from('unused').channel(queue('errorChannel')) });
    await sendAll(context, 'in', [1, 2]);
    await context.idle();
    expect(await drain(context, 'errorChannel')).toHaveLength(2);
  });

  test('can be replaced by an executor', async () => {
    const seen = recorder();
    const context = await started({ flow, errors: from(executor('errorChannel')).handle(seen) });
    await sendAll(context, 'in', [1, 2]);
    await context.idle();
    expect(reasons(seen)).toEqual(['boom', 'boom']);
  });
});

describe.each([
  ['inline', (f) => f],
  ['after a hand-off', (f) => f.channel(executor())],
])('a failure %s', (_, hop) => {
  test.each([
    ['errorChannel', (e) => e.errorChannel('errors')],
    ['errorFlow', (e) => e.errorFlow((f) => f.channel('errors'))],
  ])(
    "is handled by its source's %s, so that the source acknowledges",
    async (_option, configure) => {
      const [source, seen] = [producer(), recorder()];
      const context = await started({
        flow: failing(hop(from(source, configure))),
        errors: from('errors').handle(seen),
      });
      await source.emit(1);
      expect([reasons(seen), seen.headers[0].originalMessage.payload, context.logged]).toEqual([
        ['boom'],
        1,
        [],
      ]);
    },
  );

  test('is answered by an error flow before it', async () => {
    const context = await started({
      flow: failing(
        hop(from('in').errorFlow((f) => f.transform(({ reason }) => `sorry: ${reason}`))),
      ),
    });
    expect(await context.sendAndReceive('in', 1)).toBe('sorry: boom');
  });

  test('goes to the nearest error flow, whose own failure goes to the one around it', async () => {
    const outer = recorder();
    const context = await started({
      flow: failing(
        hop(
          from('in')
            .errorChannel('outer')
            .errorFlow((f) => f.handle(throwing('worse'))),
        ),
      ),
      outer: from('outer').handle(outer),
    });
    await context.send('in', 1);
    await context.idle();
    expect([reasons(outer), await parked(context)]).toEqual([['worse'], []]);
  });
});

test("a step's error flow takes that step's errors, and not those of later steps", async () => {
  const seen = recorder();
  const picky = (n) => (n === 1 ? throwing('own')() : n);
  const context = await started({
    flow: from('in')
      .handle(picky, (e) => e.errorFlow((f) => f.handle(seen)))
      .handle(throwing('later')),
  });
  await context.send('in', 1);
  await expect(context.send('in', 2)).rejects.toThrow('later');
  expect(reasons(seen)).toEqual(['own']);
});

describe('a poison message', () => {
  const retry = Advices.retry().maxAttempts(3).fixedBackoff(100);

  async function attemptsWith(advice) {
    const attempts = [];
    const work = (payload) => {
      attempts.push(`${payload} at ${context.clock.now() - start}`);
      if (payload === 'bad') throw new Error(`attempt ${attempts.length}`);
    };
    const context = await timed({ flow: from(queue('in')).handle(work, (e) => e.advice(advice)) });
    const start = context.clock.now();
    await sendAll(context, 'in', ['bad', 'good']);
    await context.clock.advance('1h');
    expect(attempts).toEqual(['bad at 0', 'bad at 100', 'bad at 200', 'good at 200']);
    return context;
  }

  test('gets three spaced attempts, goes to its dead-letter channel once, and lets the next one through', async () => {
    const context = await attemptsWith(retry.recoveryChannel(queue('dead')));
    expect(await drain(context, 'dead')).toMatchObject([
      { reason: 'attempt 3', failedMessage: { payload: 'bad' } },
    ]);
    expect(await parked(context)).toEqual([]);
  });

  test('is parked once with its last error if it has no such channel', async () => {
    const context = await attemptsWith(retry);
    expect(await context.deadLetters.list()).toMatchObject([
      { message: { payload: 'bad' }, error: { reason: 'attempt 3' }, origin: 'in' },
    ]);
  });
});

describe('a dead letter', () => {
  async function withLetters(...payloads) {
    const state = { broken: true, handled: [] };
    const work = (n) => {
      if (state.broken) throw new ContentError('unreadable');
      state.handled.push(n);
    };
    const context = await started({
      flow: from(payloads)
        .transform((n) => n * 10)
        .channel(executor())
        .handle(work),
    });
    await context.idle();
    return {
      state,
      letters: context.deadLetters,
      ids: (await context.deadLetters.list()).map(({ id }) => id),
    };
  }

  test('is replayed from where it came in, and goes only once that has succeeded', async () => {
    const { state, letters, ids } = await withLetters(1);
    await expect(letters.replay(ids[0])).rejects.toThrow('unreadable');
    expect(await letters.size()).toBe(1);
    state.broken = false;
    await letters.replay(ids[0]);
    expect([state.handled, await letters.size()]).toEqual([[10], 0]);
  });

  test('can be listed by the page, and removed', async () => {
    const { letters, ids } = await withLetters(1, 2, 3);
    expect(await letters.list({ offset: 1, limit: 1 })).toMatchObject([
      { message: { payload: 2 }, origin: 'flow.source', attempts: 1 },
    ]);
    expect([await letters.remove(ids[0]), await letters.remove(ids[0])]).toEqual([true, false]);
    await expect(letters.replay(ids[0])).rejects.toThrow('No parked message');
  });
});
