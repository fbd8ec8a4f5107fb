import assert from 'node:assert/strict';
import { assertNoHandleLeft } from './handles.js';
import { assertEachOnce, assertSameBytes, numbered, SAMPLES, textOf } from './payloads.js';
import { MAX_ATTEMPTS, type SourceFixture, SourceRun } from './source-run.js';
import { type Case, declareSuite, type Runner, type Subject } from './suite.js';
import { type Trial, watch, type Watched } from './trial.js';

const capabilities = [
  'binary',
  'large',
  'acknowledge',
  'redeliver',
  'backpressure',
  'reconnect',
] as const;

/** What a source's protocol may lack. */
export type SourceCapability = (typeof capabilities)[number];

/** A source to try. */
export interface SourceSubject<T = unknown, H = unknown> extends Subject<
  SourceFixture<T, H>,
  SourceCapability
> {
  /** The sender waits for the outcome, and hears of a failure in place of a redelivery. */
  readonly requestReply?: boolean;
}

interface Scene {
  readonly run: SourceRun;
  readonly trial: Trial;
  readonly fixture: SourceFixture;
  /** Whether the origin keeps a message until it is acknowledged. */
  readonly keeps: boolean;
}

interface SourceCase extends Omit<Case<never, SourceCapability>, 'run'> {
  play(scene: Scene): Promise<void>;
}

const PLACES = [
  { where: '', handOff: false },
  { where: ', also past a hand-off', handOff: true },
];

function rejectPoison(text: string): void {
  if (text === 'poison') throw new Error('This message always fails.');
}

async function assertAcknowledged({ run, trial, fixture }: Scene): Promise<void> {
  await trial.until(
    async () => !(await fixture.remaining?.()),
    'the origin still has messages that were handled.',
  );
  const again = await run.leftovers();
  assert.ok(again.length === 0, `Handled, yet delivered again after a restart: ${again.join()}.`);
}

const carrying: SourceCase[] = [
  {
    name: 'delivers each message once',
    async play({ run, trial }) {
      const texts = numbered(5);
      await run.start();
      await run.send(...texts);
      await run.arrival(...texts);
      await trial.quiet();
      assertEachOnce(run.texts, texts);
    },
  },
  ...SAMPLES.map(({ kind, payload, needs }): SourceCase => ({
    name: `carries ${kind} unchanged`,
    needs,
    async play({ run, trial }) {
      await run.start();
      await run.send(payload);
      await trial.until(() => run.contents.length > 0, 'the message did not arrive.');
      assertSameBytes(run.contents[0], payload);
    },
  })),
];

const acknowledging: SourceCase[] = [
  {
    name: 'acknowledges what was handled',
    needs: ['acknowledge'],
    async play(scene) {
      const { run } = scene;
      await run.start({ handOff: true });
      await run.send('first', 'second');
      await run.arrival('first', 'second');
      await run.stop();
      await assertAcknowledged(scene);
    },
  },
  ...PLACES.map(({ where, handOff }): SourceCase => ({
    name: `does not acknowledge unfinished work${where}`,
    needs: ['acknowledge'],
    async play({ run, trial }) {
      const { work } = run.hold();
      await run.start({ handOff, work: (text) => text === 'unfinished' && work() });
      // The success of a later message must not acknowledge an earlier one.
      await run.send('unfinished', 'later');
      await run.arrival('unfinished');
      await trial.quiet();
      await run.context.stop({ grace: 0 });
      await run.start();
      await trial.until(
        () => run.count('unfinished') > 0,
        'a message whose work never ended has not come again: it was acknowledged early, or lost.',
      );
      await run.send('last');
      await run.arrival('last');
    },
  })),
  {
    name: 'delivers what was sent while it was stopped',
    needs: ['acknowledge'],
    async play({ run }) {
      await run.start();
      await run.stop();
      await run.send('first', 'second');
      await run.start();
      await run.arrival('first', 'second');
    },
  },
  ...PLACES.map(({ where, handOff }): SourceCase => ({
    name: `redelivers a message that failed${where}`,
    needs: ['redeliver'],
    async play({ run, trial }) {
      const work = (): void => assert.ok(run.count('flaky') > 1, 'The first attempt fails.');
      await run.start({ handOff, work });
      await run.send('flaky');
      await trial.until(() => run.count('flaky') > 1, 'the failed message has not come again.');
      await trial.quiet();
      assert.deepEqual(run.texts, ['flaky', 'flaky']);
    },
  })),
  {
    name: 'parks a poison message, and carries on',
    needs: ['redeliver'],
    async play({ run, trial, fixture }) {
      let parked = false;
      await run.start({ work: rejectPoison });
      run.context.events.on('parked', () => (parked = true));
      await run.send('before', 'poison', 'after');
      await trial.until(
        () => parked,
        () => `the message is not parked, after ${run.count('poison')} attempts.`,
      );
      await run.send('later');
      await run.arrival('before', 'after', 'later');
      await trial.quiet();
      assert.equal(run.count('poison'), MAX_ATTEMPTS, `It must be tried ${MAX_ATTEMPTS} times.`);

      if ((await run.context.deadLetters.size()) > 0) return;
      await run.stop();
      await run.start();
      await trial.until(
        async () =>
          run.count('poison') > 0 || (await fixture.parked?.())?.map(textOf).includes('poison'),
        "the parked message is not in the context's dead letters, the fixture's 'parked' or the origin.",
      );
    },
  },
  {
    name: 'takes no more than its flow has room for, and drops nothing',
    needs: ['backpressure'],
    async play({ run, trial }) {
      const texts = numbered(20);
      const { work, letGo } = run.hold();
      await run.start({ work, handOff: true, maxUnsettled: 2 });
      await run.send(...texts);
      await trial.until(() => run.contents.length > 0, 'no message has arrived.');
      await trial.quiet();
      assert.ok(
        run.offered < texts.length,
        `With room for 2, it took all ${texts.length} messages. Heed the intake's capacity or ready().`,
      );
      letGo();
      await run.arrival(...texts);
      assertEachOnce(run.texts, texts);
    },
  },
  {
    name: 'loses nothing when its flow is replaced',
    needs: ['acknowledge'],
    async play({ run, trial }) {
      const texts = numbered(8);
      await run.start();
      await run.send(...texts.slice(0, 2));
      const sending = watch(() => run.send(...texts.slice(2)));
      await run.context.getRegistration<never>('flow')?.replace(run.flow({}));
      await trial.succeeds(sending, 'sending');
      await run.send('last');
      await run.arrival(...texts, 'last');
    },
  },
];

