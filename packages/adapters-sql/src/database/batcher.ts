import { setImmediate as nextTurn } from 'node:timers/promises';
import { SqlError } from './errors.js';

const MAX_ITEMS = 1000;
const MAX_BYTES = 1 << 20;

interface Entry<T, R> {
  readonly item: T;
  readonly bytes: number;
  resolve(result: R): void;
  reject(error: unknown): void;
}

/**
 * Gathers what arrives in one turn of the event loop, or while the last batch is being written, and
 * writes it at once. Nothing waits for a batch to fill. `run` must write all of its items or none.
 */
export class Batcher<T, R = void> {
  readonly #waiting: Entry<T, R>[] = [];
  #running = false;

  /** `run` gives one result per item, or none at all. */
  constructor(private readonly run: (items: T[]) => Promise<R[] | undefined>) {}

  add(item: T, bytes = 0): Promise<R> {
    if (!this.#running) void this.#drain();
    return new Promise((resolve, reject) => this.#waiting.push({ item, bytes, resolve, reject }));
  }

  async #drain(): Promise<void> {
    this.#running = true;
    for (await nextTurn(); this.#waiting.length > 0; await nextTurn()) {
      let bytes = 0;
      const end = this.#waiting.findIndex(
        (entry, index) => index === MAX_ITEMS || (bytes += entry.bytes) > MAX_BYTES,
      );
      await this.#write(this.#waiting.splice(0, end < 0 ? Infinity : Math.max(1, end)));
    }
    this.#running = false;
  }

  async #write(batch: Entry<T, R>[]): Promise<void> {
    try {
      const results = await this.run(batch.map(({ item }) => item));
      batch.forEach((entry, index) => entry.resolve(results?.[index] as R));
    } catch (error) {
      // After a refusal nothing was written, and halving finds the items that are to blame.
      // After a lost connection nobody knows, so nothing may be written again.
      if (batch.length > 1 && error instanceof SqlError && error.code !== 'SQL_BUSY') {
        await this.#write(batch.slice(0, batch.length >> 1));
        await this.#write(batch.slice(batch.length >> 1));
      } else {
        for (const entry of batch) entry.reject(error);
      }
    }
  }
}
