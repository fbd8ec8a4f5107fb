import { IncomingMessage, ServerResponse, STATUS_CODES } from 'node:http';
import type { Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import { MessagingError } from '@millrace/core';
import createRouter from 'find-my-way';
import { refusalOfRequest } from '../inbound/refusals.js';
import { type HttpRequest, RequestView } from '../inbound/request.js';
import { type Answer, problem } from './exchange.js';
import { NodeExchange } from './node-exchange.js';
import { compilePath, type PathPattern } from './paths.js';

/** Takes a connection over. If it rejects, the caller is refused as a request would be. */
export type UpgradeHandler = (request: HttpRequest, socket: Socket, head: Buffer) => Promise<void>;

interface Claim extends PathPattern {
  readonly handler: UpgradeHandler;
}

const ignore = (): undefined => undefined;

/**
 * Node would hand every request with an `Upgrade` header to the listener for upgrades. Java's client
 * offers HTTP/2 that way on ordinary requests, which must go on being answered.
 */
export class WebSocketAwareMessage extends IncomingMessage {
  // Node's constructor sets it, before a field of this class could exist.
  declare private asksToUpgrade: boolean;

  get upgrade(): boolean {
    if (!this.asksToUpgrade) return false;
    return this.method === 'CONNECT' || this.headers.upgrade?.toLowerCase() === 'websocket';
  }

  set upgrade(asks: boolean) {
    this.asksToUpgrade = asks;
  }
}

function refuse(socket: Duplex, { status, headers, body = '' }: Answer): void {
  const fields = { ...headers, 'content-length': Buffer.byteLength(body), connection: 'close' };
  const lines = Object.entries(fields).flatMap(([name, values]) =>
    [values].flat().map((value) => `${name}: ${value}\r\n`),
  );
  socket.write(`HTTP/1.1 ${status} ${STATUS_CODES[status] ?? ''}\r\n${lines.join('')}\r\n`);
  socket.end(body, () => socket.destroy());
}

function refusalOf(error: unknown): Answer {
  const failure = problem(500, 'The request could not be handled.');
  try {
    return refusalOfRequest(error) ?? failure;
  } catch {
    // It has a header that cannot be sent.
    return failure;
  }
}

/** The paths of a server at which connections become WebSockets. */
export class Upgrades {
  readonly #router = createRouter({ maxParamLength: 16_384, querystringParser: ignore });

  /** Serves a path until the function that it returns is called. */
  add(path: string, handler: UpgradeHandler): () => void {
    const claim: Claim = { ...compilePath(path), handler };
    if (this.#router.hasRoute('GET', claim.pattern)) {
      throw new MessagingError(
        `Another WebSocket server has the path ${path}. Flows that share a path, and the versions of one flow, must use the same server object.`,
        { code: 'ROUTE_TAKEN' },
      );
    }
    this.#router.on('GET', claim.pattern, ignore, claim);
    return () => this.#router.off('GET', claim.pattern);
  }

  serves(target: string): boolean {
    return this.#find(target) !== undefined;
  }

  readonly take = (native: IncomingMessage, socket: Duplex, head: Buffer): void => {
    // Node has taken its own listener off, and a reset would end the process.
    socket.on('error', ignore);
    const found = this.#find(native.url ?? '/');
    if (!found) return refuse(socket, problem(404, 'No WebSocket is served at this path.'));
    const incoming = new NodeExchange(native, new ServerResponse(native));
    const request = new RequestView(incoming, found.variables) as HttpRequest;
    found
      .handler(request, native.socket, head)
      .catch((error: unknown) => refuse(socket, refusalOf(error)));
  };

  #find(target: string): { handler: UpgradeHandler; variables: object } | undefined {
    const found = this.#router.find('GET', target);
    if (!found) return undefined;
    const { handler, variables } = found.store as Claim;
    if (variables.some(([, key]) => key !== '*' && !found.params[key])) return undefined;
    const values = variables.map(([name, key]) => [name, found.params[key] ?? ''] as const);
    return { handler, variables: Object.fromEntries(values) };
  }
}
