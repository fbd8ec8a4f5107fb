import type { ConnectionOptions, TlsOptions } from 'node:tls';
import { type Duration, type MessagingError, Option, type ReconnectOptions } from '@millrace/core';
import { z } from 'zod';
import { TcpCodecs } from '../../framing/codecs.js';
import type { TcpCodec, TcpDeserializer, TcpSerializer } from '../../framing/types.js';
import { localPortOption, LOOPBACK, remotePortOption } from '../../messages/addresses.js';
import { charsetOption } from '../../messages/content.js';
import type { TcpMapper } from '../../messages/mappers.js';
import type { TcpInterceptorFactory } from './interceptors.js';

/** What servers and clients have in common. Payloads that they receive are of type `T`. */
export interface TcpOptions<T = Buffer> {
  /** The framing, both ways. CRLF by default. */
  codec?: TcpCodec;
  /** The framing of what is sent, if it is not the codec's. */
  serializer?: TcpSerializer;
  /** The framing of what is received, if it is not the codec's. */
  deserializer?: TcpDeserializer;
  /** The largest payload that is read. 1 MiB by default. */
  maxMessageSize?: number;
  /** Carries headers too. Without one, only the payload travels. */
  mapper?: TcpMapper<T>;
  /** The encoding of text that is sent without a mapper. UTF-8 by default. */
  charset?: string;
  /** Gives each message or exchange a connection of its own. */
  singleUse?: boolean;
  /** Numbers the messages of each connection, whose id becomes their `correlationId`. */
  applySequence?: boolean;
  /** Looks up the name of each peer for `ip_hostname`, which is otherwise its address. */
  lookupHost?: boolean;
  /** Each makes an interceptor for a new connection. The first is nearest to the network. */
  interceptors?: readonly TcpInterceptorFactory[];
  /**
   * Closes a connection that is silent for this long: by default 10 s with `singleUse`, else 10 min
   * on a server and never on a client. A negative one is no limit.
   */
  soTimeout?: Duration;
  /** How long a peer may leave a frame unread before its connection is closed. 30 s by default. */
  sendTimeout?: Duration;
  /** How long TLS may take to set up, and then the handshakes of interceptors. 30 s by default. */
  handshakeTimeout?: Duration;
  /** How long a closing connection waits for its peer to close too. 2 s by default. */
  closeTimeout?: Duration;
}

/** How a server listens, and what it puts up with. */
export interface TcpServerOptions<T = Buffer> extends TcpOptions<T> {
  /** 127.0.0.1 by default, so that only this machine can connect. */
  host?: string;
  /** The options of Node's TLS server. `requestCert` with a `ca` demands client certificates. */
  tls?: TlsOptions;
  /** Further connections are closed at once. 10,000 by default. */
  maxConnections?: number;
  /** How many connections the system keeps waiting to be accepted. 511 by default. */
  backlog?: number;
  /** Gives a last payload for a peer whose connection is closed for an error, or `undefined`. */
  refusal?: (error: MessagingError) => unknown;
}

/** Where a server is. */
export interface TcpAddress {
  readonly host: string;
  readonly port: number;
}

/** How a client connects. */
export interface TcpClientOptions<T = Buffer> extends TcpOptions<T> {
  /** `true`, or the options of Node's TLS client. The server's name is verified. */
  tls?: boolean | ConnectionOptions;
  /** For each server that is tried. 60 s by default. */
  connectTimeout?: Duration;
  /** How many connections may be in use at once. 1 by default, or 100 with `singleUse`. */
  poolSize?: number;
  /** Servers to try in turn when one cannot be reached. The client stays with the one that works. */
  failover?: readonly TcpAddress[];
  /** The pauses between attempts to connect in client mode. */
  reconnect?: Pick<ReconnectOptions, 'initialDelay' | 'maxDelay'>;
}

/** For the timers that are Node's own, which run a longer delay at once. */
const shortPeriod = Option.period.refine((millis) => millis < 2 ** 31, 'expected under 24 days');

const common = z.strictObject({
  codec: Option.object<TcpCodec>('a codec', 'serialize', 'deserialize').optional(),
  serializer: Option.object<TcpSerializer>('a serializer', 'serialize').optional(),
  deserializer: Option.object<TcpDeserializer>('a deserializer', 'deserialize').optional(),
  maxMessageSize: Option.count.default(1024 * 1024),
  mapper: Option.object<TcpMapper<unknown>>('a mapper', 'toMessage', 'fromMessage').optional(),
  charset: charsetOption,
  singleUse: z.boolean().default(false),
  applySequence: z.boolean().default(false),
  lookupHost: z.boolean().default(false),
  interceptors: z.array(Option.fn<TcpInterceptorFactory>()).default([]),
  soTimeout: Option.timeout.refine(Boolean, 'for no limit, give a negative one').optional(),
  sendTimeout: Option.period.default(30_000),
  handshakeTimeout: shortPeriod.default(30_000),
  closeTimeout: shortPeriod.default(2000),
});

type Common = z.output<typeof common>;

/** Fills in the defaults that depend on other options. */
function completed<O extends Common>(options: O, context: z.RefinementCtx, soTimeout: number) {
  const codec = options.codec ?? options.mapper?.codec ?? TcpCodecs.crlf();
  if (options.mapper && options.charset)
    context.addIssue({ code: 'custom', path: ['charset'], message: 'a mapper encodes by itself' });
  return {
    ...options,
    serializer: options.serializer ?? codec,
    deserializer: options.deserializer ?? codec,
    soTimeout: options.soTimeout ?? (options.singleUse ? 10_000 : soTimeout),
  };
}

export const serverOptions = common
  .extend({
    port: localPortOption,
    host: Option.name.default(LOOPBACK),
    tls: Option.object<TlsOptions>('the options of a TLS server')
      .refine((o) => o.cert ?? o.pfx ?? o.SNICallback, 'expected a key and a cert, or a pfx')
      .optional(),
    maxConnections: Option.count.default(10_000),
    backlog: z.number().int().positive().default(511),
    refusal: Option.fn<(error: MessagingError) => unknown>().optional(),
  })
  .transform((options, context) => completed(options, context, 600_000));

const isOneShot = ({ serializer, codec }: Common): boolean => !!(serializer ?? codec)?.endsStream;

const address = { host: Option.name, port: remotePortOption };

export const clientOptions = common
  .extend({
    ...address,
    tls: z.union([z.boolean(), Option.object<ConnectionOptions>('TLS options')]).default(false),
    connectTimeout: Option.period.default(60_000),
    poolSize: Option.count.optional(),
    failover: z.array(z.strictObject(address)).default([]),
    reconnect: z
      .strictObject({ initialDelay: Option.period, maxDelay: Option.period })
      .partial()
      .optional(),
  })
  .transform((options, context) => ({
    ...completed(options, context, isOneShot(options) ? 10_000 : Infinity),
    poolSize: options.poolSize ?? (options.singleUse ? 100 : 1),
  }));

export type ServerSettings = z.output<typeof serverOptions>;
export type ClientSettings = z.output<typeof clientOptions>;
export type Settings = Pick<ServerSettings, keyof Common | 'refusal'>;
