import { EventEmitter, once } from 'node:events';
import { finished, type Readable } from 'node:stream';
import { types } from 'node:util';
import { ContentError, type Delivery, describeValue, MessagingError } from '@millrace/core';
import type { Framing } from './framing.js';

// What was read ahead is part of the stream's position, so it stays with the stream and not with a flow.
const readers = new WeakMap<Readable, Reader>();

/** Takes a stream's messages one by one. The stream flows only while someone waits for one. */
export class Reader {
  readonly #progress = new EventEmitter().setMaxListeners(0);
  /** The next one is last. */
  #ready: Delivery[] = [];
  #ending: { failure?: unknown } | undefined;

  private constructor(
    private readonly stream: Readable,
    private readonly manner: string,
    framing: Framing,
  ) {
    stream.pause().on('data', (chunk: unknown) => {
      stream.pause();
      this.#add(() => {
        if (typeof chunk === 'string' || types.isUint8Array(chunk)) return framing.write(chunk);
        throw new ContentError(
          `The stream must give text or bytes, not ${describeValue(chunk)}. For objects, start the flow from the stream itself.`,
        );
      });
    });
    finished(stream, { writable: false }, (failure) => {
      this.#add(() => framing.end(failure ?? undefined));
      this.#ending ??= { failure };
    });
  }

  /** The stream's one reader. `manner` describes its framing, which cannot change halfway. */
  static of(stream: Readable, manner: string, framing: Framing): Reader {
    const reader = readers.get(stream) ?? new Reader(stream, manner, framing);
    if (reader.manner !== manner) {
      throw new MessagingError(
        `The stream is already being read as ${reader.manner}, and cannot change to ${manner}.`,
        { code: 'INVALID_OPTIONS' },
      );
    }
    readers.set(stream, reader);
    return reader;
  }

  /** Gives `undefined` at the end of the stream, or once the signal aborts. */
  async next(signal: AbortSignal): Promise<Delivery | undefined> {
    while (!signal.aborted) {
      if (this.#ready.length > 0) return this.#ready.pop();
      if (this.#ending?.failure) throw this.#ending.failure as Error;
      if (this.#ending) break;
      this.stream.resume();
      await once(this.#progress, 'made', { signal }).catch(() => {
        // Standard input keeps the process alive until it is paused.
        if (this.#progress.listenerCount('made') === 0) this.stream.pause();
      });
    }
    return undefined;
  }

  #add(frame: () => Delivery[]): void {
    try {
      if (!this.#ending) this.#ready = frame().reverse().concat(this.#ready);
    } catch (failure) {
      this.#ending = { failure };
    }
    this.#progress.emit('made');
  }
}
