import type { MaybePromise } from '../delivery/sink.js';
import { describeError, redact } from '../errors/describe.js';
import { sharedController } from '../runtime/component.js';
import type { Services } from '../runtime/services.js';
import type { Attachment, Connection, Lease } from './connection.js';
import { Line, type Opened } from './line.js';

type SetUp<Client> = (client: Client, attachment: Attachment) => MaybePromise<void>;

/** A lease, as the component that must end it sees it. */
export interface OwnedLease<Client> extends Lease<Client> {
  release(): Promise<void>;
}

/** The open connections of a context, each counted by its users. */
export class Connections {
  readonly #lines = new Map<Connection, unknown>();
  readonly #closing = new Map<Connection, Promise<void>>();

  constructor(private readonly services: Services) {}

  async lease<Client>(connection: Connection<Client>): Promise<OwnedLease<Client>> {
    const line =
      (this.#lines.get(connection) as Line<Client> | undefined) ??
      // A server must have given up its port before it can listen again.
      new Line(connection, this.services, this.#closing.get(connection));
    this.#lines.set(connection, line);
    line.users++;
    const lease = new LineLease(line, this.services, () => this.#leave(line));
    try {
      await line.ready;
    } catch (error) {
      await lease.release();
      throw error;
    }
    return lease;
  }

  /** Uses a connection for one piece of work. */
  async borrow<Client, T>(
    connection: Connection<Client>,
    work: (client: Client) => Promise<T>,
  ): Promise<T> {
    const lease = await this.lease(connection);
    try {
      return await work(await lease.get());
    } finally {
      await lease.release();
    }
  }

  async #leave<Client>(line: Line<Client>): Promise<void> {
    if (--line.users > 0) return;
    const { connection } = line;
    const closed = line.close();
    this.#lines.delete(connection);
    this.#closing.set(connection, closed);
    await closed;
    if (this.#closing.get(connection) === closed) this.#closing.delete(connection);
  }
}

class LineLease<Client> implements OwnedLease<Client> {
  readonly #ended = sharedController();

  constructor(
    private readonly line: Line<Client>,
    private readonly services: Services,
    private readonly leave: () => Promise<void>,
  ) {}

  get(): Promise<Client> {
    return this.line.get(this.#ended.signal);
  }

  async keep(setUp: SetUp<Client>): Promise<void> {
    const opened = await this.line.next(this.#ended.signal);
    if (!opened) return;
    const attached = await this.#attach(setUp, opened);
    void this.#reattach(setUp, attached);
  }

  async release(): Promise<void> {
    if (this.#ended.signal.aborted) return;
    this.#ended.abort();
    await this.leave();
  }

  /** Runs the set-up once, and returns the signal that tells when it is gone. */
  async #attach(setUp: SetUp<Client>, opened: Opened<Client>): Promise<AbortSignal> {
    const run = sharedController();
    const { signal } = run;
    for (const end of [opened.lost, this.#ended.signal]) {
      if (end.aborted) run.abort();
      end.addEventListener('abort', () => run.abort(), { signal });
    }
    const lost = (cause: unknown): void => {
      if (!signal.aborted) this.#warn(cause);
      run.abort();
    };
    try {
      await setUp(opened.client, { signal, lost });
    } catch (error) {
      run.abort();
      throw error;
    }
    return signal;
  }

  async #reattach(setUp: SetUp<Client>, first: AbortSignal): Promise<void> {
    const ended = this.#ended.signal;
    for (let run = first, failures = 1; ;) {
      if (!run.aborted) await new Promise((resolve) => run.addEventListener('abort', resolve));
      const opened = (await this.line.backOff(failures, ended)) && (await this.line.next(ended));
      if (!opened) return;
      try {
        run = await this.#attach(setUp, opened);
        failures = 1;
      } catch (error) {
        failures++;
        this.#warn(error);
      }
    }
  }

  #warn(cause: unknown): void {
    const where = this.line.connection.description;
    const text = `A subscription on ${where} is down: ${describeError(cause)}. Trying again.`;
    this.services.logger.warn({}, redact(text));
  }
}
