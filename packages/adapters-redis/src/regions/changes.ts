import { types } from 'node:util';
import { ContentError, describeError, describeValue } from '@millrace/core';
import { readValue } from '../messages/values.js';
import { pairsOf } from '../server/client.js';
import { FORMAT_VERSION } from './region.js';

/** What can happen to an entry of a region, or of a query's results. */
export type RedisRegionEventType = 'CREATED' | 'UPDATED' | 'DESTROYED';

/**
 * A change to an entry. An entry that enters or leaves a query's results by an update has both
 * values; otherwise a created one has no old value, and a destroyed one no new value.
 */
export type RedisRegionEvent<V, Type extends RedisRegionEventType = RedisRegionEventType> = {
  CREATED: { type: 'CREATED'; key: string; oldValue: V | undefined; newValue: V };
  UPDATED: { type: 'UPDATED'; key: string; oldValue: V; newValue: V };
  DESTROYED: { type: 'DESTROYED'; key: string; oldValue: V; newValue: V | undefined };
}[Type];

export type Query<V = unknown> = (value: V, key: string) => boolean;

/** An entry of a region's log. */
export interface Change {
  readonly key: string;
  readonly old: Buffer | undefined;
  readonly new: Buffer | undefined;
  /** The one group that it is meant for, if it tells of an entry that was there before that group. */
  readonly for: string | undefined;
}

export function changeIn(fields: readonly Buffer[]): Change {
  const named = new Map(pairsOf(fields).map(([name, value]) => [name.toString(), value]));
  const [version, key] = [Number(named.get('region')?.toString()), named.get('key')?.toString()];
  if (version > FORMAT_VERSION) {
    const reason = `The change has format ${version}, and this release reads up to ${FORMAT_VERSION}. Upgrade Millrace.`;
    throw new ContentError(reason, { code: 'NEWER_FORMAT' });
  }
  if (version !== FORMAT_VERSION || key === undefined || !(named.has('old') || named.has('new')))
    throw new ContentError("The entry in the region's log is not a change.");
  return { key, old: named.get('old'), new: named.get('new'), for: named.get('for')?.toString() };
}

const valueIn = (change: Change, side: 'old' | 'new'): unknown =>
  change[side] &&
  readValue(change[side], 'json', `The ${side} value of ${describeValue(change.key)}`);

function isAmongResults(change: Change, side: 'old' | 'new', query: Query | undefined): boolean {
  if (!change[side] || !query) return change[side] !== undefined;
  const value = valueIn(change, side);
  try {
    const answer: unknown = query(value, change.key);
    if (!types.isPromise(answer)) return Boolean(answer);
    answer.catch(() => undefined);
    throw new Error('it must answer at once, and gave a promise.');
  } catch (cause) {
    const what = `the ${side} value of ${describeValue(change.key)}`;
    throw new ContentError(`The query failed on ${what}: ${describeError(cause)}`, { cause });
  }
}

/** What a change does to the results of a query, or without one to the region, if anything. */
export function typeOf(change: Change, query: Query | undefined): RedisRegionEventType | undefined {
  const was = isAmongResults(change, 'old', query);
  if (isAmongResults(change, 'new', query)) return was ? 'UPDATED' : 'CREATED';
  return was ? 'DESTROYED' : undefined;
}

export const eventOf = (change: Change, type: RedisRegionEventType): RedisRegionEvent<unknown> => ({
  type,
  key: change.key,
  oldValue: valueIn(change, 'old'),
  newValue: valueIn(change, 'new'),
});
