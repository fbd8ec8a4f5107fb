import { createSecureContext, type SecureContextOptions } from 'node:tls';
import { ChannelCredentials, Client } from '@grpc/grpc-js';
import { type Connection, type Duration, Option, parseOptions } from '@millrace/core';
import { z } from 'zod';
import { maxMessageBytesOption, socketTimeout } from '../options.js';

/** How calls reach their server. */
export interface GrpcClientOptions {
  /** For a `grpcs://` URL. The server is verified, under `servername` if that is not its host. */
  tls?: Pick<SecureContextOptions, 'ca' | 'cert' | 'key' | 'passphrase' | 'pfx' | 'minVersion'> & {
    servername?: string;
  };
  /** The largest message each way, also once decompressed. 4 MiB by default. */
  maxMessageBytes?: number;
  /** The first and the longest pause before connecting again. 100 ms and 10 s by default. */
  reconnect?: { initialDelay?: Duration; maxDelay?: Duration };
  /** Further options of `@grpc/grpc-js`, such as `grpc.keepalive_time_ms`. */
  channelOptions?: Readonly<Record<string, string | number>>;
}

const ADDRESS = /^grpcs?:\/\/((?:[\w.-]+|\[[\da-f:.]+\]):\d{1,5})\/?$/i;
const pem = z.custom<never>().optional();

const schema = z
  .strictObject({
    url: z.string().regex(ADDRESS, 'expected grpcs://host:port, or grpc://host:port without TLS'),
    tls: z
      .strictObject({
        ...{ ca: pem, cert: pem, key: pem, pfx: pem },
        passphrase: z.string().optional(),
        minVersion: z.enum(['TLSv1.2', 'TLSv1.3']).optional(),
        servername: Option.name.optional(),
      })
      .optional(),
    maxMessageBytes: maxMessageBytesOption,
    reconnect: z
      .strictObject({
        initialDelay: socketTimeout.default(100),
        maxDelay: socketTimeout.default(10_000),
      })
      .prefault({}),
    channelOptions: z.record(z.string(), z.union([z.string(), z.number()])).default({}),
  })
  .refine(({ url, tls }) => !tls || /^grpcs/i.test(url), 'tls needs a grpcs:// URL');

/** A channel to a server. It connects with its first call, and again by itself after a loss. */
export class GrpcClient implements Connection<Client> {
  readonly description: string;
  readonly #options: z.output<typeof schema>;

  constructor(url: string, options: GrpcClientOptions) {
    this.#options = parseOptions(schema, { ...options, url }, 'a gRPC client');
    this.description = `the gRPC client for ${url}`;
  }

  /** The largest message that it sends or takes. */
  get maxMessageBytes(): number {
    return this.#options.maxMessageBytes;
  }

  open(): Client {
    const { url, tls = {}, reconnect, channelOptions } = this.#options;
    const { servername, ...secrets } = tls;
    const credentials = /^grpcs/i.test(url)
      ? ChannelCredentials.createFromSecureContext(createSecureContext(secrets))
      : ChannelCredentials.createInsecure();
    return new Client(url.replace(ADDRESS, 'dns:$1'), credentials, {
      'grpc.max_receive_message_length': this.maxMessageBytes,
      'grpc.initial_reconnect_backoff_ms': reconnect.initialDelay,
      'grpc.max_reconnect_backoff_ms': reconnect.maxDelay,
      ...(servername && { 'grpc.ssl_target_name_override': servername }),
      // Nothing is shared with other contexts, or taken from the environment or from DNS records.
      'grpc.use_local_subchannel_pool': 1,
      'grpc.enable_channelz': 0,
      'grpc.enable_http_proxy': 0,
      'grpc.service_config_disable_resolution': 1,
      ...channelOptions,
    });
  }

  close(client: Client): void {
    client.close();
  }
}
