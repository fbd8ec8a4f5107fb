import { ContentError, parseOptions, type Transformer, validateWith } from '@millrace/core';
import type { XmlAttribute, XmlElement, XmlNode } from 'libxml2-wasm';
import { z } from 'zod';
import { XSI } from '../markup.js';
import { type XmlOptions, xmlOptions } from '../options.js';
import { type Document, withDocument } from '../reading/document.js';
import type { XmlInput } from '../reading/text.js';
import { conform } from './conform.js';
import { parseBoolean } from './values.js';

/** An element as data: its text, or its `@attributes`, children and `#text`. Repeated children are an array. */
export type XmlValue = string | null | { [name: string]: XmlValue | XmlValue[] };

const zodSchema = z.custom(
  (value) => '_zod' in Object(value),
  'expected a zod 4 schema, or undefined, first',
);

function* childrenOf(element: XmlElement, { libxml2 }: Document): Generator<XmlNode> {
  for (let child: XmlNode | null = element.firstChild; child;) {
    yield child;
    // The library gives a processing instruction no `next`.
    child =
      child instanceof libxml2.XmlTreeNode ? child.next : child.get('following-sibling::node()[1]');
  }
}

function valueOf(element: XmlElement, document: Document, prefixes: Map<string, string>): XmlValue {
  const { XmlElement, XmlText } = document.libxml2;
  const fields = new Map<string, { uri: string; values: XmlValue[] }>();

  function add(
    mark: string,
    { name, namespaceUri: uri }: XmlElement | XmlAttribute,
    value: XmlValue,
  ) {
    const prefix = prefixes.get(uri);
    const key = mark + (prefix ? `${prefix}:${name}` : name);
    const field = fields.get(key) ?? { uri, values: [] };
    if (field.uri !== uri) {
      throw new ContentError(
        `At line ${element.line} of ${document.name}, '${key}' is in two namespaces. Give '${uri || field.uri}' a prefix in the namespaces option.`,
      );
    }
    fields.set(key, field);
    field.values.push(value);
  }

  for (const attribute of element.attrs) {
    const isNil = attribute.namespaceUri === XSI && attribute.name === 'nil';
    if (!isNil) add('@', attribute, attribute.value);
    else if (parseBoolean(attribute.value)) return null;
  }
  let text = '';
  for (const child of childrenOf(element, document)) {
    if (child instanceof XmlElement) add('', child, valueOf(child, document, prefixes));
    else if (child instanceof XmlText) text += child.content;
  }
  if (fields.size === 0) return text;
  if (text.trim() !== '') fields.set('#text', { uri: '', values: [text] });
  return Object.fromEntries(
    Array.from(fields, ([key, { values }]) => [
      key,
      values.length > 1 ? values : (values[0] ?? null),
    ]),
  );
}

/**
 * Reads a document's root element as data, and checks it against a zod schema. That also says which
 * texts are numbers, booleans and dates, and which elements are lists.
 */
export function unmarshaller<Schema extends z.ZodType>(
  schema: Schema,
  options?: XmlOptions,
): Transformer<XmlInput, z.output<Schema>>;
/** Reads a document's root element as data, in which every value is text. */
export function unmarshaller(
  schema?: undefined,
  options?: XmlOptions,
): Transformer<XmlInput, XmlValue>;
export function unmarshaller(
  schema?: z.ZodType,
  options: XmlOptions = {},
): Transformer<XmlInput, unknown> {
  const owner = 'an XML unmarshaller';
  const own = parseOptions(xmlOptions, options, owner);
  if (schema) parseOptions(zodSchema, schema, owner);
  const prefixes = new Map(Object.entries(own.namespaces).map(([prefix, uri]) => [uri, prefix]));
  return async (payload, headers) => {
    const value = await withDocument(payload, headers, own, (document) =>
      valueOf(document.tree.root, document, prefixes),
    );
    return schema ? validateWith(schema, conform(schema, value)) : value;
  };
}
