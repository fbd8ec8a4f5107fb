import type { ConnectionOptions } from 'node:tls';
import { type Duration, Option, reconnectOption, type ReconnectOptions } from '@millrace/core';
import { z } from 'zod';

/** How to reach an ensemble, and where in it a store lies. */
export interface ZookeeperStoreOptions {
  /** Such as `zk1:2181,zk2:2181,zk3:2181`. The port is 2181 by default. */
  servers: string;
  /** The node under which all is kept. Stores share data if they share it. `/millrace` by default. */
  root?: string;
  /** For the `digest` scheme. The nodes that the store makes are then closed to all other users. */
  username?: string;
  password?: string;
  /** `true`, or `ca` to trust, `cert` and `key` to show. The server is verified. */
  tls?: boolean | ConnectionOptions;
  /** How long a silent session keeps its locks, within the server's bounds. 15 s by default. */
  sessionTimeout?: Duration;
  /** How long each server has to answer when a session is opened. 10 s by default. */
  connectTimeout?: Duration;
  reconnect?: ReconnectOptions;
}

export interface Address {
  readonly host: string;
  readonly port: number;
}

function addressOf(text: string): Address | undefined {
  const [, name, ipv6, digits = 2181] =
    /^(?:([\w.-]+)|\[([\da-f:.]+)])(?::(\d+))?$/i.exec(text) ?? [];
  const [host, port] = [name ?? ipv6, Number(digits)];
  return host && port > 0 && port < 65_536 ? { host, port } : undefined;
}

export const describeAddress = ({ host, port }: Address): string =>
  `${host.includes(':') ? `[${host}]` : host}:${port}`;

const servers = z.string().transform((list, context) => {
  const addresses = list.split(',').map((each) => addressOf(each.trim()));
  if (addresses.every((address) => address !== undefined)) return addresses;
  context.addIssue(
    'expected host:port,host:port. A path goes in root, and a login in username and password',
  );
  return z.NEVER;
});

const socketTimeout = Option.period.refine(
  (millis) => millis >= 1 && millis <= 86_400_000,
  'expected from a millisecond to a day',
);

export const storeOptions = z
  .strictObject({
    servers,
    root: z
      .string()
      .regex(
        /^(?!\/zookeeper(\/|$))(\/(?!\.\.?(\/|$))[\w.:@-]+)+$/,
        'expected a path such as /apps/billing, outside /zookeeper',
      )
      .default('/millrace'),
    username: z
      .string()
      .regex(/^[^:]+$/, 'expected a name without a colon')
      .optional(),
    password: z.string().optional(),
    tls: z
      .union([z.boolean(), Option.object<ConnectionOptions>('the options of tls.connect')])
      .default(false),
    sessionTimeout: socketTimeout.default(15_000),
    connectTimeout: socketTimeout.default(10_000),
    reconnect: reconnectOption,
  })
  .refine(
    ({ username, password }) => (username === undefined) === (password === undefined),
    'username and password go together',
  );

export type Options = z.output<typeof storeOptions>;
