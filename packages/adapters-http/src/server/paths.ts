import createRouter from 'find-my-way';

type NamesIn<Path extends string> = Path extends `${string}{${infer Variable}}${infer Rest}`
  ? NameOf<Variable> | NamesIn<Rest>
  : never;

type NameOf<Variable extends string> = Variable extends `${infer Name}:${string}`
  ? Name
  : Variable extends `*${infer Name}`
    ? Name
    : Variable;

/** The variables of a path: `{ id: string }` for `/orders/{id}`. */
export type PathVariables<Path extends string> = string extends Path
  ? Readonly<Record<string, string>>
  : { readonly [Name in NamesIn<Path>]: string };

/** A path as the router takes it. Its variables are numbered, so that their names do not count. */
export interface PathPattern {
  readonly pattern: string;
  /** Each variable's name, and the router's name for it. */
  readonly variables: readonly (readonly [name: string, key: string])[];
}

const VARIABLE = /(\{\w+(?::(?:[^{}]|\{[^{}]*\})+)?\})/;
const REST = /\/(?:\{\*(\w+)\}|\*\*)$/;

/** Reads a path with `{name}`, `{name:regex}` and a last `{*name}` or `**`. Throws if it is wrong. */
export function compilePath(path: string): PathPattern {
  if (!path.startsWith('/')) throw new Error(`'${path}' must start with a slash`);
  const variables: [string, string][] = [];
  const rest = REST.exec(path);
  const pieces = path.slice(0, rest?.index).split(VARIABLE);
  const converted = pieces.map((piece, index) => {
    if (index % 2 === 0) {
      if (/[{}*?#;]|\/:/.test(piece))
        throw new Error(`'${path}' may have only text, {name}, {name:regex} and a last {*name}`);
      return piece.replaceAll(':', '::');
    }
    const [name = '', regex] = piece.slice(1, -1).split(/:(.*)/);
    const key = `v${variables.length}`;
    variables.push([name, key]);
    // The router would count a group in the expression as a variable of its own.
    if (regex) return `:${key}((?:${regex.replace(/(?<!\\)\((?!\?)/g, '(?:')}))`;
    return /^(\/|$)/.test(pieces[index + 1] ?? '') ? `:${key}` : `:${key}(.+)`;
  });
  if (rest?.[1]) variables.push([rest[1], '*']);
  if (new Set(variables.map(([name]) => name)).size < variables.length)
    throw new Error(`'${path}' has two variables of one name`);
  const pattern = converted.join('') + (rest ? '/*' : '');
  // The router refuses an expression that is malformed, or that could take very long.
  createRouter().get(pattern, () => undefined);
  return { pattern, variables };
}
