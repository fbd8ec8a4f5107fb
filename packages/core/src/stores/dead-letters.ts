import { randomUUID } from 'node:crypto';
import { Receipt } from '../delivery/receipt.js';
import { DestinationResolutionError, StoreError } from '../errors/errors.js';
import type { MessagingError } from '../errors/messaging-error.js';
import { withHeaders, type Message } from '../messages/message.js';
import type { Services } from '../runtime/services.js';
import type { DeadLetterStore, Store } from './store.js';

/** A message that failed for the last time. */
export interface DeadLetter {
  readonly id: string;
  readonly message: Message;
  readonly error: MessagingError;
  /** The source, channel or step at which a replay sends the message in again. */
  readonly origin: string;
  readonly attempts: number;
  readonly parkedAt: number;
  /** It is not if its payload is raw bytes that could not be decoded. */
  readonly replayable: boolean;
}

/** The messages that a context has parked: in its store, or else in memory. */
export interface DeadLetters {
  /** Oldest first, and 1,000 at most unless `limit` says otherwise. */
  list(page?: { offset?: number; limit?: number }): Promise<DeadLetter[]>;
  size(): Promise<number>;
  /** Sends a message in again. It is removed once all its work has succeeded; else this rejects. */
  replay(id: string): Promise<void>;
  /** Resolves to whether the letter was there. */
  remove(id: string): Promise<boolean>;
}

type Parcel = Pick<DeadLetter, 'message' | 'error' | 'origin' | 'attempts'> & {
  replayable?: boolean;
};

const MAX_IN_MEMORY = 10_000;

export class DeadLetterOffice implements DeadLetters {
  readonly #inMemory = new Map<string, DeadLetter>();

  constructor(
    private readonly services: Services,
    private readonly store: Store | undefined = services.settings.store,
  ) {}

  /** Whether a parked message outlives the process, so that its source may forget it. */
  get durable(): boolean {
    return this.store !== undefined;
  }

  /** Parks a message in the context's store, else in memory. */
  park(parcel: Parcel): Promise<void> {
    return this.#use(
      (store) => this.keepIn(store, parcel),
      () => this.#hold(this.#letterOf(parcel)),
    );
  }

  keepIn(store: DeadLetterStore, parcel: Parcel): Promise<void> {
    const letter = this.#letterOf(parcel);
    return store.add(letter.id, this.services.storedForm.encode(letter));
  }

  list({ offset = 0, limit = 1000 } = {}): Promise<DeadLetter[]> {
    return this.#use(
      async (store) =>
        (await store.list(offset, limit)).map(({ id, body }) => this.#open(id, body)),
      () => [...this.#inMemory.values()].slice(offset, offset + limit),
    );
  }

  size(): Promise<number> {
    return this.#use(
      (store) => store.size(),
      () => this.#inMemory.size,
    );
  }

  remove(id: string): Promise<boolean> {
    return this.#use(
      (store) => store.remove(id),
      () => this.#inMemory.delete(id),
    );
  }

  async replay(id: string): Promise<void> {
    const { channels, directory, failures } = this.services;
    const letter = await this.#use(
      async (store) => {
        const body = await store.get(id);
        return body && this.#open(id, body);
      },
      () => this.#inMemory.get(id),
    );
    if (!letter) throw new DestinationResolutionError(`No parked message has the id '${id}'.`);
    if (!letter.replayable) throw letter.error;
    const endpoint = directory.find(letter.origin);
    const entrance = endpoint?.replayInto ?? endpoint?.entrance ?? channels.get(letter.origin).send;
    const message = withHeaders(letter.message, {
      replyChannel: undefined,
      errorChannel: undefined,
    });
    await new Promise<void>((resolve, reject) => {
      const receipt: Receipt = Receipt.issue({
        failed: (error) => receipt.tally.condemn(error),
        ended: ({ doom }) => (doom ? reject(doom) : resolve()),
      });
      void this.services.track(failures.run(entrance, message, receipt));
    });
    await this.remove(id);
  }

  #letterOf(parcel: Parcel): DeadLetter {
    return { replayable: true, ...parcel, id: randomUUID(), parkedAt: this.services.clock.now() };
  }

  #hold(letter: DeadLetter): void {
    if (this.#inMemory.size >= MAX_IN_MEMORY) {
      const mend = 'Remove or replay some, or give the context a store.';
      throw new StoreError(`${MAX_IN_MEMORY} messages are already parked in memory. ${mend}`);
    }
    this.#inMemory.set(letter.id, letter);
  }

  /** A letter that cannot be read is listed as its bytes, so that it hides none of the others. */
  #open(id: string, body: Uint8Array): DeadLetter {
    const { storedForm, failures } = this.services;
    try {
      return storedForm.decode(body) as DeadLetter;
    } catch (cause) {
      const message = this.services.born(Buffer.from(body));
      const error = failures.asError(cause, message);
      return { id, message, error, origin: '', attempts: 0, parkedAt: 0, replayable: false };
    }
  }

  async #use<T>(stored: (store: DeadLetterStore) => Promise<T>, inMemory: () => T): Promise<T> {
    if (!this.store) return inMemory();
    return this.services.connections.borrow(this.store, (client) => stored(client.deadLetters));
  }
}