const answering: SourceCase[] = [
  ...PLACES.flatMap(({ where, handOff }): SourceCase[] => [
    {
      name: `answers only when the work is done${where}`,
      needs: ['acknowledge'],
      async play({ run, trial }) {
        const { work, letGo } = run.hold();
        await run.start({ work, handOff });
        const request = await run.post('slow');
        await run.arrival('slow');
        await trial.quiet();
        assert.equal(request.state, 'pending', 'It answered while the work was still going on.');
        letGo();
        await trial.succeeds(request, 'the request');
      },
    },
    {
      name: `answers a poison message with an error, and carries on${where}`,
      needs: ['acknowledge'],
      async play({ run, trial }) {
        await run.start({ work: rejectPoison, handOff });
        const outcome = await trial.settled(await run.post('poison'), 'the request');
        assert.equal(outcome, 'rejected', 'It answered a failure with success.');
        await run.send('after');
        assert.deepEqual(run.texts, ['poison', 'after']);
      },
    },
  ]),
  {
    name: 'makes senders wait or refuses them when its flow is full',
    needs: ['backpressure'],
    async play({ run, trial }) {
      const { work, letGo } = run.hold();
      const requests = new Map<string, Watched>();
      await run.start({ work, handOff: true, maxUnsettled: 2 });
      for (const text of numbered(8)) requests.set(text, await run.post(text));
      await trial.until(() => run.contents.length > 0, 'no message has arrived.');
      await trial.quiet();
      letGo();
      const accepted = [];
      for (const [text, request] of requests)
        if ((await trial.settled(request, 'a request')) === 'fulfilled') accepted.push(text);
      await run.arrival(...accepted);
      assertEachOnce(run.texts, accepted);
    },
  },
];

/** Gets a message through after an outage. An origin that keeps nothing is sent it repeatedly. */
async function getThrough({ run, trial, fixture, keeps }: Scene, text: string): Promise<void> {
  await trial.until(async () => {
    await trial.insist(() => fixture.send(text), 'sending after the outage');
    if (keeps) await run.arrival(text);
    return run.count(text) > 0;
  }, 'the source has not recovered from the outage.');
}

const living: SourceCase[] = [
  {
    name: 'carries on after an outage',
    needs: ['reconnect'],
    async play(scene) {
      const { run, trial } = scene;
      const { work, letGo } = run.hold();
      await run.start({ work, handOff: true });
      await run.post('under way');
      await run.arrival('under way');
      await trial.disrupt();
      letGo();
      await trial.quiet();
      await trial.restore();
      await getThrough(scene, 'after');
    },
  },
  {
    name: 'finishes what is under way when it stops',
    async play(scene) {
      const { run, trial, keeps } = scene;
      const { work, letGo } = run.hold();
      await run.start({ work, handOff: true });
      const sent = await run.post('under way');
      await run.arrival('under way');
      const stop = watch(() => run.stop());
      await trial.quiet();
      assert.equal(stop.state, 'pending', 'The stop did not wait for the work.');
      letGo();
      await trial.succeeds(stop, 'the stop');
      await trial.succeeds(sent, 'the send that was under way');
      if (keeps) await assertAcknowledged(scene);
    },
  },
  {
    name: 'leaves no handle open',
    play: ({ run, trial }) =>
      assertNoHandleLeft(trial, async (accounted) => {
        await accounted(() => run.start({ work: rejectPoison }));
        await run.send('first');
        await trial.settled(await run.post('poison'), 'a send');
        await run.arrival('first', 'poison');
        await accounted(() => run.context.stop({ grace: trial.timeout }));
      }),
  },
];

/**
 * Declares the tests that every source must pass.
 *
 * @example
 * sourceConformance({ describe, test }, {
 *   name: 'Acme.inboundAdapter',
 *   setUp: () => ({ source: Acme.inboundAdapter(connection, queue), send: (body) => publish(queue, body) }),
 *   cannot: { binary: 'Acme carries text only' },
 * });
 */
export function sourceConformance<T, H>(runner: Runner, subject: SourceSubject<T, H>): void {
  const { requestReply = false, cannot } = subject;
  const keeps = !requestReply && !cannot?.acknowledge;
  const cases = [...carrying, ...(requestReply ? answering : acknowledging), ...living];
  declareSuite<SourceFixture, SourceCapability>(runner, subject, {
    role: 'a source',
    capabilities,
    cases: cases.map((each) => ({
      ...each,
      run: (fixture, trial) =>
        each.play({ run: new SourceRun(fixture, trial, requestReply), trial, fixture, keeps }),
    })),
  });
}
