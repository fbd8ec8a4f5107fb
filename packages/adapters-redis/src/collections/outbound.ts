import { types } from 'node:util';
import {
  ContentError,
  describeValue,
  type Dynamic,
  evaluate,
  handlerType,
  type Message,
  Option,
} from '@millrace/core';
import { z } from 'zod';
import { entriesOf, writeValue } from '../messages/values.js';
import type { Argument } from '../server/client.js';
import { Script } from '../server/script.js';
import { RedisWritingSpec, sender, writingOptions } from '../server/sending.js';
import { type CollectionType, collectionTypeOption } from './inbound.js';

const outboundOptions = writingOptions
  .extend({
    collectionType: collectionTypeOption,
    extractPayloadElements: z.boolean().default(true),
    mapKey: Option.dynamic(z.string()).optional(),
  })
  .refine(
    ({ collectionType, mapKey }) => mapKey === undefined || collectionType === 'MAP',
    "mapKey() is only for collectionType('MAP')",
  );

type Options = z.output<typeof outboundOptions>;

const ADD = { LIST: 'RPUSH', SET: 'SADD', ZSET: 'ZADD', MAP: 'HSET' };

const INCREMENT_SCORES = new Script(
  `for i = 1, #ARGV, 2 do redis.call('ZINCRBY', KEYS[1], ARGV[i], ARGV[i + 1]) end`,
);

function scoreOf(value: unknown): number {
  if (typeof value === 'number' && !Number.isNaN(value)) return value;
  throw new ContentError(`A score must be a number, not ${describeValue(value)}.`);
}

function fieldOf(value: unknown): string {
  if (typeof value === 'string' || typeof value === 'number') return String(value);
  const mend = 'Give mapKey(), or the header redis_mapKey.';
  throw new ContentError(`A map's key must be a text, not ${describeValue(value)}. ${mend}`);
}

/** What follows the key in the command that adds a message to its collection. */
async function wordsOf(message: Message, options: Options): Promise<Argument[]> {
  const { payload, headers } = message;
  const { collectionType, extractPayloadElements: spreads, format, mapKey } = options;
  const write = (value: unknown): Argument => writeValue(value, format);
  const entries = spreads ? entriesOf(payload)?.filter(([, it]) => it !== undefined) : undefined;
  const isList = spreads && (Array.isArray(payload) || types.isSet(payload));
  const elements = isList ? [...(payload as Iterable<unknown>)] : [payload];

  if (collectionType === 'MAP') {
    const field = mapKey === undefined ? headers.redis_mapKey : await evaluate(mapKey, message);
    const isWhole = !entries || field !== undefined || mapKey !== undefined;
    if (isWhole) return [fieldOf(field), write(payload)];
    return entries.flatMap(([name, value]) => [fieldOf(name), write(value)]);
  }
  if (collectionType !== 'ZSET') return elements.map(write);
  // Only a Map: an object is far more often one member than members with their scores.
  if (entries && types.isMap(payload))
    return entries.flatMap(([member, score]) => [scoreOf(score), write(member)]);
  return elements.flatMap((member) => [scoreOf(headers.redis_zsetScore ?? 1), write(member)]);
}

export const collectionOutbound = handlerType({
  name: 'redis:store-outbound-channel-adapter',
  schema: outboundOptions,
  oneWay: true,
  create: (options, context) =>
    sender(context, options, async (client, key, message) => {
      const words = await wordsOf(message, options);
      if (words.length === 0) return;
      if (options.collectionType === 'ZSET' && message.headers.redis_zsetIncrementScore === true)
        await client.run(INCREMENT_SCORES, [key], words);
      else await client.send([ADD[options.collectionType], key, ...words]);
    }),
});

/** Adds each payload to a list, a set, a sorted set or a hash, in one step. */
export class RedisStoreOutboundSpec<T> extends RedisWritingSpec<
  T,
  z.input<typeof outboundOptions>
> {
  /** `LIST` by default. */
  collectionType(collectionType: CollectionType): this {
    return this.with({ collectionType });
  }

  /** Whether the elements of a payload are added one by one. They are by default. */
  extractPayloadElements(extractPayloadElements: boolean): this {
    return this.with({ extractPayloadElements });
  }

  /** The field of a hash that takes the whole payload, in place of the header `redis_mapKey`. */
  mapKey(mapKey: Dynamic<T, string>): this {
    return this.with({ mapKey: mapKey as string });
  }
}
