import { once } from 'node:events';
import { type AddressInfo, createServer, type Server, type Socket } from 'node:net';
import { createServer as createSecureServer } from 'node:tls';
import {
  type Connection,
  type ConnectionLink,
  LimitExceededError,
  parseOptions,
} from '@millrace/core';
import { latest } from '../../inbound/listening.js';
import { hostAndPort, plainAddress } from '../../messages/addresses.js';
import type { Link } from './link.js';
import { serverOptions, type ServerSettings, type TcpServerOptions } from './options.js';
import { Switchboard } from './switchboard.js';

type Caller = Pick<Partial<Socket>, 'remoteAddress' | 'remotePort'>;

/** One run of a server, from listening to closing. */
export class Listener extends Switchboard<ServerSettings> {
  /** The connections that messages can be sent to, by id. */
  readonly established = new Map<string, Link>();
  port = 0;
  readonly #server = this.#createServer();
  /** Also those that have yet to set up TLS. */
  readonly #sockets = new Set<Socket>();

  async listen(): Promise<void> {
    const { port, host, backlog, maxConnections } = this.settings;
    const server = this.#server;
    server.maxConnections = maxConnections;
    server.on('drop', (caller) => this.#turnAway(caller ?? {}));
    server.on('connection', (socket) => {
      this.#sockets.add(socket.once('close', () => this.#sockets.delete(socket)));
    });
    await once(server.listen({ port, host, backlog }), 'listening');
    // Such as having no file descriptor left for one more connection. The server goes on.
    server.on('error', (error) => this.warn('tcp:serverError', 'Accepting failed', error));
    this.port = (server.address() as AddressInfo).port;
  }

  // A peer that does not read its answers must not fill the flow with more.
  override offer(link: Link, payload: Buffer): boolean {
    return !link.wire.isCongested && super.offer(link, payload);
  }

  override async close(): Promise<void> {
    const closed = new Promise((resolve) => this.#server.close(resolve));
    await super.close();
    for (const socket of this.#sockets) socket.destroy();
    await closed;
  }

  protected override announce(): void {
    this.publish('tcp:listening', { port: this.port });
  }

  #createServer(): Server {
    const { tls, handshakeTimeout } = this.settings;
    // A peer may end its side, and still wait for answers.
    const options = { allowHalfOpen: true };
    const accept = (socket: Socket): void => this.#accept(socket);
    if (!tls) return createServer(options, accept);
    const server = createSecureServer({ ...tls, ...options, handshakeTimeout }, accept);
    return server.on('tlsClientError', (error, socket) => {
      if (!this.isClosed) this.#refused(socket, error);
      socket.destroy();
    });
  }

  #accept(socket: Socket): void {
    const { remoteAddress, remotePort } = socket;
    const isFull = this.links.size >= this.settings.maxConnections;
    if (isFull) this.#turnAway(socket);
    if (isFull || this.isClosed) return void socket.destroy();
    this.adopt(socket, (link) => {
      this.established.set(link.peer.id, link);
      void link.finished.then(() => this.established.delete(link.peer.id));
    }).catch((error: unknown) => this.#refused({ remoteAddress, remotePort }, error));
  }

  #turnAway(caller: Caller): void {
    const reason = `The limit of ${this.settings.maxConnections} connections is reached (maxConnections).`;
    this.#refused(caller, new LimitExceededError(reason));
  }

  #refused({ remoteAddress, remotePort: port }: Caller, error: unknown): void {
    const address = plainAddress(remoteAddress);
    const who = port === undefined ? 'A peer' : hostAndPort(address, port);
    this.warn('tcp:refused', `${who} was refused`, error, { address, port });
  }
}

/** A TCP server whose payloads are of type `T`. It listens from the start of its first flow to the stop of its last. */
export class TcpServer<T = Buffer> implements Connection<Listener> {
  declare readonly payloadType?: T;
  readonly description: string;
  readonly #settings: ServerSettings;
  readonly #running = new Set<Listener>();

  constructor(port: number, options: TcpServerOptions<T>) {
    this.#settings = parseOptions(serverOptions, { ...options, port }, 'a TCP server');
    this.description = `the TCP server at ${hostAndPort(this.#settings.host, port)}`;
  }

  /** The port that it listens on. Throws until a flow that uses the server has started. */
  get port(): number {
    return latest(this.#running, this.description).port;
  }

  /** The `ip_connectionId` of each open connection. */
  get connectionIds(): string[] {
    return [...this.#running].flatMap(({ established }) => [...established.keys()]);
  }

  /** Closes a connection once its messages are answered, and says whether there was one. */
  closeConnection(connectionId: string): boolean {
    const [link] = [...this.#running].flatMap((run) => run.established.get(connectionId) ?? []);
    link?.retire();
    return link !== undefined;
  }

  async open(link: ConnectionLink): Promise<Listener> {
    const listener = new Listener(this.#settings, this.description, link);
    await listener.listen();
    this.#running.add(listener);
    return listener;
  }

  async close(listener: Listener): Promise<void> {
    this.#running.delete(listener);
    await listener.close();
  }
}
