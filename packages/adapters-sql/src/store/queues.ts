import type { ClaimedItem, QueueItem, QueueStore } from '@millrace/core';
import { type RawBuilder, sql } from 'kysely';
import { Batcher } from '../database/batcher.js';
import type { Database } from '../database/database.js';
import { type Query, runAll, type Session } from '../database/engine.js';
import { keyOf, timeOf } from '../schema/keys.js';
import { chunks, type Tables } from '../schema/tables.js';

/** How many items one claim moves from waiting to ready. */
const DUE_AT_ONCE = 5000;

interface Push {
  readonly queue: string;
  readonly items: readonly QueueItem[];
}

interface Removal {
  readonly queue: string;
  readonly ids: readonly string[];
}

const numbers = (ids: readonly string[]): number[] => ids.map(Number).filter(Number.isSafeInteger);

/**
 * All queues in one table with one index: (queue, waits_until, place, id). An item that is delayed
 * or claimed has its time in `waits_until`, and a ready one has 0. A claim first makes the due items
 * ready, and then takes from the front, so it never reads past a backlog of either kind. `place` is
 * the negated priority, as not every database has descending indexes.
 */
export class SqlQueues implements QueueStore {
  readonly watch?: QueueStore['watch'];
  readonly #table: RawBuilder<unknown>;
  readonly #pushes = new Batcher<Push>((pushes) => this.#commit(this.insertions(pushes)));
  readonly #removals = new Batcher<Removal>((removals) => this.#commit(this.#deletions(removals)));
  readonly #watchers = new Set<{ key: string; listener: () => void }>();
  #listening: Promise<void> | undefined;

  constructor(
    private readonly database: Database,
    private readonly tables: Tables,
  ) {
    this.#table = tables.name('queue');
    if (tables.dialect === 'postgres') this.watch = (...args) => this.#watch(...args);
  }

  push(queue: string, items: readonly QueueItem[]): Promise<void> {
    const push = { queue, items };
    if (this.database.transaction) return this.#join(this.insertions([push]));
    const bytes = items.reduce((sum, { body }) => sum + body.length, 0);
    return this.#pushes.add(push, bytes);
  }

  remove(queue: string, ids: readonly string[]): Promise<void> {
    const removal = { queue, ids };
    return this.database.transaction
      ? this.#join(this.#deletions([removal]))
      : this.#removals.add(removal);
  }

