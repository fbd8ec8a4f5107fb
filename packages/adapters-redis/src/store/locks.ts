import type { LockStore } from '@millrace/core';
import type { RedisClient } from '../server/client.js';
import { Script } from '../server/script.js';
import { type Layout, NEXT_NUMBERS } from './layout.js';

// A lock is stored as "<token> <until>". The arguments are its name, now, until and the token.
const HOLDER = `
local token, expiry = string.match(redis.call('HGET', KEYS[1], ARGV[1]) or '', '(%S+) (%S+)')
local holder = token and tonumber(ARGV[2]) < tonumber(expiry) and tonumber(token)`;

const ACQUIRE = new Script(
  NEXT_NUMBERS,
  HOLDER,
  `
if holder then return false end
holder = nextNumbers(KEYS[2], 1)
redis.call('HSET', KEYS[1], ARGV[1], digits(holder) .. ' ' .. ARGV[3])
return holder`,
);

const RENEW = new Script(
  HOLDER,
  `
if holder ~= tonumber(ARGV[4]) then return 0 end
redis.call('HSET', KEYS[1], ARGV[1], token .. ' ' .. ARGV[3])
return 1`,
);

const RELEASE = new Script(
  HOLDER,
  `return holder == tonumber(ARGV[4]) and redis.call('HDEL', KEYS[1], ARGV[1]) or 0`,
);

export function lockStore(client: RedisClient, { locks, sequence }: Layout): LockStore {
  return {
    acquire: async (name, now, until) =>
      (await client.run<number | null>(ACQUIRE, [locks, sequence], [name, now, until])) ??
      undefined,
    renew: async (name, token, now, until) =>
      (await client.run(RENEW, [locks], [name, now, until, token])) === 1,
    release: async (name, token, now) =>
      (await client.run(RELEASE, [locks], [name, now, now, token])) === 1,
  };
}
