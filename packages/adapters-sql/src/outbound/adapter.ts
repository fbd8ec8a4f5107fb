import {
  HandlerSpec,
  handlerType,
  type Message,
  type MessageFunction,
  Option,
} from '@millrace/core';
import { z } from 'zod';
import { type SqlConnection, sqlConnectionOption } from '../connection.js';
import { runAll } from '../database/engine.js';
import { StatementChecks } from '../statements/option.js';
import { isList } from '../statements/parameters.js';

const schema = z
  .object({
    connection: sqlConnectionOption,
    statement: z.string(),
    parameters: Option.callback().optional(),
    batch: z.boolean().optional(),
  })
  .transform((options, context) => {
    const checks = new StatementChecks(options.connection, context);
    const statement = checks.parse('statement', options.statement);
    if (!statement) return z.NEVER;
    if (options.parameters) {
      if (options.batch !== undefined)
        checks.refuse('batch', 'with parameters(), a batch is a list that the function returns');
      return { ...options, statement };
    }
    checks.takenFromMessage('statement', statement);
    const ofPayload = statement.parameters.filter(({ path }) => path[0] === 'payload');
    const indexed = ofPayload.find(({ path }) => /^\d+$/.test(path[1] ?? ''));
    if (indexed && options.batch === undefined) {
      const doubt = `${indexed.text} may mean the payload or each of its elements`;
      checks.refuse('statement', `${doubt}; say batch(false) or batch(true)`);
    }
    const takesWholeList = ofPayload.some(({ list, path }) => list && path.length === 1);
    return {
      ...options,
      statement,
      batch: options.batch ?? (ofPayload.length > 0 && !takesWholeList),
    };
  });

/** What the parameters are looked up in, once for each run of the statement. */
async function sourcesOf(
  { parameters, batch }: z.output<typeof schema>,
  { payload, headers }: Message,
): Promise<unknown[]> {
  if (parameters) {
    const values = await parameters(payload, headers);
    return isList(values) ? [...values] : [values];
  }
  return (batch && isList(payload) ? [...payload] : [payload]).map((each) => ({
    payload: each,
    headers,
  }));
}

const type = handlerType({
  name: 'sql:outbound-adapter',
  schema,
  oneWay: true,
  async create(options, context) {
    const lease = await context.connect(options.connection);
    return {
      async handle(message) {
        const queries = options.statement.bindAll(await sourcesOf(options, message));
        const database = await lease.get();
        if (queries.length > 1) await database.write((session) => runAll(session, queries));
        else if (queries[0]) await database.execute(queries[0]);
      },
    };
  },
});

/**
 * Runs a statement for each message. An array or a set is a batch, of which all is written or none.
 *
 * @example
 * flow.handle(Sql.outboundAdapter(db, 'insert into orders values (:payload.id, :headers[shop])'));
 */
export class SqlOutboundSpec<T> extends HandlerSpec<T, never, unknown, z.input<typeof schema>> {
  constructor(connection: SqlConnection, statement: string) {
    super(type, { connection, statement });
  }

  /** Gives the parameters' values by name. A list of such objects is a batch. */
  // eslint-disable-next-line @typescript-eslint/prefer-return-this-type -- It narrows the payload.
  parameters<P extends T>(parameters: MessageFunction<P, object>): SqlOutboundSpec<P> {
    return this.with({ parameters: parameters as MessageFunction<unknown, object> });
  }

  /** Whether an array or a set is a batch. It is, unless the statement has `in (:payload)`. */
  batch(batch = true): this {
    return this.with({ batch });
  }
}
