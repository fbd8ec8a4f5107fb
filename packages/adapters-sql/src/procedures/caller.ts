import {
  type ComponentContext,
  ContentError,
  describeValue,
  type Lease,
  type Message,
  Option,
} from '@millrace/core';
import { z } from 'zod';
import { sqlConnectionOption } from '../connection.js';
import type { Database } from '../database/database.js';
import type { Row } from '../database/engine.js';
import { SqlError } from '../database/errors.js';
import { missing } from '../statements/parameters.js';
import { mapRows, rowMapperOption } from '../statements/rows.js';
import { mysqlCatalogue } from './mysql.js';
import { postgresCatalogue } from './postgres.js';
import { findRoutine, type Outcome, type Routine } from './routine.js';

const CACHED_ROUTINES = 1000;

export const procedureOptions = z.object({
  connection: sqlConnectionOption.refine(
    ({ dialect }) => dialect !== 'sqlite',
    'SQLite has no stored procedures',
  ),
  name: Option.dynamic(Option.name),
  isFunction: z.boolean().optional(),
  parameters: z.record(z.string(), z.unknown()).default({}),
  resultSets: z
    .array(z.object({ name: Option.name, rowMapper: rowMapperOption.optional() }))
    .default([]),
  expectSingleResult: z.boolean().default(false),
});

type Options = z.output<typeof procedureOptions>;

/** Databases fold the case of names, and spell `orderId` as `order_id`. */
const folded = (name: string): string => name.replaceAll('_', '').toLowerCase();

function keyFor(name: string, holder: unknown): string | undefined {
  const keys = typeof holder === 'object' && holder ? Object.keys(holder) : [];
  if (keys.includes(name)) return name;
  const alike = keys.filter((key) => folded(key) === folded(name));
  if (alike.length > 1)
    throw new ContentError(`The parameter ${name} may be ${alike.join(' or ')}.`);
  return alike[0];
}

/** Calls procedures and functions by name. */
export class Caller {
  readonly #routines = new Map<string, Routine>();

  private constructor(
    private readonly options: Options,
    private readonly lease: Lease<Database>,
  ) {}

  /** A name that is fixed is looked up now, so that a wrong one fails the start. */
  static async open(options: Options, context: ComponentContext): Promise<Caller> {
    const caller = new Caller(options, await context.connect(options.connection));
    if (typeof options.name === 'string') await caller.#routine(options.name);
    return caller;
  }

  /** Gives the outputs and result sets by name. A source has no message. */
  async call(message?: Message): Promise<Row> {
    const valueOf = (option: unknown): unknown =>
      typeof option === 'function'
        ? Reflect.apply(option, undefined, message ? [message.payload, message.headers] : [])
        : option;
    const name = await valueOf(this.options.name);
    if (typeof name !== 'string')
      throw new ContentError(`${describeValue(name)} is not the name of a procedure.`);
    const routine = await this.#routine(name);

    const values = new Map<string, unknown>();
    for (const input of routine.inputs) {
      const isDeclared = keyFor(input.name, this.options.parameters) !== undefined;
      const holder = isDeclared ? this.options.parameters : (message?.payload ?? {});
      const key = keyFor(input.name, holder);
      const found: unknown = key && Reflect.get(holder, key);
      const value = isDeclared ? await valueOf(found) : found;
      if (value !== undefined) values.set(input.name, value);
      else if (!input.isOptional) throw missing(`A parameter of ${name}`, input.name, holder);
    }
    try {
      return this.#named(await routine.call(await this.lease.get(), values));
    } catch (error) {
      // It may have been defined anew.
      this.#routines.delete(name);
      throw error;
    }
  }

  /** The payload for a result, or `undefined` if it has no entries. */
  payloadOf(result: Row): unknown {
    const names = Object.keys(result);
    if (!this.options.expectSingleResult) return names.length > 0 ? result : undefined;
    if (names.length <= 1) return Object.values(result)[0];
    const details = { code: 'UNEXPECTED_RESULT', permanent: true };
    throw new SqlError(`Expected a single result, and got ${names.join(', ')}.`, details);
  }

  #named({ outputs, resultSets }: Outcome): Row {
    const result = { ...outputs };
    // A cursor has the name of its parameter; other result sets take the remaining names in turn.
    const unused = this.options.resultSets.filter(({ name }) => !Object.hasOwn(outputs, name));
    resultSets.forEach(
      (rows, index) => (result[unused[index]?.name ?? `resultSet${index + 1}`] = rows),
    );
    for (const { name, rowMapper } of this.options.resultSets) {
      const rows = result[name];
      if (Array.isArray(rows)) result[name] = mapRows(rows as Row[], rowMapper);
    }
    return result;
  }

  async #routine(name: string): Promise<Routine> {
    const known = this.#routines.get(name);
    if (known) return known;
    const { connection, isFunction = null, parameters } = this.options;
    const catalogue = connection.dialect === 'postgres' ? postgresCatalogue : mysqlCatalogue;
    const routine = await findRoutine(catalogue, await this.lease.get(), name, isFunction);
    const names = routine.inputs.map((input) => input.name);
    const stray = Object.keys(parameters).find((key) => !names.map(folded).includes(folded(key)));
    // Where the name varies, a parameter may be meant for another routine.
    if (stray && name === this.options.name)
      throw new SqlError(
        `${name} has no input named ${stray}. It has: ${names.join(', ') || 'none'}.`,
        {
          code: 'UNKNOWN_PARAMETER',
        },
      );
    if (this.#routines.size >= CACHED_ROUTINES) this.#routines.clear();
    this.#routines.set(name, routine);
    return routine;
  }
}
