import { ConnectionError, describeError, MessagingError } from '@millrace/core';
import { type Begun, type Engine, plain, type Session, type Work } from '../database/engine.js';
import { fieldOf, isDeadlock, refusal } from '../database/errors.js';
import type { Settings } from '../database/options.js';
import { Turns } from '../database/turns.js';

/** One connection to a server, as its driver has it. */
export interface Wire {
  readonly run: Session;
  /** Whether a statement's error means that the connection is gone. */
  isFatal(error: unknown): boolean;
  onNotification?(listener: (channel: string, payload: string) => void): void;
  /** Says goodbye if it can, and waits for no answer. */
  close(): void;
}

/** Opens a connection. `broken` is called if it ends by itself. */
export type Connect = (broken: (cause: unknown) => void) => Promise<Wire>;

const DEADLOCK_ATTEMPTS = 5;

/** Loads a driver that is an optional peer. */
export async function loadDriver<T>(name: string, load: () => Promise<T>): Promise<T> {
  try {
    return await load();
  } catch (cause) {
    if (!fieldOf(cause, 'code').endsWith('MODULE_NOT_FOUND')) throw cause;
    const reason = `This database needs the package '${name}'. Install it with: npm install ${name}`;
    throw new ConnectionError(reason, { cause, code: 'DRIVER_MISSING' });
  }
}

/**
 * A pool of connections to PostgreSQL or MySQL. Transactions and other statements each have their
 * own share of it, so that work inside a transaction can always get a second connection.
 */
export class ServerEngine implements Engine {
  readonly #transactions: Turns;
  readonly #statements: Turns;
  /** Every connection, with the way to fail the statement that it is running. */
  readonly #wires = new Map<Wire, ((error: unknown) => void) | undefined>();
  readonly #idle = new Set<Wire>();
  readonly #listening = new Set<Wire>();
  #closed = false;

  private constructor(
    private readonly connect: Connect,
    private readonly settings: Settings,
    private readonly lost: (cause: unknown) => void,
  ) {
    const { poolSize, busyTimeout, description } = settings;
    this.#transactions = new Turns(poolSize, busyTimeout, `a connection to ${description}`);
    this.#statements = new Turns(poolSize, busyTimeout, `a connection to ${description}`);
  }

  static async open(
    connect: Connect,
    settings: Settings,
    lost: (cause: unknown) => void,
  ): Promise<ServerEngine> {
    const engine = new ServerEngine(connect, settings, lost);
    engine.#idle.add(await engine.#open());
    return engine;
  }

  get dialect(): Engine['dialect'] {
    return this.settings.dialect;
  }

  readonly execute: Session = (query) =>
    this.#despiteDeadlocks(async () => {
      const { session, release } = await this.#borrow(this.#statements);
      return session(query).finally(release);
    });

  readonly read = this.execute;

  write<T>(work: Work<T>): Promise<T> {
    return this.#despiteDeadlocks(async () => {
      const begun = await this.#begin(this.#statements);
      const result = await work(begun.session).catch(async (error: unknown) => {
        await begun.rollback();
        throw error;
      });
      await begun.commit();
      return result;
    });
  }

  begin(): Promise<Begun> {
    return this.#begin(this.#transactions);
  }

  async listen(channel: string, listener: (payload: string) => void): Promise<void> {
    const wire = await this.#open();
    this.#listening.add(wire);
    wire.onNotification?.((name, payload) => name === channel && listener(payload));
    await this.#sessionOn(wire)(plain(`listen "${channel}"`));
  }

  close(): Promise<void> {
    const error = this.#gone('it has been closed');
    this.#closed = true;
    for (const turns of [this.#transactions, this.#statements]) turns.failAll(error);
    for (const wire of this.#wires.keys()) this.#drop(wire, error);
    return Promise.resolve();
  }

  async #despiteDeadlocks<T>(attempt: () => Promise<T>): Promise<T> {
    for (let attempts = 1; ; attempts++) {
      try {
        return await attempt();
      } catch (error) {
        if (!isDeadlock(error) || attempts === DEADLOCK_ATTEMPTS) throw error;
      }
    }
  }

  async #begin(turns: Turns): Promise<Begun> {
    const { session, release, wire } = await this.#borrow(turns);
    // A connection that cannot roll back is closed, which has the same effect.
    const rollback = (): Promise<void> =>
      session(plain('rollback'))
        .then(
          () => undefined,
          (error: unknown) => this.#drop(wire, error),
        )
        .finally(release);
    const orRollBack = async (statement: string): Promise<void> => {
      await session(plain(statement)).catch(async (error: unknown) => {
        await rollback();
        throw error;
      });
    };
    await orRollBack('begin');
    return { session, rollback, commit: () => orRollBack('commit').then(release) };
  }

  async #borrow(turns: Turns): Promise<{ wire: Wire; session: Session; release: () => void }> {
    await turns.take();
    try {
      const [idle] = this.#idle;
      const wire = idle ?? (await this.#open());
      this.#idle.delete(wire);
      const release = (): void => {
        if (this.#wires.has(wire)) this.#idle.add(wire);
        turns.give();
      };
      return { wire, session: this.#sessionOn(wire), release };
    } catch (error) {
      turns.give();
      throw error;
    }
  }

  #sessionOn(wire: Wire): Session {
    const { queryTimeout, description } = this.settings;
    return (query) => {
      let timer: NodeJS.Timeout | undefined;
      return new Promise<Awaited<ReturnType<Session>>>((resolve, reject) => {
        if (!this.#wires.has(wire)) throw this.#gone('the connection has ended');
        this.#wires.set(wire, reject);
        if (queryTimeout < 2 ** 31) {
          const late = `a statement got no answer within ${queryTimeout} ms`;
          timer = setTimeout(() => this.#drop(wire, late), queryTimeout);
        }
        wire.run(query).then(resolve, (cause: unknown) => {
          if (cause instanceof MessagingError || !wire.isFatal(cause))
            reject(refusal(cause, description));
          else this.#drop(wire, cause);
        });
      }).finally(() => clearTimeout(timer)) as never;
    };
  }

  async #open(): Promise<Wire> {
    let wire: Wire | undefined;
    try {
      if (!this.#closed) wire = await this.connect((cause) => wire && this.#drop(wire, cause));
    } catch (cause) {
      const reason = `Cannot open ${this.settings.description}: ${describeError(cause)}`;
      const error = new ConnectionError(reason, { cause });
      // While others work, the server is only short of connections.
      if (this.#wires.size === 0) this.lost(error);
      throw error;
    }
    if (!wire || this.#closed) {
      wire?.close();
      throw this.#gone('it has been closed');
    }
    this.#wires.set(wire, undefined);
    return wire;
  }

  #drop(wire: Wire, cause: unknown): void {
    const fail = this.#wires.get(wire);
    if (!this.#wires.delete(wire)) return;
    const error = this.#gone(cause);
    this.#idle.delete(wire);
    wire.close();
    fail?.(error);
    // Without a listener, notifications go unheard; without any connection, the server may be down.
    if (!this.#closed && (this.#listening.has(wire) || this.#wires.size === 0)) this.lost(error);
  }

  #gone(cause: unknown): ConnectionError {
    if (cause instanceof ConnectionError) return cause;
    const reason = `Lost ${this.settings.description}: ${describeError(cause)}.`;
    return new ConnectionError(reason, { cause });
  }
}
