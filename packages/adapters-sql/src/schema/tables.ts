import { type Compilable, type Kysely, type RawBuilder, sql } from 'kysely';
import type { Query, Row } from '../database/engine.js';
import type { DialectName, Settings } from '../database/options.js';
import { kyselyFor } from '../dialects/kysely.js';

const ROWS_PER_STATEMENT = 1000;

/** Cuts a list into parts that stay below every database's limit on bound values. */
export function chunks<T>(items: readonly T[], size = ROWS_PER_STATEMENT): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, index) =>
    items.slice(index * size, (index + 1) * size),
  );
}

/** Writes statements on Millrace's own tables, in one dialect. */
export class Tables {
  readonly dialect: DialectName;
  readonly prefix: string;
  readonly #kysely: Kysely<Record<string, Row>>;

  constructor({ dialect, tablePrefix }: Settings) {
    this.dialect = dialect;
    this.prefix = tablePrefix;
    this.#kysely = kyselyFor(dialect);
  }

  /** The full name of a table, to put in a statement. */
  name(table: string): RawBuilder<unknown> {
    return sql.table(this.prefix + table);
  }

  /** A tag for statements. What is put in is bound. */
  readonly query = <R = Row>(text: TemplateStringsArray, ...values: unknown[]): Query<R> =>
    sql(text, ...values).compile(this.#kysely);

  /** Ends a select whose rows are about to change. SQLite's writer has all rows to itself. */
  forUpdate(mode: '' | 'skip locked' = ''): RawBuilder<unknown> {
    return sql.raw(this.dialect === 'sqlite' ? '' : `for update ${mode}`);
  }

  insert(table: string, rows: readonly Row[]): Query[] {
    return chunks(rows).map((chunk) => this.#into(table).values(chunk).compile());
  }

  /** Passes over each row whose key is there already. */
  insertIfAbsent(table: string, ...rows: Row[]): Query {
    const insert = this.#into(table).values(rows);
    return compiled(
      this.dialect === 'mysql' ? insert.ignore() : insert.onConflict((on) => on.doNothing()),
    );
  }

  /** Inserts a row, or changes the one with the same key. */
  upsert(table: string, key: Row, changes: Row): Query {
    const insert = this.#into(table).values({ ...key, ...changes });
    return compiled(
      this.dialect === 'mysql'
        ? insert.onDuplicateKeyUpdate(changes)
        : insert.onConflict((on) => on.columns(Object.keys(key)).doUpdateSet(changes)),
    );
  }

  #into(table: string) {
    return this.#kysely.insertInto(this.prefix + table);
  }
}

const compiled = (builder: Compilable): Query => builder.compile();
