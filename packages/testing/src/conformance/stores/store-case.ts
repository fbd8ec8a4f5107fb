import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { types } from 'node:util';
import { IntegrationContext, type QueueItem, type Store, type StoreClient } from '@millrace/core';
import { BINARY, numbered } from '../payloads.js';
import type { Case, Fixture } from '../suite.js';
import type { Trial } from '../trial.js';

/** An empty store. */
export interface StoreFixture extends Fixture {
  /** It is opened several times, also at once, and all its clients must see the same data. */
  readonly store: Store;
}

export type StoreCase = Case<StoreFixture, 'reconnect'>;

/** A time beyond 32 bits, and far from the server's own clock. */
export const NOW = Date.UTC(2100, 0, 1);

/** Keys that a collation, a C string, a pattern or a query could take for one another. */
export const SHORT_KEYS = [
  ...['key', 'Key', 'KEY', 'key ', ' key', 'key\0', 'key\0a', 'key\0b', 'key\n'],
  ...['k\u00e9y', 'ke\u0301y', '🍰', '🍣', 'k_y', 'k%', 'k*', 'key:a', '1', '01', '1.0'],
  ...['k\'"\\;--', '__proto__'],
];

// Hashes, so that compression cannot bring it under an index's limit.
const LONG = numbered(160)
  .map((text) => createHash('sha256').update(text).digest('hex'))
  .join('');

export const KEYS = [...SHORT_KEYS, `${LONG}a`, `${LONG}b`];

export const BODIES: readonly Uint8Array[] = [
  BINARY,
  new Uint8Array(0),
  // A view: what lies around it in its buffer is no part of it.
  new Uint8Array([1, 2, 3, 4, 5]).subarray(1, 4),
  Buffer.alloc(1 << 20, BINARY),
];

export const body = (text: string): Uint8Array => Buffer.from(text);

export function text(bytes: Uint8Array | undefined): string | undefined {
  if (bytes === undefined) return undefined;
  assert.ok(types.isUint8Array(bytes), 'A body must come back as a Uint8Array.');
  return Buffer.from(bytes).toString();
}

export function item(content: string, { priority = 0, availableAt = 0 } = {}): QueueItem {
  return { body: body(content), priority, availableAt };
}

export function texts(holders: readonly { body: Uint8Array }[]): (string | undefined)[] {
  return Array.from(holders, (holder) => text(holder.body));
}

/** A client that is closed when the case ends, unless the case has closed it. */
export async function open(
  { store }: StoreFixture,
  trial: Trial,
): Promise<{ client: StoreClient; close: () => Promise<void> }> {
  const client = await store.open({
    clock: new IntegrationContext().clock,
    logger: trial.logger,
    lost: (cause) => trial.logger.warn({}, `The connection was lost: ${String(cause)}`),
    transaction: () => undefined,
  });
  let closed: Promise<void> | undefined;
  const close = (): Promise<void> => (closed ??= Promise.resolve(store.close(client)));
  trial.defer(close);
  return { client, close };
}

/** A case that needs one client. */
export function alone(name: string, run: (client: StoreClient) => Promise<void>): StoreCase {
  return { name, run: async (fixture, trial) => run((await open(fixture, trial)).client) };
}

/** Runs an operation twelve times at once, spread over several clients. */
export type Race = <T>(
  operation: (client: StoreClient, turn: number) => Promise<T>,
) => Promise<T[]>;

/** A case in which clients compete. They are also opened at once, as when processes start. */
export function racing(
  name: string,
  run: (race: Race, client: StoreClient) => Promise<void>,
): StoreCase {
  return {
    name,
    async run(fixture, trial) {
      const opening = [open(fixture, trial), open(fixture, trial), open(fixture, trial)] as const;
      const opened = await allEnded(opening);
      const turns = [...opened, ...opened, ...opened, ...opened];
      await run(
        (operation) => allEnded(turns.map(({ client }, turn) => operation(client, turn))),
        (await opening[0]).client,
      );
    },
  };
}

/** Unlike `Promise.all`, it leaves nothing running when it rejects. */
async function allEnded<T>(work: readonly Promise<T>[]): Promise<T[]> {
  await Promise.allSettled(work);
  return Promise.all(work);
}

export function assertOneWinner(won: readonly boolean[], what: string): void {
  const winners = won.filter(Boolean).length;
  assert.ok(winners === 1, `${winners} clients ${what}, and exactly one must.`);
}

/** Fails unless each key gave back its own position. */
export function assertKeptApart(keys: readonly string[], found: readonly unknown[]): void {
  for (const [index, key] of keys.entries()) {
    const label = key.length > 64 ? `of ${key.length} characters` : JSON.stringify(key);
    const got = JSON.stringify(found[index]);
    assert.ok(found[index] === String(index), `The key ${label} holds ${got}, not "${index}".`);
  }
}

/** Like `map`, one call after another. */
export async function inTurn<T, R>(
  values: readonly T[],
  operation: (value: T, index: number) => Promise<R>,
): Promise<R[]> {
  const results = [];
  for (const [index, value] of values.entries()) results.push(await operation(value, index));
  return results;
}
