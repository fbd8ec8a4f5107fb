import { type Source, type SourceContext, sourceType } from '@millrace/core';
import type { Answer, Incoming } from '../server/exchange.js';
import { compilePath, type PathPattern } from '../server/paths.js';
import type { Captures, Route, Routes } from '../server/routes.js';
import { conditionsOf, mismatchOf } from './conditions.js';
import { InboundEndpoint } from './endpoint.js';
import { type InboundOptions, inboundOptions } from './options.js';

/** One path of an endpoint. */
class EndpointRoute implements Route {
  readonly flowId: string;
  readonly pattern: string;
  readonly methods: readonly string[];
  readonly conditions: readonly string[];
  readonly #variables: PathPattern['variables'];

  constructor(
    readonly path: string,
    private readonly endpoint: InboundEndpoint,
    private readonly options: InboundOptions,
    private readonly context: SourceContext,
  ) {
    ({ pattern: this.pattern, variables: this.#variables } = compilePath(path));
    this.flowId = context.flowId;
    this.methods = [...new Set(options.methods)];
    this.conditions = conditionsOf(options);
  }

  get state(): Route['state'] {
    const { signal, live } = this.context.intake;
    return signal.aborted ? 'stopped' : live ? 'live' : 'starting';
  }

  mismatch(incoming: Incoming): Answer | undefined {
    const refusal = this.conditions.length > 0 ? mismatchOf(this.options, incoming) : undefined;
    return refusal && (this.endpoint.cors?.mark(refusal, incoming) ?? refusal);
  }

  preflight(incoming: Incoming, method: string): Answer | undefined {
    return this.endpoint.cors?.preflight(incoming, method);
  }

  serve(incoming: Incoming, captures: Captures): Promise<Answer | undefined> {
    const { cors } = this.endpoint;
    const variables: Record<string, string> = {};
    for (const [name, key] of this.#variables) variables[name] = captures[key] ?? '';
    const served = this.endpoint.serve(incoming, variables);
    return cors ? served.then((answer) => answer && cors.mark(answer, incoming)) : served;
  }
}

/** The routes of a source. They outlive its stop, to answer 503 until it starts again or is removed. */
class Claims {
  readonly #held = new Map<Route, Routes>();

  add(route: Route, routes: Routes): void {
    this.#held.set(route, routes);
    routes.add(route);
  }

  /** Gives up the routes that have stopped, unless they are all that is left of the source. */
  dropSuperseded(): void {
    const all = [...this.#held.keys()];
    const stopped = all.filter(({ state }) => state === 'stopped');
    if (stopped.length < all.length) this.drop(stopped);
  }

  drop(routes: readonly Route[]): void {
    for (const route of routes) {
      this.#held.get(route)?.remove(route);
      this.#held.delete(route);
    }
  }

  close(): void {
    this.drop([...this.#held.keys()]);
  }
}

async function start(
  options: InboundOptions,
  context: SourceContext,
  isGateway: boolean,
): Promise<Source> {
  const routes = await (await context.connect(options.host)).get();
  const maxBodyBytes = options.maxBodyBytes ?? routes.maxBodyBytes;
  const endpoint = new InboundEndpoint(options, context, maxBodyBytes, isGateway);
  const claims = context.retained(() => new Claims());
  const own = options.paths.map((path) => new EndpointRoute(path, endpoint, options, context));
  try {
    for (const route of own) claims.add(route, routes);
  } catch (error) {
    claims.drop(own);
    throw error;
  }
  claims.dropSuperseded();
  return {
    stop() {
      endpoint.stop();
      if (context.intake.live) claims.dropSuperseded();
      else claims.drop(own);
    },
  };
}

export const inboundGateway = sourceType({
  name: 'http:inbound-gateway',
  schema: inboundOptions,
  create: (options, context) => start(options, context, true),
});

export const inboundAdapter = sourceType({
  name: 'http:inbound-adapter',
  schema: inboundOptions,
  create: (options, context) => start(options, context, false),
});
