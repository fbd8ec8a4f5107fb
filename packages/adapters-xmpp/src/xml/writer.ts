import { ContentError, describeValue, LimitExceededError } from '@millrace/core';
import { NS } from '../namespaces.js';
import { isElement, MAX_DEPTH, type XmppElement } from './element.js';

// A server ends the whole stream over one malformed stanza, so nothing doubtful may be written.
const NAME = /^[A-Za-z_À-ÖØ-öø-˿][\w.À-ÖØ-öø-˿-]*$/;
const NOT_XML = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;
const RESERVED = /^http:\/\/www\.w3\.org\/(XML\/1998\/namespace|2000\/xmlns\/)$/;

function escaped(text: unknown, special: RegExp): string {
  if (typeof text !== 'string')
    throw new ContentError(`A stanza holds elements and strings, not ${describeValue(text)}.`);
  const code = NOT_XML.exec(text)?.[0].charCodeAt(0).toString(16).toUpperCase();
  if (code) throw new ContentError(`XML cannot carry the character U+${code.padStart(4, '0')}.`);
  return text.replace(special, (character) => `&#${character.charCodeAt(0)};`);
}

export const quoted = (value: string): string => `"${escaped(value, /[&<"\t\n\r]/g)}"`;

function checkName(name: string): void {
  if (!NAME.test(name)) throw new ContentError(`${describeValue(name)} is not an XML name.`);
}

function attribute(name: string, value: string, all: XmppElement['attributes']): string {
  const colon = name.indexOf(':');
  const [prefix, local] = [name.slice(0, Math.max(colon, 0)), name.slice(colon + 1)];
  checkName(local);
  if (colon >= 0 && prefix !== 'xml' && prefix !== 'xmlns' && !all[`xmlns:${prefix}`])
    throw new ContentError(`The attribute ${describeValue(name)} has an undeclared prefix.`);
  const isBadPrefix = prefix === 'xmlns' && (value === '' || /^xml(ns)?$/.test(local));
  if (isBadPrefix || ((prefix || name) === 'xmlns' && RESERVED.test(value)))
    throw new ContentError(`${name} cannot be ${describeValue(value)}.`);
  return ` ${name}=${quoted(value)}`;
}

/** Writes an element as XML, or throws if it would not be well formed. */
export function toXml(
  { name, attributes, children }: XmppElement,
  inherited: string = NS.client,
  depth = 1,
): string {
  if (depth > MAX_DEPTH)
    throw new LimitExceededError(`The stanza is nested deeper than ${MAX_DEPTH} levels.`);
  checkName(name);
  let xml = `<${name}`;
  for (const [key, value] of Object.entries(attributes)) {
    if (value !== undefined && !(key === 'xmlns' && value === inherited))
      xml += attribute(key, value, attributes);
  }
  const content = children.map((child) =>
    isElement(child)
      ? toXml(child, attributes.xmlns ?? inherited, depth + 1)
      : escaped(child, /[&<>\r]/g),
  );
  return content.length > 0 ? `${xml}>${content.join('')}</${name}>` : `${xml}/>`;
}
