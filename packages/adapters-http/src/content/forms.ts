import { types } from 'node:util';
import {
  decodeText,
  type EncodedPayload,
  LimitExceededError,
  parseContentType,
} from '@millrace/core';
import { type FormFile, parseMultipart } from './multipart.js';

export const URL_ENCODED = 'application/x-www-form-urlencoded';
export const MULTIPART = 'multipart/form-data';

const MAX_FIELDS = 10_000;

/** The fields of a form or a query. A name can occur many times, so each has a list. */
export type Fields<Value = string> = Record<string, Value[]>;

export const isFormType = (essence: string): boolean =>
  essence === URL_ENCODED || essence === MULTIPART;

function gather<Value>(entries: readonly (readonly [string, Value])[]): Fields<Value> {
  const fields = new Map<string, Value[]>();
  for (const [name, value] of entries)
    if (!fields.get(name)?.push(value)) fields.set(name, [value]);
  return Object.fromEntries(fields);
}

/**
 * Reads `a=1&b=2`, given one character a byte. `URLSearchParams` knows no other charset than UTF-8,
 * and would put in replacement characters.
 */
export function parseFields(encoded: string, what: string, charset?: string): Fields {
  const decode = (text: string): string => {
    if (!/[%+\x80-\xff]/.test(text)) return text;
    const bytes = text
      .replaceAll('+', ' ')
      .replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
    return decodeText(Buffer.from(bytes, 'latin1'), { charset, what });
  };
  const pairs = encoded.split('&', MAX_FIELDS + 1);
  if (pairs.length > MAX_FIELDS)
    throw new LimitExceededError(`${what} has more than the limit of ${MAX_FIELDS} fields.`);
  return gather(
    pairs.filter(Boolean).map((pair) => {
      const at = pair.includes('=') ? pair.indexOf('=') : pair.length;
      return [decode(pair.slice(0, at)), decode(pair.slice(at + 1))] as const;
    }),
  );
}

/** Reads a URL-encoded or multipart form. */
export function parseForm(
  body: Buffer,
  contentType: string,
): Fields | Promise<Fields<string | FormFile>> {
  const { essence, charset } = parseContentType(contentType);
  return essence === MULTIPART
    ? parseMultipart(body, contentType, MAX_FIELDS).then(gather)
    : parseFields(body.toString('latin1'), 'The form', charset);
}

const tagOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);
const isScalar = (value: unknown): boolean => /^(string|number|boolean|bigint)$/.test(typeof value);

function toPart(value: unknown): string | File | undefined {
  if (isScalar(value)) return String(value);
  if (types.isDate(value)) return value.toISOString();
  if (types.isUint8Array(value)) return new File([value], 'blob');
  if (/^(Blob|File)$/.test(tagOf(value))) return value as File;
  const { filename, contentType, content } = Object(value) as Partial<FormFile>;
  return typeof filename === 'string' && types.isUint8Array(content)
    ? new File([content], filename, { type: contentType })
    : undefined;
}

/** Writes a payload as a form, if it is one, or if a form is asked for and its fields are flat. */
export async function encodeForm(
  payload: unknown,
  essence: string,
): Promise<EncodedPayload | undefined> {
  const tag = tagOf(payload);
  const isForm = tag === 'FormData' || tag === 'URLSearchParams';
  if (!isForm && !(isFormType(essence) && (tag === 'Object' || tag === 'Map'))) return undefined;
  const entries =
    tag === 'Object' ? Object.entries(payload as object) : (payload as Iterable<[string, unknown]>);
  const form = new FormData();
  let isMultipart = tag === 'FormData' || essence === MULTIPART;
  for (const [name, values] of entries) {
    for (const value of [values].flat().filter((each) => each !== undefined && each !== null)) {
      const part = toPart(value);
      if (part === undefined) return undefined;
      isMultipart ||= typeof part !== 'string';
      form.append(name, part);
    }
  }
  const encoded = new Response(
    isMultipart ? form : new URLSearchParams([...form] as [string, string][]),
  );
  return {
    body: Buffer.from(await encoded.arrayBuffer()),
    contentType: isMultipart ? (encoded.headers.get('content-type') ?? MULTIPART) : URL_ENCODED,
  };
}
