import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import { type AddressInfo, isIPv6, type Socket } from 'node:net';
import { setImmediate } from 'node:timers';
import type { TlsOptions } from 'node:tls';
import {
  type Connection,
  type ConnectionLink,
  describeError,
  type Duration,
  LifecycleError,
  Option,
  parseOptions,
} from '@millrace/core';
import { z } from 'zod';
import { socketTimeout } from '../protocol.js';
import { DEFAULT_IDLE_TIMEOUT, NodeExchange } from './node-exchange.js';
import { Routes } from './routes.js';
import { WebSocketAwareMessage } from './upgrades.js';

/** Where inbound endpoints are served: a server of their own, or a part of an application. */
export type HttpHost = Connection<Routes>;

/** How a server listens, and what it puts up with. */
export interface HttpServerOptions {
  /** 8080 by default. With 0 the system picks a free one, which `url` then tells. */
  port?: number;
  /** 127.0.0.1 by default, so that only this machine can connect. */
  host?: string;
  /** Serves HTTPS. It takes the options of Node's TLS server, such as `key`, `cert` and `ca`. */
  tls?: TlsOptions;
  /** The largest body, for endpoints that set no limit of their own. 10 MiB by default. */
  maxBodyBytes?: number;
  /** Further connections are closed at once. 10,000 by default. */
  maxConnections?: number;
  /** How long a request's headers may take to arrive. 30 s by default. */
  headersTimeout?: Duration;
  /** How long a whole request may take to arrive. 5 min by default. */
  receiveTimeout?: Duration;
  /** How long a caller may keep a connection unused, or an answer unread. 72 s by default. */
  idleTimeout?: Duration;
  /** How long answers that are being sent may go on once the last flow has stopped. 5 s by default. */
  closeTimeout?: Duration;
}

export const maxBodyBytesOption = Option.count.default(10 * 1024 * 1024);

const schema = z.strictObject({
  port: z.number().int().min(0).max(65_535).default(8080),
  host: Option.name.default('127.0.0.1'),
  tls: Option.object<TlsOptions>('the options of a TLS server')
    .refine(
      (o) => (o.key && o.cert) ?? o.pfx ?? o.SNICallback,
      'it needs a key and a cert, or a pfx',
    )
    .optional(),
  maxBodyBytes: maxBodyBytesOption,
  maxConnections: Option.count.default(10_000),
  headersTimeout: socketTimeout.default(30_000),
  receiveTimeout: socketTimeout.default(300_000),
  idleTimeout: socketTimeout.default(DEFAULT_IDLE_TIMEOUT),
  closeTimeout: socketTimeout.default(5000),
});

type Options = z.output<typeof schema>;

function urlOf({ tls, host }: Options, port: number): string {
  return `${tls ? 'https' : 'http'}://${isIPv6(host) ? `[${host}]` : host}:${port}`;
}

/** One run of a server, from listening to closing. */
class Listener {
  readonly routes: Routes;
  readonly #server;
  readonly #sockets = new Set<Socket>();
  #unanswered = 0;
  #whenAnswered: (() => void) | undefined;

  constructor(private readonly options: Options) {
    const { tls, receiveTimeout, idleTimeout } = options;
    const headersTimeout = Math.min(options.headersTimeout, receiveTimeout);
    const limits = {
      IncomingMessage: WebSocketAwareMessage as typeof IncomingMessage,
      headersTimeout,
      requestTimeout: receiveTimeout,
      keepAliveTimeout: idleTimeout,
      connectionsCheckingInterval: Math.ceil(Math.min(headersTimeout / 4, 5000)),
    };
    this.routes = new Routes(options.maxBodyBytes);
    this.#server = tls
      ? createSecureServer({ handshakeTimeout: headersTimeout, ...tls, ...limits })
      : createServer(limits);
    this.#server.maxConnections = options.maxConnections;
    this.#server.on('request', (request, response) => this.#serve(request, response, false));
    this.#server.on('checkContinue', (request, response) => this.#serve(request, response, true));
    this.#server.on('upgrade', this.routes.upgrades.take);
    this.#server.on('connection', (socket: Socket) => {
      this.#sockets.add(socket.once('close', () => this.#sockets.delete(socket)));
    });
  }

  /** Resolves to the port. */
  async listen({ logger }: ConnectionLink): Promise<number> {
    await once(this.#server.listen(this.options.port, this.options.host), 'listening');
    // Such as having no file descriptor left for one more connection. The server goes on.
    this.#server.on('error', (error) =>
      logger.warn({}, `An HTTP connection was not accepted: ${describeError(error)}`),
    );
    return (this.#server.address() as AddressInfo).port;
  }

  async close(): Promise<void> {
    const closed = new Promise((resolve) => this.#server.close(resolve));
    let timer: NodeJS.Timeout | undefined;
    if (this.#unanswered > 0) {
      await new Promise<void>((resolve) => {
        this.#whenAnswered = resolve;
        timer = setTimeout(resolve, this.options.closeTimeout);
      });
    }
    clearTimeout(timer);
    for (const socket of this.#sockets) socket.destroy();
    await closed;
  }

  #serve(request: IncomingMessage, response: ServerResponse, awaitsContinue: boolean): void {
    const exchange = new NodeExchange(request, response, this.options.idleTimeout);
    exchange.awaitsContinue = awaitsContinue;
    this.#unanswered++;
    response.on('close', this.#answered);
    // The answers of one turn leave together, so that the system and the callers wake less often.
    void this.routes.answer(exchange).then((answer) => setImmediate(exchange.send, answer));
  }

  readonly #answered = (): void => {
    if (--this.#unanswered === 0) this.#whenAnswered?.();
  };
}

/** An HTTP server. It listens from the start of its first flow to the stop of its last. */
export class HttpServer implements HttpHost {
  readonly description: string;
  readonly #options: Options;
  /** The contexts that it listens for, which can be several only on port 0. */
  readonly #running = new Map<Routes, { listener: Listener; port: number }>();

  constructor(options: HttpServerOptions) {
    this.#options = parseOptions(schema, options, 'an HTTP server');
    this.description = `the HTTP server at ${urlOf(this.#options, this.#options.port)}`;
  }

  /** The port that it listens on. Throws until a flow that uses the server has started. */
  get port(): number {
    const running = [...this.#running.values()].at(-1);
    if (running) return running.port;
    throw new LifecycleError(
      'The HTTP server has no address until a flow that it serves has started. Give a URI as a function, such as () => server.url.',
    );
  }

  /** Such as `http://127.0.0.1:8080`. Throws until a flow that uses the server has started. */
  get url(): string {
    return urlOf(this.#options, this.port);
  }

  async open(link: ConnectionLink): Promise<Routes> {
    const listener = new Listener(this.#options);
    this.#running.set(listener.routes, { listener, port: await listener.listen(link) });
    return listener.routes;
  }

  async close(routes: Routes): Promise<void> {
    const running = this.#running.get(routes);
    this.#running.delete(routes);
    await running?.listener.close();
  }
}
