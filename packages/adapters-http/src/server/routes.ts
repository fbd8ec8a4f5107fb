import { MessagingError } from '@millrace/core';
import createRouter, { type HTTPMethod } from 'find-my-way';
import { single } from '../headers.js';
import { type Answer, type Incoming, problem, stopped } from './exchange.js';
import { Upgrades } from './upgrades.js';

/** The values of a path's variables, by the router's names for them. */
export type Captures = Readonly<Record<string, string | undefined>>;

/** A flow's claim on some of a server's requests. */
export interface Route {
  /** Versions of one flow share it, and may share a route while one replaces the other. */
  readonly flowId: string;
  readonly path: string;
  readonly pattern: string;
  readonly methods: readonly string[];
  /** What it asks of a request besides path and method. Of those that fit, the one with most wins. */
  readonly conditions: readonly string[];
  readonly state: 'live' | 'starting' | 'stopped';
  /** Why a request does not meet the conditions, if it does not. */
  mismatch(incoming: Incoming): Answer | undefined;
  /** The answer to a browser that asks whether it may send a request, if it may. */
  preflight(incoming: Incoming, method: string): Answer | undefined;
  /** Never rejects. Gives `undefined` if the flow stopped before it could take the request. */
  serve(incoming: Incoming, captures: Captures): Promise<Answer | undefined>;
}

interface Match {
  readonly routes: readonly Route[];
  readonly captures: Captures;
}

const STATES = ['live', 'starting', 'stopped'] as const;
const ignore = (): undefined => undefined;

/** The path without its query and its matrix variables. */
function pathOf(target: string): string {
  const query = target.indexOf('?');
  const path = query < 0 ? target : target.slice(0, query);
  return path.includes(';') ? path.replace(/;[^/]*/g, '') : path;
}

/** The routes of one server, which come and go while it listens. */
export class Routes {
  readonly upgrades = new Upgrades();
  readonly #router = createRouter({ maxParamLength: 16_384, querystringParser: ignore });
  /** By method, and then by pattern. The router holds the same lists. */
  readonly #lists = new Map<string, Map<string, Route[]>>();

  constructor(readonly maxBodyBytes: number) {}

  add(route: Route): void {
    const { methods, pattern, conditions } = route;
    for (const method of methods) this.#checkFree(route, method);
    for (const method of methods) {
      const lists = this.#lists.get(method) ?? new Map<string, Route[]>();
      const list = lists.get(pattern) ?? [];
      if (list.length === 0) this.#router.on(method as HTTPMethod, pattern, ignore, list);
      this.#lists.set(method, lists.set(pattern, list));
      const looser = list.findIndex((other) => other.conditions.length < conditions.length);
      list.splice(looser < 0 ? list.length : looser, 0, route);
    }
  }

  remove(route: Route): void {
    for (const method of route.methods) {
      const lists = this.#lists.get(method);
      const list = lists?.get(route.pattern) ?? [];
      if (!list.includes(route)) continue;
      list.splice(list.indexOf(route), 1);
      if (list.length > 0) continue;
      lists?.delete(route.pattern);
      this.#router.off(method as HTTPMethod, route.pattern);
    }
  }

  /** The routes as they are now. */
  snapshot(): Routes {
    const copy = new Routes(this.maxBodyBytes);
    const lists = [...this.#lists.values()].flatMap((byPattern) => [...byPattern.values()]);
    for (const route of new Set(lists.flat())) copy.add(route);
    return copy;
  }

  /** Whether a request is for one of the routes, as opposed to the application around them. */
  claims(incoming: Incoming): boolean {
    const method = preflightMethod(incoming) ?? incoming.method;
    return this.#find(method, pathOf(incoming.target)) !== undefined;
  }

  /** Never rejects. */
  async answer(incoming: Incoming): Promise<Answer> {
    const path = pathOf(incoming.target);
    const asked = preflightMethod(incoming);
    if (asked) return this.#preflight(incoming, asked, path);
    for (;;) {
      const match = this.#find(incoming.method, path);
      if (!match) return this.#unmatched(incoming, path);
      const chosen = choose(match.routes, incoming);
      if ('status' in chosen) return chosen;
      const answer = await chosen.serve(incoming, match.captures);
      if (answer) return answer;
    }
  }

  #find(method: string, path: string): Match | undefined {
    const found = this.#lists.has(method) ? this.#router.find(method as HTTPMethod, path) : null;
    if (!found) return method === 'HEAD' ? this.#find('GET', path) : undefined;
    // The router lets a variable be empty, which would make `/orders/` an order without an id.
    for (const key in found.params) if (key !== '*' && found.params[key] === '') return undefined;
    return { routes: found.store as Route[], captures: found.params };
  }

  #preflight(incoming: Incoming, method: string, path: string): Answer {
    const routes = this.#find(method, path)?.routes ?? [];
    const answers = routes.map((route) => route.preflight(incoming, method));
    return answers.find(Boolean) ?? problem(403, 'This cross-origin request is not allowed.');
  }

  #unmatched({ method }: Incoming, path: string): Answer {
    try {
      decodeURIComponent(path);
    } catch {
      return problem(400, 'The path is not valid percent-encoded UTF-8.');
    }
    const methods = new Set([...this.#lists.keys(), 'HEAD']);
    const allow = [...methods].filter((each) => this.#find(each, path)).join(', ');
    if (!allow && this.upgrades.serves(path))
      return problem(426, 'This path takes only WebSocket connections.', { upgrade: 'websocket' });
    if (!allow) return problem(404, 'Nothing is served at this path.');
    return method === 'OPTIONS'
      ? { status: 204, headers: { allow } }
      : problem(405, `This path takes ${allow}.`, { allow });
  }

  #checkFree({ flowId, path, pattern, conditions }: Route, method: string): void {
    const lists = this.#lists.get(method);
    const list = lists?.get(pattern);
    const rival = list?.find(
      (other) =>
        other.flowId !== flowId &&
        other.state !== 'stopped' &&
        other.conditions.join() === conditions.join(),
    );
    if (!rival) return;
    throw new MessagingError(
      `The flow '${flowId}' cannot serve ${method} ${path}: the flow '${rival.flowId}' serves ${method} ${rival.path}. Make them differ in path, methods, params, headers, consumes or produces.`,
      { code: 'ROUTE_TAKEN' },
    );
  }
}

function preflightMethod({ method, headers }: Incoming): string | undefined {
  return method === 'OPTIONS' && headers.origin !== undefined
    ? single(headers['access-control-request-method'])
    : undefined;
}

/** The route for a request, or why there is none. A flow that runs goes before one that does not. */
function choose(routes: readonly Route[], incoming: Incoming): Route | Answer {
  let refusal: Answer | undefined;
  let best: Route | undefined;
  for (const route of routes) {
    // A stopped flow keeps its requests from one that asks less of them.
    if (best && best.state !== 'starting' && route.conditions.length < best.conditions.length) {
      if (route.flowId !== best.flowId) continue;
    }
    const mismatch = route.mismatch(incoming);
    refusal ??= mismatch;
    if (mismatch) continue;
    if (route.state === 'live') return route;
    if (!best || STATES.indexOf(route.state) < STATES.indexOf(best.state)) best = route;
  }
  if (best) return best.state === 'stopped' ? stopped() : best;
  return refusal ?? stopped();
}
