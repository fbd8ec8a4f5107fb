import { MemoryMetadata } from './memory-metadata.js';
import type {
  DeadLetterStore,
  GroupRecord,
  GroupStore,
  LockStore,
  MessageStore,
  QueueItem,
  QueueStore,
  Store,
  StoreClient,
} from './store.js';

const done = <T>(value: T): Promise<T> => Promise.resolve(value);

/** Maps by name, each made on first use. */
function regions<T>(): (name: string) => Map<string, T> {
  const all = new Map<string, Map<string, T>>();
  return (name) => {
    const region = all.get(name) ?? new Map<string, T>();
    all.set(name, region);
    return region;
  };
}

function bodies(): MessageStore & DeadLetterStore {
  const all = new Map<string, Uint8Array>();
  const put = (key: string, body: Uint8Array): Promise<void> => done(void all.set(key, body));
  return {
    put,
    add: put,
    get: (key) => done(all.get(key)),
    remove: (key) => done(all.delete(key)),
    size: () => done(all.size),
    list: (offset, limit) =>
      done([...all].slice(offset, offset + limit).map(([id, body]) => ({ id, body }))),
  };
}

function queues(): QueueStore {
  const queue = regions<QueueItem & { id: string }>();
  const watchers = new Set<{ name: string; listener: () => void }>();
  let lastId = 0;
  return {
    push(name, items) {
      for (const item of items) {
        const id = String(++lastId);
        queue(name).set(id, { ...item, id });
      }
      if (items.length > 0) for (const each of watchers) if (each.name === name) each.listener();
      return done(undefined);
    },
    claim(name, limit, now, until) {
      const claimed = [...queue(name).values()]
        .filter((item) => item.availableAt <= now)
        .sort((a, b) => b.priority - a.priority)
        .slice(0, limit);
      for (const item of claimed) Object.assign(item, { availableAt: until });
      return done(claimed.map(({ id, body }) => ({ id, body })));
    },
    defer(name, ids, until) {
      for (const id of ids) Object.assign(queue(name).get(id) ?? {}, { availableAt: until });
      return done(undefined);
    },
    remove(name, ids) {
      for (const id of ids) queue(name).delete(id);
      return done(undefined);
    },
    size: (name) => done(queue(name).size),
    nextAvailable(name) {
      let next: number | undefined;
      for (const item of queue(name).values()) next = Math.min(next ?? Infinity, item.availableAt);
      return done(next);
    },
    watch(name, listener, signal) {
      const watcher = { name, listener };
      if (!signal.aborted) watchers.add(watcher);
      signal.addEventListener('abort', () => watchers.delete(watcher));
      return done(undefined);
    },
  };
}

function groups(outbox: QueueStore): GroupStore {
  const region = regions<GroupRecord & { members: Uint8Array[] }>();
  return {
    load(name, key) {
      const group = region(name).get(key);
      return done(group && { ...group, members: [...group.members] });
    },
    async change(name, key, { expected, next, clear, add, push }) {
      const group = region(name).get(key);
      if (group?.version !== expected) return false;
      const members = group && !clear ? group.members : [];
      for (const member of add) members.push(member);
      if (next) region(name).set(key, { ...next, members });
      else region(name).delete(key);
      await outbox.push(push.queue, push.items);
      return true;
    },
    earliest: (name, limit) =>
      done(
        [...region(name)]
          .flatMap(([key, { dueAt }]) => (dueAt === undefined ? [] : [{ key, dueAt }]))
          .sort((a, b) => a.dueAt - b.dueAt)
          .slice(0, limit),
      ),
    keys: (name) => done([...region(name).keys()]),
  };
}

function locks(): LockStore {
  const all = new Map<string, { token: number; until: number }>();
  const renew: LockStore['renew'] = (name, token, now, until) => {
    const lock = all.get(name);
    const held = lock?.token === token && now < lock.until;
    if (held) lock.until = until;
    return done(held);
  };
  return {
    acquire(name, now, until) {
      const last = all.get(name) ?? { token: 0, until: -Infinity };
      if (now < last.until) return done(undefined);
      all.set(name, { token: last.token + 1, until });
      return done(last.token + 1);
    },
    renew,
    release: (name, token, now) => renew(name, token, now, -Infinity),
  };
}

/**
 * A stand-in for a durable store, for tests. It outlives contexts and can be shared among them,
 * but it ends with the process. Sources are acknowledged once a message is in it.
 */
export class MemoryStore implements Store {
  readonly description = 'the memory store';
  readonly #client: StoreClient;

  constructor() {
    const queueStore = queues();
    this.#client = {
      messages: bodies(),
      deadLetters: bodies(),
      queues: queueStore,
      groups: groups(queueStore),
      metadata: new MemoryMetadata(),
      locks: locks(),
    };
  }

  open(): StoreClient {
    return this.#client;
  }

  close(): void {
    // Its contents stay, as a durable store's do.
  }
}
