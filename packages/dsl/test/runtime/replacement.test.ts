import { describe, expect, test } from '@jest/globals';
import { IntegrationFlows, MemoryStore, MessageChannels, Pollers } from '@millrace/dsl';
import { VirtualClock } from '@millrace/testing';
import { drain, started } from '#test/context';
import { manualProducer } from '#test/producer';
import { fakeConnection, fakeOutbound } from '#test/stand-ins';
import { deferred, until } from '#test/waiting';

const turn = () => new Promise(setImmediate);
const out = MessageChannels.queue('out');

describe.each([
  ['a direct channel', () => 'in'],
  ['an executor', () => MessageChannels.executor('in')],
  ['a queue', () => MessageChannels.queue('in')],
  ['a publish-subscribe channel', () => MessageChannels.publishSubscribe('in')],
  ['a queue in a store', () => MessageChannels.queue('in').messageStore(new MemoryStore())],
  ['a producer', manualProducer],
])('a flow from %s that is replaced under load', (_, createStart) => {
  test('handles each message in exactly one version, and no sender sees an error', async () => {
    const [start, handled] = [createStart(), []];
    const version = (v) =>
      IntegrationFlows.from(start)
        .handle(async (n) => (await turn(), { n, began: v }))
        .channel(MessageChannels.executor().concurrency(2))
        .handle(async (item) => void (await turn(), handled.push({ ...item, ended: v })))
        .get();
    const context = await started({ f: version(0) });
    const sends = [];
    const swaps = [];
    for (let n = 0; n < 400; n++) {
      sends.push(start.emit ? start.emit(n) : context.send('in', n));
      if (n % 40 === 20) swaps.push(context.getRegistration('f').replace(version(n)));
      if (n % 3 === 0) await turn();
    }
    await Promise.all([...sends, ...swaps]);
    await context.idle();

    expect(handled.map(({ n }) => n).sort((a, b) => a - b)).toEqual([...sends.keys()]);
    expect(handled.filter(({ began, ended }) => began !== ended)).toEqual([]);
    expect(handled.find(({ n }) => n === 399).began).toBe(380);
    expect(context.logged).toEqual([]);
  });
});

describe('the step with the same id takes over', () => {
  test('queued messages, in their order', async () => {
    const work = deferred();
    const version = (v, wait) =>
      IntegrationFlows.from('in')
        .channel(MessageChannels.queue())
        .handle(
          async (n) => (await wait, `${v}:${n}`),
          (e) => e.id('work'),
        )
        .channel(out)
        .get();
    const context = await started({ f: version('old', work.promise) });
    for (const n of [1, 2, 3]) await context.send('in', n);
    await context.getRegistration('f').replace(version('new'));
    await context.send('in', 4);
    work.resolve();
    await context.idle();
    expect(await drain(context, 'out')).toEqual(['old:1', 'new:2', 'new:3', 'new:4']);
  });

  describe.each([
    ['in memory', () => undefined],
    ['in a store', () => new MemoryStore()],
  ])('%s', (_, createStore) => {
    test('open groups, with their receipts and timeouts', async () => {
      const [clock, producer] = [new VirtualClock(), manualProducer()];
      const version = (v) =>
        IntegrationFlows.from(producer)
          .aggregate((a) =>
            a
              .id('pairs')
              .correlationStrategy((text) => text[0])
              .releaseStrategy(({ size }) => size === 2)
              .groupTimeout('1m')
              .sendPartialResultOnExpiry(),
          )
          .transform((parts) => `${v}:${parts}`)
          .channel(out)
          .get();
      const context = await started({ f: version('old') }, { clock, store: createStore() });
      const receipts = [producer.track('a1'), producer.track('b1')];
      await clock.advance('40s');
      await context.getRegistration('f').replace(version('new'));
      receipts.push(producer.track('a2'));
      await clock.advance('20s');

      expect(await drain(context, 'out')).toEqual(['new:a1,a2', 'new:b1']);
      await context.idle();
      expect(receipts.map(({ state }) => state)).toEqual(['settled', 'settled', 'settled']);
    });

    test('delayed messages, which stay due at the same time', async () => {
      const clock = new VirtualClock();
      const version = (v) =>
        IntegrationFlows.from('in')
          .delay('later', (d) => d.defaultDelay('1h'))
          .transform((n) => `${v}:${n}`)
          .channel(out)
          .get();
      const context = await started({ f: version('old') }, { clock, store: createStore() });
      await context.send('in', 1);
      await clock.advance('59m');
      await context.getRegistration('f').replace(version('new'));
      await clock.advance('1m');
      expect(await drain(context, 'out')).toEqual(['new:1']);
    });
  });
});

