import {
  ConnectionError,
  type ConnectionLink,
  describeError,
  type Duration,
  MessagingError,
  Option,
  type Timer,
} from '@millrace/core';
import { z } from 'zod';
import type { Login, Session } from './session.js';
import { Permits, unlessAborted } from './waiting.js';

/** How many logins a connection may have, and for how long. */
export interface PoolOptions {
  /** The most operations at once. 4 by default. */
  size?: number;
  /** The most streams that are read at once, each on a further login. 4 by default. */
  maxStreams?: number;
  /** How long work waits for its turn before it fails. 5 minutes by default. */
  waitTimeout?: Duration;
  /** How long an unused login is kept. One minute by default; 0 logs out after each operation. */
  idleTimeout?: Duration;
}

export const poolOption = z
  .strictObject({
    size: Option.count.default(4),
    maxStreams: Option.count.default(4),
    waitTimeout: Option.timeout.default(300_000),
    idleTimeout: Option.timeout.default(60_000),
  })
  .prefault({});

export interface PoolSettings extends z.output<typeof poolOption> {
  readonly description: string;
  /** The limit of a login. */
  readonly timeout: number;
}

/** Streams are counted apart, or the steps that they feed could wait for ever for their sessions. */
export type Purpose = 'size' | 'maxStreams';

export interface Loan {
  readonly session: Session;
  end(): void;
}

/** The sessions of one connection. They are opened on demand, and dead ones are discarded. */
export class SessionPool {
  isClosed = false;
  readonly #idle = new Map<Session, Timer>();
  readonly #busy = new Set<Session>();
  readonly #retired = new WeakSet<Session>();
  readonly #logins = new Set<AbortController>();
  readonly #permits: Record<Purpose, Permits>;

  constructor(
    private readonly login: Login,
    private readonly settings: PoolSettings,
    private readonly link: Pick<ConnectionLink, 'clock' | 'lost'>,
  ) {
    const { description, waitTimeout: timeout } = settings;
    const permits = (purpose: Purpose): Permits =>
      new Permits(settings[purpose], link.clock, {
        timeout,
        complaint: `No session on ${description} came free within ${timeout} ms. Raise pool.${purpose} (${settings[purpose]}) or pool.waitTimeout.`,
      });
    this.#permits = { size: permits('size'), maxStreams: permits('maxStreams') };
  }

  /** Logs in once, to show that this can be done. */
  async verify(): Promise<void> {
    this.#giveBack(await this.#open());
  }

  /** If `signal` aborts during the loan, the session is closed, which ends its work. */
  async borrow(purpose: Purpose, signal: AbortSignal): Promise<Loan> {
    const permits = this.#permits[purpose];
    await permits.take(signal);
    const coming = this.#takeIdle() ?? this.#open();
    const end = (session?: Session): void => {
      if (session) this.#giveBack(session);
      permits.give();
    };
    try {
      const session = await unlessAborted(coming, signal);
      signal.throwIfAborted();
      const abort = (): void => session.close();
      signal.addEventListener('abort', abort);
      return { session, end: () => (signal.removeEventListener('abort', abort), end(session)) };
    } catch (error) {
      coming.then(end, () => end());
      throw error;
    }
  }

  /** Closes the idle sessions now, and the busy ones when they come back. */
  reset(): void {
    for (const session of this.#idle.keys()) this.#discard(session);
    for (const session of this.#busy) this.#retired.add(session);
  }

  close(): void {
    this.isClosed = true;
    this.reset();
    for (const session of this.#busy) session.close();
    for (const login of this.#logins) login.abort(this.#closed());
  }

  #takeIdle(): Promise<Session> | undefined {
    // The one that was used last, so that those that are not needed run out.
    for (const [session, timer] of [...this.#idle].reverse()) {
      if (!session.isOpen) this.#discard(session);
      else {
        timer.cancel();
        this.#idle.delete(session);
        this.#busy.add(session);
        return Promise.resolve(session);
      }
    }
    return undefined;
  }

  async #open(): Promise<Session> {
    if (this.isClosed) throw this.#closed();
    const { description, timeout } = this.settings;
    const login = new AbortController();
    const timer = this.link.clock.schedule(timeout, () =>
      login.abort(new Error(`no login within ${timeout} ms`)),
    );
    this.#logins.add(login);
    try {
      const session = await unlessAborted(this.login(login.signal), login.signal);
      this.#busy.add(session);
      return session;
    } catch (cause) {
      const error =
        cause instanceof MessagingError
          ? cause
          : new ConnectionError(`Cannot open ${description}: ${describeError(cause)}`, { cause });
      // While other sessions work, the server is there, and only limits their number.
      const sessions = [...this.#busy, ...this.#idle.keys()];
      if (!sessions.some(({ isOpen }) => isOpen)) this.link.lost(error);
      throw error;
    } finally {
      timer.cancel();
      this.#logins.delete(login);
    }
  }

  #giveBack(session: Session): void {
    const { idleTimeout } = this.settings;
    this.#busy.delete(session);
    if (this.isClosed || idleTimeout === 0 || !session.isOpen || this.#retired.has(session))
      return session.close();
    this.#idle.set(
      session,
      this.link.clock.schedule(idleTimeout, () => this.#discard(session)),
    );
  }

  #discard(session: Session): void {
    this.#idle.get(session)?.cancel();
    this.#idle.delete(session);
    session.close();
  }

  #closed(): ConnectionError {
    return new ConnectionError(`${this.settings.description} is closed.`);
  }
}
