import { type ComponentContext, describeError, sleep } from '@millrace/core';
import type { Consumer } from 'kafkajs';
import { isRebalance } from '../cluster/failures.js';
import type { Partition } from './partition.js';

const RETRY_PAUSE = 100;

const isBehind = (partition: Partition): boolean =>
  !partition.isRevoked && partition.settledUpTo > partition.committed;

/** Commits what has settled: at once, and then no more often than every `interval`. */
export class Committer {
  readonly #due = new Set<Partition>();
  #latest = Promise.resolve();
  #isRunning = false;
  #isFailing = false;

  constructor(
    private readonly consumer: Consumer,
    private readonly interval: number,
    private readonly context: Pick<ComponentContext, 'id' | 'clock' | 'logger'>,
    private readonly ended: AbortSignal,
  ) {}

  note(partition: Partition): void {
    if (this.#due.has(partition) || !isBehind(partition)) return;
    this.#due.add(partition);
    if (!this.#isRunning) void this.#run();
  }

  /** Commits now. It never rejects: what could not be committed stays due. */
  flush(): Promise<void> {
    // In turn, or an earlier offset might arrive last.
    return (this.#latest = this.#latest.then(() => this.#commit()));
  }

  /** Commits all that has settled, through any rebalance, unless the membership ends first. */
  async finish(): Promise<void> {
    do await this.flush();
    while (this.#due.size > 0 && (await sleep(this.context.clock, RETRY_PAUSE, this.ended)));
  }

  async #run(): Promise<void> {
    this.#isRunning = true;
    do await this.flush();
    while ((await sleep(this.context.clock, this.interval, this.ended)) && this.#due.size > 0);
    this.#isRunning = false;
  }

  async #commit(): Promise<void> {
    const commits = [...this.#due]
      .filter(isBehind)
      .map((each) => [each, each.settledUpTo] as const);
    this.#due.clear();
    if (commits.length === 0 || this.ended.aborted) return;
    try {
      await this.consumer.commitOffsets(
        commits.map(([{ topic, id }, offset]) => ({ topic, partition: id, offset: `${offset}` })),
      );
      for (const [partition, offset] of commits) partition.committed = offset;
      this.#isFailing = false;
    } catch (error) {
      for (const [partition] of commits) this.#due.add(partition);
      if (!this.#isRunning) void this.#run();
      if (!isRebalance(error)) this.#warn(error);
    }
  }

  #warn(error: unknown): void {
    if (this.#isFailing) return;
    this.#isFailing = true;
    const { id, logger } = this.context;
    const text = `Offsets cannot be committed, so handled records may come again: ${describeError(error)}`;
    logger.warn({}, `[${id}] ${text}`);
  }
}
