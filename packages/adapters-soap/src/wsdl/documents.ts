import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { decodeText, describeError, MessagingError } from '@millrace/core';
import { parseDocument } from '../xml/parse.js';
import { attributeOf, type Element, isElement, type Node, walk } from '../xml/tree.js';
import { write } from '../xml/write.js';

export const WSDL = 'http://schemas.xmlsoap.org/wsdl/';
export const XSD = 'http://www.w3.org/2001/XMLSchema';
export const XMIME = 'http://www.w3.org/2005/05/xmlmime';
export const BINDINGS = { '1.1': `${WSDL}soap/`, '1.2': `${WSDL}soap12/` } as const;

export const invalidWsdl = (reason: string, cause?: unknown): MessagingError =>
  new MessagingError(reason, { code: 'INVALID_WSDL', permanent: true, cause });

/** The attribute by which an element refers to another document, if it does. */
function referenceOf({ uri, local }: Element): string | undefined {
  if (uri === WSDL && local === 'import') return 'location';
  return uri === XSD && /^(import|include|redefine)$/.test(local) ? 'schemaLocation' : undefined;
}

function read(file: URL): Element {
  const what = `'${decodeURIComponent(file.pathname.split('/').at(-1) ?? '')}'`;
  try {
    return parseDocument(decodeText(readFileSync(file), { what }), what);
  } catch (cause) {
    throw invalidWsdl(`The WSDL cannot be read: ${describeError(cause)}`, cause);
  }
}

/** A WSDL file and the local files that it refers to. Nothing is fetched from the network. */
export class Documents {
  /** The WSDL itself comes first. */
  readonly roots: Element[] = [];
  readonly #byUrl = new Map<string, Element>();
  readonly #targets = new Map<Element, Element>();

  constructor(file: string | URL) {
    if (/^https?:/i.test(String(file)))
      throw invalidWsdl(
        'A WSDL is read from a file. Save it, and what it imports, with your program.',
      );
    this.#load(typeof file === 'string' ? pathToFileURL(file) : file);
  }

  /** The root of the document that an import or include leads to. */
  targetOf(reference: Element): Element | undefined {
    return this.#targets.get(reference);
  }

  /** A document as a service at `address` gives it out, with its addresses and imports leading there. */
  publish(index: number, address: string): string | undefined {
    const relocated = (node: Node): Node => {
      if (!isElement(node)) return node;
      const target = this.#targets.get(node);
      const isAddress =
        node.local === 'address' && Object.values<string>(BINDINGS).includes(node.uri);
      const name = target ? referenceOf(node) : isAddress && 'location';
      const value = target ? `${address}?wsdl=${this.roots.indexOf(target)}` : address;
      return {
        ...node,
        attributes: node.attributes.map((each) =>
          each.local === name ? { ...each, value } : each,
        ),
        children: node.children.map(relocated),
      };
    };
    const root = this.roots[index];
    return root && `<?xml version="1.0" encoding="UTF-8"?>\n${write([relocated(root)])}`;
  }

  #load(file: URL): Element {
    const known = this.#byUrl.get(file.href);
    if (known) return known;
    const root = read(file);
    this.#byUrl.set(file.href, root);
    this.roots.push(root);
    walk([root], (node) => {
      const name = referenceOf(node);
      const location = name && attributeOf(node, name);
      const url = location ? new URL(location, file) : undefined;
      if (url?.protocol === 'file:' && url.host === file.host)
        this.#targets.set(node, this.#load(url));
    });
    return root;
  }
}
