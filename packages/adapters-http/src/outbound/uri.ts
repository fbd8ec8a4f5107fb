import { types } from 'node:util';
import { ContentError, describeValue } from '@millrace/core';

const PLACEHOLDER = /\{(\w+)\}/g;

const refusal = (reason: string): Error => new ContentError(reason, { code: 'INVALID_URI' });

export const placeholdersOf = (template: string): string[] =>
  [...template.matchAll(PLACEHOLDER)].map(([, name = '']) => name);

function textOf(name: string, value: unknown): string {
  if (types.isDate(value)) return value.toISOString();
  const isScalar = /^(string|number|bigint|boolean)$/.test(typeof value) && !Number.isNaN(value);
  if (isScalar && !/\p{Surrogate}/u.test(String(value))) return String(value);
  throw refusal(
    `The URI variable '${name}' must be text or a number, and is ${describeValue(value)}.`,
  );
}

const encodeStrictly = (text: string): string =>
  encodeURIComponent(text).replace(
    /[!'()*]/g,
    (c) => `%${c.charCodeAt(0).toString(16).toUpperCase()}`,
  );

/** Fills in a template. Unless `encodes` is off, no value can change the URL's structure. */
export function expand(
  template: string,
  variables: Readonly<Record<string, unknown>>,
  encodes: boolean,
): string {
  return template.replace(PLACEHOLDER, (_, name: string, at: number) => {
    const value = Object.hasOwn(variables, name) ? variables[name] : undefined;
    const texts = [value].flat().map((each) => textOf(name, each));
    if (!encodes) return texts.join(',');
    const text = texts.map(encodeStrictly).join(',');
    // No encoding keeps these from naming the folder, or the one above it.
    if (/^\.{0,2}$/.test(text) && !template.slice(0, at).includes('?'))
      throw refusal(`The URI variable '${name}' is '${text}', which would lead to another path.`);
    return text;
  });
}

export const isHttpUrl = (text: string): boolean =>
  /^https?:\/\//i.test(text) && URL.canParse(text);

export function toUrl(uri: unknown): URL {
  if (isHttpUrl(String(uri))) return new URL(String(uri));
  // It is not shown, since it may hold a password in a place where none would be looked for.
  throw refusal('The URI is not a valid URL that starts with http:// or https://.');
}

/** A URL as errors show it: without the credentials and the query, where keys are often kept. */
export const describeUrl = ({ origin, pathname }: URL): string => origin + pathname;
