import type { Delivery, Lease, MessagingError, Source, SourceContext } from '@millrace/core';
import { Batcher } from '../database/batcher.js';
import type { Database } from '../database/database.js';
import { type Query, type Row, runAll } from '../database/engine.js';
import { SqlError } from '../database/errors.js';
import type { SqlTransaction } from '../database/transaction.js';
import { lookUp, type Parameter } from '../statements/parameters.js';
import { mapRows } from '../statements/rows.js';
import type { Statement } from '../statements/statement.js';
import { type Claims, digest } from './claims.js';
import { type InboundOptions, keyParameters, selectParameters } from './options.js';

/** How often one poll tries for other rows, when rivals got those that it saw. */
const ATTEMPTS = 3;

/** Rows by the names of their claims. */
type Rows = Map<string, Row>;

interface Ending {
  readonly names: string[];
  readonly outcome: Query[];
}

/** Claims the rows of a select, and marks each with an update once its work is done. */
export class ClaimingSource implements Source {
  readonly #key: Parameter[];
  readonly #endings = new Batcher<Ending>((endings) => this.#end(endings));
  /** Claimed, and not yet handed out. */
  readonly #waiting: Rows[] = [];
  /** What has been marked since the last select. */
  #marked = new Set<string>();
  #fetching: Promise<void> | undefined;

  constructor(
    private readonly options: InboundOptions,
    private readonly update: Statement,
    private readonly lease: Lease<Database>,
    private readonly claims: Claims,
    private readonly context: SourceContext,
  ) {
    this.#key = keyParameters(update);
  }

  async poll(): Promise<Delivery | undefined> {
    if (this.#waiting.length === 0)
      await (this.#fetching ??= this.#fetch().finally(() => (this.#fetching = undefined)));
    const rows = this.#waiting.shift();
    return rows && this.#deliveryOf(rows);
  }

  async stop(): Promise<void> {
    await this.#fetching?.catch(() => undefined);
    await this.claims.close();
  }

  async #fetch(): Promise<void> {
    const { eachRow, maxRows } = this.options;
    const count = eachRow ? Math.min(maxRows, this.context.intake.capacity) : maxRows;
    const parameters = await selectParameters(this.options);
    const marked = this.#marked;
    this.#marked = new Set();

    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const taken = await this.claims.taken();
      const seen = await this.#select(parameters, taken.size + count);
      const free = [...seen.keys()].filter((name) => !taken.has(name)).slice(0, count);
      // A row that its update leaves in the select waits for the next poll, or this one would not end.
      if (free.every((name) => marked.has(name))) return;
      const rows = await this.#claim(free, () => this.#select(parameters, taken.size + count));
      if (rows.size === 0) continue;
      this.#waiting.push(...(eachRow ? [...rows].map((entry) => new Map([entry])) : [rows]));
      return;
    }
  }

  /** A rival may have finished a row between the select and the claim, so it looks again. */
  async #claim(names: string[], selectAgain: () => Promise<Rows>): Promise<Rows> {
    const won = await this.claims.take(names);
    const rows: Rows = new Map();
    try {
      if (won.size > 0)
        for (const [name, row] of await selectAgain()) if (won.delete(name)) rows.set(name, row);
    } finally {
      await this.claims.release([...won]);
    }
    return rows;
  }

  /** It runs outside the poller's transaction, since its rows may go to several. */
  async #select(parameters: unknown, limit: number): Promise<Rows> {
    const { engine } = await this.lease.get();
    const result = await engine.read(this.options.select.bindLimited(parameters, limit));
    // No work is begun on rows that cannot be marked.
    if (result.rows[0]) this.update.bind(result.rows[0]);
    const rows: Rows = new Map();
    for (const row of result.rows) {
      const key = this.#key.map((parameter) => lookUp(row, parameter));
      const name = digest(
        JSON.stringify(key.map((value) => (typeof value === 'bigint' ? String(value) : value))),
      );
      if (rows.has(name) || key.every((value) => value === null)) throw this.#indistinct();
      rows.set(name, row);
    }
    return rows;
  }

  #deliveryOf(claimed: Rows): Delivery {
    const { eachRow, rowMapper, park } = this.options;
    const [names, rows] = [[...claimed.keys()], [...claimed.values()]];
    const shaped = (list: unknown[]): unknown => (eachRow ? list[0] : list);
    const marks = this.#bind(this.update, rows);
    let markedIn: SqlTransaction | undefined;
    return {
      payload: shaped(rows),
      decode: () => shaped(mapRows(rows, rowMapper)),
      beforeCommit: async () => {
        markedIn = (await this.lease.get()).transaction;
        await markedIn?.run((session) => runAll(session, marks));
      },
      acknowledge: () => this.#endings.add({ names, outcome: markedIn?.committed ? [] : marks }),
      release: () => this.#endings.add({ names, outcome: [] }),
      ...(park && {
        park: ({ message, code }: MessagingError, attempts: number) => {
          const failure = { message: message.replaceAll('\0', ''), code, attempts };
          const outcome = this.#bind(
            park,
            rows.map((row) => ({ ...row, failure })),
          );
          return this.#endings.add({ names, outcome });
        },
      }),
    };
  }

  /** Only a single list names exactly its rows: two lists would also match rows that mix them. */
  #bind(statement: Statement, rows: Row[]): Query[] {
    const [first, ...others] = statement.parameters;
    const atOnce = first?.list && others.length === 0 && !this.options.updatePerRow;
    return (atOnce ? [rows] : rows.map((row) => [row])).map((some) =>
      statement.bindEach((parameter) => {
        const values = some.map((row) => lookUp(row, parameter));
        return parameter.list ? values : values[0];
      }),
    );
  }

  async #end(endings: Ending[]): Promise<undefined> {
    const names = endings.flatMap((ending) => ending.names);
    await this.claims.release(
      names,
      endings.flatMap(({ outcome }) => outcome),
    );
    for (const name of names) this.#marked.add(name);
  }

  #indistinct(): SqlError {
    const key = this.#key.map(({ text }) => text).join(', ');
    return new SqlError(
      `updateSql cannot tell the selected rows apart: ${key} is NULL for one, or the same for two. Have it find each row by a unique key.`,
      { code: 'INDISTINCT_ROWS' },
    );
  }
}
