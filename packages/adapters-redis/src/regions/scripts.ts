import { Script } from '../server/script.js';
import { FORMAT_VERSION } from './region.js';

// A script is not rolled back, so each makes its checks before its first write.
const REGION = `
local format, entries, changes, cursors = unpack(KEYS)
local version = redis.call('GET', format)
if version and version ~= '${FORMAT_VERSION}' then
  return redis.error_reply('ERR ' .. format .. ' is ' .. version ..
    ', and this release reads format ${FORMAT_VERSION}. Upgrade Millrace.')
end
local function markFormat() if not version then redis.call('SET', format, ${FORMAT_VERSION}) end end
local function log(key, ...) redis.call('XADD', changes, '*', 'region', ${FORMAT_VERSION}, 'key', key, ...) end
local function requireHashes() redis.call('HLEN', entries) redis.call('HLEN', cursors) end
local function groups()
  return redis.call('EXISTS', changes) == 1 and redis.call('XINFO', 'GROUPS', changes) or {}
end`;

// Drops the changes that every group has finished, and returns the group that holds up the rest.
const TRIMMING = `
local function trim()
  local slowest, time, count
  for _, group in ipairs(groups()) do
    local _, name, _, _, _, pending, _, delivered = unpack(group)
    local id = pending > 0 and redis.call('XPENDING', changes, name)[2] or delivered
    local t, c = id:match('(%d+)-(%d+)')
    t, c = tonumber(t), tonumber(c) + (pending > 0 and 0 or 1)
    if not slowest or t < time or t == time and c < count then slowest, time, count = name, t, c end
  end
  if slowest then redis.call('XTRIM', changes, 'MINID', string.format('%.0f-%.0f', time, count)) end
  return slowest
end`;

// Logs some more of the present entries for one group alone, and returns whether any may be left.
const INTRODUCING = `
local function introduce(group, limit)
  local cursor = redis.call('HGET', cursors, group)
  if not cursor then return 0 end
  local further, found = unpack(redis.call('HSCAN', entries, cursor, 'COUNT', limit))
  for i = 1, #found, 2 do log(found[i], 'new', found[i + 1], 'for', group) end
  if further == '0' then redis.call('HDEL', cursors, group) return 0 end
  redis.call('HSET', cursors, group, further)
  return 1
end`;

/**
 * Takes the largest backlog, then keys and values in turn, where an empty value removes its key.
 * Returns the slowest group, having written nothing, if the backlog is full.
 */
export const WRITE = new Script(
  REGION,
  TRIMMING,
  `
local isWatched = #groups() > 0
local function isFull() return redis.call('XLEN', changes) >= tonumber(ARGV[1]) end
if isWatched and isFull() then
  local slowest = trim()
  if isFull() then return slowest end
end
markFormat()
for i = 2, #ARGV, 2 do
  local key, new = ARGV[i], ARGV[i + 1] ~= '' and ARGV[i + 1]
  local old = redis.call('HGET', entries, key)
  if old ~= new then
    if isWatched then
      if old and new then log(key, 'old', old, 'new', new)
      elseif new then log(key, 'new', new)
      else log(key, 'old', old) end
    end
    if new then redis.call('HSET', entries, key, new) else redis.call('HDEL', entries, key) end
  end
end`,
);

/** Takes a group, and whether it wants the present entries. Returns whether some are still to come. */
export const JOIN = new Script(
  REGION,
  INTRODUCING,
  `
local group, wantsEntries = ARGV[1], ARGV[2] == '1'
for _, each in ipairs(groups()) do
  if each[2] == group then return redis.call('HEXISTS', cursors, group) end
end
requireHashes()
markFormat()
redis.call('XGROUP', 'CREATE', changes, group, '$', 'MKSTREAM')
if wantsEntries then redis.call('HSET', cursors, group, 0) else redis.call('HDEL', cursors, group) end
return introduce(group, 1000)`,
);

/** Takes a group and a number of entries. Returns whether some are still to come. */
export const INTRODUCE = new Script(REGION, INTRODUCING, 'return introduce(ARGV[1], ARGV[2])');

export const TRIM = new Script(REGION, TRIMMING, 'trim()');

/** Fails unless the keys are those of a region that this release can write. */
export const CHECK = new Script(REGION, 'groups()', 'requireHashes()');
