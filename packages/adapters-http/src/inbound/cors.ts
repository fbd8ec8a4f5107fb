import { define, type Duration, Option, Spec } from '@millrace/core';
import { z } from 'zod';
import { single } from '../headers.js';
import type { Answer, Incoming } from '../server/exchange.js';

const list = z.array(Option.name).default([]);

export const corsOptions = z
  .object({
    origins: z
      .array(
        z
          .string()
          .regex(
            /^(\*|null|[a-z][\w+.-]*:\/\/[^/*]+)$/i,
            'expected * or an origin such as https://example.com, without a path',
          ),
      )
      .default([]),
    originPatterns: list,
    allowedHeaders: list,
    exposedHeaders: list,
    methods: z.array(Option.name).optional(),
    allowCredentials: z.boolean().default(false),
    maxAge: Option.duration.default(1_800_000),
  })
  .refine((o) => o.origins.length + o.originPatterns.length > 0, 'it needs an origin or a pattern')
  .refine(
    (o) => !(o.allowCredentials && [...o.origins, ...o.originPatterns].includes('*')),
    'credentials cannot be allowed from every origin',
  );

/** Which pages of other origins a browser lets call an endpoint. */
export class CrossOriginSpec extends Spec<z.input<typeof corsOptions>> {
  /** Such as `https://shop.example.com`, or `*` for all. */
  origin(...origins: string[]): this {
    return this.with({ origins });
  }

  /** Origins in which `*` stands for any text, such as `https://*.example.com`. */
  originPatterns(...originPatterns: string[]): this {
    return this.with({ originPatterns });
  }

  /** The headers that a page may send besides `Content-Type`, or `*` for all. */
  allowedHeaders(...allowedHeaders: string[]): this {
    return this.with({ allowedHeaders });
  }

  /** The headers of the answer that a page may read. */
  exposedHeaders(...exposedHeaders: string[]): this {
    return this.with({ exposedHeaders });
  }

  /** The methods that a page may use. Those of the endpoint by default. */
  method(...methods: string[]): this {
    return this.with({ methods });
  }

  /** Lets a page send cookies and other credentials. */
  allowCredentials(allowCredentials = true): this {
    return this.with({ allowCredentials });
  }

  /** How long a browser may remember the permission. 30 min by default. */
  maxAge(maxAge: Duration): this {
    return this.with({ maxAge });
  }

  [define](): z.input<typeof corsOptions> {
    return this.options;
  }
}

const escape = (text: string): string => text.replace(/[^\w]/g, '\\$&');

/** The CORS protocol, for one endpoint. */
export class Cors {
  readonly #origins: RegExp;
  readonly #headers: Set<string>;

  constructor(private readonly options: z.output<typeof corsOptions>) {
    const patterns = [...options.origins, ...options.originPatterns].map((pattern) =>
      pattern.split('*').map(escape).join('.*'),
    );
    this.#origins = new RegExp(`^(?:${patterns.join('|')})$`, 'i');
    this.#headers = new Set(
      ['content-type', ...options.allowedHeaders].map((name) => name.toLowerCase()),
    );
  }

  /** Whether a request is from no page, from a page of this server, or from one that is allowed. */
  admits({ headers, method }: Incoming): boolean {
    const origin = single(headers.origin);
    if (origin === undefined || origin.split('://')[1] === headers.host) return true;
    return this.#allows(origin, method);
  }

  preflight(incoming: Incoming, method: string): Answer | undefined {
    const { origin, 'access-control-request-headers': asked } = incoming.headers;
    const names = (single(asked) ?? '').toLowerCase().match(/[\w!#$%&'*+.^`|~-]+/g) ?? [];
    const mayBeSent = this.#headers.has('*') || names.every((name) => this.#headers.has(name));
    if (!mayBeSent || !this.#allows(single(origin) ?? '', method)) return undefined;
    const headers = {
      vary: 'Access-Control-Request-Method, Access-Control-Request-Headers',
      'access-control-allow-methods': method,
      'access-control-max-age': String(Math.floor(this.options.maxAge / 1000)),
      ...(names.length > 0 && { 'access-control-allow-headers': names.join(', ') }),
    };
    return this.mark({ status: 204, headers }, incoming);
  }

  /** Lets the page read an answer, which a refusal needs as much as a success. */
  mark(answer: Answer, incoming: Incoming): Answer {
    const { origins, allowCredentials, exposedHeaders } = this.options;
    const { headers } = answer;
    const origin = single(incoming.headers.origin);
    headers.vary = [headers.vary ?? [], 'Origin'].flat().join(', ');
    if (origin === undefined || !this.#origins.test(origin)) return answer;
    headers['access-control-allow-origin'] = origins.includes('*') ? '*' : origin;
    if (allowCredentials) headers['access-control-allow-credentials'] = 'true';
    if (exposedHeaders.length > 0)
      headers['access-control-expose-headers'] = exposedHeaders.join(', ');
    return answer;
  }

  #allows(origin: string, method: string): boolean {
    return this.#origins.test(origin) && (this.options.methods?.includes(method) ?? true);
  }
}
