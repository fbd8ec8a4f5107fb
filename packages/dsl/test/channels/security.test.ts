import { describe, expect, test } from '@jest/globals';
import { AccessDeniedError, ChannelSecurity, MessageChannels, Pollers } from '@millrace/dsl';
import { drain, started } from '#test/context';
import { failureOf, from, logged, recorder, throwing, timed } from '../endpoints/fixtures.js';

const { executor, partitioned, publishSubscribe, queue } = MessageChannels;
const clerk = { name: 'clerk', roles: ['orders'] };
const auditor = { name: 'auditor', roles: ['audit'] };
const carrying = (channel) => channel.interceptor(ChannelSecurity.propagateIdentity());

describe('a policy', () => {
  const policy = {
    channels: /orders\.\w+/,
    send: ['admin', 'orders'],
    receive: ({ name }) => name === 'auditor',
  };
  const guarded = () =>
    started(
      {
        a: from('in').channel(queue('orders.new')),
        b: from('in2').channel(queue('old.orders.new')),
      },
      { interceptors: [ChannelSecurity.policies(policy)] },
    );

  test('refuses a sender who is unknown or lacks the role', async () => {
    const context = await guarded();
    expect(await failureOf(context.send('in', 1))).toBeInstanceOf(AccessDeniedError);
    await expect(context.runAs(auditor, () => context.send('in', 1))).rejects.toThrow(
      "'auditor' may not send on the channel 'orders.new'",
    );
    expect(await context.channel('orders.new').size()).toBe(0);
  });

  test('keeps the permissions to send and to receive apart', async () => {
    const context = await guarded();
    await context.runAs(clerk, () => context.send('in', 1));
    await expect(
      context.runAs(clerk, () => context.receive('orders.new', 0)),
    ).rejects.toBeInstanceOf(AccessDeniedError);
    expect(await context.runAs(auditor, () => drain(context, 'orders.new'))).toEqual([1]);
  });

  test('applies only to channels whose whole name matches', async () => {
    const context = await guarded();
    await context.send('in2', 1);
    expect(await drain(context, 'old.orders.new')).toEqual([1]);
  });

  test('for every channel does not hide errors', async () => {
    const observer = recorder();
    const context = await started(
      {
        flow: from(executor('in')).handle(throwing()),
        errors: from('errorChannel').handle(observer),
      },
      { interceptors: [ChannelSecurity.policies({ send: ['orders'] })] },
    );
    await context.runAs(clerk, () => context.send('in', 1));
    await context.idle();
    expect(logged(context, 'error')).toEqual([expect.stringContaining('boom')]);
    expect(observer.payloads).toHaveLength(1);
  });
});

describe("a caller's identity", () => {
  /** Who a last step sees when a clerk, an auditor and then nobody send. The first one fails. */
  async function seenBehind(build) {
    const seen = [];
    const look = async (n) => {
      await Promise.resolve();
      seen[n] = context.identity?.name;
      if (n === 0) throw new Error('boom');
    };
    const context = await timed({ flow: build(from('in')).handle(look) });
    await Promise.allSettled([
      context.runAs(clerk, () => context.send('in', 0)),
      context.runAs(auditor, () => context.send('in', 1)),
      context.send('in', 2),
    ]);
    await context.clock.advance('1s');
    await context.idle();
    expect(seen).toHaveLength(3);
    return seen;
  }

  test('holds inline, across awaits', async () => {
    expect(await seenBehind((f) => f.transform(async (n) => n))).toEqual([
      'clerk',
      'auditor',
      undefined,
    ]);
  });

  test('ends at a delayer', async () => {
    expect(await seenBehind((f) => f.delay((d) => d.defaultDelay(5).maxAttempts(1)))).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
  });

  describe.each(
    [
      ['an executor', executor().concurrency(1)],
      ['a partitioned channel', partitioned().partitionKey(() => 1)],
      ['a queue', queue()],
      ['a concurrent publish-subscribe channel', publishSubscribe().concurrency(1)],
      ['a polled queue', queue(), (e) => e.poller(Pollers.fixedDelay(1))],
    ].map(([name, channel, options]) => ({ name, channel, options })),
  )('at $name', ({ channel, options }) => {
    const through = (spec) => (f) => f.channel(spec).handle((n) => n, options);

    test('ends', async () => {
      expect(await seenBehind(through(channel))).toEqual([undefined, undefined, undefined]);
    });

    test('is carried when the channel says so, and is gone after each message', async () => {
      expect(await seenBehind(through(carrying(channel)))).toEqual(['clerk', 'auditor', undefined]);
    });
  });
});

test("a source's message runs as its own sender, also behind another's and when it is tried again", async () => {
  const ran = [];
  let emit;
  const producer = { start: (given) => void (emit = given) };
  const flow = from(producer, (e) =>
    e.concurrency(1).redelivery((r) => r.maxAttempts(2).fixedBackoff(1)),
  ).handle(async (name, { deliveryAttempt }) => {
    ran.push([name, context.identity?.name]);
    if (name === 'auditor' && !deliveryAttempt) throw new Error('Not yet.');
  });
  const context = await started({ flow });
  await Promise.all([
    context.runAs(clerk, () => emit('clerk')),
    emit('nobody'),
    context.runAs(auditor, () => emit('auditor')),
  ]);
  expect(ran).toEqual([
    ['clerk', 'clerk'],
    ['nobody', undefined],
    ['auditor', 'auditor'],
    ['auditor', 'auditor'],
  ]);
});
