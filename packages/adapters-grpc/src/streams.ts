import { Readable } from 'node:stream';
import { types } from 'node:util';
import { ContentError } from '@millrace/core';

export const ignore = (): undefined => undefined;

/** The values for a streamed side of a call. */
export type Values<T = unknown> = AsyncIterable<T> | Iterable<T>;

export function isValues(value: unknown): value is Values {
  if (typeof value !== 'object' || value === null || types.isUint8Array(value)) return false;
  return Symbol.asyncIterator in value || Symbol.iterator in value;
}

/** Settles as `work` does, or rejects when the signal aborts. It leaves no listener behind. */
export function unlessAborted<T>(work: T | PromiseLike<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason as unknown);
    if (signal.aborted) abort();
    else signal.addEventListener('abort', abort);
    void Promise.resolve(work)
      .then(resolve, reject)
      .finally(() => signal.removeEventListener('abort', abort));
  });
}

/** Calls `send` with each value in turn. On an abort it rejects at once, and frees the source. */
export async function pump(
  values: Values,
  signal: AbortSignal,
  send: (value: unknown) => Promise<void>,
): Promise<void> {
  const iterator =
    Symbol.asyncIterator in values ? values[Symbol.asyncIterator]() : values[Symbol.iterator]();
  try {
    for (;;) {
      signal.throwIfAborted();
      const next = await unlessAborted(iterator.next(), signal);
      if (next.done) return;
      await send(next.value);
    }
  } catch (error) {
    if (values instanceof Readable) values.on('error', ignore).destroy();
    Promise.resolve(iterator.return?.()).catch(ignore);
    throw error;
  }
}

/** A stream that fails a second reader, to whom a generator would seem empty. */
export function readOnce<T>(
  what: string,
  values: AsyncIterator<T>,
  giveUp: () => void = ignore,
): AsyncIterable<T> {
  let isTaken = false;
  return {
    [Symbol.asyncIterator]() {
      if (isTaken) throw new ContentError(`${what} can be read once.`);
      isTaken = true;
      return {
        next: () => values.next(),
        // A generator that waits for a value would hear of this only after the next one.
        return: () => (giveUp(), Promise.resolve({ done: true, value: undefined })),
      };
    },
  };
}

/** The messages of a call. Node's own iterator would destroy the side that is still being written. */
export class Inbox {
  #wake: () => void = ignore;

  constructor(
    private readonly stream: Readable,
    private readonly signal: AbortSignal,
  ) {
    const wake = (): void => this.#wake();
    stream.on('readable', wake).on('end', wake);
    signal.addEventListener('abort', wake);
  }

  /** Gives `undefined` at the end, and rejects once the signal has aborted. */
  async next(): Promise<Buffer | undefined> {
    for (;;) {
      this.signal.throwIfAborted();
      const message = this.stream.read() as Buffer | null;
      if (message !== null) return message;
      if (this.stream.readableEnded) return undefined;
      await new Promise<void>((resolve) => (this.#wake = resolve));
    }
  }
}
