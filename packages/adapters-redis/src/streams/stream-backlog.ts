import { randomUUID } from 'node:crypto';
import { describeError } from '@millrace/core';
import { type Backlog, type ConsumingOptions, deadLetterStreamOf } from '../consuming/backlog.js';
import { withoutFailure } from '../messages/entries.js';
import { type Argument, LONGEST_BLOCK, pairsOf, type RedisClient } from '../server/client.js';
import { requireType } from '../server/key-types.js';
import { Script } from '../server/script.js';

/** An entry that is pending for a consumer. */
export interface StreamItem {
  readonly id: string;
  readonly fields: Buffer[];
  readonly redelivered: boolean;
}

type Entry = [id: Buffer, fields: Buffer[]];

type Options = ConsumingOptions & {
  readonly group: string;
  readonly startFrom: string;
  readonly deleteAfterProcessing: boolean;
};

const BEGINNING = '0-0';

/** How often the group is searched for entries that others have left, in real milliseconds. */
const SWEEP_INTERVAL = 1000;

// What is freed passes to a consumer that never reads, dated so that anyone claims it at once.
// A consumer is deleted only while it has nothing, since its pending entries would go with it.
const RENEW = new Script(`
local stream, group, me = KEYS[1], ARGV[1], ARGV[2]
local isKept = {}
for i = 4, #ARGV do isKept[ARGV[i]] = true end
for _, pending in ipairs(redis.call('XPENDING', stream, group, '-', '+', 2147483647, me)) do
  local id = pending[1]
  if isKept[id] then redis.call('XCLAIM', stream, group, me, 0, id, 'JUSTID')
  else redis.call('XCLAIM', stream, group, 'millrace-freed', 0, id, 'TIME', 1, 'JUSTID') end
end
for _, consumer in ipairs(redis.call('XINFO', 'CONSUMERS', stream, group)) do
  local _, name, _, pending, _, idle = unpack(consumer)
  if pending == 0 and (name == me or name:find('^millrace%-') and idle > tonumber(ARGV[3])) then
    redis.call('XGROUP', 'DELCONSUMER', stream, group, name)
  end
end`);

const ACKNOWLEDGE_AND_DELETE = new Script(`
redis.call('XACK', KEYS[1], unpack(ARGV))
redis.call('XDEL', KEYS[1], unpack(ARGV, 2))`);

const PARK = new Script(`
local group, id, delete = unpack(ARGV, 1, 3)
redis.call('XADD', KEYS[2], '*', unpack(ARGV, 4))
redis.call('XACK', KEYS[1], group, id)
if delete == '1' then redis.call('XDEL', KEYS[1], id) end`);

const itemsOf = (entries: Entry[], redelivered: boolean): StreamItem[] =>
  entries.map(([id, fields]) => ({ id: id.toString(), fields, redelivered }));

/** A stream, as a consumer of one of its groups reads it. */
export class StreamBacklog implements Backlog<StreamItem> {
  readonly name = `millrace-${randomUUID()}`;
  #start: string;
  #sweptTo = BEGINNING;
  #nextSweep = 0;

  constructor(
    private readonly options: Options,
    /** Hears of entries that were deleted from the stream before anyone had finished them. */
    private readonly onDeleted: (ids: string[]) => void,
  ) {
    this.#start = { beginning: BEGINNING, end: '$' }[options.startFrom] ?? options.startFrom;
  }

  async prepare(client: RedisClient): Promise<void> {
    const { key, group } = this.options;
    await requireType(client, deadLetterStreamOf(this.options), 'stream');
    // Looked for first: a server that is out of memory refuses to create even a group that exists.
    if (!(await requireType(client, key, 'stream')) || !(await this.#lastDelivered(client))) {
      const created = client.send(['XGROUP', 'CREATE', key, group, this.#start, 'MKSTREAM']);
      await created.catch((error: unknown) => {
        if (!describeError(error).includes('BUSYGROUP')) throw error;
      });
    }
    // Should the group go with its stream, all that the next stream holds is new.
    if (this.#start === '$') this.#start = BEGINNING;
  }

  async take(client: RedisClient, limit: number): Promise<StreamItem[]> {
    while (performance.now() >= this.#nextSweep) {
      const left = await this.#sweep(client, limit);
      if (left.length > 0) return left;
    }
    const { key, group } = this.options;
    const read = ['XREADGROUP', 'GROUP', group, this.name, 'COUNT', limit, 'STREAMS', key, '>'];
    return itemsOf((await client.send<[Buffer, Entry[]] | null>(read))?.[1] ?? [], false);
  }

  async wait(blocking: RedisClient): Promise<void> {
    const { key } = this.options;
    const last = await this.#lastDelivered(blocking);
    if (last)
      await blocking.send(['XREAD', 'COUNT', 1, 'BLOCK', LONGEST_BLOCK, 'STREAMS', key, last]);
  }

  renew(client: RedisClient, ids: readonly string[]): Promise<void> {
    const { key, group, claimAfter } = this.options;
    return client.run(RENEW, [key], [group, this.name, claimAfter, ...ids]);
  }

  acknowledge(client: RedisClient, ids: readonly string[]): Promise<unknown> {
    const { key, group, deleteAfterProcessing } = this.options;
    return deleteAfterProcessing
      ? client.run(ACKNOWLEDGE_AND_DELETE, [key], [group, ...ids])
      : client.send(['XACK', key, group, ...ids]);
  }

  park(client: RedisClient, { id, fields }: StreamItem, failure: Argument[]): Promise<unknown> {
    const { key, group, deleteAfterProcessing } = this.options;
    const args = [group, id, Number(deleteAfterProcessing), ...withoutFailure(fields), ...failure];
    return client.run(PARK, [key, deadLetterStreamOf(this.options)], args);
  }

  async #sweep(client: RedisClient, limit: number): Promise<StreamItem[]> {
    const { key, group, claimAfter } = this.options;
    const claim = ['XAUTOCLAIM', key, group, this.name, claimAfter, this.#sweptTo, 'COUNT', limit];
    const [cursor, entries, deleted] = await client.send<[Buffer, Entry[], Buffer[]]>(claim);
    this.#sweptTo = cursor.toString();
    if (this.#sweptTo === BEGINNING) this.#nextSweep = performance.now() + SWEEP_INTERVAL;
    if (deleted.length > 0) this.onDeleted(deleted.map(String));
    return itemsOf(entries, true);
  }

  /** The id up to which the group has read, or `undefined` if there is no such group. */
  async #lastDelivered(client: RedisClient): Promise<string | undefined> {
    const { key, group } = this.options;
    const groups = await client.send<unknown[][]>(['XINFO', 'GROUPS', key]);
    return groups
      .map((facts) => new Map(pairsOf(facts.map(String))))
      .find((facts) => facts.get('name') === group)
      ?.get('last-delivered-id');
  }
}
