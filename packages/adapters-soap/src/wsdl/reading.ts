import { types as kinds } from 'node:util';
import { describeValue } from '@millrace/core';
import { versionOf } from '../envelope/envelope.js';
import {
  attributeOf,
  type Element,
  elementsOf,
  expanded,
  resolve,
  textOf,
  XSI,
} from '../xml/tree.js';
import { writeDetached } from '../xml/write.js';
import { XMIME } from './documents.js';
import {
  checkCounts,
  type Complex,
  type Declaration,
  type Field,
  fieldsOf,
  type Group,
  leavesOf,
  mismatch,
  type Type,
  type Types,
  within,
} from './model.js';
import type { Scalar } from './scalars.js';

type Entry = [key: string, value: unknown];
type Attributed = Pick<Complex, 'attributes' | 'takesAnyAttribute'>;

function readText(text: string, type: Scalar, path: string): unknown {
  const value = type.read(text);
  if (value !== undefined) return value;
  throw mismatch(path, `expected ${type.expected}, got ${describeValue(text)}`);
}

function readScalar(node: Element, type: Scalar, fallback: string | undefined, path: string) {
  const [first] = node.children;
  if (type.isBinary && kinds.isUint8Array(first)) return first;
  if (elementsOf(node).length > 0) throw mismatch(path, `expected ${type.expected}, got elements`);
  return readText(textOf(node) || (fallback ?? ''), type, path);
}

function readAttributes(node: Element, type: Attributed, types: Types, path: string): Entry[] {
  const entries: Entry[] = [];
  for (const { uri, local, type: own, fallback, isRequired } of type.attributes) {
    const [key, text] = [`@${local}`, attributeOf(node, local, uri)];
    if (text === undefined && isRequired) throw mismatch(within(path, key), 'is missing');
    const given = text ?? fallback;
    if (given !== undefined) entries.push([key, readText(given, own as Scalar, within(path, key))]);
  }
  for (const each of node.attributes) {
    // These say how the value travels, and are no part of it.
    if (each.uri === XSI || each.uri === XMIME || versionOf(each)) continue;
    if (type.attributes.some(({ uri, local }) => uri === each.uri && local === each.local))
      continue;
    const key = `@${expanded(each)}`;
    if (types.strict && !type.takesAnyAttribute)
      throw mismatch(within(path, key), 'is not in the schema');
    entries.push([key, each.value]);
  }
  return entries;
}

/** Children may come in any order, since data has none. */
function readChildren(node: Element, group: Group, types: Types, path: string): Entry[] {
  if (textOf(node).trim() !== '') throw mismatch(path, 'expected elements, got text');
  const fields = fieldsOf(group);
  const found = new Map<Field, Element[]>(fields.map((field) => [field, []]));
  const others: Element[] = [];
  for (const child of elementsOf(node)) {
    const field = fields.find(({ declaration }) => declaration.local === child.local);
    const uri = field?.declaration.uri;
    if (field && uri === child.uri) found.get(field)?.push(child);
    else if (leavesOf(group).length > fields.length) others.push(child);
    else if (field)
      throw mismatch(
        within(path, child.local),
        `must be in ${uri ? `the namespace ${uri}` : 'no namespace'}`,
      );
    else if (types.strict) throw mismatch(within(path, child.local), 'is not in the schema');
    else others.push(child);
  }
  checkCounts(group, (field) => found.get(field)?.length ?? 0, path);
  const entries = [...found].flatMap(([{ declaration, max }, nodes]): Entry[] => {
    const key = declaration.local;
    const values = nodes.map((each, index) =>
      readElement(each, declaration, types, within(path, max > 1 ? `${key}[${index}]` : key)),
    );
    return max > 1 ? [[key, values]] : values.map((value) => [key, value]);
  });
  return others.length > 0 ? [...entries, ['$xml', writeDetached(others)]] : entries;
}

function typeOf(node: Element, declared: Type, types: Types, path: string): Type {
  const named = attributeOf(node, 'type', XSI);
  if (named === undefined || declared.kind === 'scalar') return declared;
  const [type] = types.derived(resolve(named, node), declared) ?? [];
  if (type) return type;
  throw mismatch(path, `cannot be of the type ${describeValue(named)}`);
}

/** An element as data. What does not fit its declaration is a `ValidationError`. */
export function readElement(
  node: Element,
  { type: declared, isNillable, fallback }: Omit<Declaration, 'uri' | 'local'>,
  types: Types,
  path: string,
): unknown {
  if (/^\s*(true|1)\s*$/.test(attributeOf(node, 'nil', XSI) ?? '')) {
    if (!isNillable || elementsOf(node).length > 0 || textOf(node).trim() !== '')
      throw mismatch(path, isNillable ? 'is nil, and yet has content' : 'may not be nil');
    return null;
  }
  const type = typeOf(node, declared, types, path);
  if (type.kind === 'scalar') {
    // A plain value has no place for attributes, but they must not pass unseen.
    readAttributes(node, { attributes: [] }, types, path);
    return readScalar(node, type, fallback, path);
  }
  const { content, name } = type;
  const entries = readAttributes(node, type, types, path);
  if (type !== declared && name) entries.unshift(['$type', expanded(name)]);
  if (content === 'xml') entries.push(['$xml', writeDetached(node.children)]);
  else if (content.kind === 'scalar')
    entries.push(['#text', readScalar(node, content, fallback, path)]);
  else entries.push(...readChildren(node, content, types, path));
  return Object.fromEntries(entries);
}
