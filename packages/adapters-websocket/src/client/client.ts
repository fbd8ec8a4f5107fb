import type { Socket } from 'node:net';
import { type Connection, type ConnectionLink, parseOptions } from '@millrace/core';
import { type ClientOptions, WebSocket } from 'ws';
import { Hub, takeLeave } from '../sessions/hub.js';
import { libraryOptions } from '../sessions/limits.js';
import { plain, toPacket } from '../sessions/plain.js';
import type { Session } from '../sessions/session.js';
import { clientOptions, type ClientSettings, type WebSocketClientOptions } from './options.js';

/** One run of a client. It outlives its connections, as may the messages that were read from them. */
export class Dialler extends Hub {
  /** The one session, which the context opens again whenever it is lost. */
  readonly line: Connection<Session>;

  constructor(
    private readonly settings: ClientSettings,
    description: string,
    link: ConnectionLink,
  ) {
    super(settings, plain, description, link);
    this.line = {
      description,
      reconnect: settings.reconnect,
      open: ({ lost }) => this.#dial(lost),
      close: async (session) => (takeLeave(session), void (await session.wire.closed)),
    };
  }

  async #dial(lost: ConnectionLink['lost']): Promise<Session> {
    const { url, subProtocols, tls, headers, greeting, handshakeTimeout } = this.settings;
    const options = {
      ...(tls as ClientOptions),
      ...libraryOptions(this.settings),
      handshakeTimeout,
      headers: typeof headers === 'function' ? await headers() : headers,
    };
    const first = await greeting?.();
    const packet = first === undefined ? undefined : toPacket(first);
    return new Promise((resolve, reject) => {
      const ws = new WebSocket(url, subProtocols, options).on('error', reject);
      let socket: Socket;
      ws.once('upgrade', (response) => (socket = response.socket));
      // At once, since the server's first message may have come with its answer.
      ws.once('open', () => {
        const session = this.adopt(ws, socket, { user: undefined, attributes: {} });
        if (packet) session.write(packet);
        session.start();
        void session.wire.closed.then(({ code, reason }) =>
          lost(`the session closed with the code ${code}${reason && ` (${reason})`}.`),
        );
        resolve(session);
      });
    });
  }
}

/** A connection to a WebSocket server, from the start of its first flow to the stop of its last. */
export class WebSocketClient implements Connection<Dialler> {
  readonly description: string;
  readonly #settings: ClientSettings;

  constructor(url: string, options: WebSocketClientOptions) {
    this.#settings = parseOptions(clientOptions, { ...options, url }, 'a WebSocket client');
    // Services put their keys in the path as well as in the query.
    this.description = `the WebSocket connection to ${new URL(url).origin}`;
  }

  open(link: ConnectionLink): Dialler {
    return new Dialler(this.#settings, this.description, link);
  }

  close(dialler: Dialler): Promise<void> {
    return dialler.close();
  }
}
