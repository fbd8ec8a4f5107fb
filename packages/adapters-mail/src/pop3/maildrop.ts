import {
  type ComponentContext,
  ConnectionError,
  describeError,
  MessagingError,
} from '@millrace/core';
import { type Account, tokenOf } from '../account.js';
import type { Fetched, Mailbox } from '../inbound/mailbox.js';
import type { Ledger } from './ledger.js';
import { Pop3Session } from './session.js';

/** Bounds how many mails come again after a crash, where the ledger is only in memory. */
const DELETIONS_PER_SESSION = 100;
const PATIENCE_AT_STOP = 5000;

/** A POP3 mailbox. Servers lock it during a session, so one is open only while there is mail to fetch. */
export class Maildrop implements Mailbox {
  #session: Pop3Session | undefined;
  readonly #closed = new AbortController();
  #turn: Promise<unknown> = Promise.resolve();
  /** The mails that are done, and that no session has yet deleted for good. */
  readonly #toDelete = new Set<string>();

  constructor(
    readonly name: string,
    private readonly account: Account,
    private readonly ledger: Ledger,
    private readonly options: { readonly shouldDelete: boolean; readonly maxSize: number },
    private readonly context: ComponentContext,
  ) {}

  /** Logs in and out, so that a wrong address or password shows at the start. */
  async check(): Promise<void> {
    await this.#use(() => Promise.resolve());
    await this.rest();
  }

  async list(): Promise<string[]> {
    await this.rest();
    const present = await this.#use(({ numbers }) => Promise.resolve(new Set(numbers.keys())));
    await this.ledger.forget((uid) => !present.has(uid));
    const waiting = [];
    for (const uid of present) {
      if (!(await this.ledger.has(uid))) waiting.push(uid);
      else if (this.options.shouldDelete) this.#toDelete.add(uid);
    }
    return waiting;
  }

  async fetch(uid: string): Promise<Fetched | undefined> {
    if (this.#toDelete.size >= DELETIONS_PER_SESSION) await this.rest();
    if (await this.ledger.has(uid)) return undefined;
    const raw = await this.#use((session) => session.retrieve(uid, this.options.maxSize));
    return raw && { raw };
  }

  async finish(uid: string): Promise<void> {
    await this.ledger.add(uid);
    if (this.options.shouldDelete) this.#toDelete.add(uid);
  }

  /** Deletes what is done, and ends the session. What fails here is tried again after the next listing. */
  async rest(): Promise<void> {
    const uids = new Set(this.#toDelete);
    this.#toDelete.clear();
    if (uids.size === 0 && !this.#session) return;
    try {
      await this.#use(async (session) => {
        for (const uid of uids) await session.delete(uid);
        await session.quit();
        this.#drop();
      });
      await this.ledger.forget((uid) => uids.has(uid));
    } catch (error) {
      const { id, logger } = this.context;
      logger.warn({}, `[${id}] The session did not end well: ${describeError(error)}`);
    }
  }

  /** Rests for good. A server that has stopped answering must not hold up the stop. */
  async close(): Promise<void> {
    const patience = setTimeout(() => this.#closed.abort(), PATIENCE_AT_STOP);
    await this.rest();
    clearTimeout(patience);
    this.#closed.abort();
  }

  /** Runs work in its turn. A session that has waited may have been dropped, so it gets a second try. */
  #use<T>(work: (session: Pop3Session) => Promise<T>): Promise<T> {
    const result = this.#turn.then(() =>
      this.#session ? this.#attempt(work).catch(() => this.#attempt(work)) : this.#attempt(work),
    );
    this.#turn = result.catch(() => undefined);
    return result;
  }

  async #attempt<T>(work: (session: Pop3Session) => Promise<T>): Promise<T> {
    const session = (this.#session ??= await this.#open());
    try {
      return await work(session);
    } catch (cause) {
      this.#drop();
      if (cause instanceof MessagingError) throw cause;
      throw this.#failure('Lost', cause);
    }
  }

  async #open(): Promise<Pop3Session> {
    const session = new Pop3Session(this.account, this.#closed.signal);
    try {
      await session.open(await tokenOf(this.account, this.context.clock));
      return session;
    } catch (cause) {
      session.destroy();
      throw this.#failure('Cannot open', cause);
    }
  }

  #drop(): void {
    this.#session?.destroy();
    this.#session = undefined;
  }

  #failure(what: string, cause: unknown): ConnectionError {
    return new ConnectionError(`${what} ${this.account.description}: ${describeError(cause)}`, {
      cause,
    });
  }
}
