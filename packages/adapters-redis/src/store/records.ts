import type { DeadLetterStore, MessageStore, MetadataStore } from '@millrace/core';
import { pairsOf, type RedisClient } from '../server/client.js';
import { Script } from '../server/script.js';
import { type Layout, NEXT_NUMBERS } from './layout.js';

export function messageStore(client: RedisClient, hash: string): MessageStore {
  return {
    put: async (key, body) => void (await client.send(['HSET', hash, key, body])),
    get: async (key) => (await client.send<Buffer | null>(['HGET', hash, key])) ?? undefined,
    remove: async (key) => (await client.send(['HDEL', hash, key])) === 1,
  };
}

const OLD = `local old = redis.call('HGET', KEYS[1], ARGV[1])`;
const PUT = `redis.call('HSET', KEYS[1], ARGV[1], ARGV[2])`;
const PUT_IF_ABSENT = new Script(OLD, `if not old then ${PUT} end`, 'return old');
const REPLACE = new Script(OLD, 'if old ~= ARGV[3] then return 0 end', PUT, 'return 1');
const TAKE = new Script(OLD, `redis.call('HDEL', KEYS[1], ARGV[1])`, 'return old');

export function metadataStore(client: RedisClient, hash: string): MetadataStore {
  const text = async (reply: Promise<Buffer | null>) => (await reply)?.toString();
  return {
    get: (key) => text(client.send(['HGET', hash, key])),
    put: async (key, value) => void (await client.send(['HSET', hash, key, value])),
    putIfAbsent: (key, value) => text(client.run(PUT_IF_ABSENT, [hash], [key, value])),
    replace: async (key, old, value) =>
      (await client.run(REPLACE, [hash], [key, value, old])) === 1,
    remove: (key) => text(client.run(TAKE, [hash], [key])),
  };
}

const ADD_LETTER = new Script(
  NEXT_NUMBERS,
  PUT,
  `redis.call('ZADD', KEYS[2], 'NX', digits(nextNumbers(KEYS[3], 1)), ARGV[1])`,
);

const LIST_LETTERS = new Script(`
local letters = {}
for _, id in ipairs(redis.call('ZRANGE', KEYS[2], ARGV[1], ARGV[2])) do
  letters[#letters + 1] = id
  letters[#letters + 1] = redis.call('HGET', KEYS[1], id)
end
return letters`);

const REMOVE_LETTER = new Script(`
redis.call('ZREM', KEYS[2], ARGV[1])
return redis.call('HDEL', KEYS[1], ARGV[1])`);

export function deadLetterStore(client: RedisClient, layout: Layout): DeadLetterStore {
  const keys = [layout.letters, layout.letterOrder, layout.sequence];
  const bodies = messageStore(client, layout.letters);
  return {
    add: async (id, body) => void (await client.run(ADD_LETTER, keys, [id, body])),
    get: (id) => bodies.get(id),
    async list(offset, limit) {
      if (limit === 0) return [];
      const last = Math.min(offset + limit, 2 ** 32) - 1;
      const letters = await client.run<Buffer[]>(LIST_LETTERS, keys, [offset, last]);
      return pairsOf(letters).map(([id, body]) => ({ id: id.toString(), body }));
    },
    remove: async (id) => (await client.run(REMOVE_LETTER, keys, [id])) === 1,
    size: () => client.send(['HLEN', layout.letters]),
  };
}