  claim(queue: string, limit: number, now: number, until: number): Promise<ClaimedItem[]> {
    const { query, dialect } = this.tables;
    const key = keyOf(queue);
    const front = <R>(columns: string, where: RawBuilder<unknown>, count: number): Query<R> =>
      query`select ${sql.raw(columns)} from ${this.#table} where queue = ${key} and ${where}
        order by waits_until, place, id limit ${sql.lit(Math.min(count, 2 ** 31))}
        ${this.tables.forUpdate('skip locked')}`;

    return this.database.writeApart(async (session) => {
      // With the statistics of a queue that was short, the planner would sort the whole backlog.
      if (dialect === 'postgres') await session(query`set local enable_sort = off`);
      const isDue = sql`waits_until > 0 and waits_until <= ${timeOf(now)}`;
      const due = await session(front<{ id: number }>('id', isDue, DUE_AT_ONCE));
      await this.#update(
        session,
        key,
        due.rows.map(({ id }) => id),
        sql`waits_until = 0`,
      );

      const isReady = sql`waits_until = 0 and available_at <= ${timeOf(now)}`;
      const { rows } = await session(
        front<{ id: number; body: Buffer }>('id, body', isReady, limit),
      );
      await this.#update(
        session,
        key,
        rows.map(({ id }) => id),
        availableFrom(until),
      );
      return rows.map(({ id, body }) => ({ id: String(id), body }));
    });
  }

  defer(queue: string, ids: readonly string[], until: number): Promise<void> {
    const key = keyOf(queue);
    return this.database.writeApart(async (session) => {
      await this.#update(session, key, numbers(ids), availableFrom(until));
      if (until === 0 && this.watch)
        await session(this.tables.query`select pg_notify(${this.#channel}, ${key})`);
    });
  }

  async size(queue: string): Promise<number> {
    const { rows } = await this.database.read<{ size: number }>(
      this.tables.query`select count(*) as size from ${this.#table} where queue = ${keyOf(queue)}`,
    );
    return rows[0]?.size ?? 0;
  }

  /** Among items that a claim has found due, this gives the time of the one that goes first. */
  async nextAvailable(queue: string): Promise<number | undefined> {
    const { rows } = await this.database.engine.read<{ available_at: number }>(
      this.tables.query`select available_at from ${this.#table} where queue = ${keyOf(queue)}
        order by waits_until, place, id limit 1`,
    );
    return rows[0]?.available_at;
  }

  /** The statements that add items. On PostgreSQL they wake the queues' readers at the commit. */
  insertions(pushes: readonly Push[]): Query[] {
    const rows = pushes.flatMap(({ queue, items }) => {
      const key = keyOf(queue);
      return items.map(({ body, priority, availableAt }) => ({
        queue: key,
        waits_until: Math.max(0, timeOf(availableAt)),
        place: 0 - priority,
        available_at: timeOf(availableAt),
        body,
      }));
    });
    const inserts = this.tables.insert('queue', rows);
    if (!this.watch) return inserts;
    return inserts.map(({ sql: insert, parameters }) => ({
      sql: `with pushed as (${insert} returning queue)
        select pg_notify('${this.#channel}', queue) from pushed group by queue`,
      parameters,
    }));
  }

  get #channel(): string {
    return `${this.tables.prefix}queue`;
  }

  async #watch(queue: string, listener: () => void, signal: AbortSignal): Promise<void> {
    if (signal.aborted) return;
    const watcher = { key: keyOf(queue), listener };
    this.#watchers.add(watcher);
    signal.addEventListener('abort', () => this.#watchers.delete(watcher));
    this.#listening ??= this.database.engine
      .listen?.(this.#channel, (key) => {
        for (const each of this.#watchers) if (each.key === key) each.listener();
      })
      .catch((error: unknown) => {
        this.#listening = undefined;
        throw error;
      });
    await this.#listening;
  }

  #deletions(removals: readonly Removal[]): Query[] {
    const byQueue = new Map<string, number[]>();
    for (const { queue, ids } of removals) {
      const all = byQueue.get(queue) ?? [];
      for (const id of numbers(ids)) all.push(id);
      byQueue.set(queue, all);
    }
    return [...byQueue].flatMap(([queue, ids]) =>
      chunks(ids).map(
        (chunk) =>
          this.tables.query`delete from ${this.#table} where ${among(keyOf(queue), chunk)}`,
      ),
    );
  }

  async #update(
    session: Session,
    key: string,
    ids: number[],
    change: RawBuilder<unknown>,
  ): Promise<void> {
    for (const chunk of chunks(ids))
      await session(
        this.tables.query`update ${this.#table} set ${change} where ${among(key, chunk)}`,
      );
  }

  async #join(queries: Query[]): Promise<void> {
    await this.database.write((session) => runAll(session, queries));
  }

  async #commit(queries: Query[]): Promise<undefined> {
    const { engine } = this.database;
    const [first] = queries;
    if (queries.length > 1) await engine.write((session) => runAll(session, queries));
    else if (first) await engine.execute(first);
  }
}

function availableFrom(time: number): RawBuilder<unknown> {
  return sql`waits_until = ${Math.max(0, timeOf(time))}, available_at = ${timeOf(time)}`;
}

/** `trim` changes no key. It keeps the planner from searching the queue in place of the ids. */
function among(key: string, ids: number[]): RawBuilder<unknown> {
  return sql`id in (${sql.join(ids)}) and trim(queue) = ${key}`;
}
