import { NS } from '../namespaces.js';

/** A stanza, or a part of one. It is plain data, so it can be stored and sent on. */
export interface XmppElement {
  readonly name: string;
  /** `xmlns` is the namespace. A received element always has it; another may leave it to its parent. */
  readonly attributes: Readonly<Record<string, string | undefined>>;
  /** Elements and text, in order. Text is not escaped. */
  readonly children: readonly (XmppElement | string)[];
}

/** The deepest nesting of elements in a stanza. */
export const MAX_DEPTH = 64;

export function element(
  name: string,
  attributes: XmppElement['attributes'] = {},
  ...children: (XmppElement | string | undefined)[]
): XmppElement {
  return { name, attributes, children: children.filter((child) => child !== undefined) };
}

/** An element that holds a text, if there is one. */
export function field(name: string, text: string | undefined): XmppElement | undefined {
  return text === undefined ? undefined : element(name, {}, text);
}

export function isElement(value: unknown): value is XmppElement {
  const { name, attributes, children } = Object(value) as Partial<XmppElement>;
  return typeof name === 'string' && Object(attributes) === attributes && Array.isArray(children);
}

export function isExtension({ attributes: { xmlns = NS.client } }: XmppElement): boolean {
  return xmlns !== NS.client;
}

export function is(candidate: XmppElement, name: string, xmlns?: string): boolean {
  return candidate.name === name && (xmlns === undefined || candidate.attributes.xmlns === xmlns);
}

export function elementsOf(parent: XmppElement | undefined): XmppElement[] {
  return parent?.children.filter((child) => typeof child !== 'string') ?? [];
}

export function childOf(
  parent: XmppElement | undefined,
  name: string,
  xmlns?: string,
): XmppElement | undefined {
  return elementsOf(parent).find((child) => is(child, name, xmlns));
}

export function textOf(parent: XmppElement | undefined): string | undefined {
  return parent?.children.filter((child) => typeof child === 'string').join('');
}
