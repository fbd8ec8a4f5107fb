import type { GroupStore } from '@millrace/core';
import type { RedisClient } from '../server/client.js';
import { Script } from '../server/script.js';
import type { Layout } from './layout.js';
import { PUSH_ITEMS, pushing } from './queues.js';

const LOAD = new Script(`
local version = redis.call('HGET', KEYS[1], ARGV[1])
return version and {
  version,
  redis.call('HGET', KEYS[2], ARGV[1]),
  redis.call('ZSCORE', KEYS[3], ARGV[1]),
  redis.call('LRANGE', KEYS[4], 0, -1),
}`);

type Loaded = [version: Buffer, state: Buffer, dueAt: Buffer | null, members: Buffer[]];

// An empty argument is one that is absent. The new version is written first, as Redis that is out
// of memory refuses a script only at its first write.
const CHANGE = new Script(
  PUSH_ITEMS,
  `
local versions, states, dueTimes, members = unpack(KEYS, 5, 8)
local key, expected, version, state, dueAt, clear, added = unpack(ARGV, 1, 7)
if (redis.call('HGET', versions, key) or '') ~= expected then return 0 end
if version == '' then
  redis.call('HDEL', versions, key)
  redis.call('HDEL', states, key)
else
  redis.call('HSET', versions, key, version)
  redis.call('HSET', states, key, state)
end
if dueAt == '' then redis.call('ZREM', dueTimes, key) else redis.call('ZADD', dueTimes, dueAt, key) end
if version == '' or clear == '1' then redis.call('DEL', members) end
for i = 8, 7 + added do redis.call('RPUSH', members, ARGV[i]) end
pushItems(8 + added)
return 1`,
);

export function groupStore(client: RedisClient, layout: Layout): GroupStore {
  const keysOf = (region: string, key: string): string[] => [
    layout.versions(region),
    layout.states(region),
    layout.dueTimes(region),
    layout.members(region, key),
  ];
  return {
    async load(region, key) {
      const loaded = await client.run<Loaded | null>(LOAD, keysOf(region, key), [key]);
      if (!loaded) return undefined;
      const [version, state, due, members] = loaded;
      const dueAt = due ? Number(due.toString()) : undefined;
      return { version: version.toString(), state, dueAt, members };
    },
    async change(region, key, { expected = '', next, clear, add, push }) {
      const [queueKeys, pushed] = pushing(layout, push.queue, push.items);
      const record = [next?.version ?? '', next?.state ?? '', next?.dueAt ?? ''];
      const added = next ? add : [];
      const args = [key, expected, ...record, Number(clear), added.length, ...added, ...pushed];
      return (await client.run(CHANGE, [...queueKeys, ...keysOf(region, key)], args)) === 1;
    },
    async earliest(region, limit) {
      const range = ['ZRANGE', layout.dueTimes(region), 0, Math.min(limit, 2 ** 31) - 1];
      const groups = await client.send<[Buffer, number][]>([...range, 'WITHSCORES']);
      return groups.map(([key, dueAt]) => ({ key: key.toString(), dueAt }));
    },
    keys: async (region) =>
      (await client.send<Buffer[]>(['HKEYS', layout.versions(region)])).map(String),
  };
}
