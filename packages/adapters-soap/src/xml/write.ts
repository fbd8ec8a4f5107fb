import { ContentError, LimitExceededError } from '@millrace/core';
import { CHAR } from 'xmlchars/xml/1.0/ed5.js';
import { base64, type Element, isElement, type Namespaces, type Node, walk, XML } from './tree.js';

/** In characters. Namespaces that are repeated for each element can make a small input vast. */
const MAX_LENGTH = 2 ** 27;

const NOT_A_CHARACTER = new RegExp(`[^${CHAR}]`, 'u');
const PREFIXES = /(?<![\p{L}\p{N}_.-])[\p{L}\p{N}_.-]{1,256}(?=:)/gu;
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
const OUTERMOST = Object.assign(Object.create(null) as Namespaces, { '': '', xml: XML });

function escape(text: string, special: RegExp, { local }: { local: string }): string {
  const code = NOT_A_CHARACTER.exec(text)?.[0].charCodeAt(0).toString(16).toUpperCase();
  if (code !== undefined)
    throw new ContentError(`'${local}' holds U+${code.padStart(4, '0')}, which XML cannot carry.`);
  return text.replace(special, (each) => ENTITIES[each] ?? `&#${each.charCodeAt(0)};`);
}

// A parser would turn a carriage return into a line feed, and in an attribute both into spaces.
const IN_TEXT = /[&<>\r]/g;
const IN_ATTRIBUTE = /[&<"\t\n\r]/g;

const qualified = ({ prefix, local }: { prefix: string; local: string }): string =>
  prefix ? `${prefix}:${local}` : local;

/** What an element must declare where `scope` holds. */
function lacking(node: Element, scope: Namespaces): [prefix: string, uri: string][] {
  const needed = new Map(Object.entries(node.declared)).set(node.prefix, node.uri);
  for (const { prefix, uri } of node.attributes) if (prefix) needed.set(prefix, uri);
  return [...needed].filter((pair): pair is [string, string] => scope[pair[0]] !== pair[1]);
}

/** Writes nodes as XML. `place` gives what stands for bytes, which is their Base64 by default. */
export function write(
  nodes: readonly Node[],
  place: (bytes: Uint8Array) => Element | string = base64,
): string {
  let xml = '';
  function add(given: Node, scope: Namespaces, parent: { local: string }): void {
    if (xml.length > MAX_LENGTH)
      throw new LimitExceededError(`The XML is longer than ${MAX_LENGTH} characters.`);
    const node = typeof given === 'string' || isElement(given) ? given : place(given);
    if (typeof node === 'string') return void (xml += escape(node, IN_TEXT, parent));
    const declared = lacking(node, scope);
    xml += `<${qualified(node)}`;
    for (const [prefix, uri] of declared)
      xml += ` xmlns${prefix && ':'}${prefix}="${escape(uri, IN_ATTRIBUTE, node)}"`;
    for (const each of node.attributes)
      xml += ` ${qualified(each)}="${escape(each.value, IN_ATTRIBUTE, each)}"`;
    if (node.children.length === 0) return void (xml += '/>');
    const inner =
      declared.length === 0
        ? scope
        : Object.assign(Object.create(scope) as Namespaces, Object.fromEntries(declared));
    xml += '>';
    for (const child of node.children) add(child, inner, node);
    xml += `</${qualified(node)}>`;
  }
  for (const node of nodes) add(node, OUTERMOST, { local: 'text' });
  return xml;
}

/** An element that declares the inherited prefixes it uses, also in values such as `xsd:int`. */
function detached(root: Element): Element {
  const used = new Set(['']);
  const scan = (text: string): void => {
    if (text.includes(':')) for (const [prefix] of text.matchAll(PREFIXES)) used.add(prefix);
  };
  walk([root], ({ prefix, attributes, children }) => {
    used.add(prefix);
    for (const each of attributes) {
      used.add(each.prefix);
      scan(each.value);
    }
    for (const child of children) if (typeof child === 'string') scan(child);
  });
  const inherited = [...used]
    .map((prefix) => [prefix, root.scope[prefix]] as const)
    .filter(([, uri]) => uri);
  return { ...root, declared: { ...Object.fromEntries(inherited), ...root.declared } };
}

/** Writes a part of a document so that it means the same without the rest. */
export const writeDetached = (nodes: readonly Node[]): string =>
  write(nodes.map((node) => (isElement(node) ? detached(node) : node)));
