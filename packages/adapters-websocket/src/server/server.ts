import type { HttpHost } from '@millrace/adapters-http';
import { type Connection, type ConnectionLink, parseOptions } from '@millrace/core';
import type { Session, WebSocketSession } from '../sessions/session.js';
import { Close } from '../sessions/wire.js';
import { serverOptions, type ServerSettings, type WebSocketServerOptions } from './options.js';
import { Reception } from './reception.js';

/** Some paths of an HTTP server that take WebSockets, from the start of their first flow to the stop of their last. */
export class WebSocketServer implements Connection<Reception> {
  readonly description: string;
  readonly #settings: ServerSettings;
  readonly #running = new Set<Reception>();

  constructor(
    /** The HTTP server or mount that it is a part of. */
    readonly host: HttpHost,
    paths: string | readonly string[],
    options: WebSocketServerOptions,
  ) {
    const given = { ...options, host, paths: [paths].flat() };
    this.#settings = parseOptions(serverOptions, given, 'a WebSocket server');
    this.description = `the WebSocket server at ${this.#settings.paths.join(', ')}`;
  }

  /** Whether its sessions speak STOMP. */
  get speaksStomp(): boolean {
    return this.#settings.stomp !== undefined;
  }

  /** The sessions that are open. */
  get sessions(): WebSocketSession[] {
    const all = [...this.#running].flatMap(({ sessions }) => [...sessions.values()]);
    return all.filter(({ isOpen }) => isOpen).map(({ view }) => view);
  }

  /** Closes a session after what has been sent to it, and says whether there was one. */
  closeSession(sessionId: string, code: number = Close.NORMAL, reason = ''): boolean {
    const isDefined = (code >= 1000 && code <= 1003) || (code >= 1007 && code <= 1014);
    if (!Number.isInteger(code) || !(isDefined || (code >= 3000 && code <= 4999)))
      throw new RangeError(`${code} is no close code. An application's own are 4000 to 4999.`);
    const session = this.#find(sessionId);
    session?.wire.close(code, reason);
    return session !== undefined;
  }

  open(link: ConnectionLink): Reception {
    const reception = new Reception(this.#settings, this.description, link);
    this.#running.add(reception);
    return reception;
  }

  close(reception: Reception): Promise<void> {
    this.#running.delete(reception);
    return reception.close();
  }

  #find(sessionId: string): Session | undefined {
    return [...this.#running].map((run) => run.sessions.get(sessionId)).find((s) => s?.isOpen);
  }
}
