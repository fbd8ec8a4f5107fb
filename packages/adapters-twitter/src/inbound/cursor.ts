import { type MetadataStore, StoreError } from '@millrace/core';
import { z } from 'zod';

/** How far a timeline has been read. */
interface Position {
  /** Nothing up to this id is new. */
  newest: bigint;
  /** The ids up to `newest` whose work has not ended. */
  readonly open: Set<bigint>;
}

/** What one process knows of the open ids. It passes from a source to the one that replaces it. */
export class Workload {
  /** In a flow here, or parked in memory. */
  readonly working = new Set<bigint>();
  /** Left unfinished by an earlier source, and to be read again. */
  readonly owed = new Set<bigint>();
}

const storedId = z.string().regex(/^\d+$/).transform(BigInt);
const stored = z.object({ version: z.literal(1), newest: storedId, open: z.array(storedId) });

function write({ newest, open }: Position): string {
  return JSON.stringify({ version: 1, newest: String(newest), open: [...open].map(String) });
}

function read(key: string, text: string): Position {
  try {
    const { newest, open } = stored.parse(JSON.parse(text));
    return { newest, open: new Set(open) };
  } catch {
    throw new StoreError(
      `The entry '${key}' was written by a newer release of Millrace, or by another program.`,
      { code: 'NEWER_FORMAT', permanent: true },
    );
  }
}

/**
 * A stored position in a timeline. It moves past an item as that is handed out, and lists the item
 * until its work is done. So work may end in any order, and several processes can share a cursor.
 */
export class Cursor {
  readonly #finished = new Set<bigint>();
  #saving: Promise<unknown> = Promise.resolve();
  #hasLoaded = false;

  constructor(
    private readonly metadata: MetadataStore,
    private readonly key: string,
    private readonly workload: Workload,
  ) {}

  /** The id after which to read, or `undefined` if the timeline has never been read. */
  async since(): Promise<bigint | undefined> {
    const { working, owed } = this.workload;
    const text = await this.metadata.get(this.key);
    const position = text === undefined ? undefined : read(this.key, text);
    const isFirst = !this.#hasLoaded;
    this.#hasLoaded = true;
    if (!position) return undefined;
    const { newest, open } = position;
    // What is opened later is the work of another process that is running.
    if (isFirst) for (const id of open) if (!working.has(id)) owed.add(id);
    for (const id of owed) if (!open.has(id)) owed.delete(id);
    return [...owed].reduce((since, id) => (id <= since ? id - 1n : since), newest);
  }

  /** Sets where a timeline that has never been read begins. */
  async begin(newest: bigint): Promise<void> {
    await this.metadata.putIfAbsent(this.key, write({ newest, open: new Set() }));
  }

  /** Resolves to whether the item is this source's to emit. */
  async take(id: bigint): Promise<boolean> {
    const { working, owed } = this.workload;
    const isTaken = await this.#change((position) => {
      if (id <= position.newest) return owed.has(id) && position.open.has(id);
      position.open.add(id);
      this.#advance(position, id);
      return true;
    });
    owed.delete(id);
    if (isTaken) working.add(id);
    return isTaken;
  }

  /** Moves past an item that is not to be emitted. */
  pass(id: bigint): Promise<void> {
    return this.#change((position) => this.#advance(position, id));
  }

  /** Records that an item is done. Those that end while one is being saved share the next write. */
  finish(id: bigint): Promise<void> {
    this.workload.owed.delete(id);
    this.#finished.add(id);
    const saved = this.#saving.then(async () => {
      const ids = [...this.#finished];
      if (ids.length === 0) return;
      await this.#change((position) => {
        for (const each of ids) this.#advance(position, each);
        for (const each of ids) position.open.delete(each);
      });
      for (const each of ids) {
        this.#finished.delete(each);
        this.workload.working.delete(each);
      }
    });
    this.#saving = saved.catch(() => undefined);
    return saved;
  }

  release(id: bigint): void {
    this.workload.working.delete(id);
    this.workload.owed.add(id);
  }

  /** The unfinished items that are to be read again. */
  get owed(): bigint[] {
    return [...this.workload.owed];
  }

  #advance(position: Position, id: bigint): void {
    if (id <= position.newest) return;
    // An item that was taken in a transaction which then rolled back is at work, and not yet listed.
    for (const each of this.workload.working)
      if (each > position.newest && each <= id) position.open.add(each);
    position.newest = id;
  }

  async #change<T>(change: (position: Position) => T): Promise<T> {
    const { metadata, key } = this;
    for (;;) {
      const before = await metadata.get(key);
      const position =
        before === undefined ? { newest: 0n, open: new Set<bigint>() } : read(key, before);
      const result = change(position);
      const after = write(position);
      if (after === before) return result;
      const isStored =
        before === undefined
          ? (await metadata.putIfAbsent(key, after)) === undefined
          : await metadata.replace(key, before, after);
      if (isStored) return result;
    }
  }
}
