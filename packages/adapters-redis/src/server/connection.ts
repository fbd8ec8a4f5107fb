import { type Connection, connectionOption, parseOptions } from '@millrace/core';
import { RedisClient } from './client.js';
import { type RedisConnectionOptions, serverOptions, withLoginApart } from './options.js';

/** A server, as `Redis.connection` describes it. */
export type RedisConnection = Connection<RedisClient>;

export const redisConnectionOption = connectionOption<RedisConnection>(
  'a connection from Redis.connection()',
);

export function redisConnection(given: string | RedisConnectionOptions): RedisConnection {
  const options = withLoginApart(
    parseOptions(
      serverOptions,
      typeof given === 'string' ? { url: given } : given,
      'a Redis connection',
    ),
  );
  return {
    description: options.url.href,
    reconnect: options.reconnect,
    open: (link) => RedisClient.open(options, link.lost),
    close: (client) => client.close(),
  };
}
