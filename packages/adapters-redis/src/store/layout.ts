import { StoreError } from '@millrace/core';
import type { RedisClient } from '../server/client.js';

const FORMAT_VERSION = 1;

/** The names of a store's keys. A user's text comes last in a name, so no two names collide. */
export function layoutOf(prefix: string) {
  const root = `{${prefix}}:`;
  return {
    format: `${root}format`,
    sequence: `${root}sequence`,
    messages: `${root}messages`,
    metadata: `${root}metadata`,
    locks: `${root}locks`,
    letters: `${root}letters:bodies`,
    letterOrder: `${root}letters:order`,
    /** The topic on which the name of a queue is published when it has new items. */
    arrivals: `${root}arrivals`,
    /** A queue's bodies by id, the ids that are available, and the others by their time. */
    queue: (name: string) => ['bodies', 'ready', 'later'].map((of) => `${root}queue:${of}:${name}`),
    versions: (region: string) => `${root}group:versions:${region}`,
    states: (region: string) => `${root}group:states:${region}`,
    dueTimes: (region: string) => `${root}group:due:${region}`,
    members: (region: string, key: string) =>
      `${root}group:members:${region.length}:${region}:${key}`,
  };
}

export type Layout = ReturnType<typeof layoutOf>;

/**
 * Lua that hands out `count` numbers and returns the first. They keep up with the server's time in
 * microseconds, so that no id or fencing token comes again even after Redis has lost data.
 */
export const NEXT_NUMBERS = `
local function digits(number) return string.format('%016.0f', number) end
local function nextNumbers(sequence, count)
  local time = redis.call('TIME')
  local last = math.max(tonumber(redis.call('GET', sequence) or 0), time[1] * 1e6 + time[2])
  redis.call('SET', sequence, digits(last + count))
  return last + 1
end`;

/** Marks a new store with its format, and refuses one that this release would misread. */
export async function checkFormat(client: RedisClient, { format }: Layout): Promise<void> {
  // Read first: a server that is out of memory refuses even a write that would change nothing.
  const stored =
    (await client.send<Buffer | null>(['GET', format])) ??
    (await client.send<Buffer | null>(['SET', format, FORMAT_VERSION, 'NX', 'GET']));
  const version = Number(stored?.toString() ?? FORMAT_VERSION);
  if (version === FORMAT_VERSION) return;
  if (version > FORMAT_VERSION) {
    const reason = `The Redis store has format ${version}, and this release reads up to ${FORMAT_VERSION}. Upgrade Millrace.`;
    throw new StoreError(reason, { code: 'NEWER_FORMAT' });
  }
  const reason = `The key '${format}' holds no format version. Give the store another prefix.`;
  throw new StoreError(reason, { code: 'UNDECODABLE' });
}
