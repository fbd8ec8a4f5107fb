import { createHash, randomUUID } from 'node:crypto';
import { type ComponentContext, describeError, type Lease, type Timer } from '@millrace/core';
import { sql } from 'kysely';
import type { Database } from '../database/database.js';
import { type Query, runAll } from '../database/engine.js';
import { migrate, type Schema } from '../schema/migration.js';
import { chunks, Tables } from '../schema/tables.js';

/** How long a dead process's rows stay out of reach. */
const LIFETIME = 10_000;

const claimSchema: Schema = {
  name: 'claim',
  migrations: [
    ({ table, key }) =>
      table(
        'claim',
        `scope ${key}, name ${key}, owner ${key}, held_until double precision not null,
         primary key (scope, name)`,
      ),
  ],
};

/** A short name that fits a key column. */
export const digest = (text: string): string =>
  createHash('sha256').update(text).digest('base64url').slice(0, 27);

/**
 * The rows that one source is working on, as leases in a table that all instances see. Row locks
 * would tie up a connection for each unsettled message, and SQLite has none.
 */
export class Claims {
  readonly #owner = randomUUID();
  readonly #held = new Set<string>();
  #renewal: Timer | undefined;

  private constructor(
    private readonly lease: Lease<Database>,
    private readonly tables: Tables,
    private readonly scope: string,
    private readonly context: ComponentContext,
  ) {}

  /** Sources with the same `scope` compete for the rows. */
  static async open(
    lease: Lease<Database>,
    scope: string,
    context: ComponentContext,
  ): Promise<Claims> {
    const database = await lease.get();
    await migrate(database, claimSchema);
    return new Claims(lease, new Tables(database.settings), digest(scope), context);
  }

  /** The names that this source or another holds. */
  async taken(): Promise<Set<string>> {
    const own = [...this.#held];
    const { rows } = await (
      await this.lease.get()
    ).engine.read<{ name: string }>(
      this.tables.query`select name from ${this.#table} where scope = ${this.scope}
        and held_until > ${this.context.clock.now()}`,
    );
    return new Set([...own, ...rows.map(({ name }) => name)]);
  }

  /** Gives those of the names that nobody else got first. */
  async take(names: readonly string[]): Promise<Set<string>> {
    const { scope, tables } = this;
    const owner = this.#owner;
    const won = await (
      await this.lease.get()
    ).writeApart(async (session) => {
      const now = this.context.clock.now();
      const found: string[] = [];
      await session(
        tables.query`delete from ${this.#table} where scope = ${scope} and held_until <= ${now}`,
      );
      // In one order for all, so that rivals do not deadlock.
      for (const chunk of chunks(names.toSorted())) {
        const claims = chunk.map((name) => ({ scope, name, owner, held_until: now + LIFETIME }));
        await session(tables.insertIfAbsent('claim', ...claims));
        const { rows } = await session<{ name: string }>(
          tables.query`select name from ${this.#table} where ${this.#ownAmong(chunk)}`,
        );
        found.push(...rows.map(({ name }) => name));
      }
      return found;
    });
    for (const name of won) this.#held.add(name);
    this.#keep();
    return new Set(won);
  }

  /**
   * Gives up claims, in one transaction with `outcome`. If that fails, they are left to run out, so
   * that an update which keeps failing does not have its rows delivered at full speed.
   */
  async release(names: readonly string[], outcome: readonly Query[] = []): Promise<void> {
    if (names.length === 0) return;
    const removals = chunks(names).map(
      (chunk) => this.tables.query`delete from ${this.#table} where ${this.#ownAmong(chunk)}`,
    );
    try {
      await (
        await this.lease.get()
      ).writeApart((session) => runAll(session, [...outcome, ...removals]));
    } finally {
      for (const name of names) this.#held.delete(name);
    }
  }

  async close(): Promise<void> {
    this.#renewal?.cancel();
    await this.release([...this.#held]);
  }

  get #table(): unknown {
    return this.tables.name('claim');
  }

  #ownAmong(names: readonly string[]): unknown {
    return sql`scope = ${this.scope} and name in (${sql.join(names)}) and owner = ${this.#owner}`;
  }

  #keep(): void {
    const { clock, logger, signal, id } = this.context;
    if (this.#renewal || this.#held.size === 0 || signal.aborted) return;
    this.#renewal = clock.schedule(LIFETIME / 3, () => {
      void this.#renew()
        .catch((error: unknown) => {
          if (signal.aborted) return;
          logger.warn({}, `[${id}] Claims on rows were not renewed. ${describeError(error)}`);
        })
        .then(() => {
          this.#renewal = undefined;
          this.#keep();
        });
    });
  }

  async #renew(): Promise<void> {
    const { engine } = await this.lease.get();
    if (this.#held.size === 0) return;
    await engine.write(async (session) => {
      const until = this.context.clock.now() + LIFETIME;
      for (const chunk of chunks([...this.#held].sort()))
        await session(
          this.tables
            .query`update ${this.#table} set held_until = ${until} where ${this.#ownAmong(chunk)}`,
        );
    });
  }
}
