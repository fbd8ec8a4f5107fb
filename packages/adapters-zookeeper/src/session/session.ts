import { randomInt } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import { setTimeout as pause } from 'node:timers/promises';
import { ConnectionError, describeError } from '@millrace/core';
import { type Address, describeAddress, type Options } from '../options.js';
import { catchUp, closeSession, logIn, type Request, type Ticket } from '../wire/requests.js';
import { ServerLink } from '../wire/server-link.js';

// Shares of the session's timeout. The session is given up well before the ensemble can expire it,
// so a lock's holder hears of its loss before anyone else can have the lock.
const HEARTBEAT = 1 / 6;
const SILENT_SERVER = 1 / 3;
const GIVE_UP = 2 / 3;

const RETRY_PAUSE = 50;
const CLOSE_TIMEOUT = 1000;

const ignore = (): void => undefined;

/**
 * A session with an ensemble, which moves to another server when its own fails. It runs in real
 * time, as the servers do.
 */
export class Session {
  readonly #ending = new AbortController();
  #ticket: Ticket;
  #turn: number;
  #link: ServerLink | undefined;
  /** While the session is between servers. It never rejects. */
  #moving: Promise<void> | undefined;
  #heartbeat: NodeJS.Timeout | undefined;
  #deadline: NodeJS.Timeout | undefined;

  private constructor(
    private readonly options: Options,
    private readonly lost: (cause: unknown) => void,
  ) {
    this.#ticket = {
      id: 0n,
      password: Buffer.alloc(16),
      timeout: Math.round(options.sessionTimeout),
    };
    this.#turn = randomInt(options.servers.length);
    setMaxListeners(0, this.ended);
  }

  /** Tries each server once. `lost` is called if the session ends before it is closed. */
  static async open(options: Options, lost: (cause: unknown) => void): Promise<Session> {
    const session = new Session(options, lost);
    const failures: string[] = [];
    while (failures.length < options.servers.length) {
      const server = session.#nextServer();
      try {
        await session.#join(server, options.connectTimeout);
        return session;
      } catch (error) {
        failures.push(`${describeAddress(server)}: ${describeError(error)}`);
      }
    }
    throw new Error(failures.join('; '));
  }

  /** Aborts when the session's ephemeral nodes are gone, or soon may be. */
  get ended(): AbortSignal {
    return this.#ending.signal;
  }

  /** Waits while the session is between servers. One that was sent and lost may have been run. */
  async send<Answer>(request: Request<Answer>): Promise<Answer> {
    while (this.#moving) await this.#moving;
    if (this.#link && !this.ended.aborted) return this.#link.send(request);
    const cause: unknown = this.ended.reason;
    throw new ConnectionError(`The ZooKeeper session is over: ${describeError(cause)}`, { cause });
  }

  /** Ends the session on the server too, if that answers, which frees its locks at once. */
  async close(): Promise<void> {
    if (this.ended.aborted) return;
    this.#end(new Error('it was closed.'));
    if (!this.#moving) {
      this.#link?.tolerateSilence(CLOSE_TIMEOUT);
      await this.#link?.send(closeSession).catch(ignore);
    }
    this.#link?.end(this.ended.reason);
  }

  #nextServer(): Address {
    const { servers } = this.options;
    return servers[this.#turn++ % servers.length] as Address;
  }

  async #join(server: Address, patience: number): Promise<void> {
    const { tls, username, password } = this.options;
    const since = performance.now();
    const link = (this.#link = new ServerLink(server, tls));
    link.tolerateSilence(patience);
    try {
      const ticket = await link.greet(this.#ticket);
      if (ticket.timeout <= 0) return this.#lose('its session has expired.');
      this.#ticket = ticket;
      if (username && password !== undefined) await link.send(logIn(username, password));
    } catch (error) {
      link.end(error);
      throw error;
    }
    void link.ended.then(() => this.#move());
    link.tolerateSilence(this.#ticket.timeout * SILENT_SERVER);
    this.#confirm(since);
  }

  #move(): void {
    const moving = this.#findServer().then(() => {
      if (this.#moving === moving) this.#moving = undefined;
    });
    this.#moving = moving;
  }

  async #findServer(): Promise<void> {
    const { ended: signal } = this;
    while (!signal.aborted) {
      try {
        return await this.#join(this.#nextServer(), this.#ticket.timeout * HEARTBEAT);
      } catch {
        await pause(RETRY_PAUSE, undefined, { signal }).catch(ignore);
      }
    }
  }

  /** The ensemble has answered something that was sent at `since`, so the session lived then. */
  #confirm(since: number): void {
    if (this.ended.aborted) return;
    const { timeout } = this.#ticket;
    const after = (share: number, task: () => void): NodeJS.Timeout =>
      setTimeout(task, Math.max(0, since + timeout * share - performance.now()));
    clearTimeout(this.#heartbeat);
    clearTimeout(this.#deadline);
    this.#heartbeat = after(HEARTBEAT, () => this.#beat());
    this.#deadline = after(GIVE_UP, () =>
      this.#lose(`no server has confirmed its session in ${Math.round(timeout * GIVE_UP)} ms.`),
    );
  }

  /** Not a ping, which a server answers even when it is cut off from its leader. */
  #beat(): void {
    const link = this.#link;
    if (this.#moving || !link) return;
    const since = performance.now();
    link.send(catchUp).then(
      () => this.#confirm(since),
      (error: unknown) => link.end(error),
    );
  }

  #lose(reason: string): void {
    if (this.ended.aborted) return;
    const cause = new Error(reason);
    this.#end(cause);
    this.#link?.end(cause);
    this.lost(cause);
  }

  #end(cause: Error): void {
    clearTimeout(this.#heartbeat);
    clearTimeout(this.#deadline);
    this.#ending.abort(cause);
  }
}
