import type { ChangeStream, ChangeStreamDocument, ChangeStreamOptions, Document } from 'mongodb';
import { isUnreadable, LENIENTLY } from '../documents/finding.js';
import type { Database } from '../server/database.js';
import { MongoDbError, serverCodeOf } from '../server/errors.js';
import type { Position } from './progress.js';

const HISTORY_LOST = 286;

/** Which changes are wanted, and with what. */
export interface Interest {
  readonly collectionName: string;
  readonly filter?: Document | undefined;
  readonly fullDocument: string;
}

/** What one read gave. Without a change, the token says how far the server has looked. */
export interface Reading {
  readonly change: ChangeStreamDocument | null;
  readonly token: unknown;
  /** Why the change cannot be read as it is. */
  readonly unreadable?: Error;
}

/** Reads a collection's changes from a position on, past drops, renames and unreadable documents. */
export class ChangeReader {
  #stream: ChangeStream | undefined;
  #isClosed = false;

  constructor(
    private readonly database: Database,
    private readonly interest: Interest,
    private position: Position,
  ) {}

  /** Resolves once the server has shown that it can serve this stream. The reader is then closed. */
  async probe(): Promise<void> {
    const stream = this.#open();
    // The first token comes at once, whereas a read waits for a change.
    const accepted = new Promise((resolve) => stream.once('resumeTokenChanged', resolve));
    await Promise.race([accepted, this.read()]).finally(() => this.close());
  }

  /** Waits for a change, for about a second at most. */
  read(): Promise<Reading> {
    return this.database.run(async () => {
      try {
        return await this.#next(this.#stream ?? this.#open());
      } catch (cause) {
        if (serverCodeOf(cause) === HISTORY_LOST) throw this.#gap(cause);
        if (!isUnreadable(cause)) throw cause;
        return { ...(await this.#readLeniently()), unreadable: cause };
      }
    });
  }

  close(): void {
    this.#isClosed = true;
    this.#drop();
  }

  async #next(stream: ChangeStream): Promise<Reading> {
    const change = await stream.tryNext();
    const token = change ? change._id : stream.resumeToken;
    if (token) this.position = { startAfter: token };
    if (!change && stream.closed) throw new MongoDbError('The change stream has ended.');
    if (change?.operationType !== 'invalidate') return { change, token };
    // The collection was dropped or renamed, and the server ends the stream. The name may come back.
    this.#drop();
    return { change: null, token };
  }

  async #readLeniently(): Promise<Reading> {
    const stream = this.#open(LENIENTLY);
    try {
      let reading = await this.#next(stream);
      while (!reading.change) reading = await this.#next(stream);
      return reading;
    } finally {
      this.#drop();
    }
  }

  #open(options?: ChangeStreamOptions): ChangeStream {
    const { collectionName, filter, fullDocument } = this.interest;
    if (this.#isClosed) throw new MongoDbError('The change stream has ended.');
    const pipeline = filter ? [{ $match: { $or: [filter, { operationType: 'invalidate' }] } }] : [];
    return (this.#stream = this.database.db
      .collection(collectionName)
      .watch(pipeline, { ...options, ...this.position, fullDocument }));
  }

  /** It does not wait for the server, which may be out of reach. */
  #drop(): void {
    this.#stream?.close().catch(() => undefined);
    this.#stream = undefined;
  }

  #gap(cause: unknown): MongoDbError {
    const mend = 'Catch up by other means, and then give the source a new id() to go on from now.';
    return new MongoDbError(
      `Changes to '${this.interest.collectionName}' were missed: the oplog no longer reaches back to the source's position. ${mend}`,
      { cause, code: 'HISTORY_LOST' },
    );
  }
}
