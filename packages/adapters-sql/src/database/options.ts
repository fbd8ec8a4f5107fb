import { resolve } from 'node:path';
import type { ConnectionOptions as TlsOptions } from 'node:tls';
import { fileURLToPath } from 'node:url';
import {
  type Duration,
  Option,
  parseOptions,
  reconnectOption,
  type ReconnectOptions,
} from '@millrace/core';
import { z } from 'zod';

/** The kinds of database. MariaDB counts as `mysql`. */
export type DialectName = 'sqlite' | 'postgres' | 'mysql';

/** How to reach a database. */
export interface SqlOptions {
  /** `sqlite:path`, `postgres://user:password@host/database` or `mysql://user:password@host/database`. */
  url: string;
  /** Begins the names of Millrace's own tables. `millrace_` by default. */
  tablePrefix?: string;
  /** How long work waits while no connection, or SQLite's write lock, comes free. 60 s by default. */
  busyTimeout?: Duration;
  /** How many transactions can be open on a server, and how many statements run beside them. 10 by default. */
  poolSize?: number;
  /** How long a server may take to accept a connection. 10 s by default. */
  connectTimeout?: Duration;
  /** How long a server may take to answer a statement. 5 minutes by default; negative is no limit. */
  queryTimeout?: Duration;
  /** Encrypts the connection to a server, and verifies its certificate. */
  tls?: boolean | Pick<TlsOptions, 'ca' | 'cert' | 'key' | 'passphrase' | 'rejectUnauthorized'>;
  reconnect?: ReconnectOptions;
}

const DIALECTS: Record<string, DialectName | undefined> = {
  sqlite: 'sqlite',
  postgres: 'postgres',
  postgresql: 'postgres',
  mysql: 'mysql',
  mariadb: 'mysql',
};

const MYSQL_URL = ['socketPath', 'allowPublicKeyRetrieval'];
const SERVER_ONLY = ['poolSize', 'connectTimeout', 'queryTimeout', 'tls'] as const;

// No complaint shows the URL, which may hold a password in a form that cannot be recognised.
const address = z.string().transform((url, context) => {
  const refuse = (message: string): never => {
    context.addIssue({ code: 'custom', message });
    return z.NEVER;
  };
  const [, scheme = '', rest = ''] = /^(\w+):(.*)$/s.exec(url.trim()) ?? [];
  const dialect = DIALECTS[scheme.toLowerCase()];
  if (!dialect) return refuse('expected a URL that begins with sqlite:, postgres:// or mysql://');
  if (dialect === 'sqlite') {
    const path = rest.startsWith('///') ? fileURLToPath(`file:${rest}`) : rest.replace(/^\/\//, '');
    if (path === '' || path === ':memory:')
      return refuse('expected a file, as in sqlite:state.db; for tests there is MemoryStore');
    return { dialect, location: resolve(path), description: `the SQLite database ${path}` };
  }
  const parsed = rest.startsWith('//') && URL.canParse(url) ? new URL(url) : undefined;
  if (!parsed || (parsed.pathname + parsed.hash).includes('@') || parsed.search.includes('@'))
    return refuse('it is not a valid URL; percent-encode any of / ? # @ in the password');
  if (
    dialect === 'mysql' &&
    [...parsed.searchParams.keys()].some((key) => !MYSQL_URL.includes(key))
  )
    return refuse(`a MySQL URL takes only ${MYSQL_URL.join(' and ')}; for TLS, use the tls option`);
  const product = dialect === 'postgres' ? 'PostgreSQL' : 'MySQL';
  const description = `the ${product} database ${parsed.host}${parsed.pathname}`;
  return { dialect, location: parsed.href, description };
});

const schema = z
  .strictObject({
    url: address,
    tablePrefix: z
      .string()
      .regex(/^[a-z_][a-z0-9_]{0,39}$/, 'expected up to 40 lower-case letters, digits and _')
      .default('millrace_'),
    busyTimeout: Option.period.default(60_000),
    poolSize: z.number().int().positive().optional(),
    connectTimeout: Option.period.optional(),
    queryTimeout: Option.timeout.optional(),
    tls: z
      .union([z.boolean(), Option.object<Exclude<SqlOptions['tls'], boolean>>('TLS options')])
      .optional(),
    reconnect: reconnectOption,
  })
  .refine(
    (o) => o.url.dialect !== 'sqlite' || SERVER_ONLY.every((name) => o[name] === undefined),
    `SQLite has no use for ${SERVER_ONLY.join(', ')}`,
  )
  .refine(
    (o) => o.tls === undefined || !/[?&]ssl\w*=/.test(o.url.location),
    'TLS is set by the tls option or in the URL, not both',
  )
  .transform(
    ({ url, poolSize = 10, connectTimeout = 10_000, queryTimeout = 300_000, ...rest }) => ({
      ...url,
      ...rest,
      poolSize,
      connectTimeout,
      queryTimeout,
    }),
  );

export type Settings = z.output<typeof schema>;

export function toSettings(options: string | SqlOptions): Settings {
  const given = typeof options === 'string' ? { url: options } : options;
  return parseOptions(schema, given, 'an SQL connection');
}
