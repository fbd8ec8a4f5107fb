import assert from 'node:assert/strict';
import { setTimeout as pause } from 'node:timers/promises';
import {
  type AnyFlow,
  type ContextOptions,
  describeError,
  IntegrationContext,
  type Logger,
} from '@millrace/core';

/** How a fixture takes its server away and brings it back. */
export interface Outage {
  /** Drops the adapter's connections, and refuses new ones. */
  disrupt?(): unknown;
  /** Ends what `disrupt` began. */
  restore?(): unknown;
}

/** A promise whose state can be read. It never counts as an unhandled rejection. */
export interface Watched {
  state: 'pending' | 'fulfilled' | 'rejected';
  error?: unknown;
}

export function watch(work: () => unknown): Watched {
  const watched: Watched = { state: 'pending' };
  new Promise((resolve) => resolve(work())).then(
    () => (watched.state = 'fulfilled'),
    (error: unknown) => Object.assign(watched, { state: 'rejected', error }),
  );
  return watched;
}

const LOOK_EVERY = 10;
const LOG_LINES = 8;
/** A wait lasts this many turns of the event loop at least, or one stall of the process would use it up. */
const MIN_TURNS = 25;

/** One run of one case: its waiting, its contexts and its tidying up. */
export class Trial {
  readonly timeout: number;
  readonly logger: Logger;
  readonly #quietPeriod: number;
  readonly #log: string[] = [];
  readonly #cleanUps: (() => unknown)[] = [];
  #disrupted = false;

  constructor(
    patience: { timeout: number; quietPeriod: number },
    private readonly outage: Outage,
  ) {
    const skip = (): void => undefined;
    const note = (_: unknown, text: string): void => void this.#log.push(text);
    this.timeout = patience.timeout;
    this.#quietPeriod = patience.quietPeriod;
    this.logger = { trace: skip, debug: skip, info: skip, warn: note, error: note, fatal: note };
  }

  /** Has something undone when the case ends, the last first. */
  defer(cleanUp: () => unknown): void {
    this.#cleanUps.push(cleanUp);
  }

  async start(
    flows: Record<string, AnyFlow>,
    options: ContextOptions = {},
  ): Promise<IntegrationContext> {
    const context = new IntegrationContext({ logger: this.logger, ...options });
    this.defer(() => context.stop({ grace: Math.min(this.timeout, 1000) }));
    for (const [id, flow] of Object.entries(flows)) await context.register(id, flow);
    await context.start();
    return context;
  }

  /** Waits for a condition. `complaint` says what is wrong if it never holds. */
  async until(condition: () => unknown, complaint: string | (() => string)): Promise<void> {
    const deadline = performance.now() + this.timeout;
    for (let turn = 0; !(await condition()); turn++) {
      if (turn >= MIN_TURNS && performance.now() > deadline)
        this.fail(
          `After ${this.timeout} ms, ${typeof complaint === 'string' ? complaint : complaint()}`,
        );
      await pause(LOOK_EVERY);
    }
  }

  async settled(watched: Watched, what: string): Promise<Watched['state']> {
    await this.until(() => watched.state !== 'pending', `${what} has not ended.`);
    return watched.state;
  }

  async succeeds(watched: Watched, what: string): Promise<void> {
    if ((await this.settled(watched, what)) === 'rejected')
      this.fail(`It was not expected that ${what} would fail: ${describeError(watched.error)}`);
  }

  /** Tries until it works, as a client does after an outage. */
  async insist(work: () => unknown, what: string): Promise<void> {
    let last: Watched;
    await this.until(
      async () => (await this.settled((last = watch(work)), what)) === 'fulfilled',
      () => `${what} still fails: ${describeError(last.error)}`,
    );
  }

  /** Leaves time for something that must not happen. */
  async quiet(): Promise<void> {
    for (let turn = 0; turn < MIN_TURNS; turn++) await pause(this.#quietPeriod / MIN_TURNS);
  }

  get canDisrupt(): boolean {
    return this.outage.disrupt !== undefined && this.outage.restore !== undefined;
  }

  async disrupt(): Promise<void> {
    assert.ok(
      this.canDisrupt,
      "Give the fixture 'disrupt' and 'restore', or say why not in 'cannot.reconnect'.",
    );
    this.#disrupted = true;
    await this.outage.disrupt?.();
  }

  async restore(): Promise<void> {
    this.#disrupted = false;
    await this.outage.restore?.();
  }

  /** Fails the case, with the end of the log, where the cause usually is. */
  fail(complaint: string): never {
    const lines = this.#log.slice(-LOG_LINES).map((line) => `\n  ${line}`);
    assert.fail(lines.length > 0 ? `${complaint}\nThe log ends with:${lines.join('')}` : complaint);
  }

  async end(): Promise<void> {
    if (this.#disrupted) await this.restore();
    for (const cleanUp of this.#cleanUps.toReversed()) await cleanUp();
  }
}
