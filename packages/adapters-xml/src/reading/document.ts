import { ContentError, MAX_NESTING, type MessageHeaders, readBytes } from '@millrace/core';
import type { XmlDocument } from 'libxml2-wasm';
import type { z } from 'zod';
import type { readingOptions } from '../options.js';
import { type Libxml2, loadLibxml2 } from './libxml2.js';
import { malformed, openText, tooDeep, type XmlText } from './text.js';

/** A parsed payload. Its tree is outside the JavaScript heap, so no part of it may be kept. */
export interface Document extends Pick<XmlText, 'name' | 'headers'> {
  readonly tree: XmlDocument;
  /** In UTF-8. */
  readonly bytes: Buffer;
  readonly libxml2: Libxml2;
}

const TOO_DEEP = '/*'.repeat(MAX_NESTING + 1);
const EXTERNAL_ENTITY = /^<!ENTITY (?:% )?(\S+) (?:SYSTEM|PUBLIC) /m;

/** Parses UTF-8, whatever it declares. Internal entities and default attributes are filled in. */
export function parse(libxml2: Libxml2, bytes: Buffer, name: string, url?: string): XmlDocument {
  const { ParseOption: Flag, XmlDocument, XmlParseError } = libxml2;
  const option = [
    ...[Flag.XML_PARSE_NO_XXE, Flag.XML_PARSE_NONET, Flag.XML_PARSE_IGNORE_ENC],
    ...[Flag.XML_PARSE_NOENT, Flag.XML_PARSE_DTDATTR, Flag.XML_PARSE_NOCDATA],
    ...[Flag.XML_PARSE_HUGE, Flag.XML_PARSE_BIG_LINES],
  ].reduce((all, flag) => all | flag);
  try {
    return XmlDocument.fromBuffer(bytes, { option, url });
  } catch (error) {
    const fault = error instanceof XmlParseError && error.details.find(({ level }) => level > 1);
    if (!fault) throw error;
    if (fault.message.startsWith('Excessive depth')) throw tooDeep(name);
    const why = fault.message.replace(/, see xmlCtxt.*/, '.');
    throw malformed(name, fault.line, fault.col, why);
  }
}

function check({ tree, bytes, name }: Document): void {
  if (tree.get(TOO_DEEP)) throw tooDeep(name);
  // The parser puts nothing in the place of an entity that it may not read, and does not say so.
  const [, entity] = (bytes.includes('<!ENTITY') && EXTERNAL_ENTITY.exec(tree.toString())) || [];
  if (entity === undefined) return;
  throw new ContentError(
    `The XML of ${name} declares the external entity '${entity}', which is never read.`,
    {
      code: 'EXTERNAL_ENTITY',
    },
  );
}

/** Parses a payload, gives it to `use`, and frees it. */
export async function withDocument<T>(
  payload: unknown,
  messageHeaders: MessageHeaders,
  { charset, maxBytes }: z.output<typeof readingOptions>,
  use: (document: Document) => T,
): Promise<T> {
  const libxml2 = await loadLibxml2();
  const { name, headers, pieces } = openText(payload, messageHeaders, charset);
  const bytes = await readBytes(pieces, { maxBytes, what: `The XML of ${name}` });
  const document = { tree: parse(libxml2, bytes, name), bytes, name, headers, libxml2 };
  try {
    check(document);
    return use(document);
  } finally {
    document.tree.dispose();
  }
}
