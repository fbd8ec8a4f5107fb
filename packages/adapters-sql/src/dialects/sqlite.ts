import { existsSync, mkdirSync, realpathSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { Batcher } from '../database/batcher.js';
import type { Begun, Engine, Query, Session, Work } from '../database/engine.js';
import { fieldOf, refusal } from '../database/errors.js';
import type { Settings } from '../database/options.js';
import type { SqlTransaction } from '../database/transaction.js';
import { busy, Turns } from '../database/turns.js';
import { SqliteHandle } from './sqlite-handle.js';

/** A file's write lock, as the connections of this process queue for it. */
interface WriteLock {
  readonly path: string;
  readonly turns: Turns;
  holder?: SqlTransaction | undefined;
  users: number;
}

// The lock belongs to the file, so it cannot be a context's own.
const writeLocks = new Map<string, WriteLock>();

/**
 * A file with a write-ahead log. Reads have a connection of their own and wait for nobody. Writes
 * that arrive together share one commit, and with it one flush to disk.
 */
class SqliteEngine implements Engine {
  readonly dialect = 'sqlite';
  readonly #lock: WriteLock;
  readonly #commits = new Batcher<Work<unknown>, unknown>((works) => this.#commitAll(works));
  #begun: Begun | undefined;

  constructor(
    private readonly writing: SqliteHandle,
    private readonly reading: SqliteHandle,
    private readonly settings: Settings,
  ) {
    const path = realpathSync(settings.location);
    const turns = new Turns(1, settings.busyTimeout, this.#lockName);
    this.#lock = writeLocks.get(path) ?? { path, turns, users: 0 };
    this.#lock.users++;
    writeLocks.set(path, this.#lock);
  }

  get writer(): SqlTransaction | undefined {
    return this.#lock.holder;
  }

  async configure(): Promise<void> {
    const durable = 'pragma journal_mode = wal; pragma synchronous = full; pragma fullfsync = on';
    await this.#patiently(() => this.writing.exec(`${durable}; pragma foreign_keys = on`));
    await this.#patiently(() => this.reading.exec('pragma query_only = on'));
  }

  readonly read: Session = (query) => this.#patiently(() => this.reading.run(query));

  readonly execute: Session = (query) => this.write((session) => session(query));

  write<T>(work: Work<T>): Promise<T> {
    return this.#commits.add(work) as Promise<T>;
  }

  async begin(owner?: SqlTransaction): Promise<Begun> {
    const lock = this.#lock;
    const { writing } = this;
    await lock.turns.take();
    try {
      await this.#patiently(() => writing.exec('begin immediate; savepoint begun'));
    } catch (error) {
      lock.turns.give();
      throw error;
    }
    const end = async (finish: () => void): Promise<void> => {
      if (this.#begun !== begun) return this.#now(() => writing.exec('select 1'));
      try {
        await this.#now(finish);
      } finally {
        this.#begun = lock.holder = undefined;
        lock.turns.give();
      }
    };
    const orRollBack = (statements: () => void) => (): void => {
      try {
        statements();
      } finally {
        // Some failures, such as a full disk, have rolled back already.
        if (writing.inTransaction) writing.exec('rollback');
      }
    };
    const keep = (survivors: readonly Query[]): void => {
      if (survivors.length === 0) return;
      writing.exec(writing.inTransaction ? 'rollback to begun' : 'begin immediate');
      for (const query of survivors) writing.run(query);
      writing.exec('commit');
    };
    const begun: Begun = {
      session: (query) => this.#now(() => writing.run(query)),
      commit: () => end(orRollBack(() => writing.exec('commit'))),
      rollback: (survivors = []) => end(orRollBack(() => keep(survivors))),
    };
    lock.holder = owner;
    return (this.#begun = begun);
  }

  async close(): Promise<void> {
    const abandoned = this.#begun?.rollback();
    this.reading.close();
    try {
      // libsql lets go of the file only at a garbage collection, so the log is emptied here.
      this.writing.exec('pragma wal_checkpoint(truncate)');
    } catch {
      // The log still has every commit, and the next connection reads it.
    }
    this.writing.close();
    if (--this.#lock.users === 0) writeLocks.delete(this.#lock.path);
    await abandoned;
  }

  get #lockName(): string {
    return `the write lock of ${this.settings.description}`;
  }

  async #commitAll(works: Work<unknown>[]): Promise<unknown[]> {
    const begun = await this.begin();
    const results = [];
    try {
      for (const work of works) results.push(await work(begun.session));
    } catch (error) {
      await begun.rollback();
      throw error;
    }
    await begun.commit();
    return results;
  }

  #now<T>(step: () => T): Promise<T> {
    try {
      return Promise.resolve(step());
    } catch (cause) {
      return Promise.reject(refusal(cause, this.settings.description));
    }
  }

  /** Tries again while another process has the file locked. That process lives in real time. */
  async #patiently<T>(step: () => T): Promise<T> {
    const { busyTimeout, description } = this.settings;
    for (const start = performance.now(); performance.now() - start < busyTimeout;) {
      try {
        return step();
      } catch (cause) {
        if (!/^SQLITE_(BUSY|PROTOCOL)/.test(fieldOf(cause, 'code')))
          throw refusal(cause, description);
      }
      await pause(1 + Math.random() * 4);
    }
    throw busy(this.#lockName, busyTimeout);
  }
}

export async function openSqlite(settings: Settings): Promise<Engine> {
  const { location } = settings;
  const { default: Libsql } = await import('libsql');
  mkdirSync(dirname(location), { recursive: true });
  if (existsSync(location) && statSync(location).isDirectory())
    throw new Error('it is a directory');
  const handle = (): SqliteHandle => new SqliteHandle(new Libsql(location));
  const engine = new SqliteEngine(handle(), handle(), settings);
  try {
    await engine.configure();
  } catch (error) {
    await engine.close();
    throw error;
  }
  return engine;
}
