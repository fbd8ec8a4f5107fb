import { Readable } from 'node:stream';
import type { RemoteServer } from '../sessions/server.js';
import { bytesOf, type Snapshot } from './download.js';

/** Lets go of a stream that will not be read to its end. */
export class CloseableResource {
  // Private, so that a store sees an empty object in the header.
  readonly #close: () => void;

  constructor(close: () => void) {
    this.#close = close;
  }

  close(): void {
    this.#close();
  }
}

/** The content of a remote file. It holds a session only from its first read to its end. */
export class RemoteStream extends Readable {
  /** Why the transfer broke, as opposed to its reader leaving off. */
  failure: unknown;
  bytesRead = 0;
  readonly #ending = new AbortController();
  readonly #open: () => AsyncGenerator<Uint8Array>;
  #chunks: AsyncGenerator<Uint8Array> | undefined;

  constructor(server: RemoteServer, file: Snapshot) {
    super();
    const { signal } = this.#ending;
    this.#open = async function* () {
      const loan = await server.borrow('maxStreams', signal);
      try {
        yield* bytesOf(loan.session, file);
      } finally {
        loan.end();
      }
    };
    // A reader that does not listen, as with a bare `pipe`, must not end the process.
    this.on('error', () => undefined);
  }

  get hasBegun(): boolean {
    return this.#chunks !== undefined;
  }

  override _read(): void {
    (this.#chunks ??= this.#open()).next().then(
      (next) => {
        if (!next.done) this.bytesRead += next.value.length;
        this.push(next.done ? null : next.value);
      },
      (error: unknown) => {
        if (this.destroyed) return;
        this.failure = error;
        this.destroy(error as Error);
      },
    );
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.#ending.abort();
    const end = (): void => done(error);
    Promise.resolve(this.#chunks?.return(undefined)).then(end, end);
  }
}
