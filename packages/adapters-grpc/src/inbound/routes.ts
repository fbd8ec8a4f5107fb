import type { Server, ServerDuplexStream } from '@grpc/grpc-js';
import { MessagingError } from '@millrace/core';
import { ServerCall } from './call.js';

/** A flow's claim on a method. */
export interface Route {
  /** Versions of one flow share it, and may share a method while one replaces the other. */
  readonly flowId: string;
  readonly path: string;
  readonly state: 'live' | 'starting' | 'stopped';
  /** Never rejects. Gives `false` if the flow stopped before it could take the call. */
  serve(call: ServerCall): Promise<boolean>;
}

const unchanged = (bytes: Buffer): Buffer => bytes;

/** The methods of one server, which come and go while it listens. */
export class Routes {
  readonly #byPath = new Map<string, Set<Route>>();

  constructor(
    private readonly server: Server,
    private readonly stallTimeout: number,
    readonly maxMessageBytes: number,
  ) {}

  add(route: Route): void {
    const { path, flowId } = route;
    const routes = this.#byPath.get(path) ?? new Set();
    const rival = [...routes].find((each) => each.flowId !== flowId && each.state !== 'stopped');
    if (rival) {
      const reason = `The flow '${flowId}' cannot serve ${path}: the flow '${rival.flowId}' does.`;
      throw new MessagingError(reason, { code: 'ROUTE_TAKEN' });
    }
    this.#byPath.set(path, routes.add(route));
    const serve = (stream: ServerDuplexStream<Buffer, Buffer>): void =>
      void this.#serve(new ServerCall(stream, this.stallTimeout), routes);
    if (routes.size === 1) this.server.register(path, serve, unchanged, unchanged, 'bidi');
  }

  remove(route: Route): void {
    const routes = this.#byPath.get(route.path);
    if (!routes?.delete(route) || routes.size > 0) return;
    this.#byPath.delete(route.path);
    this.server.unregister(route.path);
  }

  async #serve(call: ServerCall, routes: ReadonlySet<Route>): Promise<void> {
    const find = (state: Route['state']) => [...routes].find((route) => route.state === state);
    for (;;) {
      const route = find('live') ?? find('starting');
      if (!route) return call.fail({ status: 'UNAVAILABLE', reason: 'Endpoint is stopped' });
      if (await route.serve(call)) return;
    }
  }
}

/** The routes of a source. They outlive its stop, to refuse calls until it starts or is removed. */
export class Claims {
  readonly #held = new Map<Route, Routes>();

  add(route: Route, routes: Routes): void {
    routes.add(route);
    this.#held.set(route, routes);
    this.dropSuperseded();
  }

  /** Gives up the routes that have stopped, unless they are all that is left of the source. */
  dropSuperseded(): void {
    const stopped = [...this.#held.keys()].filter(({ state }) => state === 'stopped');
    if (stopped.length < this.#held.size) for (const route of stopped) this.drop(route);
  }

  drop(route: Route): void {
    this.#held.get(route)?.remove(route);
    this.#held.delete(route);
  }

  close(): void {
    for (const route of this.#held.keys()) this.drop(route);
  }
}
