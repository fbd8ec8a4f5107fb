import { Option } from '@millrace/core';
import { z } from 'zod';
import type { Argument, RedisClient } from '../server/client.js';
import { redisConnectionOption } from '../server/connection.js';

export const DEFAULT_PREFETCH = 250;

/** The options of everything that works off a list or a stream. */
export const consumingOptions = z
  .object({
    connection: redisConnectionOption,
    key: Option.name,
    claimAfter: Option.period
      .refine(Number.isSafeInteger, 'expected a finite time')
      .default(30_000),
    deadLetterStream: Option.name.optional(),
  })
  .refine(
    ({ key, deadLetterStream }) => key !== deadLetterStream,
    'the dead-letter stream must not be the key that is consumed',
  );

export type ConsumingOptions = z.output<typeof consumingOptions>;

export const deadLetterStreamOf = ({ key, deadLetterStream }: ConsumingOptions): string =>
  deadLetterStream ?? `${key}.dlq`;

/** Something that a consumer has taken, and that Redis keeps until it is acknowledged. */
export interface Held {
  readonly id: string;
}

/** A list or a stream, as one of the consumers that share it sees it. */
export interface Backlog<Item extends Held> {
  /** Checks the key, and makes what must exist. It is called on each new connection. */
  prepare(client: RedisClient): Promise<void>;
  take(client: RedisClient, limit: number): Promise<Item[]>;
  /** Blocks for a while, unless there is something to take. It takes nothing, so it can be cut off. */
  wait(blocking: RedisClient): Promise<void>;
  /** Keeps hold of these items, and frees the consumer's others and those of dead consumers. */
  renew(client: RedisClient, ids: readonly string[]): Promise<void>;
  acknowledge(client: RedisClient, ids: readonly string[]): Promise<unknown>;
  /** Moves an item to the dead-letter stream, with these fields added, in one step. */
  park(client: RedisClient, item: Item, failure: Argument[]): Promise<unknown>;
}
