import { describe, expect, test } from '@jest/globals';
import { Pollers } from '@millrace/dsl';
import { VirtualClock } from '@millrace/testing';
import { from, logged, throwing, timed } from '../endpoints/fixtures.js';

const { activeIdle, cron, fixedDelay, fixedRate, trigger } = Pollers;

/** A polled source, and the `times` of its polls. Poll `n` takes `takes(n)` ms and finds `finds(n)`. */
async function polling(poller, { takes = (n) => n * 0, finds = (n) => n, start = 0 } = {}) {
  const clock = new VirtualClock(start);
  const times = [];
  const poll = async () => {
    const n = times.push(clock.now());
    if (takes(n) > 0) await new Promise((resolve) => clock.schedule(takes(n), resolve));
    return finds(n);
  };
  const flow = from(poll, (e) => (poller ? e.poller(poller) : e)).nullChannel();
  const context = await timed({ flow }, { clock });
  const until = async (time) => {
    await clock.advance(time - clock.now());
    return times;
  };
  return { context, until, control: context.poller('flow.source') };
}

/** The times of the polls up to `end`. */
async function timesOf(poller, end, options?) {
  const { context, until } = await polling(poller, options);
  const times = await until(end);
  await context.stop({ grace: 0 });
  return times;
}

test('a source without a poller is polled at the start, and then each second', async () => {
  expect(await timesOf(undefined, 2500)).toEqual([0, 1000, 2000]);
});

test('a fixed delay runs from the end of one poll to the start of the next', async () => {
  expect(await timesOf(fixedDelay(100), 300, { takes: () => 30 })).toEqual([0, 130, 260]);
});

test('an initial delay puts off the first poll alone', async () => {
  expect(await timesOf(fixedDelay(100).initialDelay('1s'), 1100)).toEqual([1000, 1100]);
});

describe('a fixed rate', () => {
  test('runs from start to start', async () => {
    expect(await timesOf(fixedRate(100), 250, { takes: () => 30 })).toEqual([0, 100, 200]);
  });

  test('follows a poll that overran with one at once, and does not catch up', async () => {
    const takes = (n) => (n === 1 ? 350 : 0);
    expect(await timesOf(fixedRate(100), 550, { takes })).toEqual([0, 350, 450, 550]);
  });

  test('lets as many polls overlap as its concurrency says', async () => {
    expect(await timesOf(fixedRate(100).concurrency(3), 1150, { takes: () => 1000 })).toEqual([
      0, 100, 200, 1000, 1100,
    ]);
  });
});

describe('a cron expression', () => {
  async function datesOf(poller, start, end) {
    const times = await timesOf(poller, Date.parse(`${end}Z`), { start: Date.parse(`${start}Z`) });
    return times.map((time) => new Date(time).toISOString().slice(5, 19));
  }

  test.each([
    [
      'has seconds first',
      '*/20 * * * * *',
      '2030-01-01T00:01',
      ['01-01T00:00:20', '01-01T00:00:40', '01-01T00:01:00'],
    ],
    [
      'steps from a start',
      '5/30 * * * * ?',
      '2030-01-01T00:01',
      ['01-01T00:00:05', '01-01T00:00:35'],
    ],
    [
      'names weekdays',
      '0 0 9 * * FRI-SAT',
      '2030-01-10T00:00',
      ['01-04T09:00:00', '01-05T09:00:00'],
    ],
    ['counts Sunday as 0', '0 0 9 * * 0', '2030-01-10T00:00', ['01-06T09:00:00']],
    ['counts Sunday as 7', '0 0 9 * * 7', '2030-01-10T00:00', ['01-06T09:00:00']],
    [
      'needs both its day and its weekday to match',
      '0 0 0 13 * FRI',
      '2030-12-31T00:00',
      ['09-13T00:00:00', '12-13T00:00:00'],
    ],
    [
      'knows the last day of a month',
      '0 0 0 L * *',
      '2030-03-01T00:00',
      ['01-31T00:00:00', '02-28T00:00:00'],
    ],
    ['may be a macro', '@daily', '2030-01-03T12:00', ['01-02T00:00:00', '01-03T00:00:00']],
  ])('%s', async (_, expression, end, expected) => {
    expect(await datesOf(cron(expression, 'UTC'), '2030-01-01T00:00', end)).toEqual(expected);
  });

  test('keeps to the local time of its zone as summer time begins', async () => {
    expect(
      await datesOf(cron('0 0 9 * * *', 'Europe/Berlin'), '2030-03-30T00:00', '2030-04-01T00:00'),
    ).toEqual(['03-30T08:00:00', '03-31T07:00:00']);
  });

  test.each([
    ['skips', '2030-03-30T12:00', '2030-03-31T12:00', ['03-31T01:00:00']],
    ['repeats', '2030-10-26T12:00', '2030-10-27T12:00', ['10-27T00:30:00']],
  ])('polls once at a time that the change of the clocks %s', async (_, start, end, expected) => {
    expect(await datesOf(cron('0 30 2 * * *', 'Europe/Berlin'), start, end)).toEqual(expected);
  });
});

