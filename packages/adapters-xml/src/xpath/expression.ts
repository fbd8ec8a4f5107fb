import { ContentError, describeValue } from '@millrace/core';
import type { XmlElement, XmlNode, XmlXPath } from 'libxml2-wasm';
import { A_NUMBER, parseNumber } from '../mapping/values.js';
import { standalone } from '../markup.js';
import type { Namespaces } from '../options.js';
import type { Document } from '../reading/document.js';
import { checkSyntax, needsPrefix } from './syntax.js';

/** What an XPath can give. A node is its XML if it is an element, and otherwise its text. */
export interface XPathResults {
  string: string;
  number: number;
  boolean: boolean;
  node: string;
  strings: string[];
  nodes: string[];
}

type Value = XmlNode[] | string | number | boolean;

export const RESULT_KINDS = ['string', 'number', 'boolean', 'node', 'strings', 'nodes'] as const;

export function xmlOf(node: XmlNode, { libxml2, tree }: Document): string {
  const element = node.constructor.name === 'XmlDocumentNode' ? tree.root : node;
  if (!(element instanceof libxml2.XmlElement)) return node.content;
  const xml = element.toString({ format: false, noDeclaration: true });
  return standalone(xml, element.namespaces, element.nsDeclarations);
}

/** An XPath 1.0 expression. */
export class Expression {
  readonly #bareNames: string[];
  #compiled: XmlXPath | undefined;

  constructor(
    private readonly text: string,
    private readonly namespaces: Namespaces,
  ) {
    this.#bareNames = checkSyntax(text, namespaces);
  }

  nodes(document: Document): XmlNode[] {
    const value = this.#evaluate(document);
    if (Array.isArray(value)) return value;
    throw this.#refusal(`gives a ${typeof value}, and not nodes`, document);
  }

  /** Gives `undefined` where one value is wanted and no node matches. */
  find<Kind extends keyof XPathResults>(
    document: Document,
    kind: Kind,
  ): XPathResults[Kind] | undefined;
  find(document: Document, kind: keyof XPathResults): unknown {
    if (kind === 'nodes') return this.nodes(document).map((node) => xmlOf(node, document));
    if (kind === 'node') {
      const [first] = this.nodes(document);
      return first && xmlOf(first, document);
    }
    const value = this.#evaluate(document);
    const isList = Array.isArray(value);
    if (kind === 'boolean') return isList ? value.length > 0 : Boolean(value);
    if (Number.isNaN(value))
      throw this.#refusal('computes with something that is no number', document);
    if (kind === 'strings') return isList ? value.map(({ content }) => content) : [String(value)];
    const single = isList ? value[0]?.content : value;
    if (single === undefined) return undefined;
    return kind === 'string' ? String(single) : this.#number(single, document);
  }

  /** As `find`, but there must be a result. XPath has the empty string for text that is missing. */
  get<Kind extends keyof XPathResults>(document: Document, kind: Kind): XPathResults[Kind] {
    const result = this.find(document, kind) ?? (kind === 'string' ? '' : undefined);
    if (result === undefined) throw this.#refusal('matches nothing', document);
    return result as XPathResults[Kind];
  }

  #number(value: string | number | boolean, document: Document): number {
    const number = typeof value === 'string' ? parseNumber(value.trim()) : Number(value);
    if (number !== undefined) return number;
    throw this.#refusal(`gives ${describeValue(value)}, which is not ${A_NUMBER},`, document);
  }

  #evaluate(document: Document): Value {
    if (document.bytes.includes('xmlns')) this.#checkNames(document);
    // The library frees it when it is collected.
    this.#compiled ??= document.libxml2.XmlXPath.compile(this.text, this.namespaces);
    return document.tree.eval(this.#compiled);
  }

  /** A name without a prefix never matches in a default namespace, and whole documents would pass unseen. */
  #checkNames({ tree, name }: Document): void {
    for (const bare of this.#bareNames) {
      if (tree.get(`/descendant::${bare}[1]`)) continue;
      const meant = tree.get(`/descendant::*[name() = '${bare}'][1]`) as XmlElement | null;
      if (meant) throw new ContentError(needsPrefix(name, bare, meant.namespaceUri));
    }
  }

  #refusal(why: string, { name }: Document): ContentError {
    return new ContentError(`The XPath ${describeValue(this.text)} ${why} in ${name}.`);
  }
}
