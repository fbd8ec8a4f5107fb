import { unescape } from 'node:querystring';
import type { ConnectionOptions } from 'node:tls';
import {
  type Connection,
  connectionOption,
  describeError,
  type Duration,
  Option,
  parseOptions,
  reconnectOption,
  type ReconnectOptions,
} from '@millrace/core';
import { connect, credentials } from 'amqplib';
import { z } from 'zod';
import { AmqpClient, type Dial } from './client.js';
import { type Topology, topologyOption } from './topology.js';

/** How to reach a broker. */
export interface AmqpConnectionOptions {
  /** Such as `amqp://user:password@host:5672/vhost`, or `amqps://` for TLS. */
  url: string;
  /** In place of the one in the URL. `guest` by default. */
  username?: string;
  password?: string;
  /** For an `amqps://` URL: `ca` to trust, `cert` and `key` to show. The broker is verified. */
  tls?: ConnectionOptions;
  /** What the broker's management pages call the connection. */
  name?: string;
  /** A broker that is silent for twice as long counts as lost. 30 s by default. */
  heartbeat?: Duration;
  /** 10 s by default. */
  connectTimeout?: Duration;
  /** Declared on each new connection, before anything uses it. */
  topology?: Topology;
  reconnect?: ReconnectOptions;
}

/** A broker, as `Amqp.connection` describes it. */
export type AmqpConnection = Connection<AmqpClient>;

export const amqpConnectionOption = connectionOption<AmqpConnection>(
  'a connection from Amqp.connection()',
);

const URL_FORM =
  'expected amqp://user:password@host:port/vhost or amqps://..., with any / ? # or @ in the password percent-encoded';

function isBrokerUrl(text: string): boolean {
  if (!URL.canParse(text)) return false;
  const { protocol, hostname, pathname, search, hash } = new URL(text);
  // A later @ means that part of the password was taken for the host, which errors would show.
  return /^amqps?:$/.test(protocol) && hostname !== '' && !(pathname + search + hash).includes('@');
}

const connectionOptions = z
  .strictObject({
    url: z.string().refine(isBrokerUrl, { error: URL_FORM, abort: true }),
    username: z.string().optional(),
    password: z.string().optional(),
    tls: Option.object<ConnectionOptions>('the options of tls.connect').optional(),
    name: Option.name.default('millrace'),
    heartbeat: Option.period.optional(),
    connectTimeout: Option.period.default(10_000),
    topology: topologyOption.prefault({}),
    reconnect: reconnectOption,
  })
  .refine(({ url, tls }) => !tls || /^amqps:/i.test(url), 'tls needs an amqps:// URL');

export function amqpConnection(given: string | AmqpConnectionOptions): AmqpConnection {
  const options = parseOptions(
    connectionOptions,
    typeof given === 'string' ? { url: given } : given,
    'an AMQP connection',
  );
  const url = new URL(options.url);
  const isAnonymous = !url.username && !url.password;
  const login = credentials.plain(
    options.username ?? (isAnonymous ? 'guest' : unescape(url.username)),
    options.password ?? (isAnonymous ? 'guest' : unescape(url.password)),
  );
  if (options.heartbeat !== undefined || !url.searchParams.has('heartbeat'))
    url.searchParams.set('heartbeat', String(Math.ceil((options.heartbeat ?? 30_000) / 1000)));

  const dial: Dial = (purpose, signal) => {
    const socket = {
      ...options.tls,
      signal,
      noDelay: true,
      timeout: options.connectTimeout,
      credentials: login,
      clientProperties: { connection_name: `${options.name} (${purpose})` },
    };
    return connect(url.href, socket).catch((cause: unknown) => {
      // amqplib reports this as a frame that it did not expect.
      if (!describeError(cause).startsWith('Expected ConnectionOpenOk')) throw cause;
      const vhost = unescape(url.pathname.slice(1)) || '/';
      const reason = `it refused the virtual host '${vhost}', which is missing or closed to this user.`;
      throw new Error(reason, { cause });
    });
  };
  return {
    description: `${url.protocol}//${url.host}${url.pathname}`,
    reconnect: options.reconnect,
    open: (link) => AmqpClient.open(dial, options.topology, link),
    close: (client) => client.close(),
  };
}
