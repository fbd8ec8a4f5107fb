import {
  ContentError,
  decodePayload,
  type Delivery,
  describeValue,
  encodePayload,
  type HeaderMapper,
  type HeadersInit,
  type Message,
  type MessagingError,
  parseJson,
  stringifyJson,
} from '@millrace/core';
import { type Argument, pairsOf } from '../server/client.js';
import { entriesOf, readValue, writeValue } from './values.js';

/** The field that marks a stream's entry as a message, and holds its format version. */
const MARK = 'millrace';
const FORMAT_VERSION = '1';
const FAILURE = 'millrace-failure';
const JSON_TYPE = 'application/json';
const USUAL_WORDS = [MARK, FORMAT_VERSION, 'contentType', JSON_TYPE, 'payload', 'headers'];

/** Why an entry of a dead-letter stream was put there. */
export interface RedisFailure {
  readonly code: string;
  readonly message: string;
  readonly attempts: number;
}

/** The usual body stays a text, which is what the client writes fastest. */
function bodyOf(payload: unknown, contentType?: string): { body: Argument; contentType: string } {
  const isValue = typeof payload === 'object' && !ArrayBuffer.isView(payload);
  return isValue && (contentType ?? JSON_TYPE) === JSON_TYPE
    ? { body: stringifyJson(payload), contentType: JSON_TYPE }
    : encodePayload(payload, contentType);
}

export function bodyFields(body: Argument, contentType: string): Argument[] {
  return [MARK, FORMAT_VERSION, 'contentType', contentType, 'payload', body];
}

export function messageFields({ payload, headers }: Message, mapper: HeaderMapper): Argument[] {
  const { body, contentType } = bodyOf(payload, headers.contentType);
  const fields = bodyFields(body, contentType);
  const mapped = mapper.outbound(headers);
  if (Object.keys(mapped).length > 0) fields.push('headers', stringifyJson(mapped));
  return fields;
}

/** A field for each property of an object, as any client reads them. */
export function plainFields(payload: unknown): Argument[] {
  const entries = entriesOf(payload)?.filter(([, value]) => value !== undefined);
  if (entries?.length) return entries.flat().map((each) => writeValue(each, 'text'));
  const shown = describeValue(payload);
  throw new ContentError(`asFields() needs an object or a map with an entry, and got ${shown}.`);
}

export function failureFields({ code, message }: MessagingError, attempts: number): Argument[] {
  const failure: RedisFailure = { code, message: message.slice(0, 4000), attempts };
  return [FAILURE, JSON.stringify(failure)];
}

/** An entry's fields, without what an earlier failure added. */
export function withoutFailure(fields: readonly Buffer[]): Buffer[] {
  return pairsOf(fields).flatMap((pair) => (pair[0].toString() === FAILURE ? [] : pair));
}

/** What a flow gets of an entry. If that cannot be read, `decode` says so. */
export type Content = Pick<Required<Delivery>, 'payload' | 'decode'> & {
  readonly headers: Record<string, unknown>;
};

export function contentOf(fields: readonly Buffer[], mapper: HeaderMapper, raw: boolean): Content {
  try {
    const named = byName(fields);
    const failure = named.get(FAILURE);
    named.delete(FAILURE);
    const content = named.has(MARK) ? messageIn(named, mapper, raw) : recordIn(named, raw);
    if (failure) content.headers.redis_failure = parseJson(failure, { what: 'The failure' });
    return content;
  } catch (error) {
    const decode = (): never => {
      throw error;
    };
    return { payload: fields, headers: {}, decode };
  }
}

/** Comparing a few bytes is much quicker than making a string of them. */
function wordIn(bytes: Buffer): string {
  for (const word of USUAL_WORDS) {
    if (word.length !== bytes.length) continue;
    let at = 0;
    while (at < word.length && bytes[at] === word.charCodeAt(at)) at++;
    if (at === word.length) return word;
  }
  return bytes.toString();
}

function byName(fields: readonly Buffer[]): Map<string, Buffer> {
  const named = new Map<string, Buffer>();
  for (const [field, value] of pairsOf(fields)) {
    const name = wordIn(field);
    if (named.has(name)) throw new ContentError(`The entry has the field '${name}' twice.`);
    named.set(name, value);
  }
  return named;
}

function recordIn(named: Map<string, Buffer>, raw: boolean): Content {
  const read = ([name, value]: [string, Buffer]) =>
    [name, readValue(value, raw ? 'bytes' : 'text', `The field '${name}'`)] as const;
  return { payload: named, headers: {}, decode: () => Object.fromEntries([...named].map(read)) };
}

function messageIn(named: Map<string, Buffer>, mapper: HeaderMapper, raw: boolean): Content {
  const [mark, type] = [named.get(MARK), named.get('contentType')];
  const version = mark && wordIn(mark);
  if (Number(version) > Number(FORMAT_VERSION)) {
    const reason = `The entry has format ${Number(version)}, and this release reads up to ${FORMAT_VERSION}. Upgrade Millrace.`;
    throw new ContentError(reason, { code: 'NEWER_FORMAT' });
  }
  const payload = named.get('payload');
  if (version !== FORMAT_VERSION || !payload)
    throw new ContentError(`The entry has the field '${MARK}', but is not a message.`);
  const contentType = type && wordIn(type);
  const given = named.get('headers');
  const headers = given ? mapper.inbound(headersIn(given)) : {};
  headers.contentType = contentType;
  return { payload, headers, decode: () => (raw ? payload : decodePayload(payload, contentType)) };
}

function headersIn(field: Buffer): HeadersInit {
  const what = "The field 'headers'";
  const headers = parseJson(field, { what });
  if (entriesOf(headers)) return headers as HeadersInit;
  throw new ContentError(`${what} must be a JSON object, not ${describeValue(headers)}.`);
}
