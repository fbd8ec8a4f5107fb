import type { Activity } from '../delivery/activity.js';
import { sleep, systemClock } from '../time/clock.js';
import type { FlowInstance } from './flow-instance.js';
import type { Services } from './services.js';

export const DEFAULT_GRACE = 30_000;

/** A grace period. It also runs out in real time, so that a stop ends under a manual clock. */
export class Grace {
  readonly deadline: number;
  readonly #over = new AbortController();
  readonly #ranOut: Promise<unknown>;

  constructor(
    period: number,
    private readonly services: Services,
  ) {
    const { clock } = services;
    const clocks = clock.manual ? [clock, systemClock] : [clock];
    this.deadline = clock.now() + period;
    this.#ranOut = Promise.race(
      clocks.map((each) => sleep(each, Math.max(1, period), this.#over.signal)),
    ).then(() => this.end());
  }

  /** Resolves to whether the work ended in time. */
  async waitFor(work: Promise<unknown>): Promise<boolean> {
    return Promise.race([work.then(() => true), this.#ranOut.then(() => false)]);
  }

  /** Waits for running work, and for the delays and group timeouts that will deliver in time. */
  async drain(activity: Activity, flows: readonly FlowInstance[]): Promise<boolean> {
    const { clock } = this.services;
    while (await this.waitFor(activity.quiet())) {
      const dues = clock.manual ? [] : flows.flatMap((flow) => flow.duesBy(this.deadline - 1));
      if (dues.length === 0) return true;
      // Looked at again soon, as a group that completes takes its timer with it.
      const pause = dues.reduce((a, b) => Math.min(a, b)) - clock.now();
      if (!(await sleep(clock, Math.max(1, Math.min(pause, 100)), this.#over.signal))) break;
    }
    return !activity.busy;
  }

  end(): void {
    this.#over.abort();
  }
}

/** Drains within a grace period of its own. */
export async function drain(
  activity: Activity,
  flows: readonly FlowInstance[],
  period: number,
  services: Services,
): Promise<boolean> {
  const grace = new Grace(period, services);
  try {
    return await grace.drain(activity, flows);
  } finally {
    grace.end();
  }
}
