import { randomUUID } from 'node:crypto';
import { type Backlog, type ConsumingOptions, deadLetterStreamOf } from '../consuming/backlog.js';
import { bodyFields } from '../messages/entries.js';
import { type Argument, LONGEST_BLOCK, type RedisClient } from '../server/client.js';
import { requireType } from '../server/key-types.js';
import { Script } from '../server/script.js';

/** An element that was popped from a list. Its id is a number of 16 digits, then its consumer's. */
export interface ListItem {
  readonly id: string;
  readonly body: Buffer;
}

const CONSUMER = `
local list, held, consumers = unpack(KEYS)
local me, claimAfter, side = unpack(ARGV, 1, 3)
local time = redis.call('TIME')
local now = time[1] * 1000 + math.floor(time[2] / 1000)`;

// Each of these begins by removing something: Redis that is out of memory lets such a script go on.
const TAKE = new Script(
  CONSUMER,
  `
local bodies = redis.call(side .. 'POP', list, ARGV[4]) or {}
for i, body in ipairs(bodies) do
  redis.call('HSET', held, string.format('%016.0f', ARGV[5] + i) .. me, body)
end
if #bodies > 0 then redis.call('ZADD', consumers, now + claimAfter, me) end
return bodies`,
);

const RENEW = new Script(
  CONSUMER,
  `
redis.call('ZREMRANGEBYSCORE', consumers, '-inf', now)
if #ARGV > 3 then redis.call('ZADD', consumers, now + claimAfter, me) else redis.call('ZREM', consumers, me) end
local isKept, freed = {}, {}
for i = 4, #ARGV do isKept[ARGV[i]] = true end
for _, id in ipairs(redis.call('HKEYS', held)) do
  local holder = id:sub(17)
  if not isKept[id] and (holder == me or not redis.call('ZSCORE', consumers, holder)) then
    freed[#freed + 1] = id
  end
end
table.sort(freed)
for i = #freed, 1, -1 do
  redis.call(side .. 'PUSH', list, redis.call('HGET', held, freed[i]))
  redis.call('HDEL', held, freed[i])
end`,
);

const PARK = new Script(`
if redis.call('HEXISTS', KEYS[1], ARGV[1]) == 0 then return end
redis.call('XADD', KEYS[2], '*', unpack(ARGV, 2))
redis.call('HDEL', KEYS[1], ARGV[1])`);

/**
 * A plain list, from which nothing is lost: an element moves to a hash beside it as it is popped,
 * and back to the list if its consumer stops or falls silent.
 */
export class ListBacklog implements Backlog<ListItem> {
  readonly #name = randomUUID();
  readonly #held: string;
  readonly #keys: string[];
  readonly #args: Argument[];
  #taken = 0;

  constructor(private readonly options: ConsumingOptions & { readonly rightPop: boolean }) {
    const { key, claimAfter, rightPop } = options;
    this.#held = `${key}:held:v1`;
    this.#keys = [key, this.#held, `${key}:consumers:v1`];
    this.#args = [this.#name, claimAfter, rightPop ? 'R' : 'L'];
  }

  async prepare(client: RedisClient): Promise<void> {
    await requireType(client, this.options.key, 'list');
    await requireType(client, deadLetterStreamOf(this.options), 'stream');
  }

  async take(client: RedisClient, limit: number): Promise<ListItem[]> {
    // Counted before the answer, which may be lost after the numbers were used.
    const before = this.#taken;
    this.#taken += limit;
    const bodies = await client.run<Buffer[]>(TAKE, this.#keys, [...this.#args, limit, before]);
    const idOf = (index: number): string => `${before + index + 1}`.padStart(16, '0') + this.#name;
    return bodies.map((body, index) => ({ id: idOf(index), body }));
  }

  async wait(blocking: RedisClient): Promise<void> {
    const { key } = this.options;
    // It puts the element back where it was, so it only waits.
    await blocking.send(['BLMOVE', key, key, 'RIGHT', 'RIGHT', LONGEST_BLOCK / 1000]);
  }

  renew(client: RedisClient, ids: readonly string[]): Promise<void> {
    return client.run(RENEW, this.#keys, [...this.#args, ...ids]);
  }

  acknowledge(client: RedisClient, ids: readonly string[]): Promise<unknown> {
    return client.send(['HDEL', this.#held, ...ids]);
  }

  park(client: RedisClient, { id, body }: ListItem, failure: Argument[]): Promise<unknown> {
    const fields = [...bodyFields(body, 'application/octet-stream'), ...failure];
    return client.run(PARK, [this.#held, deadLetterStreamOf(this.options)], [id, ...fields]);
  }
}
