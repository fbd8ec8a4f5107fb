import {
  describeError,
  type Duration,
  MessagingError,
  Option,
  reconnectOption,
  type ReconnectOptions,
} from '@millrace/core';
import { type BSONSerializeOptions, MongoClient, type MongoClientOptions } from 'mongodb';
import { z } from 'zod';

/** How to reach a database. */
export interface MongoDbConnectionOptions {
  /** `mongodb://user:password@host:27017/database` or `mongodb+srv://`, with the driver's parameters. */
  url: string;
  /** In place of the one in the URL. */
  database?: string;
  username?: string;
  password?: string;
  /** Further options of the driver, such as `tls`, `ca` and `maxPoolSize`. They beat the URL's. */
  driver?: Omit<MongoClientOptions, keyof BSONSerializeOptions>;
  /** How long an operation may take before it counts as failed. 2 minutes by default. */
  operationTimeout?: Duration;
  reconnect?: ReconnectOptions;
}

// The driver's own parser puts a URL that it cannot read into its error. A stray @ means that part
// of the password was taken for something else, which errors would show.
const URL_PARTS = /^(mongodb(?:\+srv)?:\/\/)(?:[^@/?#]*@)?([^@/?#]+)(?:\/[^@?#]*)?(?:\?([^@#]*))?$/;
const URL_FORM =
  'expected mongodb://user:password@host:port/database or mongodb+srv://..., with any : / ? # or @ in the password percent-encoded';

/** With these, an `_id` would not find its document again, or a condition would vanish from a query. */
const BSON_OPTIONS =
  /^(raw|fieldsAsRaw|promote.*|useBigInt64|bsonRegExp|ignoreUndefined|serializeFunctions|checkKeys|enableUtf8Validation)$/i;

/** The driver's are 30 s. */
const TIMEOUTS = { serverSelectionTimeoutMS: 10_000, connectTimeoutMS: 10_000 };

const parametersOf = (url: string): string[] =>
  [...new URLSearchParams(URL_PARTS.exec(url)?.[3]).keys()].map((name) => name.toLowerCase());

export const serverOptions = z
  .strictObject({
    url: z.string().regex(URL_PARTS, { error: URL_FORM, abort: true }),
    database: Option.name.optional(),
    username: z.string().optional(),
    password: z.string().optional(),
    driver: Option.object<MongoClientOptions>("the driver's options").optional(),
    operationTimeout: Option.period
      .refine((millis) => millis <= 86_400_000, 'expected at most a day')
      .default(120_000),
    reconnect: reconnectOption,
  })
  .refine(
    ({ url, driver = {} }) =>
      ![...parametersOf(url), ...Object.keys(driver)].some((name) => BSON_OPTIONS.test(name)),
    "the driver's options for reading and writing BSON cannot be changed",
  );

/** What it takes to connect. */
export interface Server {
  /** Holds no login and no parameters. */
  readonly description: string;
  readonly database: string;
  readonly operationTimeout: number;
  readonly reconnect: ReconnectOptions;
  /** A client that has yet to connect. */
  newClient(): MongoClient;
}

/** Has the driver check what is its own. `owner` is such as `'a MongoDB store'`. */
export function serverOf(options: z.output<typeof serverOptions>, owner: string): Server {
  const { url, driver, operationTimeout, reconnect } = options;
  const [, scheme = '', hosts = ''] = URL_PARTS.exec(url) ?? [];
  const invalid = (why: string): MessagingError =>
    new MessagingError(`Invalid options for ${owner}: ${why}`, { code: 'INVALID_OPTIONS' });
  const inUrl = parametersOf(url);
  const timeouts = Object.entries(TIMEOUTS).filter(([name]) => !inUrl.includes(name.toLowerCase()));
  const newClient = (): MongoClient =>
    new MongoClient(url, { ...Object.fromEntries(timeouts), ...loginOf(options), ...driver });

  let parsed: MongoClient['options'];
  try {
    parsed = newClient().options;
  } catch (error) {
    throw invalid(describeError(error).replaceAll(url, scheme + hosts));
  }
  const database = options.database ?? (/^[^?]*\/\/[^/?]*\/[^?]/.test(url) && parsed.dbName);
  if (!database) throw invalid('name a database, in the URL or with the option database');
  if (parsed.writeConcern?.w === 0) throw invalid('with w=0, a write could be lost unnoticed');
  return {
    description: `${scheme}${hosts}/${database}`,
    database,
    operationTimeout,
    reconnect,
    newClient,
  };
}

function loginOf({ url, username, password }: z.output<typeof serverOptions>): MongoClientOptions {
  if (username === undefined && password === undefined) return {};
  const [, name = '', secret] = /\/\/([^:@]*)(?::([^@]*))?@/.exec(url) ?? [];
  return {
    auth: {
      username: username ?? decodeURIComponent(name),
      password: password ?? (secret && decodeURIComponent(secret)),
    },
  };
}
