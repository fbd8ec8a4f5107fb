import assert from 'node:assert/strict';
import { type Clock, IntegrationContext, type Store } from '@millrace/core';
import { IntegrationFlows, MessageChannels } from '@millrace/dsl';
import { assertNoHandleLeft } from '../handles.js';
import {
  assertEachOnce,
  assertSameBytes,
  BINARY,
  describeMissing,
  NON_ASCII,
  numbered,
} from '../payloads.js';
import type { Trial } from '../trial.js';
import type { StoreCase } from './store-case.js';

/** Real time, two hours on. */
function laterClock(): Clock {
  const { clock } = new IntegrationContext();
  return {
    now: () => clock.now() + 7_200_000,
    schedule: (delay, task) => clock.schedule(delay, task),
  };
}

/** A flow into a durable queue and, given work, another out of it. */
function queueFlows<T>(store: Store, work?: (payload: T) => unknown) {
  const queue = MessageChannels.queue<T>('queue').messageStore(store);
  return {
    producer: IntegrationFlows.from<T>('in').channel(queue).get(),
    ...(work && { consumer: IntegrationFlows.from(queue).handle(work).get() }),
  };
}

function arrival(trial: Trial, seen: string[], expected: string[]): Promise<void> {
  return trial.until(
    () => expected.every((text) => seen.includes(text)),
    () => describeMissing(seen, expected),
  );
}

export const flowCases: StoreCase[] = [
  {
    name: 'a durable queue keeps its messages, in order, across a restart',
    async run({ store }, trial) {
      type Parcel = { text: string; bytes: Uint8Array };
      const texts = numbered(5, NON_ASCII);
      const seen: Parcel[] = [];
      const first = await trial.start(queueFlows(store));
      for (const text of texts) await first.send('in', { text, bytes: BINARY });
      await first.stop();
      const second = await trial.start(queueFlows<Parcel>(store, (parcel) => seen.push(parcel)));
      await trial.until(() => seen.length >= texts.length, 'the stored messages have not come.');
      await second.idle();
      assert.deepEqual(
        seen.map(({ text }) => text),
        texts,
      );
      assertSameBytes(seen[0]?.bytes, BINARY);
      assert.equal(await second.channel('queue').size(), 0);
    },
  },
  {
    name: 'a queued message whose work never ended comes again after a restart',
    async run({ store }, trial) {
      const seen: string[] = [];
      const stall = (text: string) => new Promise(() => seen.push(`${text} begun`));
      const first = await trial.start(queueFlows(store, stall));
      await first.send('in', 'order');
      await arrival(trial, seen, ['order begun']);
      await first.stop({ grace: 0 });
      await trial.start(queueFlows<string>(store, (text) => seen.push(text)));
      await arrival(trial, seen, ['order']);
    },
  },
  {
    name: 'two contexts work off one queue, each message once',
    async run({ store }, trial) {
      const texts = numbered(20);
      const seen: string[] = [];
      const start = () => trial.start(queueFlows<string>(store, (text) => seen.push(text)));
      const [one, other] = [await start(), await start()];
      await Promise.all(texts.map((text, index) => (index % 2 ? one : other).send('in', text)));
      await arrival(trial, seen, texts);
      await Promise.all([one.stop(), other.stop()]);
      assertEachOnce(seen, texts);
    },
  },
  {
    name: 'an aggregator completes or times out its groups after a restart',
    async run({ store }, trial) {
      const seen: string[] = [];
      const flow = IntegrationFlows.from<string>('in')
        .aggregate((a) =>
          a.id('gather').messageStore(store).groupTimeout('1h').sendPartialResultOnExpiry(),
        )
        .handle((parts) => seen.push(parts.join('+')))
        .get();
      const part = (context: IntegrationContext, correlationId: string, sequenceNumber: number) =>
        context.send('in', `${correlationId}${sequenceNumber}`, {
          correlationId,
          sequenceNumber,
          sequenceSize: 2,
        });

      const first = await trial.start({ flow });
      await part(first, 'a', 2);
      await part(first, 'b', 1);
      await first.stop();
      const second = await trial.start({ flow });
      await part(second, 'a', 1);
      await arrival(trial, seen, ['a1+a2']);
      await second.stop();
      await trial.start({ flow }, { clock: laterClock() });
      await arrival(trial, seen, ['b1']);
      assert.deepEqual(seen, ['a1+a2', 'b1']);
    },
  },
  {
    name: 'a delayer keeps a message across a restart, until it is due',
    async run({ store }, trial) {
      const seen: string[] = [];
      const flow = IntegrationFlows.from<string>('in')
        .delay((d) => d.id('wait').defaultDelay('1h').messageStore(store))
        .handle((text) => seen.push(text))
        .get();
      const first = await trial.start({ flow });
      await first.send('in', 'reminder');
      await trial.quiet();
      await first.stop();
      assert.equal(seen.length, 0, 'The message came before it was due.');
      await trial.start({ flow }, { clock: laterClock() });
      await arrival(trial, seen, ['reminder']);
    },
  },
  {
    name: 'a parked message is listed and replayed after a restart',
    async run({ store }, trial) {
      const seen: string[] = [];
      const flow = (texts: string[], work: (text: string) => unknown) =>
        IntegrationFlows.from(texts, (e) => e.id('orders').redelivery((r) => r.maxAttempts(1)))
          .handle(work)
          .get();
      const first = await trial.start(
        { flow: flow([NON_ASCII], () => assert.fail('Out of stock.')) },
        { store },
      );
      await trial.until(() => first.deadLetters.size(), 'the failed message is not parked.');
      await first.stop();

      const { deadLetters } = await trial.start(
        { flow: flow([], (text) => seen.push(text)) },
        { store },
      );
      const [letter, ...others] = await deadLetters.list();
      assert.ok(letter && others.length === 0, 'Exactly one letter must be listed.');
      assert.match(letter.error.message, /Out of stock/);
      await deadLetters.replay(letter.id);
      assert.deepEqual(seen, [NON_ASCII]);
      assert.equal(await deadLetters.size(), 0);
    },
  },
  {
    name: 'a durable queue carries on after an outage',
    needs: ['reconnect'],
    async run({ store }, trial) {
      const seen: string[] = [];
      const context = await trial.start(queueFlows<string>(store, (text) => seen.push(text)));
      await context.send('in', 'before');
      await arrival(trial, seen, ['before']);
      await context.idle();
      await trial.disrupt();
      await trial.quiet();
      await trial.restore();
      await trial.insist(() => context.send('in', 'after'), 'sending after the outage');
      await arrival(trial, seen, ['after']);
    },
  },
  {
    name: 'leaves no handle open',
    run: ({ store }, trial) =>
      assertNoHandleLeft(trial, (accounted) =>
        accounted(async () => {
          const seen: string[] = [];
          const context = await trial.start(queueFlows<string>(store, (text) => seen.push(text)));
          await context.send('in', 'order');
          await arrival(trial, seen, ['order']);
          await context.stop();
        }),
      ),
  },
];
