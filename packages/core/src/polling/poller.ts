import { nextTurn, type Activity } from '../delivery/activity.js';
import { WaitingLine } from '../delivery/waiting-line.js';
import { describeValue } from '../errors/describe.js';
import { MessagingError } from '../errors/messaging-error.js';
import { parseOptions } from '../graph/option.js';
import { define } from '../graph/spec.js';
import { sharedController } from '../runtime/component.js';
import type { Gate } from '../runtime/gate.js';
import type { Timer } from '../time/clock.js';
import type { PollerHost, PollRunner, Polled } from './poll.js';
import { pollerOptions, type PollerOptions, type PollerSpec } from './poller-spec.js';
import type { TriggerContext } from './triggers.js';

/** Changes a running poller. A restart of its flow undoes the changes. */
export interface PollerControl {
  /** Takes the triggers of another poller, and plans the next poll anew. */
  setTrigger(poller: PollerSpec): void;
  /** Negative is no limit, and 0 suspends polling. */
  setMaxMessagesPerPoll(count: number): void;
  /** Lets polls pass without receiving, until `reset`. */
  skipPolls(): void;
  reset(): void;
}

/** What a poller polls. */
export interface PollTarget {
  readonly activity: Activity;
  readonly gate: Gate | undefined;
  readonly defaultMaxMessages: number;
  /** A failed message does not end the poll, as the others must not wait for it. */
  readonly carriesOn: boolean;
  /** Whether a message could be taken now. Resolves to `false` if that will not come about. */
  ready(): true | Promise<boolean>;
  /** `idle` marks the time in which it only waits for a message to arrive. */
  receive(
    signal: AbortSignal,
    idle: <T>(wait: Promise<T>) => Promise<T>,
  ): Promise<Polled | undefined>;
}

const MESSAGES_PER_TURN = 1024;

/** Polls when its trigger says. */
export class Poller implements PollerControl {
  readonly #stopped = sharedController();
  readonly #slots: WaitingLine;
  #triggers: Pick<PollerOptions, 'trigger' | 'idleTrigger'>;
  #maxMessages: number;
  #last: TriggerContext['last'];
  #timer: Timer | undefined;
  #running = 0;
  #skipping = false;

  constructor(
    private readonly options: PollerOptions,
    private readonly runner: PollRunner,
    private readonly host: PollerHost,
    private readonly target: PollTarget,
  ) {
    this.#triggers = options;
    this.#maxMessages = options.maxMessagesPerPoll ?? target.defaultMaxMessages;
    this.#slots = new WaitingLine(host.clock);
  }

  start(): void {
    const { initialDelay } = this.options;
    if (initialDelay === 0) this.#plan();
    else this.#timer = this.host.clock.schedule(initialDelay, () => this.#plan());
  }

  stop(): void {
    this.#stopped.abort();
    this.#timer?.cancel();
  }

  setTrigger(poller: PollerSpec): void {
    this.#triggers = parseOptions(
      pollerOptions,
      poller[define](),
      `the poller of '${this.host.id}'`,
    );
    if (this.#running === 0) this.#plan();
  }

  setMaxMessagesPerPoll(count: number): void {
    this.#maxMessages = count < 0 ? Infinity : count;
  }

  skipPolls(): void {
    this.#skipping = true;
  }

  reset(): void {
    this.#skipping = false;
  }

  #plan(): void {
    const { clock, services, id } = this.host;
    const { trigger, idleTrigger = trigger } = this.#triggers;
    const last = this.#last;
    const now = clock.now();
    this.#timer?.cancel();
    if (this.#stopped.signal.aborted) return;
    try {
      const next = (last?.received === 0 ? idleTrigger : trigger)(last ? { now, last } : { now });
      if (next === undefined || next === null) return;
      if (Number.isNaN(Number(next)))
        throw new MessagingError(`The trigger gave ${describeValue(next)}, which is no time.`);
      const poll = (): void => void services.ambient.detached(() => this.#tick(Number(next)));
      // The first poll counts from the start, so that `idle` right after it waits for that poll.
      if (!last && Number(next) <= now) poll();
      else
        this.#timer = clock.schedule(
          Math.max(Number(next) - now, clock.manual && last?.started === now ? 1 : 0),
          poll,
        );
    } catch (error) {
      services.failures.observe(services.failures.asError(error, undefined, id));
    }
  }

  async #tick(scheduled: number): Promise<void> {
    const { clock } = this.host;
    const { concurrency } = this.options;
    const started = clock.now();
    this.#running++;
    const poll = this.#poll().then((received) => {
      this.#running--;
      this.#slots.serveAll(true);
      return received;
    });
    if (concurrency > 1 && this.#running >= concurrency)
      await this.#slots.wait(Infinity, this.#stopped.signal);
    const received = concurrency > 1 ? 1 : await poll;
    this.#last = { scheduled, started, ended: clock.now(), received };
    this.#plan();
  }

  async #poll(): Promise<number> {
    const { activity, gate, carriesOn } = this.target;
    const { signal } = this.#stopped;
    const idle = async <T>(wait: Promise<T>): Promise<T> => {
      activity.leave();
      try {
        return await wait;
      } finally {
        activity.enter();
      }
    };
    let received = 0;
    activity.enter();
    // Lets the start that planned this poll finish first.
    await Promise.resolve();
    while (
      received < this.#maxMessages &&
      !this.#skipping &&
      !signal.aborted &&
      gate?.open !== false
    ) {
      const ready = this.target.ready();
      if (ready !== true && !(await idle(ready))) break;
      const outcome = await this.runner.run(() => this.target.receive(signal, idle));
      if (outcome === 'empty' || outcome === 'broken') break;
      received++;
      if (outcome === 'failed' && !carriesOn) break;
      if (received % MESSAGES_PER_TURN === 0) await nextTurn();
    }
    activity.leave();
    return received;
  }
}