describe('a swap is refused, and the old version goes on,', () => {
  const plain = IntegrationFlows.from('in').channel(out).get();

  test.each([
    ['an open group', (f) => f.aggregate((a) => a.id('holder').correlationStrategy(() => 1))],
    ['a delayed message', (f) => f.delay('holder', (d) => d.defaultDelay('1h'))],
    [
      'a queued message',
      (f) =>
        f
          .channel(MessageChannels.queue())
          .bridge((e) => e.id('holder').poller(Pollers.fixedDelay('1h').initialDelay('1h'))),
    ],
  ])('if %s would have no step to go to', async (_, holding) => {
    const old = holding(IntegrationFlows.from('in')).channel(out).get();
    const context = await started({ f: old }, { clock: new VirtualClock() });
    await context.send('in', 1);
    await expect(context.getRegistration('f').replace(plain)).rejects.toMatchObject({
      code: 'REPLACE_REFUSED',
      message: expect.stringContaining("'holder'"),
    });
    expect(context.getRegistration('f').flow).toBe(old);
  });

  test.each([
    ['has a mistake', (f) => f.channel('nowhere'), 'nowhere'],
    [
      'cannot start',
      (f) =>
        f.handle(
          fakeOutbound(
            { ...fakeConnection(), open: () => Promise.reject(new Error('refused')) },
            () => 1,
          ),
        ),
      'refused',
    ],
  ])('if the new one %s', async (_, finish, reason) => {
    const context = await started({ f: plain });
    await expect(
      context.getRegistration('f').replace(finish(IntegrationFlows.from('in')).get()),
    ).rejects.toThrow(reason);
    await context.send('in', 1);
    expect(await drain(context, 'out')).toEqual([1]);
  });
});

test('a connection that both versions use stays open, and one that only the old used is closed', async () => {
  const [shared, dropped] = [[], []];
  const [keep, drop] = [fakeConnection(shared), fakeConnection(dropped)];
  const context = await started({
    f: IntegrationFlows.from('in')
      .wireTap((tap) => tap.handle(fakeOutbound(drop, () => 1)))
      .handle(fakeOutbound(keep, () => 1)),
  });
  await context.getRegistration('f').replace(
    IntegrationFlows.from('in')
      .handle(fakeOutbound(keep, () => 1))
      .get(),
  );
  expect([shared, dropped]).toEqual([['open'], ['open', 'close']]);
});

test('a new source takes over from the old one, whose messages are still settled', async () => {
  const [first, second, work] = [manualProducer(), manualProducer(), deferred()];
  const version = (source) =>
    IntegrationFlows.from(source)
      .handle(() => work.promise)
      .get();
  const context = await started({ f: version(first) });
  const receipt = first.track(1);
  await context.getRegistration('f').replace(version(second));
  expect([first.signal.aborted, first.stops, second.starts]).toEqual([true, 0, 1]);

  work.resolve();
  await until(() => first.stops > 0);
  expect([receipt.state, first.stops]).toEqual(['settled', 1]);
});

test('an iterable goes on from where it was', async () => {
  const [seen, items] = [[], Array.from({ length: 50 }, (_, n) => n)];
  const version = (v) =>
    IntegrationFlows.from(items)
      .handle(async (n) => void (await turn(), seen.push([n, v])))
      .get();
  const context = await started({ f: version('old') });
  await turn();
  await context.getRegistration('f').replace(version('new'));
  await context.idle();
  expect(seen.map(([n]) => n)).toEqual(items);
  expect([seen[0][1], seen[49][1]]).toEqual(['old', 'new']);
});
