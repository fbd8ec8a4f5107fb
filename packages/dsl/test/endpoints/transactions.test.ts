import { describe, expect, test } from '@jest/globals';
import {
  Advices,
  MemoryStore,
  MessageChannels,
  Pollers,
  pseudoTransactionManager,
} from '@millrace/dsl';
import { drain } from '#test/context';
import { fakeBroker } from '#test/stand-ins';
import { from, logged, parked, recorder, rest, throwing, timed } from './fixtures.js';

const { executor, queue } = MessageChannels;

/** A manager that notes its calls in `events`. One that is named in `failing` throws, once. */
function ledger(...failing) {
  const events = [];
  const note = (event) => {
    events.push(event);
    if (failing.includes(event))
      throw new Error(`${failing.splice(failing.indexOf(event), 1)} failed`);
  };
  const begin = () => {
    note('begin');
    return { commit: () => note('commit'), rollback: () => note('rollback') };
  };
  return {
    events,
    manager: { prepareTransactions: () => begin },
    /** A step that notes its name and its payload. */
    step: (name) => (payload) => (note(`${name} ${payload}`), payload),
    story: () => events.join(', '),
  };
}

describe('a transactional poller', () => {
  const poller = Pollers.fixedDelay('1h').initialDelay(1);

  async function polling(items, configured, build, configure = (e) => e) {
    const context = await timed({
      flow: build(
        from(
          () => items.shift(),
          (e) => configure(e.poller(configured)),
        ),
      ),
    });
    await context.clock.advance('1m');
    return context;
  }

  test('runs each receive and its inline flow in a transaction of their own', async () => {
    const { manager, step, story } = ledger();
    let next = 1;
    const receive = () => step('receive')(next++);
    const context = await timed({
      flow: from(receive, (e) => e.poller(poller.maxMessagesPerPoll(2).transactional(manager)))
        .handle(step('a'))
        .handle(step('b')),
    });
    await context.clock.advance(1);
    expect(story()).toBe('begin, receive 1, a 1, b 1, commit, begin, receive 2, a 2, b 2, commit');
  });

  test.each([
    ['a step', 'a 1', 'begin, a 1, rollback, begin, a 1, commit'],
    ['the commit', 'commit', 'begin, a 1, commit, rollback, begin, a 1, commit'],
  ])(
    'rolls back when %s fails, and delivers again in a new transaction',
    async (_, failing, expected) => {
      const { manager, step, story } = ledger(failing);
      await polling([1], poller.transactional(manager), (f) => f.handle(step('a')));
      expect(story()).toBe(expected);
    },
  );

  test('receives nothing if the transaction cannot begin', async () => {
    const [{ manager }, items] = [ledger('begin'), [1]];
    const context = await polling(items, poller.transactional(manager), (f) => f.nullChannel());
    expect([items, logged(context, 'error')]).toEqual([[1], ['[flow.source] begin failed']]);
  });

  test('rolls back before its error channel hears of the failure', async () => {
    const { manager, step, story } = ledger('a 1');
    const handled = poller
      .transactional(manager)
      .errorHandler((error) => step('handled')(error.reason));
    await polling([1], handled, (f) => f.handle(step('a')));
    expect(story()).toBe('begin, a 1, rollback, handled a 1 failed');
  });

  test('commits when an error flow inside the transaction has handled the failure', async () => {
    const { manager, step, story } = ledger('a 1');
    const recover = (f) => f.transform((error) => error.reason).handle(step('handled'));
    await polling([1], poller.transactional(manager), (f) =>
      f.errorFlow(recover).handle(step('a')),
    );
    expect(story()).toBe('begin, a 1, handled a 1 failed, commit');
  });

  test('commits at a hand-off, and a later failure undoes nothing', async () => {
    const { manager, step, story } = ledger('b 1');
    const build = (f) =>
      f
        .handle(step('a'))
        .delay((d) => d.defaultDelay(5).maxAttempts(1))
        .handle(step('b'));
    const context = await polling([1], poller.transactional(manager), build, (e) =>
      e.redelivery((r) => r.maxAttempts(1)),
    );
    expect([story(), await parked(context)]).toEqual(['begin, a 1, commit, b 1', [1]]);
  });

  async function consuming(channel) {
    const { manager, step, story } = ledger('a 1');
    const twice = Pollers.trigger(({ now, last }) =>
      last?.received === 0 ? undefined : now + 1000,
    );
    const transactional = twice.receiveTimeout(0).transactional(manager);
    const context = await timed({
      flow: from(channel).handle(step('a'), (e) => e.poller(transactional)),
    });
    await context.send('q', 1);
    await context.clock.advance('1m');
    // A poll that finds the queue empty has a transaction too.
    return [story().replaceAll(', begin, commit', ''), await parked(context)];
  }

  test('parks a message from a queue in memory after the rollback', async () => {
    expect(await consuming(queue('q'))).toEqual(['begin, a 1, rollback', [1]]);
  });

  test('shows its hooks the polled message, and calls none for an empty poll', async () => {
    const { step, story } = ledger();
    const hooks = (t) => t.beforeCommit(step('before')).afterCommit(step('after'));
    await polling(
      [1],
      poller.maxMessagesPerPoll(-1).transactional(pseudoTransactionManager, hooks),
      (f) => f.transform((n) => -n),
    );
    expect(story()).toBe('before 1, after 1');
  });

  test('gets a message from a queue in a store again, in a new transaction', async () => {
    expect(await consuming(queue('q').messageStore(new MemoryStore()))).toEqual([
      'begin, a 1, rollback, begin, a 1, commit',
      [],
    ]);
  });
});

