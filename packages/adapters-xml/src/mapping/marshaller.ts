import { types } from 'node:util';
import {
  ContentError,
  describeValue,
  LimitExceededError,
  MAX_NESTING,
  parseOptions,
} from '@millrace/core';
import { CHAR } from 'xmlchars/xml/1.0/ed5.js';
import { NC_NAME_RE } from 'xmlchars/xmlns/1.0/ed3.js';
import { z } from 'zod';
import { attribute, declarations, escapeText, XSI } from '../markup.js';
import { type Namespaces, namespacesOption } from '../options.js';

/** How data is written as XML. */
export interface MarshallingOptions {
  /** URIs by prefix, all declared on the root. The prefix `''` is the default namespace. */
  readonly namespaces?: Namespaces;
  /** Whether the text starts with an XML declaration. It does by default. */
  readonly declaration?: boolean;
}

const NOT_A_CHARACTER = new RegExp(`[^${CHAR}]`, 'u');

const unwritable = (path: string, why: string): ContentError =>
  new ContentError(`${path} cannot be written as XML: ${why}.`);

function textOf(value: unknown, path: string): string {
  if (types.isUint8Array(value)) return Buffer.from(value).toString('base64');
  if (types.isDate(value) && !Number.isNaN(value.getTime())) return value.toISOString();
  if (typeof value !== 'string') {
    if (Number.isFinite(value) || ['boolean', 'bigint'].includes(typeof value))
      return String(value);
    throw unwritable(path, `it is ${describeValue(value)}`);
  }
  const code = NOT_A_CHARACTER.exec(value)?.[0].charCodeAt(0).toString(16).toUpperCase();
  if (code === undefined) return value;
  throw unwritable(path, `it holds the character U+${code.padStart(4, '0')}`);
}

/** Dates, bytes, lists, maps and sets are objects too, but have no fields to write. */
const hasFields = (value: unknown): value is object =>
  Object.prototype.toString.call(value) === '[object Object]';

function isName(name: string, namespaces: Namespaces): boolean {
  const [, prefix, local = ''] = /^(?:(.+):)?(.*)$/s.exec(name) ?? [];
  const isKnown = prefix === undefined || prefix === 'xml' || Object.hasOwn(namespaces, prefix);
  return isKnown && name !== 'xmlns' && NC_NAME_RE.test(local);
}

function element(name: string, value: unknown, trail: string[], namespaces: Namespaces): string {
  if (trail.length > MAX_NESTING)
    throw new LimitExceededError(`The payload is circular, or deeper than ${MAX_NESTING} levels.`);
  let attributes = trail.length === 1 ? declarations(namespaces) : '';
  let content = '';
  if (value === null) {
    const isDeclared = namespaces.xsi === XSI;
    return `<${name}${attributes}${isDeclared ? '' : declarations({ xsi: XSI })} xsi:nil="true"/>`;
  }
  for (const [key, field] of Object.entries<unknown>(
    hasFields(value) ? { ...value } : { '#text': value },
  )) {
    if (field === undefined || (field === null && /^[@#]/.test(key))) continue;
    const path = (key === '#text' ? trail : [...trail, key]).join('/');
    if (key === '#text') content += escapeText(textOf(field, path));
    else if (!isName(key.replace(/^@/, ''), namespaces))
      throw unwritable(path, 'it is no XML name, or its prefix is not among the namespaces');
    else if (key.startsWith('@')) attributes += attribute(key.slice(1), textOf(field, path));
    else {
      const items = [field].flat().filter((item) => item !== undefined);
      content += items.map((item) => element(key, item, [...trail, key], namespaces)).join('');
    }
  }
  return content === '' ? `<${name}${attributes}/>` : `<${name}${attributes}>${content}</${name}>`;
}

const schema = z
  .strictObject({
    root: z.string(),
    namespaces: namespacesOption,
    declaration: z.boolean().default(true),
  })
  .refine((o) => isName(o.root, o.namespaces), 'the root must be an XML name, with a known prefix');

/** Writes data as a document with this root. Keys name children, or with `@` attributes. */
export function marshaller(
  root: string,
  options: MarshallingOptions = {},
): (payload: unknown) => string {
  const { namespaces, declaration } = parseOptions(
    schema,
    { ...options, root },
    'an XML marshaller',
  );
  const prolog = declaration ? '<?xml version="1.0" encoding="UTF-8"?>\n' : '';
  return (payload) => prolog + element(root, payload, [root], namespaces);
}
