import {
  type Connection,
  type ConnectionLink,
  type Duration,
  type MaybePromise,
  MessagingError,
  Option,
  reconnectOption,
  type ReconnectOptions,
} from '@millrace/core';
import { z } from 'zod';
import { type PoolOptions, poolOption, type PoolSettings, SessionPool } from './pool.js';
import type { Driver } from './session.js';

/** What connections have in common, whatever their protocol. */
export interface RemoteConnectionOptions {
  /** Gives the host, and perhaps the port, user and password. Other options go before it. */
  url?: string;
  host?: string;
  port?: number;
  user?: string;
  /** A function is asked at each login. */
  password?: string | (() => MaybePromise<string>);
  /** How long the server may stay silent, and a login may take. 30 s by default. */
  timeout?: Duration;
  pool?: PoolOptions;
  reconnect?: ReconnectOptions;
}

/** The schemas of those options, once `url` has been taken apart. */
export const connectionOptions = {
  host: Option.name,
  port: z.number().int().min(1).max(65_535).optional(),
  user: Option.name,
  password: z
    .union([z.string(), Option.fn<() => MaybePromise<string>>()], 'expected a text or a function')
    .optional(),
  timeout: Option.period.default(30_000),
  pool: poolOption,
  reconnect: reconnectOption,
};

/** Options with their URL taken apart. `schemes` says which options each scheme implies. */
export function expandUrl(
  given: string | RemoteConnectionOptions,
  schemes: Record<string, object>,
): object {
  const { url: text, ...rest } = typeof given === 'string' ? { url: given } : given;
  if (text === undefined) return rest;
  // The URL is never shown: it may hold a password.
  const refusal = (why: string): MessagingError =>
    new MessagingError(`The URL of the connection ${why}.`, { code: 'INVALID_OPTIONS' });
  const url = URL.canParse(text) ? new URL(text) : undefined;
  const implied = url && new Map(Object.entries(schemes)).get(url.protocol.slice(0, -1));
  if (!implied || /%(?![\da-f]{2})/i.test(text)) {
    const forms = Object.keys(schemes).map((scheme) => `${scheme}://user:password@host:port`);
    throw refusal(`must be like ${forms.join(' or ')}, with special characters percent-encoded`);
  }
  if (url.pathname.length > 1 || url.search || url.hash)
    throw refusal('must end after the port: give the directory to the adapter');
  const parts = {
    host: url.hostname.replace(/^\[|]$/g, ''),
    port: Number(url.port),
    user: decodeURIComponent(url.username),
    password: decodeURIComponent(url.password),
  };
  return {
    ...implied,
    ...Object.fromEntries(Object.entries(parts).filter(([, value]) => value)),
    ...Object.fromEntries(Object.entries(rest).filter(([, value]) => value !== undefined)),
  };
}

type Settings = z.output<z.ZodObject<typeof connectionOptions>> & { readonly port: number };

/** How to reach a file server. Each context that uses it keeps a pool of sessions there. */
export class RemoteConnection implements Connection<SessionPool> {
  /** Such as `sftp://user@host:22`. */
  readonly description: string;
  readonly hostPort: string;
  readonly reconnect: ReconnectOptions;
  readonly #driver: Driver;
  readonly #settings: PoolSettings;
  readonly #pools = new Set<SessionPool>();

  constructor(scheme: string, settings: Settings, driver: Driver) {
    const { host, port, user, timeout, pool, reconnect } = settings;
    this.hostPort = `${host.includes(':') ? `[${host}]` : host}:${port}`;
    this.description = `${scheme}://${encodeURIComponent(user)}@${this.hostPort}`;
    this.reconnect = reconnect;
    this.#driver = driver;
    this.#settings = { ...pool, timeout, description: this.description };
  }

  /** Logs out of idle sessions now, and of busy ones when their work is done. */
  resetCache(): void {
    for (const pool of this.#pools) pool.reset();
  }

  async open(link: Pick<ConnectionLink, 'clock' | 'lost'>): Promise<SessionPool> {
    const pool = new SessionPool(this.#driver(link.clock), this.#settings, link);
    await pool.verify();
    this.#pools.add(pool);
    return pool;
  }

  close(pool: SessionPool): void {
    this.#pools.delete(pool);
    pool.close();
  }
}

export const connectionOption = Option.object<RemoteConnection>(
  'a connection, from Ftp.connection() or Sftp.connection()',
  'open',
  'resetCache',
);