describe('a transactional step', () => {
  /** What happens when 1 is sent, and whether the send succeeds. */
  async function run(failing, build) {
    const book = ledger(...failing);
    const context = await timed({ flow: build(from('in'), book) });
    const outcome = await context.send('in', 1).then(
      () => 'sent',
      ({ reason }) => reason,
    );
    await context.idle();
    return { story: book.story(), outcome, context };
  }

  test('covers its own work, and not the steps after it', async () => {
    const build = (f, { manager, step }) =>
      f.handle(step('a'), (e) => e.transactional(manager)).handle(step('b'));
    expect(await run(['b 1'], build)).toMatchObject({
      story: 'begin, a 1, commit, b 1',
      outcome: 'b 1 failed',
    });
  });

  test('covers the inline steps after it too, when told to', async () => {
    const build = (f, { manager, step }) =>
      f.handle(step('a'), (e) => e.transactional(manager, true)).handle(step('b'));
    expect((await run(['b 1'], build)).story).toBe('begin, a 1, b 1, rollback');
  });

  test('covers a whole sub-flow when it is a gateway', async () => {
    const build = (f, { manager, step }) =>
      f
        .gateway(
          (s) => s.handle(step('a')).handle(step('b')),
          (e) => e.transactional(manager),
        )
        .handle(step('c'));
    expect((await run([], build)).story).toBe('begin, a 1, b 1, commit, c 1');
  });

  test("joins its manager's transaction, and nests one of another manager", async () => {
    const other = ledger();
    const build = (f, { manager, step }) =>
      f
        .bridge((e) => e.transactional(manager, true))
        .handle(step('a'), (e) => e.transactional(manager).transactional(other.manager));
    expect([(await run([], build)).story, other.story()]).toEqual([
      'begin, a 1, commit',
      'begin, commit',
    ]);
  });

  test('begins its own after a hand-off', async () => {
    const build = (f, { manager, step }) =>
      f
        .bridge((e) => e.transactional(manager, true))
        .channel(executor())
        .handle(step('a'), (e) => e.transactional(manager));
    const { story } = await run(['a 1'], build);
    expect(story.split(', ').sort()).toEqual(['a 1', 'begin', 'begin', 'commit', 'rollback']);
  });

  test('has a new transaction for each attempt of a retry that is listed before', async () => {
    const build = (f, { manager, step }) =>
      f.handle(step('a'), (e) => e.advice(Advices.retry()).transactional(manager));
    expect((await run(['a 1'], build)).story).toBe('begin, a 1, rollback, begin, a 1, commit');
  });

  test('rolls back before its own error flow runs', async () => {
    const build = (f, { manager, step }) =>
      f.handle(step('a'), (e) =>
        e.transactional(manager).errorFlow((s) => s.handle(() => step('handled')(1))),
      );
    expect(await run(['a 1'], build)).toMatchObject({
      story: 'begin, a 1, rollback, handled 1',
      outcome: 'sent',
    });
  });

  test('fails with the first error when the rollback fails too, which is logged', async () => {
    const { outcome, context } = await run(['a 1', 'rollback'], (f, { manager, step }) =>
      f.handle(step('a'), (e) => e.transactional(manager)),
    );
    expect([outcome, logged(context, 'error')]).toEqual([
      'a 1 failed',
      [expect.stringContaining('rollback failed')],
    ]);
  });

  test('lets no acknowledge step inside it tell the source before the commit', async () => {
    const { events, manager, step, story } = ledger();
    const broker = fakeBroker(events);
    await timed({
      flow: from(broker.source)
        .bridge((e) => e.transactional(manager, true))
        .acknowledge()
        .handle(async (n) => (await rest(), step('a')(n))),
    });
    await broker.publish(1);
    expect(story()).toBe('begin, a 1, commit, acknowledged 1');
  });

  describe('with hooks', () => {
    const hooked = (f, { manager, step }) =>
      f.handle(step('a'), (e) =>
        e.transactional(manager, (t) =>
          t.beforeCommit(step('before')).afterCommit(step('after')).afterRollback(step('undone')),
        ),
      );

    test.each([
      ['calls them around the commit', [], 'begin, a 1, before 1, commit, after 1', 'sent'],
      ['calls one after a rollback', ['a 1'], 'begin, a 1, rollback, undone 1', 'a 1 failed'],
      [
        'rolls back if beforeCommit fails',
        ['before 1'],
        'begin, a 1, before 1, rollback, undone 1',
        'before 1 failed',
      ],
      [
        'stays committed if afterCommit fails',
        ['after 1'],
        'begin, a 1, before 1, commit, after 1',
        'sent',
      ],
    ])('%s', async (_, failing, story, outcome) => {
      expect(await run(failing, hooked)).toMatchObject({ story, outcome });
    });

    test('sends their values to channels, with the headers of the message', async () => {
      const [done, undone] = [recorder(), queue('undone')];
      const hooks = (t) =>
        t
          .afterCommit((n) => (n > 1 ? `done ${n}` : undefined), 'done')
          .afterRollback((n) => `undone ${n}`, undone);
      const context = await timed({
        flow: from('in').handle(
          (n) => n || throwing()(),
          (e) => e.transactional(pseudoTransactionManager, hooks),
        ),
        done: from('done').handle(done),
      });
      await context.send('in', 1);
      expect(await context.sendAndReceive('in', 2, { tenant: 'a' })).toBe(2);
      await expect(context.send('in', 0)).rejects.toThrow('boom');
      expect([done.payloads, done.headers[0].tenant, await drain(context, undone)]).toEqual([
        ['done 2'],
        'a',
        ['undone 0'],
      ]);
    });
  });
});
