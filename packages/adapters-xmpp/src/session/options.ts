import { unescape } from 'node:querystring';
import type { ConnectionOptions } from 'node:tls';
import { type Duration, Option, reconnectOption, type ReconnectOptions } from '@millrace/core';
import { z } from 'zod';

/** How to log in to a server. */
export interface XmppConnectionOptions {
  /** Such as `xmpp://user:password@host:5222/resource`, or `xmpps://` for TLS from the start. */
  url: string;
  /** In place of the one in the URL. It is the part of the address before the `@`. */
  username?: string;
  password?: string;
  /** The part of the address after the `@`, which the certificate must name. The host by default. */
  domain?: string;
  /** `ca` to trust, `cert` and `key` to show. The server is verified. */
  tls?: ConnectionOptions;
  /** Whether an `xmpp://` connection changes to TLS. By default it does, or fails. */
  startTls?: boolean;
  /**
   * What becomes of requests to see this account's presence. With `manual`, the default, a flow
   * answers them. `null` is the same, and does not fetch the roster.
   */
  subscriptionMode?: 'accept_all' | 'reject_all' | 'manual' | null;
  /** How long the server may take over a login, a confirmation or a ping. 30 s by default. */
  timeout?: Duration;
  /** How often the server is pinged. 30 s by default. */
  heartbeat?: Duration;
  /** How many received stanzas may wait for a flow. 10,000 by default. */
  maxBuffered?: number;
  /** The largest stanza to send, which should be the server's limit. 256 KiB by default. */
  maxSendBytes?: number;
  /** The most characters in a received stanza. 16,777,216 by default. */
  maxReceiveLength?: number;
  reconnect?: ReconnectOptions;
}

const URL_FORM =
  'expected xmpp://user:password@host:port/resource or xmpps://..., with any / ? # or @ in the password percent-encoded';

function isServerUrl(text: string): boolean {
  if (!URL.canParse(text)) return false;
  const { protocol, hostname, pathname, search, hash } = new URL(text);
  // An @ in the path means that part of the password was taken for the host, which errors would show.
  return /^xmpps?:$/.test(protocol) && !!hostname && !pathname.includes('@') && !search && !hash;
}

export const accountOptions = z
  .strictObject({
    url: z.string().refine(isServerUrl, { error: URL_FORM, abort: true }),
    username: z.string().optional(),
    password: z.string().optional(),
    domain: Option.name.optional(),
    tls: Option.object<ConnectionOptions>('the options of tls.connect').optional(),
    startTls: z.boolean().default(true),
    subscriptionMode: z.enum(['accept_all', 'reject_all', 'manual']).nullable().default('manual'),
    timeout: Option.period.default(30_000),
    heartbeat: Option.period.default(30_000),
    maxBuffered: Option.count.default(10_000),
    maxSendBytes: Option.count.default(256 * 1024),
    maxReceiveLength: Option.count.default(16 * 1024 * 1024),
    reconnect: reconnectOption,
  })
  .transform(({ url: text, ...options }) => {
    const url = new URL(text);
    const { username = unescape(url.username), password = unescape(url.password) } = options;
    const host = url.hostname.replace(/^\[|\]$/g, '');
    const directTls = url.protocol === 'xmpps:';
    const port = Number(url.port) || (directTls ? 5223 : 5222);
    return {
      ...options,
      description: `${url.protocol}//${url.host}${url.pathname}`,
      host,
      port,
      directTls,
      username,
      password,
      domain: options.domain ?? host,
      resource: unescape(url.pathname.slice(1)) || undefined,
    };
  })
  .refine(({ username, password }) => username && password, 'give a username and a password')
  .refine(
    ({ username }) => !username.includes('@'),
    "the username is the part before the @, and 'domain' takes the rest",
  )
  .refine(({ tls, startTls, directTls }) => !tls || startTls || directTls, 'tls needs startTls');

export type Account = z.output<typeof accountOptions>;
