import PQueue from 'p-queue';

const MAX_OPEN_FILES = 64;
const MAX_BATCH = 1024;

/** A write that waits for its turn. */
export interface Turn<Job> {
  readonly job: Job;
  readonly resolve: (isWritten: boolean) => void;
  readonly reject: (error: unknown) => void;
}

/**
 * One line of writes for each file. Lines move side by side, and those who wait in one are served
 * together, in the order they came.
 */
export class Lanes<Job> {
  readonly #waiting = new Map<string, Turn<Job>[]>();
  readonly #workers = new PQueue({ concurrency: MAX_OPEN_FILES });

  /** When `serve` ends, the turns that it has not settled end in the same way. */
  constructor(private readonly serve: (turns: [Turn<Job>, ...Turn<Job>[]]) => Promise<void>) {}

  /** Resolves to whether the job was written, as opposed to skipped. */
  join(path: string, job: Job): Promise<boolean> {
    return new Promise((resolve, reject) => {
      const turn = { job, resolve, reject };
      const lane = this.#waiting.get(path);
      if (lane) lane.push(turn);
      else this.#open(path, [turn]);
    });
  }

  idle(): Promise<void> {
    return this.#workers.onIdle();
  }

  #open(path: string, lane: Turn<Job>[]): void {
    this.#waiting.set(path, lane);
    void this.#workers.add(async () => {
      const turns = lane.splice(0, MAX_BATCH) as [Turn<Job>, ...Turn<Job>[]];
      try {
        await this.serve(turns);
        for (const turn of turns) turn.resolve(true);
      } catch (error) {
        for (const turn of turns) turn.reject(error);
      }
      if (lane.length > 0) this.#open(path, lane);
      else this.#waiting.delete(path);
    });
  }
}
