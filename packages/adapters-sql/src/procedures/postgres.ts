import { plain, type Row, type Session } from '../database/engine.js';
import { SqlArray } from '../dialects/values.js';
import type { Catalogue, Outcome, Routine } from './routine.js';

interface Entry {
  schema: string;
  name: string;
  is_function: boolean;
  is_set: boolean;
  /** Whether its value has fields of its own. */
  is_row: boolean;
  result_type: string;
  optional: number;
  names: string[] | null;
  modes: string[] | null;
  types: string[];
}

// The system's own functions are left out: a name may come from a message.
const FIND = `
  select n.nspname as schema, p.proname as name, p.prokind = 'f' as is_function, p.proretset as is_set,
    t.typtype = 'c' or t.typname = 'record' as is_row, t.typname as result_type,
    p.pronargdefaults as optional, p.proargnames as names, p.proargmodes::text[] as modes,
    coalesce(p.proallargtypes, p.proargtypes::oid[])::regtype[]::text[] as types
  from pg_proc p join pg_namespace n on n.oid = p.pronamespace join pg_type t on t.oid = p.prorettype
  where p.proname::text in ($1, lower($1)) and p.prokind in ('f', 'p')
    and n.nspname not in ('pg_catalog', 'information_schema')
    and coalesce(n.nspname::text in ($2, lower($2)), pg_function_is_visible(p.oid))
    and coalesce((p.prokind = 'f') = $3, true)`;

const quoted = (name: string): string => `"${name.replaceAll('"', '""')}"`;

function routineOf(entry: Entry): Routine {
  const all = entry.types.map((type, index) => {
    const mode = entry.modes?.[index] ?? 'i';
    const given = entry.names?.[index] ?? '';
    return {
      type,
      mode,
      name: given === '' ? `$${index + 1}` : given,
      isInput: 'ibv'.includes(mode),
    };
  });
  const inputs = all.filter(({ isInput }) => isInput);
  // A procedure's call has a place for each output too.
  const listed = entry.is_function ? inputs : all;
  const outputs = all.filter(({ mode }) => 'ob'.includes(mode));
  const isValue = entry.is_function && !entry.is_row && outputs.length === 0;
  const cursors = (isValue ? [{ name: 'result', type: entry.result_type }] : outputs)
    .filter(({ type }) => type === 'refcursor' && !entry.is_set)
    .map(({ name }) => name);

  async function run(session: Session, values: ReadonlyMap<string, unknown>): Promise<Outcome> {
    const parameters: unknown[] = [];
    const list: string[] = [];
    for (const [index, { name, mode, type, isInput }] of listed.entries()) {
      if (isInput && !values.has(name) && type !== 'refcursor') continue;
      const value = values.get(name) ?? null;
      const bound = type.endsWith('[]') && Array.isArray(value) ? new SqlArray(value) : value;
      const label = list.length < index ? `${quoted(name)} => ` : '';
      list.push(`${mode === 'v' ? 'variadic ' : ''}${label}$${parameters.push(bound)}`);
    }
    const call = `${quoted(entry.schema)}.${quoted(entry.name)}(${list.join(', ')})`;
    const sql = entry.is_function
      ? `select * from ${call}${isValue ? ' as result' : ''}`
      : `call ${call}`;
    const { rows } = await session({ sql, parameters });
    if (entry.is_set) return { outputs: {}, resultSets: [rows] };
    const row: Row = entry.result_type === 'void' ? {} : { ...rows[0] };
    for (const name of cursors) {
      const cursor = row[name];
      if (typeof cursor === 'string')
        row[name] = (await session(plain(`fetch all from ${quoted(cursor)}`))).rows;
    }
    return { outputs: row, resultSets: [] };
  }

  return {
    inputs: inputs.map(({ name, type }, index) => ({
      name,
      isOptional: index >= inputs.length - entry.optional || type === 'refcursor',
    })),
    // A cursor lasts only as long as a transaction, and inside one a procedure cannot commit.
    call: (database, values) =>
      cursors.length > 0
        ? database.write((session) => run(session, values))
        : run((query) => database.execute(query), values),
  };
}

export const postgresCatalogue: Catalogue = async (database, { name, schema, isFunction }) => {
  const { rows } = await database.read<Entry>({
    sql: FIND,
    parameters: [name, schema, isFunction],
  });
  return rows.map(routineOf);
};
