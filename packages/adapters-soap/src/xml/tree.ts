import { types } from 'node:util';

export const XSI = 'http://www.w3.org/2001/XMLSchema-instance';
export const XML = 'http://www.w3.org/XML/1998/namespace';

/** URIs by prefix. The prefix `''` is the default namespace. */
export type Namespaces = Readonly<Record<string, string | undefined>>;

export interface Name {
  readonly uri: string;
  readonly local: string;
}

export interface Attribute extends Name {
  readonly prefix: string;
  readonly value: string;
}

export interface Element extends Name {
  readonly prefix: string;
  readonly attributes: readonly Attribute[];
  /** The namespaces that it declares itself. */
  readonly declared: Namespaces;
  /** Those, and by its prototype the ones that it inherits. */
  readonly scope: Namespaces;
  children: Node[];
}

/** Bytes stand for their Base64 text, which MTOM spares them from becoming. */
export type Node = Element | string | Uint8Array;

export const isElement = (node: Node): node is Element =>
  typeof node !== 'string' && !types.isUint8Array(node);

/** A name in one piece: `{uri}local`, or `local` if it has no namespace. */
export const expanded = ({ uri, local }: Name): string => (uri ? `{${uri}}${local}` : local);

/** Undoes `expanded`. */
export function nameOf(text: string): Name {
  const [, uri = '', local = ''] = /^(?:\{(.*)\})?(.*)$/s.exec(text) ?? [];
  return { uri, local };
}

export function element(
  { uri, local, prefix = '' }: Name & { prefix?: string },
  children: Node[] = [],
  attributes: readonly Attribute[] = [],
  declared: Namespaces = {},
): Element {
  return { uri, local, prefix, attributes, declared, scope: declared, children };
}

export const attribute = (local: string, value: string, uri = '', prefix = ''): Attribute => ({
  uri,
  local,
  prefix,
  value,
});

export const attributeOf = (owner: Element, local: string, uri = ''): string | undefined =>
  owner.attributes.find((each) => each.local === local && each.uri === uri)?.value;

export const elementsOf = (parent: Element | undefined): Element[] =>
  parent?.children.filter(isElement) ?? [];

export const childrenOf = (parent: Element | undefined, uri: string, local: string): Element[] =>
  elementsOf(parent).filter((child) => child.local === local && child.uri === uri);

export const childOf = (
  parent: Element | undefined,
  uri: string,
  local: string,
): Element | undefined => childrenOf(parent, uri, local)[0];

export const base64 = (bytes: Uint8Array): string =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('base64');

/** The text that is directly inside an element. */
export const textOf = (parent: Element | undefined): string =>
  (parent?.children ?? [])
    .map((node) => (typeof node === 'string' ? node : isElement(node) ? '' : base64(node)))
    .join('');

/** Calls `visit` with each element, parents first. */
export function walk(nodes: readonly Node[], visit: (element: Element) => void): void {
  for (const node of nodes) {
    if (!isElement(node)) continue;
    visit(node);
    walk(node.children, visit);
  }
}

/** The name that a text such as `xsd:int` stands for where it was written. */
export function resolve(text: string, { scope }: Element): Name {
  const trimmed = text.trim();
  const colon = trimmed.indexOf(':');
  const prefix = colon < 0 ? '' : trimmed.slice(0, colon);
  const uri = prefix === 'xml' ? XML : scope[prefix];
  // A prefix that is not declared stays in the name, which then matches nothing.
  return uri === undefined ? { uri: '', local: trimmed } : { uri, local: trimmed.slice(colon + 1) };
}
