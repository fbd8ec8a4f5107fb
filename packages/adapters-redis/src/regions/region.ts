import { parseOptions } from '@millrace/core';
import { z } from 'zod';
import { type RedisConnection, redisConnectionOption } from '../server/connection.js';

export const FORMAT_VERSION = 1;

/** The limits of a region. */
export interface RedisRegionOptions {
  /** How many changes may wait for the slowest group before writes fail. 1,000,000 by default. */
  maxBacklog?: number;
}

declare const valueType: unique symbol;

/** A map of texts to values of type `V` that processes share, as `Redis.region` describes it. */
export interface RedisRegion<V> {
  readonly connection: RedisConnection;
  readonly name: string;
  readonly maxBacklog: number;
  /** The hash that holds the entries as JSON. Anyone may read it; a write to it is not logged. */
  readonly key: string;
  readonly [valueType]?: V;
}

const description = z.object({
  connection: redisConnectionOption,
  name: z.string().regex(/^[^{}]+$/, 'expected a name without braces'),
  options: z
    .strictObject({ maxBacklog: z.number().int().positive().default(1_000_000) })
    .prefault({}),
});

export function keysOf(name: string) {
  const root = `millrace:region:{${name}}:`;
  const keys = {
    format: `${root}format`,
    entries: `${root}entries`,
    changes: `${root}changes`,
    /** How far each new group has come through the entries that were there before it. */
    cursors: `${root}cursors`,
  };
  return {
    ...keys,
    forScripts: [keys.format, keys.entries, keys.changes, keys.cursors],
    deadLetters: (group: string) => `${root}dlq:${group}`,
  };
}

export function regionOf<V>(
  connection: RedisConnection,
  name: string,
  given: RedisRegionOptions | undefined,
): RedisRegion<V> {
  const { options } = parseOptions(description, { connection, name, options: given }, 'a region');
  return { connection, name, maxBacklog: options.maxBacklog, key: keysOf(name).entries };
}

export const regionOption = z.custom<RedisRegion<unknown>>(
  (value) => typeof Reflect.get(Object(value) as object, 'maxBacklog') === 'number',
  { error: 'expected a region from Redis.region()' },
);
