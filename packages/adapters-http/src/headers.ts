import { types } from 'node:util';
import { ContentError, HeaderMapper, type HeadersInit } from '@millrace/core';
import type { HttpHeaders } from './entity.js';

const names = (list: string): string[] => list.trim().split(/\s+/);

/** What both a request and a response can say. */
const GENERAL = names('cache-control content-disposition content-language pragma');

const tokens = {
  HTTP_REQUEST_HEADERS: GENERAL.concat(
    names(`accept accept-charset accept-encoding accept-language authorization cookie from host
      if-match if-modified-since if-none-match if-range if-unmodified-since last-event-id origin
      range referer traceparent tracestate user-agent`),
  ),
  HTTP_RESPONSE_HEADERS: GENERAL.concat(
    names(`accept-ranges age allow content-location content-range etag expires last-modified link
      location refresh retry-after set-cookie vary www-authenticate`),
  ),
};

/** Headers that describe one body on one connection. They are worked out anew for each. */
export const FRAMING = new Set(
  names('connection content-length expect keep-alive te trailer transfer-encoding upgrade'),
);

/** The headers that are mapped by their exact names, which they keep. */
export type NamedHeaders<Pattern extends string> = string extends Pattern
  ? unknown
  : {
      readonly [
        Name in Exclude<Pattern, `${string}*${string}` | `!${string}` | `HTTP_${string}`>
      ]?: string;
    };

// Peers choose names, so there is an end to how many are remembered.
const MAX_REMEMBERED = 1000;

function remembering<T>(decide: (name: string) => T): (name: string) => T {
  const decided = new Map<string, T>();
  return (name) => {
    let decision = decided.get(name);
    if (decision === undefined) {
      decision = decide(name);
      if (decided.size < MAX_REMEMBERED) decided.set(name, decision);
    }
    return decision;
  };
}

/** A header's value as it travels. Throws for one that would break out of its line. */
export function headerValue(name: string, value: unknown): string | string[] {
  if (Array.isArray(value)) return value.flatMap((each) => headerValue(name, each));
  const text = types.isDate(value) ? value.toUTCString() : String(value);
  const isScalar =
    types.isDate(value) || (typeof value !== 'object' && typeof value !== 'function');
  if (isScalar && /^[\t\x20-\x7e\x80-\xff]*$/.test(text) && /^[\w!#$%&'*+.^`|~-]+$/.test(name))
    return text;
  throw new ContentError(
    `The header '${name}' cannot be sent: HTTP takes a name without spaces, and one line of Latin-1 text.`,
    { code: 'INVALID_HEADER' },
  );
}

/** The value of a header that should occur once. */
export const single = (value: string | string[] | undefined): string | undefined =>
  Array.isArray(value) ? value[0] : value;

/** Maps headers between HTTP and messages. `Content-Type` is left to whoever converts the body. */
export class HttpHeaderMapper {
  readonly #mapper: HeaderMapper;
  /** The names that were listed, as they were spelled, by their lower case. */
  readonly #spellings: Map<string, string>;

  constructor(patterns: readonly string[]) {
    this.#mapper = new HeaderMapper([...patterns, '!content-type', '!contentType'], {
      tokens,
      ignoreCase: true,
    });
    this.#spellings = new Map(patterns.map((name) => [name.toLowerCase(), name]));
  }

  /** Adds a peer's headers to those of a message. */
  receive(headers: HttpHeaders, into: Record<string, unknown>): Record<string, unknown> {
    for (const given in headers) {
      const rule = this.#inbound(given);
      if (rule === null) continue;
      const { name, isTyped } = rule;
      if (isTyped) Object.assign(into, this.#mapper.inbound({ [name]: headers[given] }));
      else into[name] = headers[given];
    }
    return into;
  }

  /** The headers of a message that a peer gets. What `request` said is not said back unasked. */
  send(headers: HeadersInit, request?: HttpHeaders): Record<string, string | string[]> {
    const sent: Record<string, string | string[]> = {};
    for (const given in headers) {
      const name = this.#outbound(given);
      if (name === null) continue;
      const value = headers[given];
      if (value === undefined || value === null) continue;
      const isEcho = request?.[name] === value && GENERAL.includes(name);
      if (!isEcho || this.#spellings.has(name)) sent[name] = headerValue(name, value);
    }
    return sent;
  }

  readonly #inbound = remembering((given) => {
    const name = this.#spellings.get(given) ?? given;
    const mapped = this.#mapper.inbound({ [name]: '1' });
    return Object.hasOwn(mapped, name) ? { name, isTyped: mapped[name] !== '1' } : null;
  });

  readonly #outbound = remembering((given) => {
    const name = given.toLowerCase();
    const crosses = Object.hasOwn(this.#mapper.outbound({ [given]: '' }), given);
    return crosses && !FRAMING.has(name) ? name : null;
  });
}
