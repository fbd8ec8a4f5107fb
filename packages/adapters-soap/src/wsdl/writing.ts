import { types as kinds } from 'node:util';
import { describeValue, LimitExceededError, MAX_NESTING } from '@millrace/core';
import { NC_NAME_RE } from 'xmlchars/xmlns/1.0/ed3.js';
import { parseContent, parseElements } from '../xml/parse.js';
import {
  type Attribute,
  attribute,
  base64,
  type Element,
  element,
  type Name,
  nameOf,
  type Node,
  XML,
  XSI,
} from '../xml/tree.js';
import { XSD } from './documents.js';
import {
  ANY_TYPE,
  checkCounts,
  type Complex,
  type Declaration,
  type Field,
  type Group,
  leavesOf,
  mismatch,
  type Type,
  type Types,
  within,
} from './model.js';
import type { Scalar } from './scalars.js';

/** An object's fields, which are taken out as they are written so that none is overlooked. */
class Fields {
  readonly rest: Map<string, unknown>;

  constructor(value: unknown, path: string) {
    if (Object.prototype.toString.call(value) !== '[object Object]')
      throw mismatch(path, `expected an object, got ${describeValue(value)}`);
    this.rest = new Map(Object.entries(value as object).filter(([, each]) => each !== undefined));
  }

  take(key: string): unknown {
    const value = this.rest.get(key);
    this.rest.delete(key);
    return value;
  }
}

function writeScalar(value: unknown, type: Scalar, path: string): string | Uint8Array {
  const written = type.write(value);
  if (written !== undefined) return written;
  throw mismatch(path, `expected ${type.expected}, got ${describeValue(value)}`);
}

function writeAttributes(fields: Fields, type: Complex, types: Types, path: string): Attribute[] {
  const written: Attribute[] = [];
  const add = ({ uri, local }: Name, value: string | Uint8Array): void => {
    const prefix = uri === XML ? 'xml' : uri && `a${written.length}`;
    written.push(attribute(local, typeof value === 'string' ? value : base64(value), uri, prefix));
  };
  for (const each of type.attributes) {
    const key = `@${each.local}`;
    const value = fields.take(key) ?? undefined;
    if (value !== undefined) add(each, writeScalar(value, each.type as Scalar, within(path, key)));
    else if (each.isRequired) throw mismatch(within(path, key), 'is missing');
  }
  if (types.strict && !type.takesAnyAttribute) return written;
  for (const [key, value] of fields.rest) {
    const name = nameOf(key.slice(1));
    const isName = key.startsWith('@') && NC_NAME_RE.test(name.local) && name.local !== 'xmlns';
    if (isName && typeof value === 'string' && fields.rest.delete(key)) add(name, value);
  }
  return written;
}

function itemsOf(value: unknown, { max, declaration }: Field, path: string): unknown[] {
  if (value === undefined || (value === null && (max > 1 || !declaration.isNillable))) return [];
  if (max === 1) return [value];
  if (Array.isArray(value)) return value;
  throw mismatch(within(path, declaration.local), `expected a list, got ${describeValue(value)}`);
}

/** Children go in the schema's order, whatever that of the object is. */
function writeChildren(fields: Fields, group: Group, types: Types, path: string, depth: number) {
  const counts = new Map<Field, number>();
  const open = (): Element[] => parseElements(fields.take('$xml') ?? '', within(path, '$xml'));
  const children = leavesOf(group).flatMap((leaf) => {
    if (leaf.kind === 'any') return open();
    const { declaration, max } = leaf;
    const key = declaration.local;
    const items = itemsOf(fields.take(key), leaf, path);
    counts.set(leaf, items.length);
    return Array.from(items, (item, index) => {
      const place = within(path, max > 1 ? `${key}[${index}]` : key);
      return writeElement(item, declaration, types, place, depth + 1);
    });
  });
  if (!types.strict) children.push(...open());
  checkUsedUp(fields, path);
  checkCounts(group, (field) => counts.get(field) ?? 0, path);
  return children;
}

function checkUsedUp({ rest }: Fields, path: string): void {
  for (const key of rest.keys()) throw mismatch(within(path, key), 'is not in the schema');
}

const PLAIN_TYPES: Partial<Record<string, string>> = {
  string: 'string',
  boolean: 'boolean',
  number: 'double',
  bigint: 'integer',
};

/** The type to write a value as, and its name if that must be said. */
function typeOf(value: unknown, declared: Type, types: Types, path: string): [Type, Name?] {
  if (declared.kind === 'scalar') return [declared];
  const local = kinds.isUint8Array(value) ? 'base64Binary' : PLAIN_TYPES[typeof value];
  const plain = local && declared === ANY_TYPE && types.derived({ uri: XSD, local }, declared);
  const named: unknown = Reflect.get(Object(value) as object, '$type');
  if (named === undefined) return plain || [declared];
  const derived = typeof named === 'string' && types.derived(named, declared);
  if (derived) return derived;
  throw mismatch(path, `cannot be of the type ${describeValue(named)}`);
}

/** Data as an element. What does not fit the declaration is a `ValidationError`. */
export function writeElement(
  value: unknown,
  declaration: Declaration,
  types: Types,
  path: string,
  depth = 0,
): Element {
  if (depth > MAX_NESTING)
    throw new LimitExceededError(`The payload is circular, or deeper than ${MAX_NESTING} levels.`);
  if (value === null && declaration.isNillable)
    return element(declaration, [], [attribute('nil', 'true', XSI, 'xsi')]);
  const [type, name] = typeOf(value, declaration.type, types, path);
  const make = (children: Node[], attributes: Attribute[] = []): Element => {
    if (!name) return element(declaration, children, attributes);
    const mark = attribute('type', name.uri ? `t:${name.local}` : name.local, XSI, 'xsi');
    // The default namespace is left to the type, for which it is the only way to have none.
    const own = { ...declaration, prefix: declaration.uri && 'e' };
    return element(own, children, [mark, ...attributes], name.uri ? { t: name.uri } : { '': '' });
  };
  if (type.kind === 'scalar') return make([writeScalar(value, type, path)]);

  const { content } = type;
  const fields = new Fields(value, path);
  fields.take('$type');
  const attributes = writeAttributes(fields, type, types, path);
  if (content !== 'xml' && content.kind !== 'scalar')
    return make(writeChildren(fields, content, types, path, depth), attributes);
  const children =
    content === 'xml'
      ? parseContent(fields.take('$xml') ?? '', within(path, '$xml'))
      : [writeScalar(fields.take('#text'), content, within(path, '#text'))];
  checkUsedUp(fields, path);
  return make(children, attributes);
}
