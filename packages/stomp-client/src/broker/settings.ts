import { unescape } from 'node:querystring';
import type { ConnectionOptions } from 'node:tls';
import {
  type Duration,
  MAX_PAYLOAD_BYTES,
  Option,
  parseOptions,
  reconnectOption,
  type ReconnectOptions,
} from '@millrace/core';
import { z } from 'zod';

/** How to reach a broker over STOMP. */
export interface BrokerOptions {
  /** `stomp://user:password@host:61613`, `stomp+ssl://` for TLS, or a `ws://` or `wss://` URL. */
  url: string;
  /** In place of the one in the URL. */
  username?: string;
  password?: string;
  /** For `stomp+ssl://` and `wss://`: `ca` to trust, `cert` and `key` to show. The broker is verified. */
  tls?: ConnectionOptions;
  /** A broker that is silent for twice as long counts as lost. 30 s by default; 0 is none. */
  heartbeat?: Duration;
  /** 10 s by default. */
  connectTimeout?: Duration;
  /** A broker that keeps the oldest receipt waiting for this long counts as lost. 15 s by default. */
  receiptTimeout?: Duration;
  /** The most bytes in a body that is received. 64 MiB by default. */
  maxMessageSize?: number;
  reconnect?: ReconnectOptions;
}

const URL_FORM =
  'expected stomp://user:password@host:port, stomp+ssl://, ws:// or wss://, with any / ? # or @ in the password percent-encoded';

function isBrokerUrl(text: string): boolean {
  if (!URL.canParse(text)) return false;
  const { protocol, hostname, pathname, search, hash } = new URL(text);
  const rest = pathname + search;
  // A later @ means that part of the password was taken for the host, which errors would show.
  const isPlain = /^wss?:$/.test(protocol)
    ? !rest.includes('@')
    : /^stomp(\+ssl)?:$/.test(protocol) && /^\/?$/.test(rest);
  return isPlain && hostname !== '' && hash === '';
}

// These are timed by Node itself, which takes a very long delay for none.
const AT_MOST_A_DAY = [(millis: number) => millis <= 86_400_000, 'expected at most a day'] as const;

/** The options of {@link BrokerOptions}, for a package to extend. */
export const brokerOptions = z.strictObject({
  url: z.string().refine(isBrokerUrl, { error: URL_FORM, abort: true }),
  username: z.string().optional(),
  password: z.string().optional(),
  tls: Option.object<ConnectionOptions>('the options of tls.connect').optional(),
  heartbeat: Option.duration.refine(...AT_MOST_A_DAY).default(30_000),
  connectTimeout: Option.period.refine(...AT_MOST_A_DAY).default(10_000),
  receiptTimeout: Option.timeout.default(15_000),
  maxMessageSize: z.number().int().positive().default(MAX_PAYLOAD_BYTES),
  reconnect: reconnectOption,
});

type Parsed = z.output<typeof brokerOptions> & { virtualHost?: string; receipts?: boolean };

/** What a session needs to know. */
export interface Settings extends Omit<Parsed, 'url' | 'username' | 'password'> {
  readonly url: URL;
  readonly description: string;
  readonly login: Readonly<Record<'login' | 'passcode' | 'host', string | undefined>>;
  readonly receipts: boolean;
  /** Takes the password out of a broker's words. */
  mask(text: string): string;
}

/** Checks the options of a connection. `owner` is such as `'a JMS connection'`. */
export function toSettings(
  schema: z.ZodType<Parsed>,
  given: string | BrokerOptions,
  owner: string,
): Settings {
  const { username, password, ...options } = parseOptions(
    schema.refine(
      ({ url, tls }) => !tls || /^\s*(stomp\+ssl|wss):/i.test(url),
      'tls needs a stomp+ssl:// or wss:// URL',
    ),
    typeof given === 'string' ? { url: given } : given,
    owner,
  );
  const url = new URL(options.url);
  const login = username ?? (unescape(url.username) || undefined);
  const passcode = password ?? (unescape(url.password) || undefined);
  url.username = url.password = '';
  return {
    ...options,
    url,
    description: `${url.protocol}//${url.host}${url.pathname}`,
    login: { login, passcode, host: options.virtualHost },
    heartbeat: Math.ceil(options.heartbeat),
    receipts: options.receipts ?? true,
    mask: (text) => (passcode ? text.replaceAll(passcode, '***') : text),
  };
}
