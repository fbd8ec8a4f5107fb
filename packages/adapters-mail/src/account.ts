import { unescape } from 'node:querystring';
import type { ConnectionOptions } from 'node:tls';
import {
  type Clock,
  describeError,
  type Duration,
  Option,
  parseOptions,
  reconnectOption,
  type ReconnectOptions,
  sleep,
} from '@millrace/core';
import { z } from 'zod';

/** How to reach a mail server. */
export interface MailConnectionOptions {
  /** `smtp://`, `imap://` or `pop3://`, or with an `s` for TLS from the start. IMAP's path is the folder. */
  url: string;
  /** In place of the one in the URL. */
  username?: string;
  password?: string;
  /** An OAuth2 token in place of a password. A function is called for each login. */
  accessToken?: string | (() => string | Promise<string>);
  /** `ca` to trust, `cert` and `key` to show. The server is verified. */
  tls?: ConnectionOptions;
  /** Whether a plain connection must change to TLS. It must, except on loopback without `tls`. */
  startTls?: boolean;
  /** How long the server may be silent when an answer is due. 60 s by default. */
  timeout?: Duration;
  /** For SMTP: how many mails are sent at once. 5 by default. */
  maxConnections?: number;
  /** For SMTP and IMAP. POP3 connects anew for each poll. */
  reconnect?: ReconnectOptions;
}

type Protocol = 'smtp' | 'imap' | 'pop3';

/** A mail server and a login, as `Mail.connection` describes them. */
export interface MailConnection {
  readonly protocol: Protocol;
  /** The URL without its login. */
  readonly description: string;
}

const PORTS = { smtp: [587, 465], imap: [143, 993], pop3: [110, 995] } as const;
const SCHEME = /^(smtp|imap|pop3)(s?):/i;
const LOOPBACK = /^(localhost|127(\.\d+){3}|::1)$/i;
const URL_FORM =
  'expected smtp://user:password@host:port, or smtps, imap, imaps, pop3 or pop3s, with no query, and any / ? or # in the password percent-encoded';

function isMailUrl(text: string): boolean {
  if (!SCHEME.test(text) || !URL.canParse(text)) return false;
  const { protocol, hostname, pathname, search, hash } = new URL(text);
  // An @ in the path means that part of the password was taken for the host, which errors would show.
  const path = protocol.startsWith('imap') ? /^[^@]*$/ : /^(\/|\/inbox)?$/i;
  return hostname !== '' && search + hash === '' && path.test(pathname);
}

/** A line break would end the command that carries the text, and begin another. */
const oneLine = z.string().regex(/^\P{Cc}*$/u, 'it has a control character, such as a line break');

const accountOptions = z
  .strictObject({
    url: z.string().refine(isMailUrl, { error: URL_FORM, abort: true }),
    username: z.string().optional(),
    password: z.string().optional(),
    accessToken: z.union([Option.name, Option.fn<() => unknown>()]).optional(),
    tls: Option.object<ConnectionOptions>('the options of tls.connect').optional(),
    startTls: z.boolean().optional(),
    timeout: Option.period.default(60_000),
    maxConnections: z.number().int().positive().optional(),
    reconnect: reconnectOption.unwrap().optional(),
  })
  .transform(({ url: text, startTls, ...options }, context) => {
    const url = new URL(text);
    const protocol = url.protocol.slice(0, 4) as Protocol;
    const isSecure = url.protocol.endsWith('s:');
    const host = url.hostname.replace(/^\[|\]$/g, '');
    const { username = unescape(url.username), password = unescape(url.password) } = options;
    const secrets = [password, options.accessToken].filter(Boolean).length;
    const forbid = (isWrong: unknown, message: string): void => {
      if (isWrong) context.addIssue({ code: 'custom', message });
    };
    forbid(!username && (secrets > 0 || protocol !== 'smtp'), 'it needs a username');
    forbid(username && secrets !== 1, 'it needs either a password or an accessToken');
    forbid(!oneLine.safeParse(username + password).success, 'the login has a control character');
    forbid(isSecure && startTls !== undefined, 'startTls is not for a URL that starts with TLS');
    forbid(startTls === false && options.tls, 'tls has no use with startTls: false');
    forbid(protocol !== 'smtp' && options.maxConnections, 'maxConnections is only for SMTP');
    forbid(protocol === 'pop3' && options.reconnect, 'reconnect is not for POP3');
    return {
      ...options,
      protocol,
      description: `${url.protocol}//${url.host}`,
      host,
      port: Number(url.port) || PORTS[protocol][isSecure ? 1 : 0],
      folder: unescape(url.pathname.slice(1)) || 'INBOX',
      username,
      password,
      isSecure,
      startTls: !isSecure && (startTls ?? (options.tls !== undefined || !LOOPBACK.test(host))),
    };
  });

/** All that is known of a connection. */
export type Account = z.output<typeof accountOptions>;

// Kept aside, so that a connection that is logged or drawn shows no secret.
const accounts = new WeakMap<object, Account>();

export function mailConnection(given: string | MailConnectionOptions): MailConnection {
  const options = typeof given === 'string' ? { url: given } : given;
  const account = parseOptions(accountOptions, options, 'a mail connection');
  const connection = { protocol: account.protocol, description: account.description };
  accounts.set(connection, account);
  return connection;
}

/** Checks that an option is a connection of this protocol. */
export function connectionOf(protocol: Protocol): z.ZodType<MailConnection, MailConnection> {
  return z.custom<MailConnection>((value) => accounts.get(value as object)?.protocol === protocol, {
    error: `expected a connection from Mail.connection('${protocol}://...')`,
  });
}

/** The account of a connection that `connectionOf` has checked. */
export const accountOf = (connection: MailConnection) => accounts.get(connection) as Account;

/** The OAuth2 token for one login, if the account uses tokens. */
export async function tokenOf(account: Account, clock: Clock): Promise<string | undefined> {
  const { accessToken, timeout } = account;
  if (accessToken === undefined) return undefined;
  const answered = new AbortController();
  try {
    const token = await Promise.race([
      typeof accessToken === 'string' ? accessToken : accessToken(),
      sleep(clock, timeout, answered.signal),
    ]);
    if (token === true) throw new Error(`none came within ${timeout} ms`);
    if (!token || !oneLine.safeParse(token).success) throw new Error('it is no line of text');
    return token as string;
  } catch (cause) {
    throw new Error(`there is no access token: ${describeError(cause)}`, { cause });
  } finally {
    answered.abort();
  }
}

export const loginRefusal = ({ username }: Account, response: string): string =>
  `it refused the login of '${username}': ${response}`;

export const NO_STARTTLS =
  'it does not offer TLS. If the network is trusted, allow that with startTls: false.';
