import { z } from 'zod';

type Schema = z.core.$ZodType;

/** What a cell must be turned into before a schema sees it. */
export type Kind = 'text' | 'number' | 'bigint' | 'boolean' | 'date' | 'iso-date' | 'iso-datetime';

/** A field of a zod object. */
export interface Field {
  readonly name: string;
  /** What its column is called. */
  readonly heading: string;
  readonly kind: Kind;
  readonly isOptional: boolean;
  readonly isNullable: boolean;
}

/** What a zod object asks of a row. */
export interface Shape {
  readonly fields: readonly Field[];
  /** Whether it has a rule for other keys, as loose and strict objects do. */
  readonly seesOthers: boolean;
}

const definitionOf = (schema: Schema) => (schema as z.core.$ZodTypes)._zod.def;

/** A schema and those inside it, down to the one that sees the input first. */
function layersOf(schema: Schema): Schema[] {
  const definition = definitionOf(schema);
  if ('innerType' in definition) return [schema, ...layersOf(definition.innerType)];
  if (definition.type === 'pipe') return [schema, ...layersOf(definition.in)];
  if (definition.type === 'lazy') return [schema, ...layersOf(definition.getter())];
  return [schema];
}

const innermost = (schema: Schema): Schema => layersOf(schema).at(-1) ?? schema;

/** The one kind among these, or else text. */
function commonKind(kinds: readonly string[]): Kind {
  const [kind, other] = new Set(kinds.filter((each) => each !== 'null' && each !== 'undefined'));
  const converted: Kind[] = ['number', 'bigint', 'boolean', 'date', 'iso-date', 'iso-datetime'];
  return converted.find((each) => each === kind && other === undefined) ?? 'text';
}

/** The names of the types that a schema takes. */
function typesOf(schema: Schema): string[] {
  const definition = definitionOf(innermost(schema));
  if (definition.type === 'union') return definition.options.flatMap(typesOf);
  if (definition.type === 'literal')
    return definition.values.map((value) => (value === null ? 'null' : typeof value));
  if (definition.type === 'enum')
    return z.core.util.getEnumValues(definition.entries).map((value) => typeof value);
  if (definition.type === 'string' && 'format' in definition)
    return [`iso-${String(definition.format)}`];
  return [definition.type];
}

function isNullable(schema: Schema): boolean {
  const isWrapped = layersOf(schema).some((layer) => definitionOf(layer).type === 'nullable');
  return isWrapped || typesOf(schema).includes('null');
}

/** The shape of a zod object. Any other schema has none that could be looked into. */
export function shapeOf(
  schema: object | undefined,
  headings: Readonly<Record<string, string | undefined>> = {},
): Shape | undefined {
  const definition = schema && '_zod' in schema && definitionOf(innermost(schema as Schema));
  if (!definition || definition.type !== 'object') return undefined;
  const renamed = new Map(Object.entries(headings));
  return {
    seesOthers: definition.catchall !== undefined,
    fields: Object.entries(definition.shape).map(([name, field]) => ({
      name,
      heading: renamed.get(name) ?? name,
      kind: commonKind(typesOf(field)),
      isOptional: field._zod.optin !== undefined,
      isNullable: isNullable(field),
    })),
  };
}

/** What is left of a heading without its case and spacing: `Unit price` is `unit_price`. */
export function essenceOf(heading: string): string {
  return heading
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_.\p{Pd}\p{Cf}]/gu, '');
}
