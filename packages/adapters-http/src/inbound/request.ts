import type { X509Certificate } from 'node:crypto';
import { parse as parseCookies } from 'cookie';
import { type Fields, parseFields } from '../content/forms.js';
import type { HttpHeaders } from '../entity.js';
import { single } from '../headers.js';
import type { Incoming } from '../server/exchange.js';

/** A request, as the functions of an inbound endpoint see it. */
export interface HttpRequest<Body = unknown, Variables = Readonly<Record<string, string>>> {
  readonly method: string;
  readonly url: string;
  /** `undefined` if there is none. */
  readonly body: Body;
  readonly pathVariables: Variables;
  /** The query. */
  readonly requestParams: Partial<Fields>;
  /** What follows semicolons in the path, as in `/cars;colour=red`. */
  readonly matrixVariables: Partial<Fields>;
  readonly requestHeaders: HttpHeaders;
  readonly cookies: Readonly<Record<string, string | undefined>>;
  readonly remoteAddress: string | undefined;
  /** The caller's TLS certificate, if it sent one that the server trusts. */
  readonly certificate: X509Certificate | undefined;
  /** The request as the server has it: an `IncomingMessage`, or a Fetch API `Request`. */
  readonly native: object;
}

export function queryOf({ target }: Incoming): Fields {
  const at = target.indexOf('?');
  return at < 0 ? {} : parseFields(target.slice(at + 1), 'The query');
}

/** Works each part out only if it is asked for. */
export class RequestView implements HttpRequest<unknown, unknown> {
  body: unknown;
  readonly #incoming: Incoming;
  #query: Fields | undefined;

  constructor(
    incoming: Incoming,
    public pathVariables: unknown,
  ) {
    this.#incoming = incoming;
  }

  get method(): string {
    return this.#incoming.method;
  }

  get url(): string {
    return this.#incoming.url;
  }

  get requestParams(): Fields {
    return (this.#query ??= queryOf(this.#incoming));
  }

  get matrixVariables(): Fields {
    const [path = ''] = this.#incoming.target.split('?', 1);
    const pairs = (path.match(/(?<=;)[^/;]+/g) ?? []).map((pair) =>
      pair.replace(/[&+]/g, encodeURIComponent),
    );
    return parseFields(pairs.join('&'), 'The path');
  }

  get requestHeaders(): HttpHeaders {
    return this.#incoming.headers;
  }

  get cookies(): Record<string, string | undefined> {
    return { ...parseCookies(single(this.#incoming.headers.cookie) ?? '') };
  }

  get remoteAddress(): string | undefined {
    return this.#incoming.remoteAddress;
  }

  get certificate(): X509Certificate | undefined {
    return this.#incoming.certificate;
  }

  get native(): object {
    return this.#incoming.native;
  }
}
