import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { ConnectionError, describeError, parseOptions } from '@millrace/core';
import type { Management } from '@millrace/management';
import createRouter, { type HTTPMethod } from 'find-my-way';
import { Access } from './access.js';
import { Answer, answerTo, Refusal, write } from './answers.js';
import { loadAssets } from './assets.js';
import { type ConsoleOptions, consoleOptions } from './options.js';
import { apiOf, type Route } from './routes.js';

/** A console that is listening. */
export interface RunningConsole extends AsyncDisposable {
  /** Such as `http://127.0.0.1:4000`. */
  readonly url: string;
  readonly token: string;
  /** The address to open in a browser. It holds the token, in the part that no browser sends. */
  readonly link: string;
  close(): Promise<void>;
}

const PROBES = new Map([
  ['/health/live', 'live'],
  ['/health/ready', 'ready'],
] as const);

function routerOf(routes: Record<string, Route>): (request: IncomingMessage) => unknown {
  const router = createRouter({ maxParamLength: 4096 });
  for (const [key, route] of Object.entries(routes)) {
    const [method, path] = key.split(' ') as [HTTPMethod, string];
    router.on(method, path, () => undefined, route);
  }
  return (request) => {
    const found = router.find(request.method as HTTPMethod, request.url ?? '');
    if (!found?.store) throw new Refusal(404, 'There is nothing at this path, for this method.');
    return (found.store as Route)({ request, params: found.params, query: found.searchParams });
  };
}

/**
 * Serves the web page and the HTTP API of a context. It goes on while the context stops and starts.
 *
 * @example
 * const { link } = await startConsole(new Management(context));
 */
export async function startConsole(
  management: Management,
  options: ConsoleOptions = {},
): Promise<RunningConsole> {
  const settings = parseOptions(consoleOptions, options, 'the console');
  const { host, port, token } = settings;
  const [access, assets, api] = [
    new Access(settings),
    await loadAssets(),
    apiOf(management, settings.readOnly),
  ];
  const route = routerOf(api.routes);

  async function answer(request: IncomingMessage): Promise<Answer> {
    const [path = ''] = request.method === 'GET' ? (request.url ?? '').split('?') : [];
    // An orchestrator's probes have no token, and call by any address. They learn one bit.
    const probe = PROBES.get(path as never);
    if (probe) {
      const isUp = (await management.health())[probe];
      return Answer.json({ [probe]: isUp }, isUp ? 200 : 503);
    }
    access.checkSite(request);
    const asset = assets.get(path);
    if (asset) return asset;
    access.checkCaller(request);
    const result = await route(request);
    return result instanceof Answer ? result : Answer.json(result ?? {});
  }

  const server = createServer(
    { requestTimeout: 30_000, headersTimeout: 10_000 },
    (request, response) => {
      void answer(request)
        .catch(answerTo)
        .then((ready) => {
          request.resume();
          write(response, ready);
        });
    },
  );
  server.maxConnections = 256;
  await once(server.listen(port, host), 'listening').catch((cause: unknown) => {
    throw new ConnectionError(`The console cannot listen: ${describeError(cause)}`, { cause });
  });

  const url = `http://${host.includes(':') ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`;
  async function close(): Promise<void> {
    api.close();
    await new Promise((resolve) => server.close(resolve).closeAllConnections());
  }
  return {
    url,
    token,
    link: `${url}/#token=${encodeURIComponent(token)}`,
    close,
    [Symbol.asyncDispose]: close,
  };
}
