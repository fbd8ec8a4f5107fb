import { once } from 'node:events';
import { createServer, request as plainRequest } from 'node:http';
import { createServer as createSecureServer, request as secureRequest } from 'node:https';
import { buffer } from 'node:stream/consumers';
import { afterEach } from '@jest/globals';
import { Http } from '@millrace/adapters-http';
import { IntegrationFlows } from '@millrace/dsl';
import { started } from '#test/context';

export const { from } = IntegrationFlows;

const cleanUps = [];
/** Runs a function when the test is over. */
export const defer = (cleanUp) => void cleanUps.push(cleanUp);
afterEach(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
});

const withContent = (bytes) => ({
  bytes,
  text: bytes.toString(),
  get json() {
    return JSON.parse(bytes.toString());
  },
});

/** Begins a request on Node's own client, which adds nothing and hides nothing. */
export function begin(url, options = {}) {
  const send = url.startsWith('https') ? secureRequest : plainRequest;
  const request = send(url, { agent: false, ...options });
  const response = once(request, 'response').then(([answer]) => answer.on('error', () => {}));
  response.catch(() => {});
  request.on('error', () => {});
  defer(() => void request.destroy());
  const answer = async () => {
    const { statusCode: status, headers } = await response;
    return Object.assign(withContent(await buffer(await response)), { status, headers });
  };
  return { request, response, answer };
}

/** Makes a whole request: a POST if it has a `body`, of the content type `type`, or has `json`. */
export function call(url, { json, body = JSON.stringify(json), type, headers, ...options } = {}) {
  const contentType = type ?? (json === undefined ? undefined : 'application/json');
  const { request, answer } = begin(url, {
    method: body === undefined ? 'GET' : 'POST',
    headers: { ...(contentType && { 'content-type': contentType }), ...headers },
    ...options,
  });
  request.end(body);
  return answer();
}

/** Starts the flow or flows that `define` makes for a server. They are called `flow0` and so on. */
export async function serve(define, { server: serverOptions, ...options } = {}) {
  const server = Http.server({ port: 0, ...serverOptions });
  const flows = [define(server)].flat().map((flow, index) => [`flow${index}`, flow]);
  const context = await started(Object.fromEntries(flows), options);
  const { url } = server;
  return {
    server,
    context,
    url,
    flow: context.getRegistration('flow0'),
    call: (path, request) => call(url + path, request),
  };
}

/** Serves one gateway at `/`, whose flow is `reply`. What goes into the flow is kept in `seen`. */
export async function gateway(configure, reply = (payload) => payload, options = {}) {
  const seen = [];
  const served = await serve(
    (server) =>
      from(configure(Http.inboundGateway(server, options.path ?? '/'))).handle(
        (payload, headers) => {
          seen.push({ payload, headers });
          return reply(payload, headers);
        },
      ),
    { ...(options.clock && { clock: options.clock }), server: options.server },
  );
  return { ...served, seen };
}

export const asItIs = (spec) => spec;

/** Listens on a free port until the test is over, and gives the URL. */
export async function listen(server, scheme = 'http') {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  defer(() => (server.closeAllConnections(), new Promise((resolve) => server.close(resolve))));
  return `${scheme}://127.0.0.1:${server.address().port}`;
}

/** A `node:http` server to call. It keeps its `requests`, and answers once it has a whole one. */
export async function startPeer(answer = (response) => response.end(), tls = undefined) {
  const requests = [];
  const handle = async (request, response) => {
    const { method, url, headers, socket } = request;
    const bytes = await buffer(request).catch(() => undefined);
    if (!bytes) return;
    requests.push(Object.assign(withContent(bytes), { method, url, headers, socket }));
    answer(response, requests.at(-1), requests.length);
  };
  const server = tls ? createSecureServer(tls, handle) : createServer(handle);
  const url = await listen(server, tls ? 'https' : 'http');
  return { url, port: server.address().port, requests };
}

export const answering = (status, headers, body) => (response) =>
  response.writeHead(status, headers).end(body);

/** Starts a flow of one outbound step. `exchange` gives the whole reply, and `ask` its payload. */
export async function caller(spec, { endpoint, ...options } = {}) {
  const context = await started({ flow: from('in').handle(spec, endpoint) }, options);
  return {
    context,
    send: (payload, headers) => context.send('in', payload, headers),
    ask: (payload = '', headers) => context.sendAndReceive('in', payload, headers),
    exchange: (payload = '', headers) => context.exchange('in', payload, headers),
  };
}
