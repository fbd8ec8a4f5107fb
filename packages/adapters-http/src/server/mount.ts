import type { IncomingMessage, OutgoingHttpHeader, ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import { LifecycleError, parseOptions } from '@millrace/core';
import { z } from 'zod';
import { type Answer, type Incoming, stopped } from './exchange.js';
import { FetchExchange } from './fetch-exchange.js';
import { DEFAULT_IDLE_TIMEOUT, NodeExchange } from './node-exchange.js';
import { Routes } from './routes.js';
import { type HttpHost, type HttpServerOptions, maxBodyBytesOption } from './server.js';

/** The limits of flows that are mounted. All others are the application's own. */
export type HttpMountOptions = Pick<HttpServerOptions, 'maxBodyBytes'>;

/** As much of a Fastify application as is needed here, so that Fastify is no dependency. */
interface FastifyScope {
  readonly prefix: string;
  removeAllContentTypeParsers(): void;
  addContentTypeParser(type: '*', parser: () => Promise<undefined>): void;
  all(
    path: string,
    handler: (request: { raw: IncomingMessage }, reply: FastifyReply) => void,
  ): void;
}

interface FastifyReply {
  readonly raw: ServerResponse;
  getHeaders(): Record<string, OutgoingHttpHeader | undefined>;
  hijack(): void;
  callNotFound(): void;
}

const schema = z.strictObject({ maxBodyBytes: maxBodyBytesOption });

/** Serves flows from inside an application that has its own server. */
export class HttpMount implements HttpHost {
  readonly description = 'the HTTP mount';
  readonly #routes: Routes;
  #isOpen = false;
  /** What it served when it closed. A 404 for those would tell a sender never to try again. */
  #former: Routes | undefined;

  constructor(options: HttpMountOptions) {
    this.#routes = new Routes(parseOptions(schema, options, 'an HTTP mount').maxBodyBytes);
  }

  /**
   * For Express, Connect or `node:http`. A request that no flow serves goes on to `next`.
   *
   * @example
   * app.use('/api', mount.middleware);
   */
  readonly middleware = (
    request: IncomingMessage,
    response: ServerResponse,
    next?: () => void,
  ): void => {
    const exchange = new NodeExchange(request, response);
    if (next && !this.#claims(exchange)) next();
    else void this.#answer(exchange).then(exchange.send);
  };

  /**
   * A Fastify plugin. The application's own routes go first, and its request hooks run.
   *
   * @example
   * app.register(mount.fastify, { prefix: '/api' });
   */
  readonly fastify = (application: object, _options: unknown, done: () => void): void => {
    const scope = application as FastifyScope;
    const depth = scope.prefix.split('/').filter(Boolean).length;
    const prefix = new RegExp(`^(?:/[^/?]+){${depth}}/?`);
    // Bodies stay unread in this scope, since each flow has its own limit and way to read them.
    scope.removeAllContentTypeParsers();
    scope.addContentTypeParser('*', () => Promise.resolve(undefined));
    scope.all('/*', ({ raw }, reply) => {
      const target = raw.url?.replace(prefix, '/');
      const exchange = new NodeExchange(raw, reply.raw, DEFAULT_IDLE_TIMEOUT, target);
      if (!this.#claims(exchange)) return reply.callNotFound();
      for (const [name, value] of Object.entries(reply.getHeaders()))
        if (value !== undefined) reply.raw.setHeader(name, value);
      reply.hijack();
      void this.#answer(exchange).then(exchange.send);
    });
    done();
  };

  /**
   * For Hono, and whatever else answers a `Request` with a `Response`.
   *
   * @example
   * import { mount as under } from 'hono/mount';
   * app.all('/api/*', under(mount.fetch));
   */
  readonly fetch = async (request: Request): Promise<Response> => {
    const exchange = new FetchExchange(request);
    return exchange.toResponse(await this.#answer(exchange));
  };

  /**
   * For the WebSocket servers on this mount. Their paths are whole ones, with any prefix. A
   * handshake that none of them serves goes on to `next`, or gets 404.
   *
   * @example
   * server.on('upgrade', mount.upgrade);
   */
  readonly upgrade = (
    request: IncomingMessage,
    socket: Duplex,
    head: Buffer,
    next?: () => void,
  ): void => {
    const { upgrades } = this.#routes;
    if (next && !upgrades.serves(request.url ?? '/')) next();
    else upgrades.take(request, socket, head);
  };

  open(): Routes {
    if (this.#isOpen) throw new LifecycleError('An HTTP mount serves one context at a time.');
    this.#isOpen = true;
    this.#former = undefined;
    return this.#routes;
  }

  close(): void {
    this.#isOpen = false;
    this.#former = this.#routes.snapshot();
  }

  #claims(incoming: Incoming): boolean {
    return (this.#former ?? this.#routes).claims(incoming);
  }

  #answer(incoming: Incoming): Promise<Answer> {
    return this.#isOpen ? this.#routes.answer(incoming) : Promise.resolve(stopped());
  }
}
