import type { Namespaces } from './options.js';

export const XSI = 'http://www.w3.org/2001/XMLSchema-instance';

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
const reference = (character: string) => ENTITIES[character] ?? `&#${character.charCodeAt(0)};`;

// A parser would turn a carriage return into a line feed, and in an attribute both into spaces.
export const escapeText = (text: string): string => text.replace(/[&<>\r]/g, reference);

export const attribute = (name: string, value: string): string =>
  ` ${name}="${value.replace(/[&<"\t\n\r]/g, reference)}"`;

export const declarations = (namespaces: Namespaces): string =>
  Object.entries(namespaces)
    .map(([prefix, uri]) => attribute(prefix ? `xmlns:${prefix}` : 'xmlns', uri))
    .join('');

/** Makes an element a document, by declaring the namespaces that it inherits and lacks as its `own`. */
export function standalone(element: string, inherited: Namespaces, own: Namespaces): string {
  const lacking = Object.entries(inherited).filter(([prefix]) => !Object.hasOwn(own, prefix));
  if (lacking.length === 0) return element;
  const at = element.search(/[\s/>]/);
  return element.slice(0, at) + declarations(Object.fromEntries(lacking)) + element.slice(at);
}
