import type { IncomingMessage } from 'node:http';
import type { Socket } from 'node:net';
import { type HttpHost, type HttpRequest, ResponseStatusError } from '@millrace/adapters-http';
import type { ConnectionLink, Timer } from '@millrace/core';
import { WebSocketServer } from 'ws';
import { Hub } from '../sessions/hub.js';
import { libraryOptions } from '../sessions/limits.js';
import { plain } from '../sessions/plain.js';
import type { Caller } from '../sessions/session.js';
import { stomp, STOMP_PROTOCOLS } from '../stomp/dialect.js';
import type { ServerSettings } from './options.js';
import { originCheck } from './origins.js';

type Routes = Awaited<ReturnType<HttpHost['open']>>;

const unavailable = (reason: string): Error =>
  new ResponseStatusError(503, reason, { headers: { 'retry-after': '1' } });

/** One run of a server: it answers handshakes, and keeps the sessions that come of them. */
export class Reception extends Hub {
  readonly #library: WebSocketServer;
  readonly #admitsOrigin: ReturnType<typeof originCheck>;
  /** The deadlines of the handshakes that are under way. */
  readonly #handshakes = new Set<Timer>();
  readonly #withdrawals: (() => void)[] = [];

  constructor(
    private readonly settings: ServerSettings,
    description: string,
    link: ConnectionLink,
  ) {
    super(settings, settings.stomp ? stomp(settings.stomp) : plain, description, link);
    const spoken = settings.stomp ? STOMP_PROTOCOLS : settings.subProtocols;
    this.#admitsOrigin = originCheck(settings.allowedOrigins);
    this.#library = new WebSocketServer({
      ...libraryOptions(settings),
      noServer: true,
      clientTracking: false,
      handleProtocols: (offered) => spoken.find((name) => offered.has(name)) ?? false,
    });
  }

  /** Takes its paths on the HTTP server, unless it has them. */
  listen({ upgrades }: Routes): void {
    if (this.#withdrawals.length > 0) return;
    try {
      for (const path of this.settings.paths)
        this.#withdrawals.push(upgrades.add(path, this.#shakeHands));
    } catch (error) {
      this.#withdraw();
      throw error;
    }
  }

  override close(): Promise<void> {
    this.#withdraw();
    for (const deadline of this.#handshakes) deadline.cancel();
    return super.close();
  }

  #withdraw(): void {
    for (const withdraw of this.#withdrawals.splice(0)) withdraw();
  }

  readonly #shakeHands = async (request: HttpRequest, socket: Socket, head: Buffer) => {
    try {
      const caller = await this.#admit(request);
      if (this.isClosed) throw unavailable('The endpoint is stopped.');
      this.#library.handleUpgrade(request.native as IncomingMessage, socket, head, (ws) =>
        this.adopt(ws, socket, caller).start(),
      );
    } catch (error) {
      const { remoteAddress: address } = request;
      this.warn('websocket:refused', `${address ?? 'A peer'} was refused`, error, { address });
      throw error;
    }
  };

  async #admit(request: HttpRequest): Promise<Caller> {
    const { maxSessions, handshakeTimeout } = this.settings;
    if (!this.#admitsOrigin(request.requestHeaders))
      throw new ResponseStatusError(403, 'Pages of this origin may not connect (allowedOrigins).');
    if (this.sessions.size + this.#handshakes.size >= maxSessions)
      throw unavailable(`The limit of ${maxSessions} sessions is reached (maxSessions).`);
    return new Promise((resolve, reject) => {
      const deadline = this.clock.schedule(handshakeTimeout, () => {
        this.#handshakes.delete(deadline);
        reject(unavailable(`The handshake took over ${handshakeTimeout} ms (handshakeTimeout).`));
      });
      this.#handshakes.add(deadline);
      void this.#identify(request)
        .then(resolve, reject)
        .finally(() => (deadline.cancel(), this.#handshakes.delete(deadline)));
    });
  }

  async #identify(request: HttpRequest): Promise<Caller> {
    const { authenticate, attributes } = this.settings;
    const user = (await authenticate?.(request)) || undefined;
    if (authenticate && !user)
      throw new ResponseStatusError(401, undefined, { headers: { 'www-authenticate': 'Bearer' } });
    return { user, attributes: { ...request.pathVariables, ...(await attributes?.(request)) } };
  }
}
