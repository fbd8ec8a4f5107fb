import { unescape } from 'node:querystring';
import type { ConnectionOptions } from 'node:tls';
import { type Duration, Option, reconnectOption, type ReconnectOptions } from '@millrace/core';
import { z } from 'zod';

/** How to reach a server. */
export interface RedisConnectionOptions {
  /** Such as `redis://user:password@host:6379/0`, or `rediss://` for TLS. */
  url: string;
  /** In place of the one in the URL. */
  username?: string;
  password?: string;
  /** For a `rediss://` URL: `ca` to trust, `cert` and `key` to show. The server is verified. */
  tls?: ConnectionOptions;
  /** What `CLIENT LIST` calls the connection. */
  name?: string;
  /** How often the server is asked for a sign of life, and how long it may take. 10 s by default. */
  heartbeat?: Duration;
  /** 10 s by default. */
  connectTimeout?: Duration;
  reconnect?: ReconnectOptions;
}

const URL_FORM =
  'expected redis://user:password@host:port/database or rediss://..., with any / ? # or @ in the password percent-encoded';

function isServerUrl(text: string): boolean {
  if (!URL.canParse(text)) return false;
  const { protocol, hostname, pathname, search, hash } = new URL(text);
  return (
    /^rediss?:$/.test(protocol) && hostname !== '' && /^\/?\d*$/.test(pathname + search + hash)
  );
}

const socketTimeout = Option.period
  .refine((millis) => millis <= 86_400_000, 'expected at most a day')
  .default(10_000);

export const serverOptions = z
  .strictObject({
    url: z.string().refine(isServerUrl, { error: URL_FORM, abort: true }),
    username: z.string().optional(),
    password: z.string().optional(),
    tls: Option.object<ConnectionOptions>('the options of tls.connect').optional(),
    name: z
      .string()
      .regex(/^[!-~]+$/, 'expected ASCII without spaces')
      .default('millrace'),
    heartbeat: socketTimeout,
    connectTimeout: socketTimeout,
    reconnect: reconnectOption,
  })
  .refine(({ url, tls }) => !tls || /^rediss:/i.test(url), 'tls needs a rediss:// URL');

type Parsed = z.output<typeof serverOptions>;

export type ServerOptions = Omit<Parsed, 'url'> & { readonly url: URL };

/** The options, with the login moved out of the URL, which errors show. */
export function withLoginApart(options: Parsed): ServerOptions {
  const url = new URL(options.url);
  const username = options.username ?? (unescape(url.username) || undefined);
  const password = options.password ?? (unescape(url.password) || undefined);
  url.username = url.password = '';
  return { ...options, url, username, password };
}
