import { types } from 'node:util';
import {
  ContentError,
  describeValue,
  HandlerSpec,
  handlerType,
  type Message,
  type MessageFunction,
  MessageDeliveryError,
  Option,
  stringifyJson,
} from '@millrace/core';
import { z } from 'zod';
import { entriesOf } from '../messages/values.js';
import { keysOf, regionOption } from './region.js';
import { CHECK, WRITE } from './scripts.js';

type Key = string | number;
type Entries<V> = ReadonlyMap<Key, V | undefined> | Readonly<Record<string, V | undefined>>;

/** No JSON is empty. */
const REMOVED = '';

const outboundOptions = z.object({
  region: regionOption,
  cacheEntries: Option.callback().optional(),
  removeKeys: Option.callback().optional(),
});

type Options = z.output<typeof outboundOptions>;

function keyOf(key: unknown): string {
  if (Number.isFinite(key)) return String(key);
  // Half of a surrogate pair has no UTF-8, so two keys with one would become the same.
  if (typeof key === 'string' && !/\p{Surrogate}/u.test(key)) return key;
  throw new ContentError(`A region's key must be a text or a number, not ${describeValue(key)}.`);
}

function valueOf(value: unknown, key: unknown): string {
  if (!types.isUint8Array(value)) return stringifyJson(value);
  const reason = `The value of ${describeValue(key)} is bytes, and a region holds JSON. Encode them as text.`;
  throw new ContentError(reason);
}

/** The value that a message leaves under each key. */
async function changesOf(
  { payload, headers }: Message,
  options: Options,
): Promise<Map<string, string>> {
  const { cacheEntries, removeKeys } = options;
  const removed = [await removeKeys?.(payload, headers)].flat();
  const changes = new Map(
    removed.filter((key) => key !== undefined).map((key) => [keyOf(key), REMOVED]),
  );
  if (removeKeys && !cacheEntries) return changes;

  const given = cacheEntries ? await cacheEntries(payload, headers) : payload;
  const entries = entriesOf(given);
  if (!entries) {
    const what = cacheEntries
      ? 'The result of cacheEntries()'
      : 'Without cacheEntries(), the payload';
    throw new ContentError(`${what} must be an object or a Map, not ${describeValue(given)}.`);
  }
  for (const [key, value] of entries)
    if (value !== undefined) changes.set(keyOf(key), valueOf(value, key));
  return changes;
}

export const regionOutbound = handlerType({
  name: 'redis:region-outbound-channel-adapter',
  schema: outboundOptions,
  oneWay: true,
  async create(options, context) {
    const { connection, name, maxBacklog } = options.region;
    const keys = keysOf(name);
    const lease = await context.connect(connection);
    await (await lease.get()).run(CHECK, keys.forScripts);
    return {
      async handle(message) {
        const changes = [...(await changesOf(message, options))].flat();
        if (changes.length === 0) return;
        const client = await lease.get();
        const slowest = await client.run<Buffer | null>(WRITE, keys.forScripts, [
          maxBacklog,
          ...changes,
        ]);
        if (!slowest) return;
        throw new MessageDeliveryError(
          `The group '${slowest.toString()}' is ${maxBacklog} or more changes behind in the region '${name}'. Run its flow, raise maxBacklog, or remove it with XGROUP DESTROY on ${keys.changes}.`,
          { code: 'BACKLOG_FULL' },
        );
      },
    };
  },
});

/** Writes a map payload's entries to a region, and logs their changes, all in one step. */
export class RedisRegionOutboundSpec<V, T = Entries<V>> extends HandlerSpec<
  T,
  never,
  unknown,
  z.input<typeof outboundOptions>
> {
  /** The entries to write, in place of the payload's own. */
  cacheEntries<P = T>(entries: MessageFunction<P, Entries<V>>): RedisRegionOutboundSpec<V, P> {
    return this.with({ cacheEntries: entries as MessageFunction<unknown, unknown> }) as never;
  }

  /** The keys to remove. The payload's own entries are then not written. */
  removeKeys<P = T>(
    keys: MessageFunction<P, Key | readonly Key[] | undefined>,
  ): RedisRegionOutboundSpec<V, P> {
    return this.with({ removeKeys: keys as MessageFunction<unknown, unknown> }) as never;
  }
}
