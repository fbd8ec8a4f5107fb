import type { ConnectionOptions } from 'node:tls';
import { type Connection, type Duration, Option, parseOptions } from '@millrace/core';
import type { Dispatcher } from 'undici';
import { z } from 'zod';
import { socketTimeout } from '../protocol.js';

/** How calls reach their servers. */
export interface HttpClientOptions {
  /** The options of Node's TLS client, such as `ca`, `key` and `cert`. Servers are verified. */
  tls?: ConnectionOptions;
  /** A proxy's URL, or `'env'` to follow `HTTP_PROXY`, `HTTPS_PROXY` and `NO_PROXY`. None by default. */
  proxy?: string;
  /** The most connections to one server. Further calls wait. 256 by default. */
  maxConnections?: number;
  /** How long a connection may take to open. 10 s by default. */
  connectTimeout?: Duration;
  /** How long a server may be silent in the middle of a body. 5 min by default. */
  idleTimeout?: Duration;
}

const schema = z.strictObject({
  tls: Option.object<ConnectionOptions>('the options of a TLS client').optional(),
  proxy: z
    .string()
    .refine(
      (proxy) => proxy === 'env' || (/^https?:\/\//i.test(proxy) && URL.canParse(proxy)),
      "expected an http or https URL, or 'env'",
    )
    .optional(),
  maxConnections: Option.count.default(256),
  connectTimeout: socketTimeout.default(10_000),
  idleTimeout: socketTimeout.default(300_000),
});

/** A pool of kept-alive connections, which the endpoints that are given it share. */
export class HttpClient implements Connection<Dispatcher> {
  readonly description = 'the HTTP client';
  readonly #options: z.output<typeof schema>;

  constructor(options: HttpClientOptions) {
    this.#options = parseOptions(schema, options, 'an HTTP client');
  }

  async open(): Promise<Dispatcher> {
    // Loaded here, so that a program that only serves does not pay for it.
    const { Agent, EnvHttpProxyAgent, ProxyAgent } = await import('undici');
    const { tls, proxy, maxConnections, connectTimeout, idleTimeout } = this.#options;
    const connect = { ...tls, timeout: connectTimeout };
    const pool = {
      connect,
      connections: maxConnections === Infinity ? null : maxConnections,
      // Each call has its own time limit, on the context's clock.
      headersTimeout: 0,
      bodyTimeout: idleTimeout,
    };
    if (!proxy) return new Agent(pool);
    const proxyTls = { ca: tls?.ca, timeout: connectTimeout };
    const proxied = { ...pool, requestTls: connect, proxyTls, proxyTunnel: false };
    return proxy === 'env'
      ? new EnvHttpProxyAgent(proxied)
      : new ProxyAgent({ ...proxied, uri: proxy });
  }

  close(dispatcher: Dispatcher): Promise<void> {
    return dispatcher.destroy();
  }
}

/** Like any connection it only describes, so each context has a pool of its own. */
export const defaultClient = new HttpClient({});
