import { setMaxListeners } from 'node:events';
import {
  type Connection,
  ConnectionError,
  type ConnectionLink,
  describeError,
  type Lease,
  MessageTimeoutError,
  parseOptions,
} from '@millrace/core';
import { hostAndPort } from '../../messages/addresses.js';
import { dial } from './dial.js';
import type { Link } from './link.js';
import {
  clientOptions,
  type ClientSettings,
  type TcpAddress,
  type TcpClientOptions,
} from './options.js';
import { Permits } from './permits.js';
import { Switchboard } from './switchboard.js';

/** The connections of a client. They are made when they are needed, and used by one sender at a time. */
export class Pool extends Switchboard<ClientSettings> {
  readonly #permits = new Permits(this.settings.poolSize, this.clock);
  readonly #servers: readonly TcpAddress[] = [this.settings, ...this.settings.failover];
  readonly #closing = new AbortController();
  readonly #idle: Link[] = [];
  #working: TcpAddress = this.settings;

  /** Lends a connection to `work`, after a wait of at most `timeout` for one to be free. */
  async use<T>(timeout: number, signal: AbortSignal, work: (link: Link) => T): Promise<Awaited<T>> {
    const { poolSize, singleUse } = this.settings;
    if (!(await this.#permits.take(timeout, signal))) {
      signal.throwIfAborted();
      throw new MessageTimeoutError(
        `No connection of ${this.description} was free within ${timeout} ms (requestTimeout). Its poolSize is ${poolSize}.`,
      );
    }
    let link = this.#idle.pop();
    try {
      while (link && !link.isUsable) link = this.#idle.pop();
      link ??= await this.#connect();
      signal.throwIfAborted();
      return await work(link);
    } finally {
      if (link?.isUsable && !singleUse) this.#idle.push(link);
      this.#permits.giveBack();
    }
  }

  override close(): Promise<void> {
    this.#closing.abort(new ConnectionError('The client has closed.'));
    return super.close();
  }

  async #connect(): Promise<Link> {
    const { signal } = this.#closing;
    const failures = new Map<string, unknown>();
    setMaxListeners(0, signal);
    for (const server of new Set([this.#working, ...this.#servers])) {
      const { host, port } = server;
      try {
        const socket = await dial(server, this.settings, this.clock, signal);
        // An answer must not be stuck behind frames that nobody is there to take.
        const link = await this.adopt(socket, (opened) => (opened.isImpatient = true));
        this.#working = server;
        return link;
      } catch (error) {
        signal.throwIfAborted();
        failures.set(hostAndPort(host, port), error);
        this.publish('tcp:connectFailed', { host, port, error });
      }
    }
    const reasons = [...failures].map(([where, error]) => `${where}: ${describeError(error)}`);
    const [cause] = failures.values();
    throw new ConnectionError(`Cannot connect to ${reasons.join('; nor to ')}`, { cause });
  }
}

/** Connects now, and again after each loss. A server that is down does not hold up the start. */
export function stayConnected(lease: Lease<Pool>): Promise<void> {
  let isFirst = true;
  return lease.keep(async (pool, { signal, lost }) => {
    const connected = pool.use(Infinity, signal, ({ finished, wire }) => {
      void finished.then(() => lost(wire.lost()));
    });
    if (!isFirst) return connected;
    isFirst = false;
    connected.catch(lost);
  });
}

/** A client of a TCP server, whose payloads are of type `T`. */
export class TcpClient<T = Buffer> implements Connection<Pool> {
  declare readonly payloadType?: T;
  readonly description: string;
  readonly reconnect: TcpClientOptions['reconnect'];
  readonly singleUse: boolean;
  readonly #settings: ClientSettings;

  constructor(host: string, port: number, options: TcpClientOptions<T>) {
    this.#settings = parseOptions(clientOptions, { ...options, host, port }, 'a TCP client');
    this.description = `the TCP client of ${hostAndPort(host, port)}`;
    this.reconnect = this.#settings.reconnect;
    this.singleUse = this.#settings.singleUse;
  }

  open(link: ConnectionLink): Pool {
    return new Pool(this.#settings, this.description, link);
  }

  close(pool: Pool): Promise<void> {
    return pool.close();
  }
}
