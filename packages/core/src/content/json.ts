import { randomUUID } from 'node:crypto';
import { types } from 'node:util';
import type * as Jsonc from 'jsonc-parser';
import { describeError, isError } from '../errors/describe.js';
import { ContentError, LimitExceededError } from '../errors/errors.js';
import { onDemand } from '../runtime/on-demand.js';
import { MAX_NESTING } from './limits.js';
import { decodeText, type TextOptions } from './text.js';

/** How JSON is read. */
export interface JsonOptions extends TextOptions {
  /** What becomes of a whole number that a `number` cannot hold exactly. A `bigint` by default. */
  readonly unsafeIntegers?: 'bigint' | 'round' | undefined;
  /** The deepest nesting of arrays and objects. 256 by default. */
  readonly maxDepth?: number | undefined;
}

/** Calls `visit` with each stretch of the text that lies outside its strings. */
function outsideStrings(text: string, visit: (from: number, to: number) => void): void {
  for (let from = 0; from < text.length;) {
    const opening = text.indexOf('"', from);
    visit(from, opening < 0 ? text.length : opening);
    if (opening < 0) return;
    for (from = opening + 1; from < text.length && text[from] !== '"'; from++)
      if (text[from] === '\\') from++;
    from++;
  }
}

function checkDepth(text: string, maxDepth: number, what: string): void {
  let depth = 0;
  if (text.length <= maxDepth) return;
  outsideStrings(text, (from, to) => {
    for (let at = from; at < to; at++) {
      const character = text[at];
      if (character === ']' || character === '}') depth--;
      else if ((character === '[' || character === '{') && ++depth > maxDepth) {
        throw new LimitExceededError(
          `${what} is nested deeper than the limit of ${maxDepth} levels.`,
        );
      }
    }
  });
}

/** The first test is the quick one, and the second leaves out most digits in strings. */
const hasLongNumber = (text: string): boolean =>
  /\d{16}/.test(text) && /(?:^|[\s:,[-])\d{16}/.test(text);

/** Parses valid JSON again, with its long integers hidden in strings that no data can imitate. */
function withBigInts(text: string): unknown {
  const tag = randomUUID();
  const hide = (number: string): string =>
    /^-?\d{16,1000}$/.test(number) && !Number.isSafeInteger(Number(number))
      ? `"${tag}${number}"`
      : number;
  let [hidden, copied] = ['', 0];
  outsideStrings(text, (from, to) => {
    hidden += text.slice(copied, from) + text.slice(from, to).replace(/-?\d[\d.eE+-]*/g, hide);
    copied = to;
  });
  return JSON.parse(hidden + text.slice(copied), (_, value: unknown) =>
    typeof value === 'string' && value.startsWith(tag) ? BigInt(value.slice(tag.length)) : value,
  );
}

const jsoncParser = onDemand<typeof Jsonc>('jsonc-parser');

// Node's own message has no line, and quotes the data.
function syntaxError(text: string, what: string, cause: unknown): ContentError {
  const jsonc = jsoncParser();
  let problem = text.trim() === '' ? 'it is empty' : undefined;
  const onError: Jsonc.JSONVisitor['onError'] = (code, _offset, _length, line, column) => {
    const words = jsonc
      .printParseErrorCode(code)
      .replace(/\B[A-Z]/g, ' $&')
      .toLowerCase();
    problem ??= `${words} at ${text.includes('\n') ? `line ${line + 1}, ` : ''}column ${column + 1}`;
    throw new SyntaxError(problem);
  };
  try {
    jsonc.visit(text, { onError }, { disallowComments: true });
  } catch {
    // Only the first error is wanted: the parser's recovery is slow on a large damaged text.
  }
  return new ContentError(`${what} is not valid JSON: ${problem ?? describeError(cause)}.`, {
    cause,
    code: 'INVALID_JSON',
  });
}

/** Reads JSON from text or bytes. Its errors name the line and column. */
export function parseJson(content: string | Uint8Array, options: JsonOptions = {}): unknown {
  const { what = 'The text', maxDepth = MAX_NESTING, unsafeIntegers = 'bigint' } = options;
  const text =
    typeof content === 'string' ? content.replace(/^\ufeff/, '') : decodeText(content, options);
  checkDepth(text, maxDepth, what);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (cause) {
    throw syntaxError(text, what, cause);
  }
  return unsafeIntegers === 'bigint' && hasLongNumber(text) ? withBigInts(text) : value;
}

/** Whether `JSON.stringify` would write all of a value as it is. */
function isPlainJson(value: unknown, depth: number): boolean {
  if (typeof value === 'number') return Number.isFinite(value);
  if (typeof value !== 'object' || value === null) return typeof value !== 'bigint';
  if (depth > MAX_NESTING)
    throw new LimitExceededError(
      `The value is circular, or nested over ${MAX_NESTING} levels deep.`,
    );
  if (Array.isArray(value)) return value.every((item) => isPlainJson(item, depth + 1));
  if ('toJSON' in value) return types.isDate(value) && !Number.isNaN(value.getTime());
  if (
    Symbol.iterator in value ||
    Symbol.asyncIterator in value ||
    'stack' in value ||
    'then' in value
  )
    return false;
  for (const key in value) if (!isPlainJson(value[key as keyof object], depth + 1)) return false;
  return true;
}

/**
 * Writes JSON without silent loss: a `bigint` keeps its digits, a `Map` becomes an object and a
 * `Set` an array. What JSON cannot hold, such as `NaN` or a stream, is an error.
 */
export function stringifyJson(value: unknown, indent?: number): string {
  if (value === undefined || typeof value === 'function' || typeof value === 'symbol')
    throw unwritable(typeof value, '');
  if (isPlainJson(value, 0)) return JSON.stringify(value, undefined, indent);
  const tag = randomUUID();
  function replace(this: Record<string, unknown>, key: string, item: unknown): unknown {
    if (typeof item === 'bigint') return `${tag}${item}`;
    if (typeof item === 'number' && !Number.isFinite(item)) throw unwritable(String(item), key);
    if (item === null && types.isDate(this[key])) throw unwritable('an invalid date', key);
    if (typeof item !== 'object' || item === null || Array.isArray(item)) return item;
    if (Symbol.asyncIterator in item || types.isPromise(item))
      throw unwritable('a stream or a promise', key);
    if (isError(item))
      return { name: item.name, message: item.message, code: Reflect.get(item, 'code') as unknown };
    if (types.isMap(item))
      return [...item.keys()].some((each) => typeof each === 'object')
        ? [...item]
        : Object.fromEntries(item);
    return Symbol.iterator in item ? [...(item as Iterable<unknown>)] : item;
  }
  return JSON.stringify(value, replace, indent).replace(new RegExp(`"${tag}(-?\\d+)"`, 'g'), '$1');
}

function unwritable(what: string, key: string): ContentError {
  return new ContentError(
    `${key === '' ? 'The value' : `The field '${key}'`} is ${what}, which JSON cannot hold.`,
  );
}
