import { connectionOption, type Connection } from '../connections/connection.js';

/**
 * Somewhere durable for a context's state, such as `Sql.store(url)`. It keeps opaque bytes, and is
 * told the time by its caller. A write has reached durable storage when its promise resolves.
 */
export interface Store extends Connection<StoreClient> {
  /** `false` if it has only metadata and locks. Whatever keeps messages then refuses it before the start. */
  readonly keepsMessages?: boolean;
}

/** The parts of an open store. Each operation is atomic, also among several processes. */
export interface StoreClient {
  readonly messages: MessageStore;
  readonly groups: GroupStore;
  readonly queues: QueueStore;
  readonly metadata: MetadataStore;
  readonly deadLetters: DeadLetterStore;
  readonly locks: LockStore;
}

export const storeOption = connectionOption<Store>('a store');

/** Checks that an option is a store in which messages can be kept. */
export const messageStoreOption = storeOption.refine(
  ({ keepsMessages }) => keepsMessages !== false,
  'expected a store that keeps messages. This one is only for metadataStore(), locks and elections',
);

/** Messages by key, for claim checks. */
export interface MessageStore {
  put(key: string, body: Uint8Array): Promise<void>;
  get(key: string): Promise<Uint8Array | undefined>;
  /** Resolves to whether the key was there. */
  remove(key: string): Promise<boolean>;
}

/** Texts by key. Keys are compared exactly, and may be of any length. */
export interface MetadataStore {
  get(key: string): Promise<string | undefined>;
  put(key: string, value: string): Promise<void>;
  /** Resolves to the value that was there, or to `undefined` if this one was stored. */
  putIfAbsent(key: string, value: string): Promise<string | undefined>;
  /** Stores `value` only if the key holds `old`, and resolves to whether it did. */
  replace(key: string, old: string, value: string): Promise<boolean>;
  /** Resolves to the value that was there. */
  remove(key: string): Promise<string | undefined>;
  /** Whether a write that is made now is part of the caller's transaction. */
  inTransaction?(): boolean;
}

/** An item to put on a queue. */
export interface QueueItem {
  readonly body: Uint8Array;
  /** A whole number that fits in 32 bits. Higher ones are claimed first. */
  readonly priority: number;
  /** The time from which the item can be claimed. 0 is at once. */
  readonly availableAt: number;
}

/** An item that one consumer has to itself, until its lease ends. */
export interface ClaimedItem {
  readonly id: string;
  readonly body: Uint8Array;
}

/** Queues from which an item goes only when its consumer removes it. */
export interface QueueStore {
  /** Adds the items in order. */
  push(queue: string, items: readonly QueueItem[]): Promise<void>;
  /**
   * Takes up to `limit` items that are available at `now`, by priority and then in the order they
   * were pushed, and makes them unavailable until `until`.
   */
  claim(queue: string, limit: number, now: number, until: number): Promise<ClaimedItem[]>;
  /** Sets when items are next available: to renew a lease, or to give items back. */
  defer(queue: string, ids: readonly string[], until: number): Promise<void>;
  remove(queue: string, ids: readonly string[]): Promise<void>;
  /** How many items there are, claimed or not. */
  size(queue: string): Promise<number>;
  /** The earliest time at which an item is available, or `undefined` if the queue is empty. */
  nextAvailable(queue: string): Promise<number | undefined>;
  /** Calls `listener` when another process pushes, until `signal` aborts. Without it, readers poll. */
  watch?(queue: string, listener: () => void, signal: AbortSignal): Promise<void>;
}

/** What is stored about a group besides its members. */
export interface GroupRecord {
  /** Different after every change. At most 64 characters. */
  readonly version: string;
  readonly state: Uint8Array;
  /** When the group times out, if ever. */
  readonly dueAt: number | undefined;
}

/** A change to a group, which is made whole or not at all. */
export interface GroupChange {
  /** The version that the group must have, or `undefined` if it must not exist. */
  readonly expected: string | undefined;
  /** The group's new record, or `undefined` to delete it with its members. */
  readonly next: GroupRecord | undefined;
  /** Removes the members that the group had, before `add` is applied. */
  readonly clear: boolean;
  readonly add: readonly Uint8Array[];
  /** What the group releases. It goes on a queue in the same step, so a crash cannot lose it. */
  readonly push: { readonly queue: string; readonly items: readonly QueueItem[] };
}

/** Groups of messages, by region and key. A region is one step's; a key has at most 64 characters. */
export interface GroupStore {
  /** The group as of one moment, with its members in the order they were added. */
  load(region: string, key: string): Promise<(GroupRecord & { members: Uint8Array[] }) | undefined>;
  /** Resolves to `false`, having changed nothing, if the group's version is not the expected one. */
  change(region: string, key: string, change: GroupChange): Promise<boolean>;
  /** Up to `limit` groups that have a due time, earliest first. */
  earliest(region: string, limit: number): Promise<{ key: string; dueAt: number }[]>;
  keys(region: string): Promise<string[]>;
}

/** Parked messages, oldest first. */
export interface DeadLetterStore {
  add(id: string, body: Uint8Array): Promise<void>;
  get(id: string): Promise<Uint8Array | undefined>;
  list(offset: number, limit: number): Promise<{ id: string; body: Uint8Array }[]>;
  /** Resolves to whether the letter was there. */
  remove(id: string): Promise<boolean>;
  size(): Promise<number>;
}

/** Locks that run out unless they are renewed. A lock is held while `now` is before its `until`. */
export interface LockStore {
  /** Aborts when the locks that this client took may be gone before their time, as with a session. */
  readonly revoked?: AbortSignal;
  /** Resolves to a token above every earlier one of this lock, or to `undefined` if it is held. */
  acquire(name: string, now: number, until: number): Promise<number | undefined>;
  /** Resolves to `false`, having changed nothing, unless the lock is held with this token. */
  renew(name: string, token: number, now: number, until: number): Promise<boolean>;
  /** Resolves to `false`, having changed nothing, unless the lock is held with this token. */
  release(name: string, token: number, now: number): Promise<boolean>;
}
