import { plain, type Session } from '../database/engine.js';
import type { Catalogue, Outcome, Routine } from './routine.js';

/** One parameter of a routine, or a routine that has none. */
interface Entry {
  owner: string;
  routine: string;
  kind: string;
  name: string | null;
  mode: 'IN' | 'OUT' | 'INOUT' | null;
}

const FIND = `
  select r.routine_schema as owner, r.routine_name as routine, r.routine_type as kind,
    p.parameter_name as name, p.parameter_mode as mode
  from information_schema.routines r left join information_schema.parameters p
    on p.specific_schema = r.routine_schema and p.specific_name = r.specific_name
    and p.routine_type = r.routine_type and p.ordinal_position > 0
  where r.routine_name = ? and r.routine_schema = coalesce(?, database())
  order by p.ordinal_position`;

const quoted = (name: string): string => `\`${name.replaceAll('`', '``')}\``;

function routineOf({ owner, routine, kind }: Entry, entries: Entry[]): Routine {
  const all = entries.flatMap(({ name, mode }, index) =>
    name === null ? [] : { name, mode, variable: `@millrace_${index}` },
  );
  const bound = all.filter(({ mode }) => mode === 'IN');
  const outputs = all.filter(({ mode }) => mode !== 'IN');
  const list = all.map(({ mode, variable }) => (mode === 'IN' ? '?' : variable));
  const call = `${quoted(owner)}.${quoted(routine)}(${list.join(', ')})`;

  // Outputs pass through variables of the session.
  async function run(session: Session, values: ReadonlyMap<string, unknown>): Promise<Outcome> {
    for (const { name, variable } of outputs)
      await session({ sql: `set ${variable} = ?`, parameters: [values.get(name) ?? null] });
    const parameters = bound.map(({ name }) => values.get(name));
    if (kind === 'FUNCTION') {
      const { rows } = await session({ sql: `select ${call} as result`, parameters });
      return { outputs: { ...rows[0] }, resultSets: [] };
    }
    const { resultSets = [] } = await session({ sql: `call ${call}`, parameters });
    if (outputs.length === 0) return { outputs: {}, resultSets };
    const columns = outputs.map(({ name, variable }) => `${variable} as ${quoted(name)}`);
    const { rows } = await session(plain(`select ${columns.join(', ')}`));
    return { outputs: { ...rows[0] }, resultSets };
  }

  return {
    inputs: all
      .filter(({ mode }) => mode !== 'OUT')
      .map(({ name }) => ({ name, isOptional: false })),
    call: (database, values) => database.write((session) => run(session, values)),
  };
}

export const mysqlCatalogue: Catalogue = async (database, { name, schema, isFunction }) => {
  const { rows } = await database.read<Entry>({ sql: FIND, parameters: [name, schema] });
  const kinds =
    isFunction === null ? ['PROCEDURE', 'FUNCTION'] : [isFunction ? 'FUNCTION' : 'PROCEDURE'];
  return kinds.flatMap((kind) => {
    const entries = rows.filter((entry) => entry.kind === kind);
    return entries[0] ? routineOf(entries[0], entries) : [];
  });
};
