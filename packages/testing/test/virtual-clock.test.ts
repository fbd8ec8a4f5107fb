import { readFile } from 'node:fs/promises';
import { setImmediate as turn } from 'node:timers/promises';
import { describe, expect, jest, test } from '@jest/globals';
import { Advices, IntegrationFlows, MessageChannels, Pollers } from '@millrace/dsl';
import { fireOnce, MockIntegration, VirtualClock } from '@millrace/testing';
import fc from 'fast-check';
import { started } from '#test/context';

describe('a virtual clock', () => {
  test('runs the timers that are due and not cancelled, by time and then by age', async () => {
    const timers = fc.array(fc.record({ delay: fc.nat(30), cancelled: fc.boolean() }), {
      size: 'medium',
    });
    const property = fc.asyncProperty(timers, fc.nat(30), async (plans, duration) => {
      const clock = new VirtualClock(0);
      const ran = [];
      const set = plans.map(({ delay }, index) =>
        clock.schedule(delay, () => ran.push([clock.now(), index])),
      );
      for (const [index, { cancelled }] of plans.entries()) if (cancelled) set[index].cancel();
      await clock.advance(duration);
      const live = plans.flatMap(({ delay, cancelled }, index) =>
        cancelled ? [] : [[delay, index]],
      );
      expect(ran).toEqual(live.filter(([at]) => at <= duration).sort(([a], [b]) => a - b));
      expect(clock.now()).toBe(duration);
      expect(clock.pendingTimers).toBe(live.length - ran.length);
      for (const timer of [...set, ...set]) timer.cancel();
      expect(clock.pendingTimers).toBe(0);
    });
    await fc.assert(property, { seed: 1, numRuns: 60 });
  });

  test('holds 200,000 timers', async () => {
    const clock = new VirtualClock();
    const ran = [];
    const timers = Array.from({ length: 200_000 }, (_, n) => clock.schedule(n, () => ran.push(n)));
    for (const [n, timer] of timers.entries()) if (n % 50_000) timer.cancel();
    await clock.advance('1h');
    expect(ran).toEqual([0, 50_000, 100_000, 150_000]);
  });

  test.each([
    [
      'many turns of the event loop',
      async () => {
        for (let n = 0; n < 50; n++) await turn();
      },
    ],
    [
      'file operations',
      async () => {
        for (let n = 0; n < 5; n++) await readFile(new URL(import.meta.url));
      },
    ],
  ])('lets work that takes %s end before the next timer', async (_, work) => {
    const clock = new VirtualClock(0);
    const events = [];
    clock.schedule(1, () => work().then(() => events.push(`work ended at ${clock.now()}`)));
    clock.schedule(2, () => events.push('next timer'));
    await clock.advance(2);
    expect(events).toEqual(['work ended at 1', 'next timer']);
  });

  test('moves on beside work that never rests', async () => {
    const clock = new VirtualClock(0);
    let ticks = 0;
    const tick = () => clock.schedule(1, () => (ticks++, tick()));
    const spinning = (async () => {
      while (ticks < 500) await turn();
    })();
    tick();
    await clock.advance(500);
    await spinning;
    expect(ticks).toBe(500);
  });

  test('reports a loop with no delay, and works again once that is mended', async () => {
    const clock = new VirtualClock();
    let timer;
    const loop = () => (timer = clock.schedule(0, loop));
    clock.schedule(1000, loop);
    await expect(clock.advance('1h')).rejects.toThrow(
      /past 2030-01-01T00:00:01.000Z.*0 ms in a loop/,
    );
    timer.cancel();
    await clock.advance('1s');
    expect(clock.now()).toBe(Date.UTC(2030, 0, 1, 0, 0, 2));
  });

  test('lets a task advance it, to seem slow', async () => {
    const clock = new VirtualClock(0);
    const times = [];
    clock.schedule(10, () => clock.advance(5).then(() => times.push(clock.now())));
    clock.schedule(20, () => times.push(clock.now()));
    await clock.advance(100);
    expect([...times, clock.now()]).toEqual([15, 20, 100]);
  });

  test('passes on what a task throws, and stays at its time', async () => {
    const clock = new VirtualClock(0);
    clock.schedule(5, () => {
      throw new Error('broken');
    });
    await expect(clock.advance(10)).rejects.toThrow('broken');
    expect(clock.now()).toBe(5);
  });

  test('never runs an infinite delay, and takes a negative one for none', async () => {
    const clock = new VirtualClock(7);
    const ran = [];
    for (const delay of [Infinity, -5, NaN])
      clock.schedule(delay, () => ran.push([delay, clock.now()]));
    await clock.advance('30d');
    expect(ran).toEqual([
      [-5, 7],
      [NaN, 7],
    ]);
  });

  test.each([-1, Infinity, NaN, 'soon'])('refuses to advance by %s', async (duration) => {
    await expect(new VirtualClock().advance(duration)).rejects.toThrow(String(duration));
  });

  test('refuses to start at an invalid date', () => {
    expect(() => new VirtualClock(new Date('never'))).toThrow('Invalid Date');
  });

  test("works under the runner's fake timers", async () => {
    const clock = new VirtualClock(0);
    jest.useFakeTimers();
    await clock.advance(5).finally(() => jest.useRealTimers());
    expect(clock.now()).toBe(5);
  });

  test('runs cron, a hand-off, retries, a delay and a group timeout in order', async () => {
    const clock = new VirtualClock();
    const start = clock.now();
    const events = [];
    const note = (what) => events.push(`${(clock.now() - start) / 60_000} min: ${what}`);
    let attempts = 0;
    const flow = IntegrationFlows.from(
      () => (note('polled'), 'report'),
      (e) => e.poller(Pollers.cron('0 10 * * * *', 'UTC')),
    )
      .channel(MessageChannels.executor())
      .handle(
        async (payload) => {
          note('attempt');
          if (++attempts < 3) throw new Error('down');
          return payload;
        },
        (e) => e.advice(Advices.retry().maxAttempts(3).fixedBackoff('1m')),
      )
      .delay((d) => d.defaultDelay('20m'))
      .channel(MessageChannels.queue())
      .handle((payload) => (note('delayed'), payload))
      .aggregate((a) => a.batch(10, '15m'))
      .handle((batch) => note(`batch of ${batch.length}`));
    await started({ flow }, { clock });
    await clock.advance('1h');
    expect(events).toEqual([
      '10 min: polled',
      '10 min: attempt',
      '11 min: attempt',
      '12 min: attempt',
      '32 min: delayed',
      '47 min: batch of 1',
    ]);
  });

  test('lets a flood through hand-offs end before the next timer', async () => {
    const clock = new VirtualClock(0);
    const times = new Map();
    const flow = IntegrationFlows.from(
      () => Array(20_000).fill(0),
      (e) => e.poller(Pollers.fixedRate('1s')),
    )
      .split()
      .channel(MessageChannels.queue())
      .handle(() => void times.set(clock.now(), (times.get(clock.now()) ?? 0) + 1));
    await started({ flow }, { clock });
    await clock.advance('1s');
    expect([...times]).toEqual([
      [0, 20_000],
      [1000, 20_000],
    ]);
  });
});

describe('a fire-once trigger', () => {
  test('polls once, and tells how many messages that gave', async () => {
    const clock = new VirtualClock();
    const once = fireOnce();
    const source = MockIntegration.mockMessageSource('a', 'b');
    const handler = MockIntegration.mockMessageHandler();
    const poller = Pollers.trigger(once).maxMessagesPerPoll(3);
    await started(
      { flow: IntegrationFlows.from(source, (e) => e.poller(poller)).handle(handler) },
      { clock },
    );
    expect(await once.polled).toBe(3);
    await clock.advance('1h');
    expect(handler.payloads).toEqual(['a', 'b', 'b']);
  });

  test("takes the place of a running flow's trigger", async () => {
    const once = fireOnce();
    const source = MockIntegration.mockMessageSource('report').id('nightly');
    const flow = IntegrationFlows.from(source, (e) =>
      e.poller(Pollers.trigger(({ now }) => now + 86_400_000)),
    );
    const context = await started({ flow: flow.channel('nullChannel') });
    context.poller('nightly').setTrigger(Pollers.trigger(once));
    await once.polled;
    expect(source.polls).toBe(1);
  });
});
