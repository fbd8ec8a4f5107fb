import {
  type Dynamic,
  HandlerSpec,
  handlerType,
  type MaybePromise,
  type MessageFunction,
  SourceSpec,
  sourceType,
  type StepType,
} from '@millrace/core';
import type { z } from 'zod';
import type { SqlConnection } from '../connection.js';
import type { RowMapper } from '../statements/rows.js';
import { Caller, procedureOptions as schema } from './caller.js';

type Options = z.input<typeof schema>;

/** A value to bind. It is spelt out so that a function in its place is typed. */
type Constant =
  | string
  | number
  | bigint
  | boolean
  | Date
  | Uint8Array
  | readonly unknown[]
  | Record<string, unknown>
  | null;

const handler = (name: string, oneWay: boolean): StepType =>
  handlerType({
    name,
    schema,
    oneWay,
    async create(options, context) {
      const caller = await Caller.open(options, context);
      return { handle: async (message) => caller.payloadOf(await caller.call(message)) };
    },
  });

const adapter = handler('sql:stored-proc-outbound-adapter', true);
const gateway = handler('sql:stored-proc-outbound-gateway', false);

const isNothing = (value: unknown): boolean =>
  value === null || (Array.isArray(value) && value.length === 0);

const source = sourceType({
  name: 'sql:stored-proc-inbound-adapter',
  schema,
  polled: 'single',
  async create(options, context) {
    const caller = await Caller.open(options, context);
    return {
      async poll() {
        const result = await caller.call();
        if (Object.values(result).every(isNothing)) return undefined;
        return { payload: result, decode: () => caller.payloadOf(result) };
      },
    };
  },
});

const withParameter = (
  { parameters }: Options,
  name: string,
  value: unknown,
): Partial<Options> => ({
  parameters: { ...parameters, [name]: value },
});

const withResultSet = (
  { resultSets = [] }: Options,
  name: string,
  rowMapper?: RowMapper<unknown>,
): Partial<Options> => ({
  resultSets: [...resultSets, { name, rowMapper }],
});

class CallingSpec<T, Out> extends HandlerSpec<T, Out, unknown, Options> {
  /** Says whether a function or a procedure is meant, where one name is both. */
  isFunction(isFunction = true): this {
    return this.with({ isFunction });
  }

  /** Gives a parameter its value. Any other takes the payload's field of its name. */
  parameter(name: string, value: Constant | MessageFunction<T, unknown>): this {
    return this.with(withParameter(this.options, name, value));
  }
}

/** Calls a stored procedure or function for each message. */
export class StoredProcOutboundSpec<T> extends CallingSpec<T, never> {
  constructor(connection: SqlConnection, name: Dynamic<T, string>) {
    super(adapter, { connection, name: name as Dynamic<unknown, string> });
  }
}

/** Calls a stored procedure or function, and replies with its outputs and result sets by name. */
export class StoredProcGatewaySpec<R, T> extends CallingSpec<T, R> {
  constructor(connection: SqlConnection, name: Dynamic<T, string>) {
    super(gateway, { connection, name: name as Dynamic<unknown, string> });
  }

  /** Names the next result set, which is otherwise `resultSet1` and so on, and maps its rows. */
  returningResultSet(name: string, rowMapper?: RowMapper<unknown>): this {
    return this.with(withResultSet(this.options, name, rowMapper));
  }

  /** Replies with the one output or result set by itself, and fails if there are several. */
  expectSingleResult<V = unknown>(): StoredProcGatewaySpec<V, T> {
    return this.with({ expectSingleResult: true }) as never;
  }
}

/** Polls a stored procedure or function. A result of only NULLs and empty sets is no message. */
export class StoredProcInboundSpec<R> extends SourceSpec<R, unknown, Options> {
  constructor(connection: SqlConnection, name: string) {
    super(source, { connection, name });
  }

  /** Says whether a function or a procedure is meant, where one name is both. */
  isFunction(isFunction = true): this {
    return this.with({ isFunction });
  }

  /** Gives a parameter its value, or a function that gives it for each poll. */
  parameter(name: string, value: Constant | (() => MaybePromise<unknown>)): this {
    return this.with(withParameter(this.options, name, value));
  }

  /** Names the next result set, which is otherwise `resultSet1` and so on, and maps its rows. */
  returningResultSet(name: string, rowMapper?: RowMapper<unknown>): this {
    return this.with(withResultSet(this.options, name, rowMapper));
  }

  /** Emits the one output or result set by itself, and fails if there are several. */
  expectSingleResult<V = unknown>(): StoredProcInboundSpec<V> {
    return this.with({ expectSingleResult: true }) as never;
  }
}
