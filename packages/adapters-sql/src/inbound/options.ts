import { type MaybePromise, Option } from '@millrace/core';
import { z } from 'zod';
import { sqlConnectionOption } from '../connection.js';
import { StatementChecks } from '../statements/option.js';
import type { Parameter } from '../statements/parameters.js';
import { maxRowsOption, rowMapperOption } from '../statements/rows.js';
import type { Statement } from '../statements/statement.js';

/** The values of a select's parameters, or a function that gives them for each poll. */
export type SelectParameters = object | (() => MaybePromise<object>);

/** The keys of so many rows still fit into one statement on every database. */
const MAX_CLAIMED_ROWS = 10_000;

export const inboundOptions = z
  .object({
    connection: sqlConnectionOption,
    select: z.string(),
    parameters: z.union([Option.fn(), Option.object<object>('an object')]).optional(),
    updateSql: z.string().optional(),
    updatePerRow: z.boolean().default(false),
    parkSql: z.string().optional(),
    maxRows: maxRowsOption.optional(),
    eachRow: z.boolean().default(false),
    rowMapper: rowMapperOption.optional(),
  })
  .transform(({ updateSql, parkSql, ...options }, context) => {
    const checks = new StatementChecks(options.connection, context);
    const select = checks.parse('select', options.select);
    const update = checks.parse('updateSql', updateSql);
    const park = checks.parse('parkSql', parkSql);
    const { eachRow, updatePerRow, maxRows = update ? (eachRow ? 100 : 1000) : Infinity } = options;
    if (!select) return z.NEVER;

    const [unbound] = options.parameters ? [] : select.parameters;
    if (unbound) checks.refuse('select', `${unbound.text} has no value; give parameters()`);
    for (const [option, given] of Object.entries({ eachRow, updatePerRow, parkSql }))
      if (given && updateSql === undefined) checks.refuse(option, 'it needs updateSql');
    for (const [option, statement] of Object.entries({ updateSql: update, parkSql: park })) {
      if (!statement || keyParameters(statement).length > 0) continue;
      const mend = 'name the rows, as in: where id in (:id)';
      checks.refuse(option, `it would also change rows that came after the select; ${mend}`);
    }
    if (update && !select.onlyReads)
      checks.refuse('select', 'with updateSql it runs more than once, so it must change nothing');
    if (update && maxRows > MAX_CLAIMED_ROWS)
      checks.refuse('maxRows', `with updateSql, expected 1 to ${MAX_CLAIMED_ROWS}`);
    if (!select.onlyReads && options.maxRows !== undefined)
      checks.refuse('maxRows', 'it would drop rows of a statement that is no plain select');
    return { ...options, select, update, park, maxRows };
  });

export type InboundOptions = z.output<typeof inboundOptions>;

/** The parameters by which a statement finds a row: those of its `where`, or all if it has none. */
export function keyParameters(statement: Statement): Parameter[] {
  const hasCondition = statement.has('where');
  return statement.parameters.filter(({ inCondition }) => inCondition || !hasCondition);
}

export async function selectParameters({ parameters }: InboundOptions): Promise<unknown> {
  return typeof parameters === 'function' ? await (parameters as () => unknown)() : parameters;
}
