import type { QueueItem, QueueStore } from '@millrace/core';
import { type Argument, pairsOf, type RedisClient } from '../server/client.js';
import { Script } from '../server/script.js';
import { type Layout, NEXT_NUMBERS } from './layout.js';

/**
 * Lua that pushes what `pushing` describes, from `ARGV[at]` on. An id is the item's priority,
 * inverted, and then a rising number, so ids sort in the order of claiming.
 */
export const PUSH_ITEMS = `${NEXT_NUMBERS}
local function pushItems(at)
  local count = (#ARGV - at - 1) / 3
  if count == 0 then return end
  local number = nextNumbers(KEYS[4], count)
  for i = at + 2, #ARGV, 3 do
    local id = ARGV[i] .. digits(number)
    redis.call('HSET', KEYS[1], id, ARGV[i + 2])
    redis.call('ZADD', ARGV[i + 1] == '0' and KEYS[2] or KEYS[3], ARGV[i + 1], id)
    number = number + 1
  end
  redis.call('PUBLISH', ARGV[at], ARGV[at + 1])
end`;

/** The first keys and the last arguments of a script that calls `pushItems`. */
export function pushing(
  layout: Layout,
  queue: string,
  items: readonly QueueItem[],
): [keys: string[], args: Argument[]] {
  const rankOf = (priority: number): string =>
    (2 ** 31 - 1 - priority).toString(16).padStart(8, '0');
  const words = items.flatMap((item) => [rankOf(item.priority), item.availableAt, item.body]);
  return [
    [...layout.queue(queue), layout.sequence],
    [layout.arrivals, queue, ...words],
  ];
}

const PUSH = new Script(PUSH_ITEMS, 'pushItems(1)');

// Returns nothing while more items are due than one step should hold the server up for.
const CLAIM = new Script(`
local due = redis.call('ZRANGEBYSCORE', KEYS[3], '-inf', ARGV[2], 'LIMIT', 0, 1000)
for _, id in ipairs(due) do
  redis.call('ZREM', KEYS[3], id)
  redis.call('ZADD', KEYS[2], 0, id)
end
if #due == 1000 then return false end
local claimed = {}
for _, id in ipairs(redis.call('ZRANGE', KEYS[2], 0, ARGV[1] - 1)) do
  redis.call('ZREM', KEYS[2], id)
  redis.call('ZADD', KEYS[3], ARGV[3], id)
  claimed[#claimed + 1] = id
  claimed[#claimed + 1] = redis.call('HGET', KEYS[1], id)
end
return claimed`);

const DEFER = new Script(`
for i = 4, #ARGV do
  if redis.call('ZREM', KEYS[2], ARGV[i]) + redis.call('ZREM', KEYS[3], ARGV[i]) > 0 then
    redis.call('ZADD', ARGV[3] == '0' and KEYS[2] or KEYS[3], ARGV[3], ARGV[i])
  end
end
if ARGV[3] == '0' then redis.call('PUBLISH', ARGV[1], ARGV[2]) end`);

const REMOVE = new Script(`
for _, id in ipairs(ARGV) do
  redis.call('HDEL', KEYS[1], id)
  if redis.call('ZREM', KEYS[3], id) == 0 then redis.call('ZREM', KEYS[2], id) end
end`);

const NEXT_AVAILABLE = new Script(`
if redis.call('EXISTS', KEYS[2]) == 1 then return '0' end
return redis.call('ZRANGE', KEYS[3], 0, 0, 'WITHSCORES')[2] or false`);

/** `subscriber` is a socket of its own, on which the store hears of new items. */
export async function queueStore(
  client: RedisClient,
  subscriber: RedisClient,
  layout: Layout,
): Promise<QueueStore> {
  const watchers = new Set<{ queue: string; listener: () => void }>();
  await subscriber.subscribe('topic', layout.arrivals, (name) => {
    const queue = name.toString();
    for (const watcher of watchers) if (watcher.queue === queue) watcher.listener();
  });
  return {
    async push(queue, items) {
      await client.run(PUSH, ...pushing(layout, queue, items));
    },
    async claim(queue, limit, now, until) {
      const args = [Math.min(limit, 2 ** 31), now, until];
      let claimed: Buffer[] | null = null;
      while (!claimed)
        claimed = await client.run<Buffer[] | null>(CLAIM, layout.queue(queue), args);
      return pairsOf(claimed).map(([id, body]) => ({ id: id.toString(), body }));
    },
    async defer(queue, ids, until) {
      if (ids.length > 0)
        await client.run(DEFER, layout.queue(queue), [layout.arrivals, queue, until, ...ids]);
    },
    async remove(queue, ids) {
      await client.run(REMOVE, layout.queue(queue), ids);
    },
    size: (queue) => client.send(['HLEN', ...layout.queue(queue).slice(0, 1)]),
    async nextAvailable(queue) {
      const time = await client.run<Buffer | null>(NEXT_AVAILABLE, layout.queue(queue));
      return time ? Number(time.toString()) : undefined;
    },
    watch(queue, listener, signal) {
      const watcher = { queue, listener };
      if (!signal.aborted) watchers.add(watcher);
      signal.addEventListener('abort', () => watchers.delete(watcher));
      return Promise.resolve();
    },
  };
}
