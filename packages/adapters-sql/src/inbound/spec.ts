import { type Source, type SourceContext, SourceSpec, sourceType } from '@millrace/core';
import type { z } from 'zod';
import type { SqlConnection } from '../connection.js';
import { mapRows, type RowMapper } from '../statements/rows.js';
import { ClaimingSource } from './claiming-source.js';
import { Claims } from './claims.js';
import {
  type InboundOptions,
  inboundOptions,
  type SelectParameters,
  selectParameters,
} from './options.js';

async function create(options: InboundOptions, context: SourceContext): Promise<Source> {
  const { connection, select, update, maxRows, rowMapper } = options;
  const lease = await context.connect(connection);
  if (update) {
    const claims = await Claims.open(lease, update.text.trim().replace(/\s+/g, ' '), context);
    return new ClaimingSource(options, update, lease, claims, context);
  }
  return {
    async poll() {
      const query = select.bindLimited(await selectParameters(options), maxRows);
      const rows = (await (await lease.get()).run(query, select)).rows.slice(0, maxRows);
      return rows.length > 0
        ? { payload: rows, decode: () => mapRows(rows, rowMapper) }
        : undefined;
    },
  };
}

const common = { name: 'sql:inbound-adapter', schema: inboundOptions, create };
// Without an update the same rows come each time, so there is nothing to drain.
const reading = sourceType({ ...common, polled: 'single' });
// Each select reads past the rows that are unsettled.
const claiming = sourceType({ ...common, polled: 'drains', maxUnsettled: 1000 });

/**
 * Polls a select. Its payload is a list of rows of type `R`, or after `eachRow` one of them.
 *
 * @example
 * Sql.inboundAdapter<Order>(db, "select * from orders where state = 'new' order by id")
 *   .updateSql("update orders set state = 'done' where id in (:id)")
 *   .eachRow();
 */
export class SqlInboundSpec<R, Each extends boolean = false> extends SourceSpec<
  Each extends true ? R : R[],
  unknown,
  z.input<typeof inboundOptions>
> {
  constructor(connection: SqlConnection, select: string) {
    super(reading, { connection, select });
  }

  /** The values of the select's parameters, or a function that gives them anew. */
  parameters(parameters: SelectParameters): this {
    return this.with({ parameters });
  }

  /**
   * Takes rows out of the select once all their work is done. `:name` is that column of the rows.
   * Until then they are claimed, and no other instance takes them.
   */
  updateSql(updateSql: string): this {
    return this.copy({ type: claiming }).with({ updateSql });
  }

  /** Runs the update for each row, also where one `in (:id)` could take them all. */
  updatePerRow(updatePerRow = true): this {
    return this.with({ updatePerRow });
  }

  /**
   * Puts rows aside that have failed for the last time, in place of the context's dead letters. Beside
   * their columns it has `:failure.message`, `:failure.code` and `:failure.attempts`.
   */
  parkSql(parkSql: string): this {
    return this.with({ parkSql });
  }

  /** The most rows that are taken at once. With an update it is 1,000, or 100 after `eachRow`. */
  maxRows(maxRows: number): this {
    return this.with({ maxRows });
  }

  /** Makes each row a message, which succeeds or fails by itself. */
  eachRow(): SqlInboundSpec<R, true> {
    return this.with({ eachRow: true }) as never;
  }

  /** Makes something else of each row. If it throws, the row's message fails. */
  rowMapper<M>(rowMapper: RowMapper<M>): SqlInboundSpec<M, Each> {
    return this.with({ rowMapper }) as never;
  }
}
