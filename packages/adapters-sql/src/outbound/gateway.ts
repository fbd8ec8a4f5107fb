import { HandlerSpec, handlerType, type MessageFunction, Option } from '@millrace/core';
import { z } from 'zod';
import { type SqlConnection, sqlConnectionOption } from '../connection.js';
import type { Row, Session } from '../database/engine.js';
import { SqlError } from '../database/errors.js';
import { StatementChecks } from '../statements/option.js';
import { mapRows, maxRowsOption, type RowMapper, rowMapperOption } from '../statements/rows.js';

const schema = z
  .object({
    connection: sqlConnectionOption,
    statement: z.string(),
    select: z.string().optional(),
    parameters: Option.callback().optional(),
    keyColumn: z
      .string()
      .regex(/^[\p{L}_][\p{L}\w]*$/u, 'expected the name of a column')
      .optional(),
    maxRows: maxRowsOption.optional(),
    shape: z.enum(['list', 'single']).optional(),
    rowMapper: rowMapperOption.optional(),
  })
  .transform((options, context) => {
    const { connection, keyColumn, shape } = options;
    const checks = new StatementChecks(connection, context);
    const statement = checks.parse('statement', options.statement);
    const select = checks.parse('select', options.select);
    if (!statement) return z.NEVER;
    if (!options.parameters) {
      checks.takenFromMessage('statement', statement);
      checks.takenFromMessage('select', select, ...(keyColumn ? [keyColumn] : []));
    }
    if (keyColumn && (!statement.has('insert') || statement.has('returning')))
      checks.refuse('keysGenerated', 'it needs an insert without a returning clause');
    if (shape === 'single' && options.maxRows !== undefined)
      checks.refuse('maxRows', 'expectSingleResult() leaves nothing to limit');
    const usual = shape === 'single' ? 2 : shape === 'list' ? Infinity : 1;
    return { ...options, statement, select, maxRows: options.maxRows ?? usual };
  });

type Options = z.output<typeof schema>;

async function insertForKeys(
  { connection, statement }: Options,
  column: string,
  values: unknown,
  session: Session,
): Promise<Row[]> {
  const { sql, parameters } = statement.bind(values);
  if (connection.dialect !== 'mysql') {
    const returning = `${sql} returning ${column} as "${column}"`;
    return (await session({ sql: returning, parameters })).rows;
  }
  const { insertId } = await session({ sql, parameters });
  return insertId ? [{ [column]: insertId }] : [];
}

async function rowsFor(options: Options, values: unknown, session: Session): Promise<Row[]> {
  const { statement, select, keyColumn, maxRows } = options;
  let rows: Row[];
  if (keyColumn) {
    rows = await insertForKeys(options, keyColumn, values, session);
  } else {
    const result = await session(statement.bindLimited(values, maxRows));
    const givesRows = statement.onlyReads || statement.has('returning') || result.rows.length > 0;
    rows = givesRows ? result.rows : [{ UPDATED: result.affected }];
  }
  if (!select) return rows;
  const known = keyColumn ? { ...(values as object), ...rows[0] } : values;
  return (await session(select.bindLimited(known, maxRows))).rows;
}

async function replyFor(options: Options, values: unknown, session: Session): Promise<unknown> {
  const { shape, maxRows, rowMapper } = options;
  const rows = (await rowsFor(options, values, session)).slice(0, maxRows);
  if (shape === 'single' && rows.length !== 1) {
    const reason = `Expected one row, and found ${rows.length === 0 ? 'none' : 'several'}.`;
    throw new SqlError(reason, { code: 'UNEXPECTED_RESULT' });
  }
  const mapped = mapRows(rows, rowMapper);
  return shape !== 'list' && mapped.length === 1 ? mapped[0] : mapped;
}

const type = handlerType({
  name: 'sql:outbound-gateway',
  schema,
  oneWay: false,
  async create(options, context) {
    const { connection, statement, select, parameters } = options;
    const lease = await context.connect(connection);
    return {
      async handle({ payload, headers }) {
        const values = parameters ? await parameters(payload, headers) : { payload, headers };
        const database = await lease.get();
        if (statement.onlyReads && !select)
          return replyFor(options, values, (query) => database.read(query));
        // A reply that cannot be made undoes the write, so that another attempt does not repeat it.
        return database.write((session) => replyFor(options, values, session));
      },
    };
  },
});

/** How the rows of type `R` become a reply. */
interface Replies<R> {
  first: R | [];
  several: R | R[];
  list: R[];
  single: R;
}

/**
 * Runs a statement for each message, or an update and then a select, and replies with the rows. An
 * update alone gives the row `{ UPDATED: count }`.
 *
 * @example
 * flow.handle(Sql.outboundGateway<Line>(db, 'select * from lines where id = :payload').asList());
 */
export class SqlGatewaySpec<
  R,
  T = unknown,
  Shape extends keyof Replies<R> = 'first',
> extends HandlerSpec<T, Replies<R>[Shape], unknown, z.input<typeof schema>> {
  constructor(connection: SqlConnection, statement: string, select: string | undefined) {
    super(type, { connection, statement, select });
  }

  /** Gives the parameters' values by name. */
  // eslint-disable-next-line @typescript-eslint/prefer-return-this-type -- It narrows the payload.
  parameters<P extends T>(parameters: MessageFunction<P, object>): SqlGatewaySpec<R, P, Shape> {
    return this.with({ parameters: parameters as MessageFunction<unknown, object> });
  }

  /** Replies with the key that an insert generated in this column, or gives it to the select. */
  keysGenerated(keyColumn = 'id'): this {
    return this.with({ keyColumn });
  }

  /** The most rows in the reply. It is 1 unless the reply is `asList`, and 0 is no limit. */
  maxRows(maxRows: number): SqlGatewaySpec<R, T, Shape extends 'first' ? 'several' : Shape> {
    return this.with({ maxRows }) as never;
  }

  /** Replies with a list of all the rows, even if there is just one. */
  asList(): SqlGatewaySpec<R, T, 'list'> {
    return this.with({ shape: 'list' }) as never;
  }

  /** Replies with the one row, and fails if there is none or more. */
  expectSingleResult(): SqlGatewaySpec<R, T, 'single'> {
    return this.with({ shape: 'single' }) as never;
  }

  /** Makes something else of each row. */
  rowMapper<M>(rowMapper: RowMapper<M>): SqlGatewaySpec<M, T, Shape> {
    return this.with({ rowMapper }) as never;
  }
}
