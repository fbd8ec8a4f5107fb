import { once } from 'node:events';
import { type AddressInfo, createServer, isIPv6, type Socket } from 'node:net';
import { createServer as createSecureServer, type TlsOptions } from 'node:tls';
import { Server, ServerCredentials } from '@grpc/grpc-js';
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
import { limitOption, maxMessageBytesOption, socketTimeout } from '../options.js';
import { ignore } from '../streams.js';
import { Routes } from './routes.js';

/** How a server listens, and what it puts up with. */
export interface GrpcServerOptions {
  /** 50051 by default. With 0 the system picks a free one, which `url` then tells. */
  port?: number;
  /** 127.0.0.1 by default, so that only this machine can connect. */
  host?: string;
  /** The options of Node's TLS server, such as `key`, `cert`, `ca` and `requestCert`. */
  tls?: TlsOptions;
  /** The largest message each way, also once decompressed. 4 MiB by default. */
  maxMessageBytes?: number;
  /** Further connections are closed at once. 10,000 by default. */
  maxConnections?: number;
  /** The most calls at once on one connection. Further ones wait at the caller. 100 by default. */
  maxConcurrentCalls?: number;
  /** How long a connection may be without a call. 5 min by default. */
  idleTimeout?: Duration;
  /** How long a caller may take to send or read a message that is waited for. 5 min by default. */
  stallTimeout?: Duration;
  /** How long streams that are being sent may go on once the last flow has stopped. 5 s by default. */
  closeTimeout?: Duration;
}

const schema = z.strictObject({
  port: z.number().int().min(0).max(65_535).default(50_051),
  host: Option.name.default('127.0.0.1'),
  tls: Option.object<TlsOptions>('the options of a TLS server')
    .refine(
      (o) => (o.key && o.cert) ?? o.pfx ?? o.SNICallback,
      'it needs a key and a cert, or a pfx',
    )
    .optional(),
  maxMessageBytes: maxMessageBytesOption,
  maxConnections: Option.count.default(10_000),
  maxConcurrentCalls: limitOption.default(100),
  idleTimeout: socketTimeout.default(300_000),
  stallTimeout: socketTimeout.default(300_000),
  closeTimeout: socketTimeout.default(5000),
});

type Options = z.output<typeof schema>;

/** How long a peer has to hang up after the server has. */
const LINGER = 1000;

function urlOf({ tls, host }: Options, port: number): string {
  return `${tls ? 'grpcs' : 'grpc'}://${isIPv6(host) ? `[${host}]` : host}:${port}`;
}

/** One run of a server. It accepts connections itself, since the library does not bound them. */
class Listener {
  readonly routes: Routes;
  readonly #grpc: Server;
  readonly #server;
  readonly #sockets = new Set<Socket>();

  constructor(private readonly options: Options) {
    const { tls, maxMessageBytes, idleTimeout } = options;
    this.#grpc = new Server({
      'grpc.max_receive_message_length': maxMessageBytes,
      'grpc.max_concurrent_streams': options.maxConcurrentCalls,
      'grpc.max_connection_idle_ms': idleTimeout,
      'grpc.enable_channelz': 0,
    });
    this.routes = new Routes(this.#grpc, options.stallTimeout, maxMessageBytes);
    const injector = this.#grpc.createConnectionInjector(ServerCredentials.createInsecure());
    const accept = (socket: Socket): void => {
      socket.on('error', ignore);
      socket.once('finish', () => setTimeout(() => socket.destroy(), LINGER).unref());
      injector.injectConnection(socket);
    };
    const handshakeTimeout = Math.min(idleTimeout, 30_000);
    this.#server = tls
      ? createSecureServer({ handshakeTimeout, ...tls, ALPNProtocols: ['h2'] }, accept).on(
          'tlsClientError',
          (_, socket) => socket.destroy(),
        )
      : createServer(accept);
    this.#server.maxConnections = options.maxConnections;
    this.#server.on('connection', (socket: Socket) => {
      this.#sockets.add(socket.once('close', () => this.#sockets.delete(socket)));
    });
  }

  /** Resolves to the port. */
  async listen({ logger }: ConnectionLink): Promise<number> {
    try {
      await once(this.#server.listen(this.options.port, this.options.host), 'listening');
    } catch (error) {
      this.#grpc.forceShutdown();
      throw error;
    }
    // Such as having no file descriptor left for one more connection. The server goes on.
    this.#server.on('error', (error) =>
      logger.warn({}, `A gRPC connection was not accepted: ${describeError(error)}`),
    );
    return (this.#server.address() as AddressInfo).port;
  }

  async close(): Promise<void> {
    const closed = new Promise((resolve) => this.#server.close(resolve));
    const cutOff = (): void => this.#sockets.forEach((socket) => socket.destroy());
    const timer = setTimeout(cutOff, this.options.closeTimeout);
    this.#grpc.tryShutdown(ignore);
    await closed;
    clearTimeout(timer);
  }
}

/** A gRPC server. It listens from the start of its first flow to the stop of its last. */
export class GrpcServer implements Connection<Routes> {
  readonly description: string;
  readonly #options: Options;
  /** The contexts that it listens for, which can be several only on port 0. */
  readonly #running = new Map<Routes, { listener: Listener; port: number }>();

  constructor(options: GrpcServerOptions) {
    this.#options = parseOptions(schema, options, 'a gRPC server');
    this.description = `the gRPC server at ${urlOf(this.#options, this.#options.port)}`;
  }

  /** The port that it listens on. Throws until a flow that uses the server has started. */
  get port(): number {
    const running = [...this.#running.values()].at(-1);
    if (running) return running.port;
    throw new LifecycleError(
      'The gRPC server has no address until a flow that it serves has started.',
    );
  }

  /** Such as `grpc://127.0.0.1:50051`. Throws until a flow that uses the server has started. */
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
