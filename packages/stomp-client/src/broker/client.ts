import { type Connection, ConnectionError, type ConnectionLink } from '@millrace/core';
import type { Envelope } from '../frames/frame.js';
import { Session, type SessionOptions } from './session.js';
import type { Settings } from './settings.js';

/**
 * An open connection. Senders share one session, and each consumer has another: a broker may end a
 * session for one bad frame, or stop reading from it when it is full, and acknowledgements must
 * still get through.
 */
export class StompClient {
  /** The broker's name and version. */
  server = '';
  /** Whether the broker confirms what it is sent. */
  readonly hasReceipts: boolean;
  readonly #sessions = new Set<Session>();
  readonly #settings: Settings;
  #publisher!: Promise<Session>;
  #isClosed = false;

  private constructor(
    settings: Settings,
    private readonly link: ConnectionLink,
  ) {
    this.#settings = settings;
    this.hasReceipts = settings.receipts;
  }

  static async open(settings: Settings, link: ConnectionLink): Promise<StompClient> {
    const client = new StompClient(settings, link);
    await client.#openPublisher();
    return client;
  }

  get isActiveMq(): boolean {
    return /^ActiveMQ\//.test(this.server);
  }

  /** The session that senders share. */
  get publisher(): Promise<Session> {
    return this.#publisher;
  }

  /** Resolves once the broker has the message. */
  async send(envelope: Envelope): Promise<void> {
    return (await this.#publisher).send(envelope);
  }

  /** Opens another session. It ends with this client at the latest. */
  async session(options: SessionOptions = {}): Promise<Session> {
    if (this.#isClosed) throw new ConnectionError(`${this.#settings.description} is down.`);
    const session = new Session(this.#settings, this.link.clock, options);
    this.#sessions.add(session);
    void session.ended.then(() => this.#sessions.delete(session));
    await session.opened;
    return session;
  }

  hasClientId(clientId: string): boolean {
    return [...this.#sessions].some(({ options }) => options.clientId === clientId);
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await Promise.all([...this.#sessions].map((session) => session.close()));
  }

  async #openPublisher(): Promise<void> {
    const session = await (this.#publisher = this.session({ outlivesRefusals: true }));
    this.server = session.server;
    void session.ended.then((loss) => {
      // One bad send must not cost the consumers their sessions, or its cause could never be parked.
      if (loss?.isRefusal) this.#openPublisher().catch(this.link.lost);
      else if (loss) this.link.lost(loss.cause);
    });
  }
}

/** Describes the connection that has these settings. */
export function brokerConnection(settings: Settings): Connection<StompClient> {
  return {
    description: settings.description,
    reconnect: settings.reconnect,
    open: (link) => StompClient.open(settings, link),
    close: (client) => client.close(),
  };
}
