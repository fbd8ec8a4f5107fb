import type { Database } from '../database/database.js';
import type { Row } from '../database/engine.js';
import { SqlError } from '../database/errors.js';

/** A procedure or function as a flow names it. */
export interface Wanted {
  readonly schema: string | null;
  readonly name: string;
  /** `null` is either. */
  readonly isFunction: boolean | null;
}

/** What a call gave. */
export interface Outcome {
  /** Its output parameters and cursors by name, and a function's value as `result`. */
  readonly outputs: Row;
  readonly resultSets: Row[][];
}

/** A procedure or function as the database's catalogue has it. */
export interface Routine {
  readonly inputs: readonly { readonly name: string; readonly isOptional: boolean }[];
  /** `values` lacks only optional inputs. */
  call(database: Database, values: ReadonlyMap<string, unknown>): Promise<Outcome>;
}

/** Finds routines. A name is only ever bound; the call is written from what the catalogue says. */
export type Catalogue = (database: Database, wanted: Wanted) => Promise<Routine[]>;

export async function findRoutine(
  catalogue: Catalogue,
  database: Database,
  fullName: string,
  isFunction: boolean | null,
): Promise<Routine> {
  const dot = fullName.indexOf('.');
  const schema = dot < 0 ? null : fullName.slice(0, dot);
  const found = await catalogue(database, { schema, name: fullName.slice(dot + 1), isFunction });
  if (found[0] && found.length === 1) return found[0];
  const kind =
    isFunction === null ? 'procedure or function' : isFunction ? 'function' : 'procedure';
  const what = `${kind} named ${JSON.stringify(fullName.slice(0, 200))} in ${database.settings.description}`;
  throw found.length === 0
    ? new SqlError(`There is no ${what}.`, { code: 'UNKNOWN_PROCEDURE' })
    : new SqlError(
        `There is more than one ${what}. Say isFunction(), or write the call for Sql.outboundGateway.`,
        { code: 'AMBIGUOUS_PROCEDURE' },
      );
}
