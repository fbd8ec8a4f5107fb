import type { z } from 'zod';
import { WaitingLine } from '../delivery/waiting-line.js';
import { describeError } from '../errors/describe.js';
import { ConnectionError } from '../errors/errors.js';
import { MessagingError } from '../errors/messaging-error.js';
import { parseOptions } from '../graph/option.js';
import { sharedController } from '../runtime/component.js';
import { logFailure } from '../runtime/logger.js';
import type { Services } from '../runtime/services.js';
import { pauseAfter } from '../time/backoff.js';
import { sleep } from '../time/clock.js';
import { reconnectOption, type Connection, type ConnectionLink } from './connection.js';

/** A client, for as long as it works. */
export interface Opened<Client> {
  readonly client: Client;
  readonly lost: AbortSignal;
}

/** One connection as a context holds it: opened once, and opened again whenever it is lost. */
export class Line<Client> {
  users = 0;
  /** Settles when the first attempt to connect has. */
  readonly ready: Promise<void>;
  readonly #limits: z.output<typeof reconnectOption>;
  readonly #closing = sharedController();
  readonly #senders: WaitingLine<Opened<Client>>;
  readonly #keepers: WaitingLine<Opened<Client>>;
  #opened: Opened<Client> | undefined;
  #outage: MessagingError | undefined;
  #reconnecting: Promise<void> | undefined;

  constructor(
    readonly connection: Connection<Client>,
    private readonly services: Services,
    previous: Promise<void> | undefined,
  ) {
    this.#limits = parseOptions(reconnectOption, connection.reconnect, connection.description);
    this.#senders = new WaitingLine(services.clock);
    this.#keepers = new WaitingLine(services.clock);
    this.ready = (previous ?? Promise.resolve()).then(() => this.#open());
  }

  /** The client, for work that may wait for it only so long. */
  async get(signal: AbortSignal): Promise<Client> {
    if (this.#opened) return this.#opened.client;
    const { maxWaiting, waitTimeout } = this.#limits;
    const full = this.#senders.size >= maxWaiting;
    const opened = full ? undefined : await this.#senders.wait(waitTimeout, signal);
    if (opened) return opened.client;
    const why = full ? `, and ${maxWaiting} messages already wait for it` : '';
    const state = this.#outage ? `is down${why}. ${this.#outage.reason}` : 'is closed.';
    throw new ConnectionError(`${this.connection.description} ${state}`, { cause: this.#outage });
  }

  /** The client, however long it takes, or `undefined` once `signal` aborts. */
  async next(signal: AbortSignal): Promise<Opened<Client> | undefined> {
    return this.#opened ?? this.#keepers.wait(Infinity, signal);
  }

  /** Pauses after a failure. Resolves to `false` if `signal` aborts. */
  backOff(failures: number, signal: AbortSignal): Promise<boolean> {
    const { initialDelay: initial, maxDelay: max } = this.#limits;
    const pause = pauseAfter(failures, { initial, max, multiplier: 2, jitter: 0.25 });
    return sleep(this.services.clock, pause, signal);
  }

  async close(): Promise<void> {
    this.#closing.abort();
    await this.#reconnecting;
    const opened = this.#opened;
    this.#opened = this.#outage = undefined;
    if (opened) await this.#discard(opened.client);
  }

  async #open(): Promise<void> {
    const { clock, logger, ambient } = this.services;
    const lost = sharedController();
    const link: ConnectionLink = {
      clock,
      logger,
      lost: (cause) => {
        if (lost.signal.aborted) return;
        const wasOpen = this.#opened?.lost === lost.signal;
        if (wasOpen) this.#lose(cause);
        lost.abort(cause);
      },
      transaction: (manager) => ambient.current.transactions?.get(manager) as never,
    };
    try {
      const client = await ambient.detached(() => this.connection.open(link));
      if (lost.signal.aborted) {
        await this.#discard(client);
        throw lost.signal.reason;
      }
      this.#opened = { client, lost: lost.signal };
    } catch (cause) {
      throw this.#failure('Cannot open', cause);
    }
    this.#senders.serveAll(this.#opened);
    this.#keepers.serveAll(this.#opened);
  }

  #lose(cause: unknown): void {
    if (!this.#opened || this.#closing.signal.aborted) return;
    const { client } = this.#opened;
    const error = this.#failure('Lost', cause);
    this.#opened = undefined;
    this.#outage = error;
    this.services.logger.warn({}, `${error.message} Reconnecting.`);
    this.services.publish('connectionLost', { connection: this.connection.description, error });
    this.#reconnecting = this.#reconnect(client);
  }

  async #reconnect(broken: Client): Promise<void> {
    const { description } = this.connection;
    await this.#discard(broken);
    for (let failures = 1; await this.backOff(failures, this.#closing.signal); failures++) {
      try {
        await this.#open();
        this.services.logger.info({}, `Reconnected to ${description}.`);
        this.services.publish('connectionRestored', { connection: description });
        return;
      } catch (error) {
        this.#outage = error as MessagingError;
      }
    }
  }

  async #discard(client: Client): Promise<void> {
    try {
      await this.connection.close(client);
    } catch (error) {
      logFailure(this.services.logger, `Closing ${this.connection.description} failed`)(error);
    }
  }

  #failure(what: string, cause: unknown): MessagingError {
    if (cause instanceof MessagingError) return cause;
    const reason = `${what} ${this.connection.description}: ${describeError(cause)}`;
    return new ConnectionError(reason, { cause });
  }
}
