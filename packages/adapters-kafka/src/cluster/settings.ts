import type { ConnectionOptions } from 'node:tls';
import { type Duration, Option, reconnectOption, type ReconnectOptions } from '@millrace/core';
import { z } from 'zod';
import { parseAddress } from './names.js';

/** How a connection logs in. */
export type KafkaSasl =
  | {
      readonly mechanism: 'plain' | 'scram-sha-256' | 'scram-sha-512';
      readonly username: string;
      readonly password: string;
    }
  | {
      readonly mechanism: 'oauthbearer';
      /** Called for each login. */
      readonly token: () => string | Promise<string>;
    };

/** How to reach a cluster. */
export interface KafkaConnectionOptions {
  /** Some of its brokers, each as `host:port`. The others are learnt from them. */
  brokers: readonly string[];
  /** `true`, or `ca` to trust and `cert` and `key` to show. The brokers are verified. */
  tls?: boolean | ConnectionOptions;
  sasl?: KafkaSasl;
  /** What the brokers' logs and quotas call the client. `millrace` by default. */
  clientId?: string;
  /** Gives the `host:port` to dial for that of a broker, as a tunnel or a forwarded port needs. */
  mapAddress?: (address: string) => string;
  /** 10 s by default. */
  connectTimeout?: Duration;
  /** How long a broker may take over one request. 30 s by default. */
  requestTimeout?: Duration;
  /** How long a send is tried before it fails. 60 s by default. */
  deliveryTimeout?: Duration;
  /** The largest record that is sent, with its key and headers. 1 MiB by default. */
  maxRecordBytes?: number;
  /** Of what is sent. `none` by default. */
  compression?: 'none' | 'gzip';
  /** A consumer that is silent for so long loses its partitions. 30 s by default. */
  sessionTimeout?: Duration;
  /** How often a consumer is heard from, and hears of a rebalance. 3 s by default. */
  heartbeatInterval?: Duration;
  /** The least time between two commits of a consumer. 100 ms by default. */
  commitInterval?: Duration;
  reconnect?: ReconnectOptions;
}

// The protocol counts whole milliseconds in 32 bits.
const millis = Option.period.transform(Math.ceil).pipe(z.int32());

const address = z
  .string()
  .refine(parseAddress, 'expected host:port, with no scheme, login or IPv6 literal');

export const connectionOptions = z
  .strictObject({
    brokers: z.array(address).min(1, 'name at least one broker'),
    tls: z
      .union([z.boolean(), Option.object<ConnectionOptions>('the options of tls.connect')])
      .default(false),
    sasl: z
      .discriminatedUnion('mechanism', [
        z.strictObject({
          mechanism: z.enum(['plain', 'scram-sha-256', 'scram-sha-512']),
          username: z.string().min(1),
          password: z.string(),
        }),
        z.strictObject({
          mechanism: z.literal('oauthbearer'),
          // Not `Option.fn`, which would show a token that was given in place of the function.
          token: z.custom<() => string | Promise<string>>(
            (value) => typeof value === 'function',
            'expected a function that gives the token',
          ),
        }),
      ])
      .optional(),
    clientId: Option.name.default('millrace'),
    mapAddress: Option.fn<(address: string) => string>().optional(),
    connectTimeout: millis.default(10_000),
    requestTimeout: millis.default(30_000),
    deliveryTimeout: Option.period.default(60_000),
    maxRecordBytes: z.int32().positive().default(1_048_576),
    compression: z.enum(['none', 'gzip']).default('none'),
    sessionTimeout: millis.default(30_000),
    heartbeatInterval: millis.default(3000),
    commitInterval: Option.period.default(100),
    reconnect: reconnectOption,
  })
  .refine(
    ({ heartbeatInterval, sessionTimeout }) => heartbeatInterval < sessionTimeout,
    'heartbeatInterval must be below sessionTimeout',
  );

export type Settings = z.output<typeof connectionOptions>;