describe('a trigger of your own', () => {
  test('is told of the last poll, gives a time or a date, and ends the polling with undefined', async () => {
    const told = [];
    const next = (context) => [10, new Date(50)][told.push(context) - 1];
    expect(await timesOf(trigger(next), 10_000, { takes: () => 5 })).toEqual([10, 50]);
    expect(told.slice(0, 2)).toEqual([
      { now: 0 },
      { now: 15, last: { scheduled: 10, started: 10, ended: 15, received: 1 } },
    ]);
  });

  test.each([
    ['throws', throwing(), 'boom'],
    ['gives no time', () => 'soon', 'which is no time'],
  ])('that %s is reported under the id of its source', async (_, next, text) => {
    const { context, until } = await polling(trigger(next));
    expect(await until(10_000)).toEqual([]);
    expect(logged(context, 'error')).toEqual([expect.stringMatching(`^\\[flow.source].*${text}`)]);
  });
});

describe('after a poll that found nothing', () => {
  const finds = (n) => (n === 3 ? undefined : n);

  test('an active and idle poller pauses longer, until it finds something', async () => {
    expect(await timesOf(activeIdle(10, 500), 535, { finds })).toEqual([0, 10, 20, 520, 530]);
  });

  test('a secondary trigger plans the next', async () => {
    const poller = fixedDelay(10).whenIdle(cron('0 * * * * *', 'UTC'));
    expect(await timesOf(poller, 60_015, { finds })).toEqual([0, 10, 20, 60_000, 60_010]);
  });
});

describe('a running poller', () => {
  test('takes a new trigger without waiting for the poll it had planned', async () => {
    const { until, control } = await polling(fixedDelay('1h'));
    await until(50);
    control.setTrigger(fixedDelay(100));
    expect(await until(250)).toEqual([0, 100, 200]);
  });

  test('takes a new trigger in mid-poll without a second poll beside it', async () => {
    const { until, control } = await polling(fixedDelay('1h'), {
      takes: (n) => (n === 1 ? 500 : 0),
    });
    await until(50);
    control.setTrigger(fixedDelay(100));
    expect(await until(750)).toEqual([0, 600, 700]);
  });

  test('refuses an invalid trigger, and keeps the one it has', async () => {
    const { until, control } = await polling(fixedDelay(100));
    expect(() => control.setTrigger(cron('daily'))).toThrow("the poller of 'flow.source'");
    expect(await until(250)).toEqual([0, 100, 200]);
  });

  test.each([
    ['skips polls until it is reset', (p) => p.skipPolls(), (p) => p.reset()],
    [
      'is suspended by a limit of zero messages',
      (p) => p.setMaxMessagesPerPoll(0),
      (p) => p.setMaxMessagesPerPoll(1),
    ],
  ])('%s', async (_, suspend, resume) => {
    const { until, control } = await polling(fixedDelay(100));
    await until(50);
    suspend(control);
    await until(350);
    resume(control);
    expect(await until(450)).toEqual([0, 400]);
  });

  test('leaves no timer while its source is stopped, and starts anew with it', async () => {
    const { context, until } = await polling(fixedDelay(100));
    await until(50);
    await context.endpoint('flow.source').stop();
    expect(context.clock.pendingTimers).toBe(0);
    expect(() => context.poller('flow.source')).toThrow('no running poller');
    await until(325);
    await context.endpoint('flow.source').start();
    expect(await until(450)).toEqual([0, 325, 425]);
  });
});
