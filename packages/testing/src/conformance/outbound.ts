import assert from 'node:assert/strict';
import type { HandlerLike, IntegrationContext } from '@millrace/core';
import { Advices, IntegrationFlows, MessageChannels } from '@millrace/dsl';
import { assertNoHandleLeft } from './handles.js';
import {
  assertEachOnce,
  assertSameBytes,
  type Content,
  describeMissing,
  numbered,
  SAMPLES,
  textOf,
} from './payloads.js';
import { type Case, declareSuite, type Fixture, type Runner, type Subject } from './suite.js';
import { type Trial, watch } from './trial.js';

const capabilities = ['binary', 'large', 'confirm', 'refuse', 'reconnect'] as const;

/** What an outbound adapter's protocol may lack. */
export type OutboundCapability = (typeof capabilities)[number];

/** An outbound adapter or gateway, and the far side of its protocol. */
export interface OutboundFixture extends Fixture {
  /** It is given strings, and Buffers unless it cannot carry binary data. */
  readonly adapter: HandlerLike<never, unknown>;
  /** All that has reached the destination so far, in any order. */
  received(): Content[] | Promise<Content[]>;
  /** A payload that cannot be sent. An object that contains itself by default. */
  readonly poison?: unknown;
}

/** An outbound adapter or gateway to try. */
export type OutboundSubject = Subject<OutboundFixture, OutboundCapability>;

/** An adapter at the end of a flow. */
class OutboundRun {
  private constructor(
    readonly context: IntegrationContext,
    private readonly fixture: OutboundFixture,
    private readonly trial: Trial,
  ) {}

  static async start(
    fixture: OutboundFixture,
    trial: Trial,
    { handOff = false, retries = false } = {},
  ): Promise<OutboundRun> {
    const input = IntegrationFlows.from<never>('out');
    const retry = Advices.retry()
      .maxAttempts(Math.ceil(trial.timeout / 20))
      .fixedBackoff(20);
    const flow = (handOff ? input.channel(MessageChannels.executor<never>().concurrency(2)) : input)
      .handle(fixture.adapter, (e) => (retries ? e.id('adapter').advice(retry) : e.id('adapter')))
      .get();
    return new OutboundRun(await trial.start({ flow }), fixture, trial);
  }

  post(payload: unknown): Promise<void> {
    return this.context.send('out', payload);
  }

  /** Sends all at once. */
  send(...payloads: unknown[]): Promise<void> {
    const all = watch(() => Promise.all(payloads.map((payload) => this.post(payload))));
    return this.trial.succeeds(all, 'a send');
  }

  /** Waits for these texts, and gives all that has arrived. */
  async arrival(...expected: string[]): Promise<string[]> {
    let texts: string[] = [];
    await this.trial.until(
      async () => {
        texts = (await this.fixture.received()).map(textOf);
        return expected.every((text) => texts.includes(text));
      },
      () => describeMissing(texts, expected),
    );
    return texts;
  }

  async arrivalOfOnly(...expected: string[]): Promise<void> {
    await this.arrival(...expected);
    await this.trial.quiet();
    assertEachOnce(await this.arrival(), expected);
  }
}

function circular(): object {
  const payload = { self: {} };
  return Object.assign(payload, { self: payload });
}

type OutboundCase = Case<OutboundFixture, OutboundCapability>;

const cases: OutboundCase[] = [
  {
    name: 'delivers each message once',
    async run(fixture, trial) {
      const run = await OutboundRun.start(fixture, trial);
      const texts = numbered(3);
      for (const text of texts) await run.send(text);
      await run.arrivalOfOnly(...texts);
    },
  },
  ...SAMPLES.map(({ kind, payload, needs }): OutboundCase => ({
    name: `carries ${kind} unchanged`,
    needs,
    async run(fixture, trial) {
      const run = await OutboundRun.start(fixture, trial);
      let received: Content[] = [];
      await run.send(payload);
      await trial.until(
        async () => (received = await fixture.received()).length > 0,
        'the message did not arrive.',
      );
      assertSameBytes(received[0], payload);
    },
  })),
  {
    name: 'drops nothing and mixes nothing up in a burst',
    async run(fixture, trial) {
      const run = await OutboundRun.start(fixture, trial);
      const texts = numbered(30);
      await run.send(...texts);
      await run.arrivalOfOnly(...texts);
    },
  },
  {
    name: 'fails a poison message, and carries on',
    needs: ['refuse'],
    async run(fixture, trial) {
      const run = await OutboundRun.start(fixture, trial);
      const poison = watch(() => run.post('poison' in fixture ? fixture.poison : circular()));
      const outcome = await trial.settled(poison, 'the send of the poison message');
      assert.equal(outcome, 'rejected', 'It reported success for a payload that cannot be sent.');
      await run.send('after');
      await run.arrivalOfOnly('after');
    },
  },
  {
    name: 'reports success only for what the destination has',
    needs: ['confirm', 'reconnect'],
    async run(fixture, trial) {
      const run = await OutboundRun.start(fixture, trial);
      await run.send('before');
      await run.arrival('before');
      await trial.disrupt();
      const during = watch(() => run.post('during'));
      await trial.quiet();
      assert.notEqual(during.state, 'fulfilled', 'It reported success during an outage.');
      await trial.restore();
      if ((await trial.settled(during, 'the send')) === 'fulfilled') await run.arrival('during');
    },
  },
  {
    name: 'delivers a message that is retried through an outage',
    needs: ['confirm', 'reconnect'],
    async run(fixture, trial) {
      const run = await OutboundRun.start(fixture, trial, { retries: true });
      await trial.disrupt();
      const during = watch(() => run.post('during'));
      await trial.quiet();
      await trial.restore();
      await trial.succeeds(during, 'the retried send');
      await run.arrival('during');
    },
  },
  {
    name: 'carries on after an outage',
    needs: ['reconnect'],
    async run(fixture, trial) {
      const run = await OutboundRun.start(fixture, trial);
      await run.send('before');
      await run.arrival('before');
      await trial.disrupt();
      await trial.quiet();
      await trial.restore();
      await trial.until(async () => {
        await trial.insist(() => run.post('after'), 'sending after the outage');
        return (await run.arrival()).includes('after');
      }, 'the adapter has not recovered from the outage.');
    },
  },
  {
    name: 'finishes what is under way when it stops',
    async run(fixture, trial) {
      const run = await OutboundRun.start(fixture, trial, { handOff: true });
      const texts = numbered(6);
      await Promise.all(texts.map((text) => run.post(text)));
      const { drained } = await run.context.stop({ grace: trial.timeout });
      if (!drained) trial.fail('The stop did not drain.');
      await run.arrivalOfOnly(...texts);
    },
  },
  {
    name: 'leaves no handle open',
    run: (fixture, trial) =>
      assertNoHandleLeft(trial, (accounted) =>
        accounted(async () => {
          const run = await OutboundRun.start(fixture, trial);
          await run.send('first', 'second');
          await run.context.stop({ grace: trial.timeout });
        }),
      ),
  },
];

/**
 * Declares the tests that every outbound adapter and gateway must pass.
 *
 * @example
 * outboundConformance({ describe, test }, {
 *   name: 'Acme.outboundAdapter',
 *   setUp: () => ({ adapter: Acme.outboundAdapter(connection, queue), received: () => peek(queue) }),
 *   cannot: { reconnect: 'it has no connection' },
 * });
 */
export function outboundConformance(runner: Runner, subject: OutboundSubject): void {
  declareSuite(runner, subject, { role: 'an outbound adapter', capabilities, cases });
}
