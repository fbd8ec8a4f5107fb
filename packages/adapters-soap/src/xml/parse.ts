import { types } from 'node:util';
import {
  ContentError,
  decodeText,
  describeValue,
  LimitExceededError,
  MAX_NESTING,
} from '@millrace/core';
import { SaxesParser } from 'saxes';
import { type Element, element, elementsOf, type Namespaces, type Node, textOf } from './tree.js';

const XMLNS = 'http://www.w3.org/2000/xmlns/';
const NO_NAMESPACES = Object.create(null) as Namespaces;
const NO_NAME = { uri: '', local: '' };

/** An element takes many times its size in memory, so a limit on bytes is not enough. */
const MAX_ELEMENTS = 1_000_000;

const malformed = (what: string, why: string): ContentError =>
  new ContentError(`${what} is not well-formed XML: ${why}`, { code: 'MALFORMED_XML' });

/** Gives a nameless element that holds what was read. Comments and instructions are left out. */
function parse(text: string, what: string, fragment: boolean): Element {
  const parser = new SaxesParser({
    xmlns: true,
    fragment,
    defaultXMLVersion: '1.0',
    forceXMLVersion: true,
  });
  const top = element(NO_NAME, [], [], NO_NAMESPACES);
  const parents: Element[] = [];
  let current = top;
  let count = 0;
  parser.on('error', ({ message }) => {
    throw malformed(what, message.slice(0, 200).replace(/^(\d+):(\d+)/, 'line $1, column $2'));
  });
  parser.on('doctype', () => {
    throw new ContentError(`${what} has a DOCTYPE, which SOAP forbids.`, { code: 'MALFORMED_XML' });
  });
  parser.on('opentag', ({ uri, local, prefix, ns, attributes }) => {
    if (parents.length >= MAX_NESTING)
      throw new LimitExceededError(`${what} is nested deeper than ${MAX_NESTING} levels.`);
    if (++count > MAX_ELEMENTS)
      throw new LimitExceededError(`${what} has more than ${MAX_ELEMENTS} elements.`);
    const all = Object.values(attributes);
    const own = all.filter((each) => each.uri !== XMLNS);
    const declares = own.length < all.length;
    const child: Element = {
      uri,
      local,
      prefix,
      attributes: own,
      declared: declares ? ns : NO_NAMESPACES,
      scope: declares
        ? Object.assign(Object.create(current.scope) as Namespaces, ns)
        : current.scope,
      children: [],
    };
    current.children.push(child);
    parents.push(current);
    current = child;
  });
  parser.on('closetag', () => (current = parents.pop() ?? top));
  parser.on('text', (piece) => current.children.push(piece));
  parser.on('cdata', (piece) => current.children.push(piece));
  parser.write(text).close();
  return top;
}

/** The root of a document. Templates leave blank lines before the declaration, which are allowed. */
export function parseDocument(text: string, what: string): Element {
  const [root] = elementsOf(parse(text.trimStart(), what, false));
  if (!root) throw malformed(what, 'it has no element.');
  return root;
}

function fragment(xml: unknown, what: string): Element {
  const text = types.isUint8Array(xml) ? decodeText(xml, { what }) : xml;
  if (typeof text !== 'string')
    throw new ContentError(`${what} must be XML as text or bytes, and is ${describeKind(xml)}.`);
  return parse(text.replace(/^\s*<\?xml\s[^>]*\?>/, ''), what, true);
}

// An object is not shown, since a header may hold a credential.
const describeKind = (value: unknown): string =>
  typeof value === 'object' && value !== null ? 'an object' : describeValue(value);

/** A flow's XML as the content of an element. Being parsed, it cannot break out of its place. */
export const parseContent = (xml: unknown, what: string): Node[] => fragment(xml, what).children;

/** The same, where only elements may stand. */
export function parseElements(xml: unknown, what: string): Element[] {
  const content = fragment(xml, what);
  if (textOf(content).trim() !== '') throw malformed(what, 'it has text outside an element.');
  return elementsOf(content);
}
