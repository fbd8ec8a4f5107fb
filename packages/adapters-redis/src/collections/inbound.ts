import { LimitExceededError, Option, SourceSpec, sourceType } from '@millrace/core';
import { z } from 'zod';
import { formatOption, readValue } from '../messages/values.js';
import { pairsOf } from '../server/client.js';
import { redisConnectionOption } from '../server/connection.js';
import { Script } from '../server/script.js';
import { nameOf } from '../server/sending.js';

export const collectionTypeOption = z.enum(['LIST', 'SET', 'ZSET', 'MAP']).default('LIST');

/** A list, a set, a sorted set or a hash. */
export type CollectionType = z.output<typeof collectionTypeOption>;

/** Each kind of collection as a flow gets it. A sorted set maps its members to their scores. */
interface Collections<Element> {
  LIST: Element[];
  SET: Set<Element>;
  ZSET: Map<Element, number>;
  MAP: Record<string, Element>;
}

type Read = (value: Buffer) => unknown;

/** The commands that count and fetch a collection, and the way to read what they give. */
const KINDS: Record<CollectionType, [string[], (values: Buffer[], read: Read) => unknown]> = {
  LIST: [['LLEN', 'LRANGE', '0', '-1'], (values, read) => values.map(read)],
  SET: [['SCARD', 'SMEMBERS'], (values, read) => new Set(values.map(read))],
  ZSET: [
    ['ZCARD', 'ZRANGE', '0', '-1', 'WITHSCORES'],
    (values, read) =>
      new Map(
        pairsOf(values).map(([member, score]) => [
          read(member),
          Number(score.toString().replace('inf', 'Infinity')),
        ]),
      ),
  ],
  MAP: [
    ['HLEN', 'HGETALL'],
    (values, read) =>
      Object.fromEntries(pairsOf(values).map(([name, value]) => [name.toString(), read(value)])),
  ],
};

// Gives the size in place of a collection that is too large.
const SNAPSHOT = new Script(`
local size = redis.call(ARGV[2], KEYS[1])
if size > tonumber(ARGV[1]) then return size end
return redis.call(ARGV[3], KEYS[1], unpack(ARGV, 4))`);

const inboundOptions = z.object({
  connection: redisConnectionOption,
  key: z.union([Option.name, Option.fn<() => string>()], 'expected a name or a function'),
  collectionType: collectionTypeOption,
  format: formatOption,
  maxSize: z.number().int().positive().default(100_000),
});

export const collectionInbound = sourceType({
  name: 'redis:store-inbound-channel-adapter',
  schema: inboundOptions,
  polled: 'single',
  async create({ connection, key: given, collectionType, format, maxSize }, context) {
    const lease = await context.connect(connection);
    const [commands, collect] = KINDS[collectionType];
    return {
      async poll() {
        const key = nameOf('key', typeof given === 'string' ? given : given());
        const client = await lease.get();
        const values = await client.run<Buffer[] | number>(SNAPSHOT, [key], [maxSize, ...commands]);
        if (typeof values === 'number')
          throw new LimitExceededError(
            `'${key}' has ${values} elements, and maxSize is ${maxSize}.`,
          );
        if (values.length === 0) return undefined;
        const read: Read = (value) => readValue(value, format, `An element of '${key}'`);
        return {
          payload: values,
          headers: { redis_key: key },
          decode: () => collect(values, read),
        };
      },
    };
  },
});

/** Gives a copy of a whole collection on each poll, unless it is empty. It removes nothing. */
export class RedisStoreInboundSpec<
  Type extends CollectionType = 'LIST',
  Element = string,
> extends SourceSpec<
  Collections<Element>[Type],
  { readonly redis_key: string },
  z.input<typeof inboundOptions>
> {
  /** `LIST` by default. */
  collectionType<Other extends CollectionType>(
    collectionType: Other,
  ): RedisStoreInboundSpec<Other, Element> {
    return this.with({ collectionType }) as never;
  }

  /** Reads each element as JSON, not as text. */
  json<Value = unknown>(): RedisStoreInboundSpec<Type, Value> {
    return this.with({ format: 'json' }) as never;
  }

  /** Gives the flow each element as a `Buffer`. */
  rawPayload(): RedisStoreInboundSpec<Type, Buffer> {
    return this.with({ format: 'bytes' }) as never;
  }

  /** A poll fails if the collection has more elements. 100,000 by default. */
  maxSize(maxSize: number): this {
    return this.with({ maxSize });
  }
}
